"""The cube order of a graph."""

from collections.abc import Hashable, Iterable, Mapping
from typing import Any, Protocol, TypeVar, runtime_checkable

from . import _native

Vertex = TypeVar("Vertex", bound=Hashable)


@runtime_checkable
class Graph(Protocol):
    """What is used of a networkx graph."""

    def nodes(self) -> Iterable[Any]: ...

    def edges(self) -> Iterable[tuple[Any, Any]]: ...


def cube_order(
    graph: Iterable[tuple[Vertex, Vertex]] | Mapping[Vertex, Iterable[Vertex]] | Graph,
    start: Vertex | None = None,
    end: Vertex | None = None,
) -> list[Vertex]:
    """Every vertex of a connected graph once, each at most three edges from the one before, in linear time.

    `graph` is a list of edges, a mapping from each vertex to its neighbours, or a networkx graph. Edges count
    in both directions. The order runs from `start` to `end`. Without `end` it is a cycle: its last vertex is
    at most three edges from its first.
    """
    if start is None and end is not None:
        return cube_order(graph, end)[::-1]
    vertices, edges = _vertices_and_edges(graph)
    for vertex in (start, end):
        if vertex is not None and vertex not in vertices:
            raise ValueError(f"{vertex!r} is not a vertex of the graph")
    numbered = list(vertices if start is None else {start: None} | vertices)
    numbers = {vertex: number for number, vertex in enumerate(numbered)}
    neighbours: list[list[int]] = [[] for _ in numbered]
    for one, other in edges:
        neighbours[numbers[one]].append(numbers[other])
    ends = None if end is None else (0, numbers[end])
    return [numbered[number] for number in _native.cube_order(numbered, neighbours, ends)]


def _vertices_and_edges(graph: Any) -> tuple[dict[Any, None], list[tuple[Any, Any]]]:
    """The vertices are the keys of a dict, which keeps their order."""
    if isinstance(graph, Graph):
        return dict.fromkeys(graph.nodes()), list(graph.edges())
    if isinstance(graph, Mapping):
        vertices, edges = dict.fromkeys(graph), [(one, other) for one in graph for other in graph[one]]
    else:
        vertices, edges = {}, [(one, other) for one, other, *_ in graph]
    return vertices | dict.fromkeys(vertex for edge in edges for vertex in edge), edges
