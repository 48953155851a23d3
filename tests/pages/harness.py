"""Run a page without a browser, and check what it drew."""

import base64
import json
import runpy
from contextlib import suppress
from functools import lru_cache
from pathlib import Path
from unittest.mock import patch

import numpy as np
import plotly.graph_objects as go
import streamlit as st
from streamlit.testing.v1 import AppTest

from elasticcore.io._project.contents import Shelf, Upload
from pages.common import frame
from pages.common.visitors import Visitor

ROOT = Path(__file__).resolve().parents[2]

# Each AppTest scans every installed package for components, which takes longer than any page does.
with suppress(ImportError, AttributeError):
    patch("streamlit.components.v2.manifest_scanner.scan_component_manifests", list).start()


def _views():
    """Each page and view key, as the page scripts hand them to the frame."""
    found = []
    with patch.object(
        frame, "show", lambda page, views, **_: found.extend((page, v) for v in views)
    ):
        for script in [ROOT / "app.py", *sorted(ROOT.glob("pages/[a-z]*.py"))]:
            runpy.run_path(str(script))
    return found


VIEWS = _views()
#: What lies folded under a verdict, and is opened for the tests.
SECOND_PARTS = (
    "The error at each point",
    "The best that any formula can do",
    "What the inversion leaves unexplained",
    "The recovered density against the log",
    "Which formula turns PS into shear reflectivity?",
    "Each form's terms, and the exact magnitude and phase",
    "A simpler way: density from PP and PS impedances",
    "The logs that come back, and what a static costs",
    "With no prior: one interface alone",
)
st.set_option("client.showErrorDetails", "full")


def open_page(name, link=None, well=None, visitor=None, unfold=True):
    """A new visitor follows a link with these query parameters, holding `well` as an upload."""
    app = AppTest.from_file(str(ROOT / "app.py"), default_timeout=120)
    if name != "home":
        app.switch_page(f"pages/{name}.py")
    link = {key: str(value) for key, value in (link or {}).items()}
    if well is not None:
        visitor, log = Visitor(), Upload("upload.csv", b"")
        visitor.project.wells["given"], visitor.read["given"] = (
            Shelf(files={"log": log}),
            (log, well),
        )
        link |= {"well": "upload", "upload": "given"}
    if visitor is not None:
        app.session_state["_visitor"] = visitor
    for label in SECOND_PARTS if unfold else ():
        app.session_state[f"_details_{label}"] = True
    app.query_params.update(link)
    return checked(app.run())


def link_of(app):
    return {
        key: value if isinstance(value, str) else value[0]
        for key, value in app.query_params.items()
    }


def reload(app, name):
    """The same browser asks for the page `name` afresh, at the address that it has."""
    return open_page(name, link_of(app), visitor=app.session_state["_visitor"])


def go_to(app, name):
    return checked(app.switch_page("app.py" if name == "home" else f"pages/{name}.py").run())


def drop(app, name, data, label="Upload a well log"):
    box = next(box for box in app.file_uploader if box.label.startswith(label))
    return checked(box.upload(name, data).run())


def drop_all(app, uploads):
    """Drop several files in the sidebar at once."""
    (box,) = app.sidebar.file_uploader
    return checked(box.set_value([(f.file_name, f.data, "text/plain") for f in uploads]).run())


def checked(app):
    """No traceback, no "nan" in the text, and each chart is valid and has something to show."""
    assert not app.exception, [(error.message, error.stack_trace) for error in app.exception]
    assert not {"nan", "inf"} & set(text(app).replace("%", " ").replace(",", " ").split())
    for chart in app.get("plotly_chart"):
        _check_chart(chart.proto.spec)
    return app


@lru_cache(64)
def _check_chart(spec):
    chart = json.loads(spec)
    go.Figure(chart)
    assert any(_has_data(trace) for trace in chart["data"]), chart["layout"]["meta"]


def charts(app):
    return [json.loads(chart.proto.spec) for chart in app.get("plotly_chart")]


def text(app):
    """All the prose on the page, as it is displayed."""
    kinds = (app.markdown, app.caption, app.info, app.warning, app.error, app.success)
    prose = " ".join(element.value for kind in kinds for element in kind)
    return prose.replace("\\", "").replace("\u2060", "")


def answers_or_explains(app):
    return bool(charts(app) or app.info or app.error)


def push_sliders(app):
    """Take each slider and number box to each of its ends in turn, checking the page every time."""
    for kind in ("slider", "number_input"):
        for key in [widget.key for widget in getattr(app, kind)]:
            widget = getattr(app, kind)(key=key)
            first, ends = widget.value, [widget.min, widget.max]
            if isinstance(first, tuple | list):
                ends = [(ends[0], ends[0]), (ends[1], ends[1]), tuple(ends)]
            for value in [*ends, first]:
                getattr(app, kind)(key=key).set_value(value).run()
                assert answers_or_explains(checked(app)), (key, value)


def _has_data(trace):
    values = trace.get("z", trace.get("x"))
    if isinstance(values, dict):
        return np.isfinite(np.frombuffer(base64.b64decode(values["bdata"]), values["dtype"])).any()
    return bool(values)
