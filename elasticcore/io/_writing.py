"""Write a well as CSV or LAS 2.0, in core units and at full precision, so that it reads back."""

import re
from collections.abc import Mapping
from typing import NamedTuple
from urllib.parse import quote

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from elasticcore._arrays import FloatArray
from elasticcore._well import Well
from elasticcore.io._tables.formats import is_formula
from elasticcore.io._tables.las import PLAIN_NAME, PROGRAM
from elasticcore.io._tables.numbers import Cells

_NULL = "-999.25"


class _Heading(NamedTuple):
    csv: str
    mnemonic: str
    unit: str
    description: str


_HEADINGS = {
    "depth": _Heading("depth_m", "DEPT", "M", "Measured depth"),
    "vp": _Heading("vp_m_s", "VP", "M/S", "P velocity"),
    "vs": _Heading("vs_m_s", "VS", "M/S", "S velocity"),
    "rho": _Heading("rho_g_cm3", "RHOB", "G/CM3", "Bulk density"),
    "tvd": _Heading("tvd_m", "TVD", "M", "True vertical depth"),
    "gamma_ray": _Heading("gamma_ray_api", "GR", "GAPI", "Gamma ray"),
    "porosity": _Heading("porosity_fraction", "PHI", "V/V", "Porosity"),
    "shale_volume": _Heading("shale_volume_fraction", "VSH", "V/V", "Shale volume"),
    "water_saturation": _Heading("water_saturation_fraction", "SW", "V/V", "Water saturation"),
    "vs_predicted": _Heading("vs_is_predicted", "VS_IS_PREDICTED", "", "1 where not measured"),
    "rho_predicted": _Heading("rho_is_predicted", "RHO_IS_PREDICTED", "", "1 where not measured"),
    "caliper": _Heading("caliper_m", "CALI", "M", "Caliper"),
    "bit_size": _Heading("bit_size_m", "BS", "M", "Bit size"),
    "density_correction": _Heading(
        "density_correction_g_cm3", "DRHO", "G/CM3", "Density correction"
    ),
}


def _curves(well: Well) -> dict[_Heading, FloatArray]:
    held = {heading: getattr(well, field) for field, heading in _HEADINGS.items()}
    return {key: np.asarray(values, float) for key, values in held.items() if values is not None}


def _spelled(values: FloatArray, null: str) -> Cells:
    return pc.cast(pa.array(values, from_pandas=True), pa.string()).fill_null(null)


def _decimal(value: float) -> str:
    return np.format_float_positional(value, trim="-")


def _without_exponents(values: FloatArray) -> Cells:
    """Spell numbers as LAS 2.0 requires, which leaves their values as they are."""
    cells = _spelled(values, _NULL)
    tiny = pc.match_substring(cells, "e")
    plain = [_decimal(value) for value in values[np.asarray(tiny)]]
    return pc.replace_with_mask(cells, tiny, pa.array(plain, pa.string()))


def _joined(columns: list[Cells], delimiter: str, end: str = "\n") -> str:
    return "".join(
        f"{row}{end}" for row in pc.binary_join_element_wise(*columns, delimiter).to_pylist()
    )


def _csv(columns: Mapping[str, Cells]) -> bytes:
    rows = max(map(len, columns.values()))
    padded = [pa.concat_arrays([c, pa.repeat("", rows - len(c))]) for c in columns.values()]
    return f"{','.join(columns)}\n{_joined(padded, ',')}".encode()


def _quoted(name: str) -> str:
    """Make a name safe as a CSV cell, also where spreadsheets split cells at semicolons."""
    cell = " ".join(name.split())
    cell = f"'{cell}" if is_formula(cell) else cell
    return '"{}"'.format(cell.replace('"', '""')) if re.search('[",;|]', cell) else cell


def elastic_csv(well: Well, *, with_tvd: bool = False) -> bytes:
    """Write depth, the three elastic logs and perhaps TVD, rounded to hide unit conversion."""
    curves = list(_curves(well).items())[: 5 if with_tvd else 4]
    return _csv({heading.csv: _spelled(values.round(8), "") for heading, values in curves})


def write_csv(well: Well) -> bytes:
    """Write a well as one plain CSV table.

    Parameters
    ----------
    well : Well
        The well, with whichever curves and tops it has.

    Returns
    -------
    bytes
        UTF-8 text, in m, m/s and g/cm³, with an empty cell for a missing sample.

    Notes
    -----
    `read_well` reads it back at full precision. The tops are listed in the last two columns,
    from the first row down. The well's notices are not written.

    Examples
    --------
    >>> print(write_csv(Well(depth=[1500], vp=[3000], vs=[1500], rho=[2.3], name="A")).decode())
    depth_m,vp_m_s,vs_m_s,rho_g_cm3,well
    1500,3000,1500,2.3,A
    <BLANKLINE>
    """
    columns = {heading.csv: _spelled(values, "") for heading, values in _curves(well).items()}
    columns["well"] = pa.repeat(_quoted(well.name), well.depth.size)
    if well.tops:
        columns["top_name"] = pa.array([_quoted(top.name) for top in well.tops])
        columns["top_depth_m"] = _spelled(np.array([top.depth for top in well.tops], float), "")
    return _csv(columns)


def _plain(name: str) -> str:
    return " ".join("".join(letter if letter.isprintable() else " " for letter in name).split())


def _encoded(name: str) -> str:
    """Percent-encode what the description on a line of LAS cannot hold."""
    return quote(_plain(name), safe=" /()'&+,#=").replace("~", "%7E")


def _line(mnemonic: str, unit: str, value: object, description: str) -> str:
    text = _decimal(value) if isinstance(value, float) else str(value)
    return f" {mnemonic:<4}.{unit:<6} {text:<20} : {description}"


def _step(depth: FloatArray) -> float:
    """Return the depth step, or zero if the spacing is uneven, as the LAS standard asks."""
    steps = np.diff(depth)
    return round(float(steps.mean()), 8) if steps.size and np.ptp(steps) < 1e-6 else 0.0


def write_las(well: Well) -> bytes:
    """Write a well as unwrapped LAS 2.0.

    Parameters
    ----------
    well : Well
        The well, with whichever curves and tops it has.

    Returns
    -------
    bytes
        Text with CR LF line ends and no exponents, in m, m/s and g/cm³, with -999.25 for a missing
        sample. It is ASCII, unless the name or the UWI is not: then it is UTF-8 with a mark.

    Notes
    -----
    `read_well` reads it back at full precision. The tops are written as parameters, with what LAS
    cannot hold of their names percent-encoded. The well's notices are not written.

    References
    ----------
    Canadian Well Logging Society, Log ASCII Standard (LAS), version 2.0.

    Examples
    --------
    >>> well = Well(depth=[1500, 1501], vp=[3000, 3100], vs=[1500, 1600], rho=[2.3, 2.4])
    >>> write_las(well).decode().splitlines()[-1]
    '1501 3100 1600 2.4'
    """
    curves = _curves(well)
    blank = {"COMP": "Company", "FLD": "Field", "LOC": "Location", "CTRY": "Country"}
    blank |= {"SRVC": "Service company", "DATE": "Log date"}
    header = [
        "~Version",
        _line("VERS", "", "2.0", "CWLS log ASCII standard"),
        _line("WRAP", "", "NO", "One line for each depth"),
        _line("PROG", "", PROGRAM, "Program"),
        _line(PLAIN_NAME, "", "YES", "The well's name is not encoded"),
        "~Well",
        _line("STRT", "M", float(well.depth[0]), "First depth"),
        _line("STOP", "M", float(well.depth[-1]), "Last depth"),
        _line("STEP", "M", _step(well.depth), "Step"),
        _line("NULL", "", _NULL, "Null value"),
        _line("WELL", "", _plain(well.name), "Well"),
        *(_line(mnemonic, "", "", description) for mnemonic, description in blank.items()),
        _line("UWI", "", _plain(well.uwi), "Unique well identifier"),
        "~Curve",
        *(_line(heading.mnemonic, heading.unit, "", heading.description) for heading in curves),
        "~Parameter",
        *(
            _line(f"TOP{number}", "M", float(top.depth), _encoded(top.name))
            for number, top in enumerate(well.tops, 1)
        ),
        "~ASCII\r\n",
    ]
    cells = [_without_exponents(values) for values in curves.values()]
    aligned = [pc.ascii_lpad(c, pc.max(pc.binary_length(c)).as_py()) for c in cells]
    if not all(line.isascii() for line in header):
        # Readers go by the byte-order mark. On a comment's line, it cannot hide the first section.
        header.insert(0, "\ufeff# The text is UTF-8.")
    return ("\r\n".join(header) + _joined(aligned, " ", "\r\n")).encode()
