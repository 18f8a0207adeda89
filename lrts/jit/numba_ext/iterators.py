"""Numba's generators are slow, and cannot be inlined.

This compiles `for neighbour, cost in follow(…)` to a plain loop over edge numbers.
"""

from typing import Any

from numba import types
from numba.core import cgutils
from numba.core.imputils import RefType, iternext_impl
from numba.extending import intrinsic, lower_builtin, models, register_model

from lrts.jit import primitives
from lrts.jit.numba_ext.calls import implement
from lrts.jit.numba_ext.intrinsics import WORD, opaque

EDGE = types.UniTuple(WORD, 2)


class EdgesType(types.SimpleIterableType):
    def __init__(self, graph: Any) -> None:
        self.graph = graph
        super().__init__(f"edges({graph})", CursorType(graph))


class CursorType(types.SimpleIteratorType):
    def __init__(self, graph: Any) -> None:
        self.graph = graph
        super().__init__(f"cursor({graph})", EDGE)


@register_model(EdgesType)
@register_model(CursorType)
class EdgesModel(models.StructModel):
    def __init__(self, manager: Any, kind: EdgesType | CursorType) -> None:
        edge = types.EphemeralPointer(WORD) if isinstance(kind, CursorType) else WORD
        members = [("graph", kind.graph), ("state", WORD), ("edge", edge), ("end", WORD)]
        super().__init__(manager, kind, members)


@intrinsic
def _follow(_: Any, graph: Any, state: Any, first: Any, end: Any) -> Any:
    def emit(context: Any, builder: Any, signature: Any, args: Any) -> Any:
        return cgutils.make_anonymous_struct(builder, args)

    return EdgesType(graph)(graph, WORD, WORD, WORD), emit


@lower_builtin("getiter", EdgesType)
def _start_edges(context: Any, builder: Any, signature: Any, args: Any) -> Any:
    graph, state, first, end = cgutils.unpack_tuple(builder, args[0], 4)
    edge = cgutils.alloca_once_value(builder, first)
    return cgutils.make_anonymous_struct(builder, [graph, state, edge, end])


@lower_builtin("iternext", CursorType)
@iternext_impl(RefType.UNTRACKED)
def _next_edge(context: Any, builder: Any, signature: Any, args: Any, result: Any) -> None:
    graph, state, place, end = cgutils.unpack_tuple(builder, args[0], 4)
    edge = builder.load(place)
    remains = builder.icmp_signed("<", edge, end)
    result.set_valid(remains)
    with builder.if_then(remains):
        method = context.typing_context.resolve_getattr(signature.args[0].graph, "edge")
        call = context.typing_context.resolve_function_type(method, (WORD, WORD), {})
        pair = context.get_function(method, call)(builder, (graph, state, edge))
        result.yield_(context.cast(builder, pair, call.return_type, EDGE))
        builder.store(opaque(builder, builder.add(edge, edge.type(1))), place)


implement(primitives.follow, lambda graph, state, first, end: _follow(graph, state, first, end))
