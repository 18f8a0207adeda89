"""Every vertex, edge and weight of a file reaches the graph, or the user is told."""

import networkx as nx
import pytest

import lrts

pytestmark = pytest.mark.filterwarnings("error")


@pytest.fixture
def optimum(problem_in):
    def find(text, start="a", goal="c", **options):
        return problem_in("in", text, start=start, goal=goal, **options).optimal_cost

    return find


def gml(graph):
    return "\n".join(nx.generate_gml(graph))


def graphml(graph):
    return "\n".join(nx.generate_graphml(graph))


def test_a_column_that_says_nothing_of_direction_changes_none(optimum):
    assert optimum("source,target,type,cost\na,c,road,5\nc,a,road,2") == 5
    assert optimum("source,target,oneway,cost\na,c,,5\nc,a,,2") == 5
    assert optimum("source,target,type,cost\na,c,Undirected,5\nc,a,Undirected,2") == 2
    one_way = nx.DiGraph([("c", "a", {"type": "road"})])
    for text in "# directed\nsource,target,type\nc,a,road", gml(one_way), graphml(one_way):
        with pytest.raises(lrts.InputError, match="one way only"):
            optimum(text)


def test_a_two_way_street_in_a_directed_file_keeps_the_cost_of_each_way(optimum):
    streets = nx.DiGraph([("c", "a", {"oneway": False, "weight": 2})])
    assert optimum(graphml(streets)) == 2
    streets.add_edge("a", "c", oneway=False, weight=5)
    assert optimum(graphml(streets)) == 5


@pytest.mark.parametrize(
    ("text", "warning", "cost"),
    [
        ("#b a 1\n#b c 1\na c 9", r"line 1 \(and 1 more\): it is skipped", 9),
        ("a,c,1\nsource,target,cost\na,c,9", "line 1: it is skipped", 9),
        ("id,from,to,cost\n1,a,c,9\n#2,a,c,1", "line 3: it is read as a row", 1),
        ('from,to,cost,note\na,c,9,"5 inch\na,c,1,', "line 2: a quote opens here", 9),
        ("# Nodes: 3 Edges: 3\na b\nb c", "line 1: it announces 3 edges", 2),
        ("3 2\na b\nb c", "line 1: it is read as an edge; if it counts", 2),
    ],
)
def test_a_line_that_may_or_may_not_be_an_edge_gets_a_warning(optimum, text, warning, cost):
    with pytest.warns(lrts.LrtsWarning, match=warning):
        assert optimum(text) == cost


@pytest.mark.parametrize(
    "text",
    [
        "# Nodes: 3 Edges: 2\n#FromNodeId\tToNodeId\na\tb\nb\tc",
        "Roads\n# a,c,1\nfrom,to,cost\n# a,c,1\na,c,2",
        'from,to,cost,note\na,c,2,"steep,\nnarrow"',
    ],
)
def test_plain_titles_and_comments_get_none(optimum, text):
    assert optimum(text) == 2


MATRIX = "%%MatrixMarket matrix coordinate real symmetric\n03 3 3\n2 1 1\n{} 1\n3 1 9\n"


def test_a_matrixs_indices_are_numbers(optimum):
    assert optimum(MATRIX.format("3 02"), "1", "3") == 2


@pytest.mark.parametrize("node", ["0", "4", "2.5", "b"])
def test_a_matrixs_indices_are_within_its_size(optimum, node):
    with pytest.raises(lrts.InputError, match=f"line 4: the node '{node}' is not one of 1 to 3"):
        optimum(MATRIX.format(f"3 {node}"), "1", "3")


@pytest.mark.parametrize("entry", ["2 1", "1 2"])
def test_a_matrixs_repeated_entry_gets_a_warning(optimum, entry):
    with pytest.warns(lrts.LrtsWarning, match="line 4: a repeated entry"):
        assert optimum(MATRIX.format(entry), "1", "2") == 1


@pytest.mark.parametrize("write", [gml, graphml])
def test_a_name_keeps_its_spaces_and_can_be_typed_without_them(optimum, write):
    text = write(nx.path_graph(["a ", "é", "é ", "e\u0301", "c"]))
    assert [optimum(text, start) for start in ("a ", "a", "é", "é ", "e\u0301")] == [4, 4, 3, 2, 1]
    with pytest.raises(lrts.InputError, match=r"' é' is not in the graph, .* 'é' and 'é '"):
        optimum(text, " é")


@pytest.mark.parametrize("write", [gml, graphml, lambda g: "\n".join(nx.generate_edgelist(g))])
def test_an_edge_without_the_others_attribute_gets_a_warning(optimum, write):
    graph = nx.Graph([("a", "b", {"length": 5}), ("b", "c")])
    with pytest.warns(lrts.LrtsWarning, match="1 of 2 edges have no 'length'.* 'b' to 'c'"):
        assert optimum(write(graph)) == 6
