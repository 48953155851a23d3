"""Every public name is documented in one style, and the generated pages say what the code does."""

import doctest
import inspect

import pytest

import elasticcore
from docs import generate
from docs.generate import entries, public_modules, public_names, sections

PUBLIC = {
    f"{module.__name__}.{name}": (module, name, getattr(module, name))
    for module in public_modules()
    for name in public_names(module)
}
CALLABLES = [key for key, (*_, thing) in PUBLIC.items() if callable(thing)]
#: These follow no published method or standard.
WITHOUT_A_SOURCE = {"elasticcore.io.read_tops", "elasticcore.io.write_csv"}


def described(section):
    return {name for names, _, text in entries(section) if text for name in names.split(", ")}


def faults(thing, needs_source=True):
    """What a docstring lacks, against the style of elasticcore/rockphysics.py."""
    parts, is_class = sections(thing), inspect.isclass(thing)
    needed = ["", "Examples"]
    if not is_class:
        needed += ["Returns", "Notes", "References"] if needs_source else ["Returns", "Notes"]
    found = [f"no {heading or 'summary'}" for heading in needed if not parts.get(heading)]
    # A result is built by a function, which its summary names, and an error by the library.
    built_for_users = is_class and ("`" in parts[""] or issubclass(thing, Exception))
    if "Parameters" in parts or not built_for_users:
        taken = set(inspect.signature(thing).parameters)
        told = {name.lstrip("*") for name in described(parts.get("Parameters", ""))}
        found += [f"{name} is not described" for name in sorted(taken - told)]
        found += [f"{name} is not a parameter" for name in sorted(told - taken)]
    if is_class:
        held = {*dir(thing), *getattr(thing, "__dataclass_fields__", ())}
        told = described(parts.get("Attributes", ""))
        found += [f"{name} is not an attribute" for name in sorted(told - held)]
        members = generate.members(thing)
        found += [f"{name} has no docstring" for name in members if not members[name].__doc__]
    return found


@pytest.mark.parametrize("key", PUBLIC)
def test_a_public_name_is_documented(key):
    module, name, thing = PUBLIC[key]
    if callable(thing):
        assert faults(thing, key not in WITHOUT_A_SOURCE) == []
    else:
        assert generate.constant_comment(module, name), "put a `#:` comment above it"


def test_a_thin_docstring_is_caught():
    def thin(vp, vs, rho):
        """A summary.

        Parameters
        ----------
        vp, depth : float
            In m/s.
        vs : float

        Returns
        -------
        float
            In m/s.
        """

    assert faults(thin) == [
        "no Examples",
        "no Notes",
        "no References",
        "rho is not described",
        "vs is not described",
        "depth is not a parameter",
    ]


@pytest.mark.parametrize("key", CALLABLES)
def test_an_example_runs_with_public_names_alone(key):
    """As a reader of the reference runs it: without what its source file happens to import."""
    module, _, thing = PUBLIC[key]
    names = {name: getattr(m, name) for m in (elasticcore, module) for name in public_names(m)}
    example = doctest.DocTestParser().get_doctest(sections(thing)["Examples"], names, key, key, 0)
    assert any(step.want for step in example.examples), "the example shows no result"
    assert doctest.DocTestRunner(optionflags=doctest.ELLIPSIS).run(example).failed == 0


def test_one_import_reaches_every_public_module():
    modules = {module.__name__.removeprefix("elasticcore.") for module in public_modules()[1:]}
    assert modules == set(dir(elasticcore)) - set(elasticcore.__all__)


@pytest.mark.parametrize("page", generate.PAGES)
def test_a_generated_page_is_current(page):
    if (generate.FOLDER / page).read_text(encoding="utf-8") != generate.PAGES[page]():
        pytest.fail(
            f"docs/{page} is out of date. Run `make docs`, or `python -m docs.generate` from the "
            "top of the checkout, and commit the result.",
            pytrace=False,
        )
