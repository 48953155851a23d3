"""A made-up well and its seismic, modelled here by direct summation and written by segyio."""

from dataclasses import dataclass
from functools import cache

import numpy as np
from scipy.signal import hilbert

from elasticcore import Medium, Well, zoeppritz
from tests.io.segy_files import ANGLE, CDP, CROSSLINE, INLINE, Traces, X, Y

TOP, TOP_TIME, INTERVAL, SAMPLES = 1500.0, 1.3, 0.004, 520
TIMES = INTERVAL * np.arange(SAMPLES)


@dataclass(frozen=True, eq=False)
class Earth:
    """Layers 2 m thick from `TOP`. The seismic sees them `slower` than the sonic does."""

    well: Well
    edges: np.ndarray

    def time_at(self, depth):
        return np.interp(depth, TOP - 1 + 2 * np.arange(self.edges.size), self.edges)

    def checkshots(self, spacing=60):
        depths = np.arange(TOP, self.well.depth[-1], spacing)
        rows = [f"{depth:.1f},{1000 * self.time_at(depth):.2f}" for depth in depths]
        return "\n".join(["MD (m),TWT (ms)", *rows, ""]).encode()

    def trace(self, angle=0, shift=0.0, phase=0.0, scale=1.0, hertz=28, noise=0.0, seed=0):
        medium = Medium(self.well.vp, self.well.vs, self.well.rho)
        spikes = zoeppritz.reflectivity(medium[:-1], medium[1:], [angle], "pp")[:, 0].real
        x = (np.pi * hertz * (TIMES[:, None] - self.edges[1:-1] - shift)) ** 2
        clean = (hilbert(((1 - 2 * x) * np.exp(-x)) @ spikes) * np.exp(1j * np.radians(phase))).real
        x = (np.pi * hertz * INTERVAL * np.arange(-15, 16)) ** 2
        white = np.random.default_rng([seed, int(angle)]).normal(size=SAMPLES)
        coloured = np.convolve(white, (1 - 2 * x) * np.exp(-x), "same")
        level = clean[(self.edges[0] < TIMES) & (self.edges[-1] > TIMES)].std()
        return scale * (clean + (noise + 1e-4) * level * coloured / coloured.std())


@cache
def earth(seed=1, slower=1.03, later=0.0):
    """Beds of a few metres to tens of metres, in which Vs and density only partly follow Vp."""
    rng = np.random.default_rng(seed)
    beds = np.cumsum(rng.random(400) < 0.18)
    fast, shear, dense = rng.normal(size=(3, beds[-1] + 1))[:, beds]
    depth = TOP + 2.0 * np.arange(beds.size)
    vp = (2800 + 0.5 * (depth - TOP)) * np.exp(0.07 * fast)
    vs, rho = vp / 1.9 * np.exp(0.07 * shear), 2.3 * np.exp(0.02 * fast + 0.02 * dense)
    edges = np.append(0, np.cumsum(slower * 4 / vp))
    well = Well(depth=depth, vp=vp, vs=vs, rho=rho, name=f"Made up {seed}")
    return Earth(well, edges + TOP_TIME + later - slower * 2 / vp[0])


def write(path, values, angles=None, inline=None):
    """`values` is (position, sample), or with `angles`, (position, angle, sample)."""
    values = np.asarray(values, dtype=np.float32)
    fold = 1 if angles is None else len(angles)
    gather = np.repeat(np.arange(len(values)), fold)
    words = {CDP: gather + 101, X: 500_000 + 25 * gather, Y: np.full(gather.size, 6_000_000)}
    if angles is not None:
        words[ANGLE] = np.tile(angles, len(values))
    if inline:
        words |= {INLINE: 10 + gather // inline, CROSSLINE: 200 + gather % inline}
    return Traces(values.reshape(-1, values.shape[-1]), gather, words).write(path, interval=4)
