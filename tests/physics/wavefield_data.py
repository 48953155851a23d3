"""The misfit of `plane_waves` to the public finite-difference data. A benchmark uses it too."""

import numpy as np
import pandas as pd
import segyio

import elasticcore as ec

ANGLES = np.arange(10, 31)
# Later than these times, in s, the edges of the finite-difference grid show.
_LATEST = {"pp": 0.15, "ps": 0.24}


def misfits(folder, name, mode):
    """The RMS misfit over the data's RMS, for each of `ANGLES` that it has, and for "all"."""
    model = pd.read_csv(folder / "wavefield" / f"{name}_model.csv")
    path = folder / "wavefield" / f"{name}_{mode}_planewave.sgy"
    with segyio.open(path, ignore_geometry=True) as file:
        angles, data = file.attributes(37)[:], file.trace.raw[:]
        time = -0.1 + np.arange(data.shape[1]) * segyio.dt(file) / 1e6
    used, early = np.isin(angles, ANGLES), time < _LATEST[mode]
    medium, wavelet = ec.Medium(model.vp, model.vs, model.rho), ec.synthetics.ricker(25)
    gather = ec.synthetics.plane_waves(medium, 2.5, angles[used], wavelet, mode)
    ours = np.array([np.interp(time[early], gather.time, trace) for trace in gather.amplitudes.T])
    theirs = data[used][:, early]
    shares = np.linalg.norm(ours - theirs, axis=1) / np.linalg.norm(theirs, axis=1)
    together = np.linalg.norm(ours - theirs) / np.linalg.norm(theirs)
    return dict(zip(angles[used].tolist(), shares.tolist(), strict=True)) | {"all": together}
