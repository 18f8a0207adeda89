"""Random graphs and maps, as other libraries write them, are read back the same or refused."""

import random
import warnings
from collections import Counter
from fractions import Fraction

import igraph
import networkx as nx
import numpy as np
import pandas as pd
import pytest
import scipy.io
from PIL import Image

import lrts

SEEDS = range(40)
PLAIN = [
    "a",
    "b",
    "Zürich",
    "東京",
    "7",
    "007",
    "1e5",
    "-1",
    "NA",
    "nan",
    "weight",
    "O'Hare",
    "R&D",
]
AWKWARD = ["New York", "Route 66", "x,y", "p;q", "u|v", '5"', '"q', "#1", "%", "<i>", "[0]", "{}"]
AWKWARD += ["*Edges", "back\\slash", "(0, 1)", "source", "edge [", "//"]
WEIGHTS = [1, 2, 1500, 0.1, 2.5, 1.125, 1e-05, 3e-07, 1e6, 123456.789, 1 / 3]


def random_graph(seed):
    """Make a connected graph. Half of them are directed, with another cost for each way."""
    chance = random.Random(seed)
    names = chance.sample(PLAIN, 5) + chance.sample(AWKWARD, seed % 3)
    chance.shuffle(names)
    pairs = [(name, chance.choice(names[:n])) for n, name in enumerate(names) if n]
    pairs += [chance.sample(names, 2) for _ in range(3)]
    graph = nx.DiGraph() if seed % 2 else nx.Graph()
    for a, b in pairs:
        graph.add_edge(a, b, weight=chance.choice(WEIGHTS), color="#ff0000")
        graph.add_edge(b, a, weight=chance.choice(WEIGHTS), color="blue")
    return graph


def by_igraph(kind, name_of=None):
    def write(graph, path):
        copy = igraph.Graph.from_networkx(graph, vertex_attr_hashable="name")
        copy.vs["label"] = copy.vs["name"]
        copy.write(path, format=kind)
        return name_of and {node: name_of(n) for n, node in enumerate(graph)}

    return write


def by_scipy(graph, path):
    with open(path, "wb") as stream:
        scipy.io.mmwrite(stream, nx.to_scipy_sparse_array(graph))
    return {node: str(n) for n, node in enumerate(graph, 1)}


def by_pandas(**options):
    return lambda graph, path: nx.to_pandas_edgelist(graph).to_csv(path, **options)


# These can hold any name, so they have no excuse for a refusal.
EXACT = {
    "networkx graphml": nx.write_graphml,
    "networkx gml": nx.write_gml,
    "igraph graphml": by_igraph("graphml", "n{}".format),
    "igraph gml": by_igraph("gml"),
    "scipy": by_scipy,
    "pandas": by_pandas(),
}
LOSSY = {
    "networkx pajek": nx.write_pajek,
    "networkx dicts": nx.write_edgelist,
    "networkx weighted": nx.write_weighted_edgelist,
    "igraph pajek": by_igraph("pajek"),
    "igraph ncol": by_igraph("ncol"),
    "pandas tabs": by_pandas(sep="\t", index=False),
    "pandas german": by_pandas(sep=";", decimal=",", index=False),
    "pandas bare": by_pandas(header=False, index=False, columns=["source", "target", "weight"]),
}


def arcs_of(problem):
    domain = problem.domain(1)
    return {
        (problem.decode(domain, node), problem.decode(domain, domain.targets[arc])): Fraction(
            domain.costs[arc], problem.unit
        )
        for node in range(problem.state_count(domain))
        for arc in range(domain.offsets[node], domain.offsets[node + 1])
    }


def outcome(read, expected):
    """Fail only if what is read differs from what was written, and nobody is told."""
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always", lrts.LrtsWarning)
        try:
            found = read()
        except lrts.InputError as error:
            assert str(error).startswith("in")
            return "refused"
    if found != expected and any(each.category is lrts.LrtsWarning for each in caught):
        return "warned"
    assert found == expected
    return "same"


@pytest.mark.parametrize("writer", EXACT | LOSSY)
def test_graphs(problem_in, writer):
    def round_trip(graph):
        try:
            names = (EXACT | LOSSY)[writer](graph, "in") or {node: node for node in graph}
        except igraph.InternalError:  # NCOL takes only ASCII, without spaces
            return "unwritten"
        start, goal, *_ = names.values()
        expected = {
            (names[a], names[b]): round(Fraction(str(weight)), 9)
            for a, b, weight in graph.to_directed().edges(data="weight")
        }
        return outcome(lambda: arcs_of(problem_in("in", start=start, goal=goal)), expected)

    counts = Counter(round_trip(random_graph(seed)) for seed in SEEDS)
    written = len(SEEDS) - counts["unwritten"]
    assert counts["same"] >= (len(SEEDS) if writer in EXACT else max(written / 3, 5)), counts


def frame(cells):
    return pd.DataFrame(cells).rename(columns="V{}".format, index=lambda n: n + 1)


def picture(kind, mode):
    def write(walls, path):
        Image.fromarray(np.uint8(255 * (walls == 0))).convert(mode).save(path, kind)

    return write


def by_numpy(cells, path):
    with open(path, "wb") as stream:
        np.save(stream, cells)


TABLES = {
    "numpy": by_numpy,
    "numpy text": lambda cells, path: np.savetxt(path, cells),
    "pandas": lambda cells, path: pd.DataFrame(cells).to_csv(path),
    "pandas no index": lambda cells, path: pd.DataFrame(cells).to_csv(path, index=False),
    "pandas no header": lambda cells, path: pd.DataFrame(cells).to_csv(path, header=False),
    "pandas named": lambda cells, path: frame(cells).to_csv(path, sep="\t"),
    "pandas german": lambda cells, path: frame(cells * 1.0).to_csv(path, sep=";", decimal=","),
    "pandas printed": lambda cells, path: pd.DataFrame(cells).to_string(path),
}
PICTURES = {
    f"{kind} {mode}": picture(kind, mode)
    for kind, mode in map(str.split, ["PNG RGBA", "PNG 1", "PPM L", "PPM 1", "GIF P", "TIFF RGB"])
}
CORNER = {"start": "0,0", "goal": "0,0"}


def random_cells(seed, values):
    chance = random.Random(seed)
    height, width = chance.randint(3, 7), chance.randint(2, 7)
    return np.array([chance.choices(values, k=width) for _ in range(height)])


@pytest.mark.parametrize("writer", TABLES | PICTURES)
def test_walls(problem_in, writer):
    def round_trip(walls):
        walls[0, 0] = 0
        (TABLES | PICTURES)[writer](walls, "in")
        return outcome(lambda: problem_in("in", **CORNER).grid.checksum, lrts.Grid(walls).checksum)

    counts = Counter(round_trip(random_cells(seed, [0, 1])) for seed in SEEDS)
    if writer == "pandas no header":  # nothing marks its index as one
        assert counts == {"refused": len(SEEDS)}
    else:
        assert counts["same"] >= 0.7 * len(SEEDS), counts


@pytest.mark.parametrize("writer", [name for name in TABLES if name != "pandas no header"])
def test_costs(problem_in, writer):
    def round_trip(costs):
        costs[0, 0] = 2
        TABLES[writer](costs, "in")
        expected = lrts.Grid(np.zeros(costs.shape), costs=costs).checksum
        return outcome(lambda: problem_in("in", costs="in", **CORNER).grid.checksum, expected)

    values = [1, 2, 0.25, 1.125, 150, np.inf]
    counts = Counter(round_trip(random_cells(seed, values)) for seed in SEEDS)
    assert counts["same"] >= 0.7 * len(SEEDS), counts
