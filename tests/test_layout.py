"""The tree keeps the shape that docs/architecture.md describes."""

import ast
import re
import subprocess
import sys
from collections import Counter
from pathlib import Path

import elasticcore

SOURCES = {
    path: ast.parse(path.read_text(encoding="utf-8"))
    for path in Path(elasticcore.__file__).parent.rglob("*.py")
}


def test_no_two_classes_share_a_name():
    names = Counter(
        node.name
        for tree in SOURCES.values()
        for node in tree.body
        if isinstance(node, ast.ClassDef) and not node.name.startswith("_")
    )
    assert [name for name, count in names.items() if count > 1] == []


def test_the_paths_in_the_architecture_page_exist():
    root = Path(__file__).parents[1]
    page = (root / "docs" / "architecture.md").read_text(encoding="utf-8")
    paths = set(re.findall(r"`([\w/]+(?:/|\.py|\.md))`", page)) - {"elasticcore/_app/"}
    assert len(paths) > 20
    assert [
        p for p in paths if not any((root / at / p).exists() for at in ("", "elasticcore"))
    ] == []


def test_no_message_of_the_core_names_a_page():
    named = []
    for path, tree in SOURCES.items():
        docstrings = {id(node.value) for node in ast.walk(tree) if isinstance(node, ast.Expr)}
        named += [
            (path.name, node.value)
            for node in ast.walk(tree)
            if isinstance(node, ast.Constant)
            and id(node) not in docstrings
            and re.search(r"\b(the|The) [A-Z][\w/ ]* page\b", str(node.value))
        ]
    assert named == []


def test_the_command_and_the_segy_fit_start_without_the_slow_libraries():
    code = (
        "import sys, elasticcore._cli, elasticcore.seismic._streaming\n"
        "print(*sorted({'pandas', 'scipy', 'plotly', 'streamlit'} & set(sys.modules)))"
    )
    loaded = subprocess.run([sys.executable, "-c", code], capture_output=True, check=True)
    assert loaded.stdout.strip() == b""
