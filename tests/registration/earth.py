"""Exact PP and PS gathers, each in its own time, made without the product's own modelling."""

from dataclasses import dataclass

import numpy as np
import segyio

from elasticcore import zoeppritz

ANGLES = np.arange(2, 37, 2)
HERTZ = {"pp": 30.0, "ps": 20.0}
_FINE = 0.00025


def ricker_spectrum(frequency, peak):
    """The Fourier transform of a Ricker wavelet whose peak is 1."""
    return 2 / np.sqrt(np.pi) * frequency**2 / peak**3 * np.exp(-((frequency / peak) ** 2))


@dataclass
class Earth:
    """Each interface's time from the top of the logs, and its exact coefficients, by mode."""

    times: dict
    coefficients: dict
    logged: np.ndarray

    @property
    def vp_vs(self):
        return 2 * self.times["ps"][-1] / self.times["pp"][-1] - 1

    def gather(self, mode, time, top, phase=0.0, hertz=None):
        """Amplitudes (angle, sample) at these times in s, with the logs starting at `top`."""
        size = 2 ** int(np.ceil(np.log2((max(time[-1], top + self.times[mode][-1]) + 0.5) / _FINE)))
        place = (top + self.times[mode]) / _FINE
        whole, part = place.astype(int), place % 1
        spikes = np.zeros((size, ANGLES.size), complex)
        np.add.at(spikes, whole, (1 - part)[:, None] * self.coefficients[mode].conj())
        np.add.at(spikes, whole + 1, part[:, None] * self.coefficients[mode].conj())
        frequency = np.fft.fftfreq(size, _FINE)
        wavelet = 2 * (frequency > 0) * ricker_spectrum(frequency, hertz or HERTZ[mode]) / _FINE
        traces = np.fft.ifft(np.fft.fft(spikes.T) * wavelet * np.exp(1j * np.radians(phase))).real
        return np.array([np.interp(time, _FINE * np.arange(size), trace) for trace in traces])

    def where_logged(self, mode, time, top):
        return np.interp(time - top, self.times[mode], self.logged, 0, 0) > 0.5

    def noise(self, mode, clean, time, top, ratio, rng, count=1, white=False):
        """Noise (gather, angle, sample) whose RMS on a trace is the reflections' over `ratio`."""
        values = rng.normal(size=(count, ANGLES.size, time.size))
        if not white:
            shape = ricker_spectrum(np.fft.rfftfreq(time.size, time[1] - time[0]), HERTZ[mode])
            values = np.fft.irfft(np.fft.rfft(values) * shape, time.size)
        level = np.sqrt(np.mean(clean[:, self.where_logged(mode, time, top)] ** 2))
        return values * level / ratio / values.std()

    def ps_time(self, pp_time, pp_top, ps_top):
        return ps_top + np.interp(pp_time - pp_top, self.times["pp"], self.times["ps"])


def earth_of(zone):
    medium, rows = zone.medium, np.arange(zone.depth.size)
    p, s = (
        np.cumsum(zone.thickness * np.interp(rows, rows[v > 0], 1 / v[v > 0]))[:-1]
        for v in (medium.vp, medium.vs)
    )
    exact = {m: zoeppritz.reflectivity(medium[:-1], medium[1:], ANGLES, m) for m in HERTZ}
    logged = np.isfinite(exact["pp"][:, 0])
    return Earth(
        {"pp": 2 * p, "ps": p + s}, {m: np.nan_to_num(r) for m, r in exact.items()}, logged
    )


def write_segy(path, gathers, time, angles=ANGLES):
    """Gathers (gather, angle, sample), numbered by CDP, with the angle in the offset word."""
    spec = segyio.spec()
    spec.format, spec.samples, spec.tracecount = 5, 1000 * time, len(gathers) * len(angles)
    interval = round(1e6 * (time[1] - time[0]))
    with segyio.create(path, spec) as file:
        file.bin.update(hdt=interval)
        for number, trace in enumerate(np.reshape(gathers, (-1, time.size))):
            cdp, place = divmod(number, len(angles))
            delay = round(1000 * time[0])
            file.header[number] = {21: cdp + 1, 37: int(angles[place]), 109: delay, 117: interval}
            file.trace[number] = trace.astype(np.float32)
    return str(path)


def read_segy(path):
    """The traces (trace, sample), and their times in s."""
    with segyio.open(path, ignore_geometry=True) as file:
        return segyio.tools.collect(file.trace[:]).astype(float), file.samples / 1000
