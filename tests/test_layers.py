import re

from lrts.files import PACKAGE

LAYERS = ["errors", "files", "jit", "domains", "engine", "toolkit", "agents", "formats"]
LAYERS += ["runs", "study", "watching", "replication", "cli"]


def imports(path):
    found = re.findall(r"from lrts\.(\w+)|from lrts import (\w+)", path.read_text("utf-8"))
    return {"".join(groups) for groups in found}


def test_imports_point_one_way():
    for rank, layer in enumerate(LAYERS):
        paths = [*PACKAGE.glob(f"{layer}/**/*.py"), *PACKAGE.glob(f"{layer}.py")]
        assert paths
        for path in paths:
            assert imports(path) <= set(LAYERS[: rank + 1]), path


def test_built_in_agents_use_only_the_public_toolkit():
    for path in set(PACKAGE.glob("agents/*.py")) - {PACKAGE / "agents" / "names.py"}:
        assert imports(path) <= {"toolkit", "agents"}, path


def test_nothing_above_the_engine_reaches_into_it():
    allowed = {"agent", "best", "kernels", "player", "ratio", "indices", "session", "trials"}
    allowed |= {"stepping", "watching"}
    for layer in LAYERS[LAYERS.index("formats") :]:
        for path in PACKAGE.glob(f"{layer}/**/*.py"):
            assert set(re.findall(r"lrts\.engine\.(\w+)", path.read_text("utf-8"))) <= allowed, path
