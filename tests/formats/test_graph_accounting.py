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
