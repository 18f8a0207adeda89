"""help() is enough: each public name is documented in numpydoc, and its examples run."""

import dataclasses
import doctest
import inspect
import re

import pytest
from numpydoc.docscrape import NumpyDocString

import lrts
from lrts import agents, toolkit
from lrts.agents.names import BUILT_IN
from lrts.files import PROJECT

NAMES = {
    name: getattr(m, name) for m in (lrts, toolkit) for name in m.__all__ if name != "INFINITE"
}
AGENTS = {name: getattr(agents, name) for name in agents.__all__}
RECORDS = "Result", "World", "Best", "Reach", "LocalSearchSpace"  # users never construct them


def members(owner):
    """Those that lrts defines, as tuples and exceptions bring their own."""
    for name, member in inspect.getmembers(owner):
        function = getattr(member, "fget", getattr(member, "func", member))
        is_ours = inspect.isfunction(function) and function.__module__.startswith("lrts")
        if is_ours and not name.startswith("_"):
            yield f"{owner.__name__}.{name}", member


METHODS = {k: v for each in NAMES.values() if inspect.isclass(each) for k, v in members(each)}
EVERYTHING = {"lrts": lrts} | NAMES | AGENTS | METHODS


def explained(item, section):
    entries = NumpyDocString(inspect.getdoc(item))[section]
    return {name.strip("* ") for each in entries for name in each.name.split(",") if each.desc}


@pytest.mark.parametrize("name", EVERYTHING)
def test_it_has_a_summary_and_explains_every_parameter(name):
    item = EVERYTHING[name]
    assert inspect.getdoc(item).splitlines()[0].endswith(".")
    if name in RECORDS:
        fields = getattr(item, "_fields", None) or [f.name for f in dataclasses.fields(item)]
        assert explained(item, "Attributes") == set(fields)
    elif callable(item) and not name.endswith(("Error", "Warning", "NoPath", "SearchSpace")):
        signature = inspect.signature(item)
        assert explained(item, "Parameters") == signature.parameters.keys() - {"self"}
        if inspect.isfunction(item) and signature.return_annotation is not None:
            assert NumpyDocString(inspect.getdoc(item))["Returns"]


@pytest.mark.parametrize("name", [name for name in NAMES if name not in RECORDS])
def test_a_signature_shows_only_public_types(name):
    item = NAMES[name]
    if callable(item) and not name.endswith(("Error", "Warning", "NoPath")):
        assert set(re.findall(r"lrts\.[\w.]*\.(\w+)", str(inspect.signature(item)))) <= set(NAMES)


def test_the_reference_lists_every_public_name_once_with_run_first():
    listed = re.findall(r"^   (\w+)$", (PROJECT / "docs/api.rst").read_text("utf-8"), re.M)
    assert listed[0] == "run" and sorted(listed) == sorted({*NAMES, *AGENTS} - {"agents"})


@pytest.mark.parametrize("name", AGENTS)
def test_an_agent_gives_its_guarantee_and_its_source(name):
    sections = NumpyDocString(inspect.getdoc(AGENTS[name]))
    assert sections["Notes"] and sections["References"] and f" {name} " in agents.__doc__
    assert set(AGENTS.values()) == set(BUILT_IN)


@pytest.mark.parametrize("name", [k for k, v in EVERYTHING.items() if ">>>" in (v.__doc__ or "")])
def test_its_examples_run(name):
    text = inspect.getdoc(EVERYTHING[name])
    examples = doctest.DocTestParser().get_doctest(text, {"lrts": lrts}, name, name, 0)
    assert not doctest.DocTestRunner(optionflags=doctest.NORMALIZE_WHITESPACE).run(examples).failed
