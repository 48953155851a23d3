"""Small DLIS and LIS files, written from the standards' own layouts."""

import math
import struct

LABEL = b"   1V1.00RECORD 8192" + b"SYNTHETIC".ljust(60)
IDENT, ASCII, OBNAME, UNITS, DOUBLE, USHORT = 19, 20, 23, 27, 7, 15


def _ident(text):
    return bytes([len(text)]) + text.encode()


def _name(text, copy=0):
    return bytes([1, copy]) + _ident(text)


def _record(kind, body, explicit):
    pad = max(12 - len(body), len(body) % 2)
    body += bytes([pad]) * pad
    segment = struct.pack(">HBB", len(body) + 4, 0x80 * explicit + bool(pad), kind) + body
    return struct.pack(">HBB", len(segment) + 4, 0xFF, 1) + segment


def _value(code, *values, unit=""):
    return bytes([0x2F, len(values), code]) + _ident(unit) + b"".join(values)


def _set(kind, title, labels, objects):
    template = b"".join(b"\x30" + _ident(label) for label in labels)
    rows = b"".join(b"\x70" + name + b"".join(values) for name, values in objects)
    return _record(kind, b"\xf0" + _ident(title) + template + rows, explicit=True)


def dlis_file(frames, well="A-1", uwi="100/01", bit=8.5):
    """One logical file. `frames` maps a name to {(channel, unit): values}, the index first."""
    one = [_value(ASCII, _ident("1".rjust(10))), _value(ASCII, _ident("SYNTHETIC".ljust(65)))]
    data = _set(0, "FILE-HEADER", ["SEQUENCE-NUMBER", "ID"], [(_name("0"), one)])
    named = [_value(ASCII, _ident(well)), _value(ASCII, _ident(uwi))]
    data += _set(1, "ORIGIN", ["WELL-NAME", "WELL-ID"], [(_name("O"), named)])
    size = [_value(DOUBLE, struct.pack(">d", bit), unit="in")]
    data += _set(5, "PARAMETER", ["VALUES"], [(_name("BS"), size)])
    form = [_value(USHORT, bytes([DOUBLE])), _value(18, b"\x01")]
    channels, described, rows = [], [], b""
    for copy, (frame, curves) in enumerate(frames.items()):
        channels += [(_name(c, copy), [_value(UNITS, _ident(u)), *form]) for c, u in curves]
        listing = _value(OBNAME, *(_name(channel, copy) for channel, _ in curves))
        described.append((_name(frame), [listing, _value(IDENT, _ident("BOREHOLE-DEPTH"))]))
        for number, row in enumerate(zip(*curves.values(), strict=True), 1):
            values = struct.pack(f">H{len(row)}d", 0x8000 + number, *row)
            rows += _record(0, _name(frame) + values, explicit=False)
    data += _set(3, "CHANNEL", ["UNITS", "REPRESENTATION-CODE", "DIMENSION"], channels)
    return data + _set(4, "FRAME", ["CHANNELS", "INDEX-TYPE"], described) + rows


def _float(value):
    """LIS's 32-bit float: a sign, an exponent in excess of 128, and a two's complement fraction."""
    fraction, exponent = math.frexp(abs(value))
    bits = round(fraction * 2**23)
    if value < 0:
        return struct.pack(">I", 1 << 31 | (127 - exponent) << 23 | 2**23 - bits)
    return struct.pack(">I", (exponent + 128) << 23 | bits)


def _entry(kind, code, value):
    return bytes([kind, len(value), code]) + value


def lis_file(first, step, curves, well="A-1", tape_marks=False):
    """A log run upward from `first` in tenths of an inch, with its `step` in inches."""
    header = b"SYNTH .001".ljust(56)
    site = bytes([0, 65, len(well), 0]) + b"WN      " + well.encode()
    spec = _entry(4, 66, b"\x01") + _entry(8, 68, _float(step)) + _entry(9, 65, b"IN  ")
    spec += _entry(12, 68, _float(-1)) + _entry(13, 66, b"\x01") + _entry(14, 65, b".1IN")
    spec += _entry(15, 66, b"\x49") + _entry(0, 66, b"\x00")
    for name, unit in curves:
        spec += f"{name:<18}{unit:<4}".encode() + struct.pack(">4xhh3xBB5x", 1, 4, 1, 68)
    rows = b"".join(_float(value) for row in zip(*curves.values(), strict=True) for value in row)
    bodies = [(128, header), (34, site), (64, spec), (0, struct.pack(">i", first) + rows)]
    data, before = b"", 0
    for kind, body in [*bodies, (129, header)]:
        record = struct.pack(">HHBx", len(body) + 6, 0, kind) + body
        mark = struct.pack("<III", 0, before, len(data) + 12 + len(record)) if tape_marks else b""
        data, before = data + mark + record, len(data)
    return data
