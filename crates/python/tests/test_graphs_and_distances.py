import itertools

import networkx
import pytest

from wordwalk import cube_order, distance, shortest_script


@pytest.mark.parametrize("seed", range(20))
def test_each_hop_of_a_cube_order_has_at_most_three_edges(seed):
    graph = networkx.relabel_nodes(
        networkx.random_labeled_tree(2 + 3 * seed, seed=seed), lambda node: (node, "v")
    )
    apart, start, end = dict(networkx.shortest_path_length(graph)), (1, "v"), (0, "v")
    forms = [graph, list(graph.edges), graph.edges(data=True), networkx.to_dict_of_lists(graph)]
    for form in [*forms, networkx.MultiDiGraph(list(graph.edges))]:
        path, cycle = cube_order(form, start, end), cube_order(form, start)
        assert (path[0], path[-1], cycle[0], cube_order(form, end=end)[-1]) == (start, end, start, end)
        assert sorted(path) == sorted(cycle) == sorted(cube_order(form)) == sorted(graph)
        hops = [*itertools.pairwise(path), *itertools.pairwise([*cycle, start])]
        assert all(apart[one][other] <= 3 for one, other in hops)


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (([],), "no vertex"),
        (({"a": ["b"], "c": []},), "disconnected.*'c'"),
        ((networkx.empty_graph(2),), "disconnected"),
        (([("a", "b")], "a", "a"), "both ends of the path are 'a'"),
        (([("a", "b")], "a", "z"), "'z' is not a vertex"),
    ],
)
def test_a_graph_without_an_order_is_refused(arguments, message):
    with pytest.raises(ValueError, match=message):
        cube_order(*arguments)


@pytest.mark.parametrize("padding", ["", "é" * 20_000], ids=["short", "long"])
def test_distances(padding):
    u, v = f"sta{padding}lk", f"wa{padding}lks"
    script = shortest_script(u, v)
    assert (script.apply(u), script.size) == (v, 4)
    assert [distance(u, v), distance(u, v, "levenshtein"), distance(u, v, "right")] == [4, 3, len(u + v)]
