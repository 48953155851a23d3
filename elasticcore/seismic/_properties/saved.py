"""A tie as a folder of plain files, from which a later inversion starts."""

import json
from dataclasses import asdict, replace
from io import StringIO
from pathlib import Path
from typing import Any

import numpy as np

from elasticcore import __version__
from elasticcore._arrays import FloatArray
from elasticcore._well import Well
from elasticcore.io import ReadError
from elasticcore.logs import Zone, prepare
from elasticcore.seismic._properties.model import NOISE_FREQUENCIES, Response
from elasticcore.seismic._properties.reference import Reference, reference_of
from elasticcore.seismic._tie.matching import Tie
from elasticcore.seismic._tie.traces import Location, Stack
from elasticcore.seismic._tie.velocities import velocity_table
from elasticcore.seismic._tie.well import TiedWell
from elasticcore.synthetics import Wavelet

FORMAT = 1
VELOCITY_FILE = "velocity.csv"
_LOG_COLUMNS = "depth_m", "time_ms", "vp_m_s", "vs_m_s", "rho_g_cm3"


def tie_files(tied: TiedWell) -> dict[str, bytes]:
    """The name and content of each file, but for the report."""
    found, zone = tied.tie, tied.calibration.zone
    logs = [zone.depth, 1000 * (tied.calibration.time + found.shift), *_curves(zone.well)]
    return {
        "wavelet.csv": wavelet_csv(found),
        "logs.csv": _csv(_LOG_COLUMNS, np.transpose(logs), "%.10g"),
        VELOCITY_FILE: velocity_table(tied.calibration, found.shift),
        "tie.json": json.dumps(_summary(tied), indent=2, allow_nan=False).encode() + b"\n",
    }


def wavelet_csv(found: Tie) -> bytes:
    """Each stack's wavelet at the seismic's interval, in its units for a coefficient of 1."""
    interval = found._traces.interval
    samples = [s * w.samples(interval) for w, s in zip(found.wavelets, found.scales, strict=True)]
    half = max(values.size for values in samples) // 2
    columns = [np.pad(values, half - values.size // 2) + 0.0 for values in samples]
    names = [f"amplitude_{angle:g}_deg" for angle in found.angles] if columns[1:] else ["amplitude"]
    times = 1000 * interval * np.arange(-half, half + 1)
    return _csv(("time_ms", *names), np.column_stack([times, *columns]), "%.7g")


def _curves(well: Well) -> list[FloatArray]:
    return [well.vp.round(2), well.vs.round(2), well.rho.round(5)]


def _csv(names: tuple[str, ...], table: FloatArray, form: str) -> bytes:
    text = StringIO()
    np.savetxt(text, table, form, ",", header=",".join(names), comments="")
    return text.getvalue().replace("nan", "").encode()


def _summary(tied: TiedWell) -> dict[str, Any]:
    found = tied.tie
    reference = reference_of(found, tied.location)
    each = zip(
        found._traces.stacks, found._correlations, found.scales, found.signal_to_noise, strict=True
    )
    method = found._settings.wavelet
    return {
        "verdict": found.verdict,
        "correlation": round(found.correlation, 4),
        "chance_correlation": round(found.chance_correlation, 4),
        "shift_ms": round(1000 * found.shift, 3),
        "phase_deg": found.phase,
        "well": found.zone.well.name,
        "window_m": list(found.zone.extent),
        "window_ms": (1000 * found.time[[0, -1]]).round(3).tolist(),
        "location": asdict(reference.location),
        "wavelet": method if isinstance(method, str) else "given",
        "stacks": [
            {
                "angles_deg": [stack.low, stack.high],
                "correlation": round(float(matched), 4),
                "scale": scale,
                "signal_to_noise": round(float(ratio), 3),
            }
            for stack, matched, scale, ratio in each
        ],
        "rms_amplitude": reference.level,
        "noise_covariance": reference.response.noise.tolist(),
        "noise_power": reference.response.noise_power.round(6).tolist(),
        "notices": list(map(str, tied.notices)),
        "format": FORMAT,
        "elasticcore": __version__,
    }


def read_reference(folder: Path) -> Reference:
    """What `tie_files` wrote. A wavelet that was edited since is taken as it stands."""
    remedy = "Give the folder that a tie was written to, or tie the well again."
    name = "tie.json"
    try:
        summary = json.loads((folder / name).read_text(encoding="utf-8-sig"))
        if summary["format"] > FORMAT:
            raise ReadError(f"{folder} was written by a newer elasticcore. Upgrade, or tie again.")
        ranges = [stack["angles_deg"] for stack in summary["stacks"]]
        stacks = tuple(Stack(float(low), float(high)) for low, high in ranges)
        noise = np.array(summary["noise_covariance"], dtype=float).reshape(len(stacks), len(stacks))
        np.linalg.cholesky(noise)
        power = np.abs(np.array(summary["noise_power"], dtype=float)).reshape(
            NOISE_FREQUENCIES.shape
        )
        location, level = Location(**summary["location"]), float(summary["rms_amplitude"])
        top, base = map(float, summary["window_m"])
        well, verdict = str(summary["well"]), summary["verdict"]
        wavelets, scales = _wavelets(_numbers(folder / (name := "wavelet.csv")), len(stacks))
        zone = _zone(_numbers(folder / (name := "logs.csv")), well).between(top - 1e-4, base + 1e-4)
        zone.require("vp", "rho")
    except ReadError:
        raise
    except OSError as error:
        raise ReadError(f"Cannot open {folder / name}: {error.strerror}. {remedy}") from None
    except (ValueError, KeyError, TypeError, IndexError):
        raise ReadError(f"{folder / name} is not as a tie writes it. {remedy}") from None
    return Reference(
        zone, Response(stacks, wavelets, scales, noise, power), location, verdict, level
    )


def _numbers(path: Path) -> FloatArray:
    lines = path.read_text(encoding="utf-8-sig").split()[1:]
    return np.array([[float(cell or "nan") for cell in line.split(",")] for line in lines])


def _wavelets(table: FloatArray, count: int) -> tuple[tuple[Wavelet, ...], tuple[float, ...]]:
    times, columns = table[:, 0] / 1000, table[:, 1:].T.reshape(count, len(table))
    interval = float(times[1] - times[0])
    wavelets = tuple(Wavelet.from_samples(values, interval, times[0]) for values in columns)
    pairs = zip(columns, wavelets, strict=True)
    scales = [np.linalg.norm(v) / np.linalg.norm(w.samples(interval)) for v, w in pairs]
    return wavelets, tuple(map(float, scales))


def _zone(table: FloatArray, name: str) -> Zone:
    """The logs are as they were prepared for the tie, so nothing more is done to them."""
    depth, time, vp, vs, rho = table[np.isfinite(table[:, 2:]).any(axis=1)].T
    if not np.all(np.diff(time) >= 0):
        raise ValueError("time must increase")
    zone = prepare(Well(depth=depth, vp=vp, vs=vs, rho=rho, name=name), backus=0, longest_gap=0)
    return replace(zone, seismic_time=np.interp(zone.depth, depth, time / 1000))
