"""Small SEG-Y files, written and read back by segyio, and a plain fit to compare with."""

from dataclasses import dataclass, replace

import numpy as np
import segyio

ANGLE, CDP, INLINE, CROSSLINE, X, Y, KIND, DELAY = 37, 21, 189, 193, 181, 185, 29, 109


@dataclass
class Traces:
    """`values` (trace, sample), the gather of each trace from 0, and header words by byte."""

    values: np.ndarray
    gather: np.ndarray
    words: dict

    @property
    def angles(self):
        return self.words[ANGLE]

    def take(self, rows):
        words = {byte: column[rows] for byte, column in self.words.items()}
        return Traces(self.values[rows], self.gather[rows], words)

    def shuffled(self):
        return self.take(np.random.default_rng(1).permutation(len(self.values)))

    def with_words(self, words):
        columns = {byte: np.broadcast_to(v, self.gather.shape) for byte, v in words.items()}
        return replace(self, words=self.words | columns)

    def write(self, path, format=5, endian="big", interval=2, text_blocks=0):
        spec = segyio.spec()
        spec.format, spec.endian, spec.tracecount = format, endian, len(self.values)
        spec.samples, spec.ext_headers = interval * np.arange(self.values.shape[1]), text_blocks
        with segyio.create(path, spec) as file:
            for index, trace in enumerate(self.values):
                file.header[index] = {byte: int(v[index]) for byte, v in self.words.items()}
                file.trace[index] = trace.astype(file.dtype)
        return path


def random_gathers(count=6, angles=range(0, 41, 4), samples=30, seed=0):
    gather = np.repeat(np.arange(count), len(angles))
    values = np.random.default_rng(seed).normal(0, 0.1, (gather.size, samples)).astype(np.float32)
    return Traces(values, gather, {ANGLE: np.tile(angles, count), CDP: gather + 101})


def muted(traces):
    """A mute that deepens with angle and differs between gathers, and one dead trace."""
    first = traces.angles * (0.3 + 0.02 * (traces.gather % 5))
    values = np.where(np.arange(traces.values.shape[1]) >= first[:, None], traces.values, 0)
    values[len(values) // 2] = 0
    return replace(traces, values=values)


def wiggins_weights(angles):
    theta = np.radians(angles)
    return np.column_stack([theta**0, np.sin(theta) ** 2, (np.sin(theta) * np.tan(theta)) ** 2])


def plain_fit(values, angles, terms=3):
    """Intercept, gradient and curvature of one gather as (term, sample), or else zero."""
    result = np.zeros((terms, values.shape[1]))
    for sample, column in enumerate(values.T.astype(float)):
        live = np.isfinite(column) & (column != 0)
        if np.unique(np.abs(angles[live])).size >= terms:
            weights = wiggins_weights(angles[live])[:, :terms]
            result[:, sample] = np.linalg.lstsq(weights, column[live])[0]
    return result


def plain_sections(traces):
    each = [traces.take(traces.gather == index) for index in np.unique(traces.gather)]
    return np.stack([plain_fit(one.values, one.angles) for one in each], axis=1)


def read(path, *words):
    """The samples, and then each of these header words."""
    with segyio.open(path, ignore_geometry=True) as file:
        values = file.trace.raw[:]
        return (values, *(file.attributes(byte)[:] for byte in words)) if words else values


def patched(data, byte, value, width=2):
    return data[: byte - 1] + value.to_bytes(width, "big", signed=True) + data[byte - 1 + width :]


def with_text(path, *lines, code="cp037"):
    cards = "".join(f"C{number:2} {line}".ljust(80) for number, line in enumerate(lines, 1))
    path.write_bytes(cards.ljust(3200).encode(code) + path.read_bytes()[3200:])
    return path
