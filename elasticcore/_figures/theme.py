"""The one look of every figure. Each colour reads on a light page and on a dark one."""

from typing import Any

# Okabe and Ito's colour-blind-safe set, with olive for their yellow, which vanishes on white.
BLUE, ORANGE, GREEN, RED = "#1b7fc4", "#e69f00", "#009e73", "#d55e00"
SKY, PINK, OLIVE = "#56b4e9", "#cc79a7", "#999933"
NEUTRAL = "#747b87"
FAINT = "rgba(128,134,146,0.4)"
#: The target has this one colour. Grey means left out.
TARGET = "#f0b400"
WASH = "rgba(128,134,146,0.13)"

#: The exact or true curve is always this line.
EXACT: dict[str, Any] = {"color": NEUTRAL, "width": 4.5}
#: The same, for a log, whose detail a wider line would hide.
TRUE_LOG: dict[str, Any] = {"color": NEUTRAL, "width": 2.5}

COLOURS = {
    "aki_richards": BLUE,
    "wiggins": SKY,
    "shuey": GREEN,
    "fatti": OLIVE,
    "gray_lambda": ORANGE,
    "gray_bulk": PINK,
    "russell": RED,
    "stewart_bland": ORANGE,
    "extrapolated": SKY,
    "goodway": GREEN,
    "ursenbach_gardner": PINK,
    "ursenbach": BLUE,
    "empirical": OLIVE,
    "intercept_gradient": RED,
    "pp": BLUE,
    "ps": RED,
    "ss": GREEN,
    "joint": RED,
    "vp": BLUE,
    "vs": RED,
    "rho": GREEN,
    "vp_vs": PINK,
    "brine": BLUE,
    "oil": GREEN,
    "gas": RED,
    "predicted": ORANGE,
}

#: For amplitudes, centred on zero: red is negative and blue is positive.
SEISMIC = [[0, "#8c1c13"], [0.25, "#e58263"], [0.5, "#f7f7f7"], [0.75, "#5fa3d0"], [1, "#0b3d7a"]]
SEQUENTIAL = "Viridis"
POLARITY = (
    "Blue is positive, and red or orange negative. With Aki and Richards' signs, a downward "
    "increase in impedance is positive in PP, and one in Vs and density is negative in PS."
)

_AXIS = {
    "automargin": True,
    "showgrid": True,
    "gridcolor": "rgba(128,134,146,0.16)",
    "zeroline": False,
    "zerolinecolor": FAINT,
    "showline": True,
    "mirror": True,
    "linecolor": FAINT,
    "exponentformat": "none",
    # Margins grow to hold the labels, so Plotly need not measure each one to hide it.
    "ticklabeloverflow": "allow",
    "title": {"standoff": 6, "font": {"size": 13}},
}


def axis(**settings: Any) -> dict[str, Any]:
    return {**_AXIS, **settings}


def translucent(colour: str, opacity: float) -> str:
    red, green, blue = bytes.fromhex(colour[1:])
    return f"rgba({red},{green},{blue},{opacity})"
