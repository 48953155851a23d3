"""Write `reference.md` from the public docstrings, and `glossary.md` from the tooltips' terms.

Run it from the top of the checkout, with `make docs` or `python -m docs.generate`.
"""

import inspect
import pkgutil
import re
import textwrap
from collections import Counter
from collections.abc import Callable, Iterator, Mapping
from functools import cached_property
from importlib import import_module
from pathlib import Path
from types import ModuleType

import elasticcore
from elasticcore._glossary import TERMS

FOLDER = Path(__file__).parent
_WIDTH = 100
_GENERATED = "<!-- Written by `make docs` from {}. Do not edit it here. -->"
_INTRODUCTION = """\
After `import elasticcore as ec`, these names are `ec.Medium`, `ec.avo.rpp` and so on. An example
assumes `from elasticcore import *`, and the same for its own module. The
[worked example](example.md) goes from a log to an inversion, and the [glossary](glossary.md)
explains the terms."""


def public_modules() -> list[ModuleType]:
    """The package, and each module in it whose name has no leading underscore."""
    names = sorted(found.name for found in pkgutil.iter_modules(elasticcore.__path__))
    return [elasticcore, *(import_module(f"elasticcore.{n}") for n in names if n[0] != "_")]


def public_names(module: ModuleType) -> list[str]:
    return [name for name in module.__all__ if not name.startswith("_")]


def sections(thing: object) -> dict[str, str]:
    """An object's own docstring by heading. The text before the first heading has the key ""."""
    parts = re.split(r"^(\w[\w ]*)\n-{3,}\n", inspect.cleandoc(thing.__doc__ or ""), flags=re.M)
    return dict(zip(["", *parts[1::2]], (part.strip() for part in parts[::2]), strict=True))


def entries(section: str) -> list[tuple[str, str, str]]:
    """The names, type and description of each entry in a section such as Parameters."""
    found = []
    for head, text in re.findall(r"^(\S.*)((?:\n+ .*)*)", section, flags=re.M):
        names, _, kind = head.rpartition(" : ")
        found.append((names, kind, " ".join(text.split())))
    return found


def members(kind: type) -> dict[str, object]:
    """The public methods and properties that a class defines."""
    wanted = (property, cached_property, classmethod, staticmethod)
    return {
        name: getattr(kind, name)
        for name, member in vars(kind).items()
        if name[0] != "_" and (inspect.isfunction(member) or isinstance(member, wanted))
    }


def constant_comment(module: ModuleType, name: str) -> str:
    """The `#:` comment above a constant, in the module or in any file of its folder."""
    file = Path(inspect.getfile(module))
    for path in sorted(file.parent.rglob("*.py")) if file.stem == "__init__" else [file]:
        if found := re.search(rf"((?:^#: .*\n)+){name}\b", path.read_text("utf-8"), flags=re.M):
            return " ".join(found[1].replace("#:", "").split())
    return ""


def _wrapped(text: str, indent: str = "") -> str:
    return textwrap.fill(
        text, _WIDTH, subsequent_indent=indent, break_long_words=False, break_on_hyphens=False
    )


def _signature(name: str, function: Callable[..., object]) -> str:
    """The call with its defaults. Types are left to the list of parameters."""
    bare = [
        parameter.replace(annotation=parameter.empty)
        for parameter in inspect.signature(function).parameters.values()
        if parameter.name != "self"
    ]
    return f"{name}{inspect.Signature(bare)}".replace("<factory>", "...")


def _section(heading: str, text: str) -> str:
    if heading == "Examples":
        return f"```pycon\n{text}\n```".replace("<BLANKLINE>", "")
    if heading not in ("Parameters", "Attributes", "Returns", "Raises"):
        return f"**{heading}.** {text}" if heading else text
    lines = [
        f"- `{names}` ({kind}): {said}" if names else f"- {kind}: {said}"
        for names, kind, said in entries(text)
    ]
    return "\n".join([f"**{heading}**\n", *(_wrapped(line, "  ") for line in lines)])


def _members(kind: type) -> str:
    lines = [
        f"- `{_signature(name, member) if callable(member) else name}`: "
        + " ".join(sections(member)[""].split())
        for name, member in members(kind).items()
    ]
    return "\n".join(["**Methods and properties**\n", *(_wrapped(line, "  ") for line in lines)])


def _entry(module: ModuleType, name: str) -> Iterator[str]:
    thing = getattr(module, name)
    yield f"### {_qualified(module, name)}"
    if not callable(thing):
        yield _wrapped(constant_comment(module, name))
        if isinstance(thing, Mapping):
            yield "\n".join(f"- `{key!r}`: `{value!r}`" for key, value in thing.items())
        else:
            yield f"`{thing!r}`"
        return
    parts = sections(thing)
    # A class with no Parameters is a result or an error, which users do not build.
    if "Parameters" in parts or not inspect.isclass(thing):
        yield f"```text\n{_wrapped(_signature(name, thing), '    ')}\n```"
    for heading, text in parts.items():
        if heading == "Examples" and inspect.isclass(thing) and members(thing):
            yield _members(thing)
        yield _section(heading, text)


def _qualified(module: ModuleType, name: str) -> str:
    return f"{module.__name__}.{name}".removeprefix("elasticcore.")


def reference() -> str:
    seen: Counter[str] = Counter()

    def link(label: str, heading: str) -> str:
        """Anchors have no case, so Markdown numbers the second of `Clock` and `clock`."""
        anchor = heading.replace(".", "").lower()
        earlier = seen[anchor]
        seen[anchor] += 1
        return f"[{label}](#{anchor}-{earlier})" if earlier else f"[{label}](#{anchor})"

    index, body = ["| Module | Names |", "|---|---|"], []
    for module in public_modules():
        title, names = module.__name__.removeprefix("elasticcore."), public_names(module)
        first = link(title, title)
        links = [link(f"`{name}`", _qualified(module, name)) for name in names]
        index.append(f"| {first} | {', '.join(links)} |")
        body += [f"## {title}", inspect.getdoc(module) or ""]
        body += [block for name in names for block in _entry(module, name)]
    head = ["# Reference", _GENERATED.format("the docstrings"), _INTRODUCTION, "\n".join(index)]
    return "\n\n".join([*head, *body]) + "\n"


def glossary() -> str:
    rows = [f"| {term} | {TERMS[term]} |" for term in sorted(TERMS, key=str.casefold)]
    table = "\n".join(["| Term | Meaning |", "|---|---|", *rows])
    return f"# Glossary\n\n{_GENERATED.format('elasticcore/_glossary.py')}\n\n{table}\n"


PAGES = {"reference.md": reference, "glossary.md": glossary}

if __name__ == "__main__":
    for page, render in PAGES.items():
        (FOLDER / page).write_text(render(), encoding="utf-8", newline="\n")
