"""Teaches Numba three things: vectors, methods on named tuples, and the primitives.

NumPy arrays are not used in kernels because Numba counts references to them at every call.
A vector is a pointer and a length, so nesting helpers costs nothing.
"""

import functools
import operator
from collections.abc import Callable
from types import FunctionType, ModuleType
from typing import Any

import numpy as np
from llvmlite import ir
from numba import from_dtype, typeof, types
from numba.core import cgutils
from numba.core.imputils import RefType, iternext_impl
from numba.core.typing.templates import AbstractTemplate, AttributeTemplate, infer_getattr
from numba.extending import (
    NativeValue,
    intrinsic,
    lower_builtin,
    make_attribute_wrapper,
    models,
    overload,
    register_model,
    unbox,
)

from lrts.native import primitives

WORD = types.int64
EDGE = types.UniTuple(WORD, 2)


class FieldlessType(types.NamedTuple):
    """Numba tests a method's receiver for truth, and would drop an empty tuple."""

    def __bool__(self) -> bool:
        return True


register_model(FieldlessType)(models.TupleModel)


def type_of(value: Any) -> Any:
    if isinstance(value, memoryview):
        return VectorType(from_dtype(np.dtype(value.format)), primitives.fixed_length(value))
    if isinstance(value, tuple) and not value:
        return FieldlessType((), type(value))
    if isinstance(value, tuple):
        return types.BaseTuple.from_types([type_of(item) for item in value], type(value))
    return typeof(value)


# Functions and methods


def adopt(module: ModuleType) -> None:
    """Let kernels call the functions that `module` defines, and the methods of its tuples."""
    for item in list(vars(module).values()):
        if module is primitives or getattr(item, "__module__", None) != module.__name__:
            continue
        if isinstance(item, FunctionType):
            _adopt_function(item)
        elif isinstance(item, type) and issubclass(item, tuple):
            for name, method in vars(item).items():
                if isinstance(method, FunctionType) and not name.startswith("__"):
                    _adopt_method(method)


def _implement(target: Any, code: Callable[..., Any], first: type = object) -> None:
    """Compile calls of `target` as `code`, where the first argument's type is a `first`."""

    @functools.wraps(code)  # Numba binds arguments by the chooser's signature
    def choose(*args: Any, **kwargs: Any) -> Any:
        return code if not args or isinstance(args[0], first) else None

    options = {"forceinline": code not in primitives.OUT_OF_LINE, "no_cfunc_wrapper": True}
    overload(target, strict=False, jit_options=options)(choose)


@functools.cache
def _adopt_function(function: FunctionType) -> None:
    _implement(function, function)


_METHODS: dict[Any, Any] = {}


def _adopt_method(method: FunctionType) -> None:
    """`x.method(…)` compiles as `method(x, …)`."""
    if method in _METHODS:
        return
    _adopt_function(method)

    class Call(AbstractTemplate):
        key = (types.BaseNamedTuple, method)

        def generic(self, args: Any, kwargs: Any) -> Any:
            function = self.context.resolve_value_type(method)
            return function.get_call_type(self.context, (self.this, *args), kwargs).as_method()

    @lower_builtin(Call.key, types.BaseNamedTuple, types.VarArg(types.Any))
    def emit(context: Any, builder: Any, signature: Any, args: Any) -> Any:
        function = context.typing_context.resolve_value_type(method)
        call = function.get_call_type(context.typing_context, signature.args, {})
        implementation = context.get_function(function, call)
        context.add_linking_libs(getattr(implementation, "libs", ()))
        return implementation(builder, args)

    _METHODS[method] = Call


@infer_getattr
class _Methods(AttributeTemplate):
    key = types.BaseNamedTuple

    def generic_resolve(self, kind: Any, name: str) -> Any:
        method = getattr(kind.instance_class, name, None)
        if isinstance(method, FunctionType) and method in _METHODS:
            return types.BoundFunction(_METHODS[method], kind)
        return None


# Vectors


class VectorType(types.Type):
    def __init__(self, dtype: Any, length: int) -> None:
        self.dtype, self.length = dtype, length
        super().__init__(f"vector({dtype}, {length})")


@register_model(VectorType)
class VectorModel(models.StructModel):
    def __init__(self, manager: Any, kind: VectorType) -> None:
        super().__init__(manager, kind, [("data", types.CPointer(kind.dtype)), ("size", WORD)])


make_attribute_wrapper(VectorType, "size", "size")


@unbox(VectorType)
def _unbox_vector(kind: VectorType, value: Any, c: Any) -> Any:
    buffer = c.pyapi.alloca_buffer()
    failed = cgutils.is_not_null(c.builder, c.pyapi.get_buffer(value, buffer))
    view = c.context.make_array(types.MemoryView(kind.dtype, 1, "C"))(c.context, c.builder)
    with c.builder.if_then(c.builder.not_(failed)):
        c.pyapi.numba_buffer_adaptor(buffer, c.builder.bitcast(view._getpointer(), c.pyapi.voidptr))
    native = cgutils.make_anonymous_struct(c.builder, [view.data, view.nitems])
    return NativeValue(native, is_error=failed, cleanup=lambda: c.pyapi.release_buffer(buffer))


def _element(context: Any, builder: Any, kind: VectorType, value: Any, index: Any) -> Any:
    vector = context.make_helper(builder, kind, value)
    size = index.type(kind.length) if kind.length else vector.size
    with cgutils.if_unlikely(builder, builder.icmp_unsigned(">=", index, size)):
        context.call_conv.return_user_exc(builder, IndexError, ("index out of range",))
    return builder.gep(vector.data, [index], inbounds=True)


@intrinsic
def _load(_: Any, kind: Any, index: Any) -> Any:
    def emit(context: Any, builder: Any, signature: Any, args: Any) -> Any:
        value = builder.load(_element(context, builder, kind, *args))
        return context.cast(builder, value, kind.dtype, WORD)

    return WORD(kind, WORD), emit


@intrinsic
def _store(_: Any, kind: Any, index: Any, value: Any) -> Any:
    def emit(context: Any, builder: Any, signature: Any, args: Any) -> Any:
        value = context.cast(builder, args[2], WORD, kind.dtype)
        builder.store(value, _element(context, builder, kind, *args[:2]))

    return (types.none(kind, WORD, WORD), emit) if _are_whole(index, value) else None


def _are_whole(*kinds: Any) -> bool:
    """A float would be cut short without a word, so code that passes one does not compile."""
    return all(isinstance(kind, types.Integer | types.Boolean) for kind in kinds)


_implement(operator.getitem, lambda vector, index: _load(vector, index), VectorType)
_implement(operator.setitem, lambda vector, index, value: _store(vector, index, value), VectorType)
_implement(len, lambda vector: vector.size, VectorType)


# Primitives


@intrinsic
def _shift_right(_: Any, word: Any, bits: Any) -> Any:
    return WORD(WORD, WORD), lambda context, builder, signature, args: builder.lshr(*args)


@intrinsic
def _trailing_zeros(_: Any, word: Any) -> Any:
    def emit(context: Any, builder: Any, signature: Any, args: Any) -> Any:
        return builder.cttz(args[0], cgutils.false_bit)

    return WORD(WORD), emit


def _opaque(builder: Any, word: Any) -> Any:
    """Hide a value from LLVM, which would turn selects into branches and unroll short loops."""
    nothing = ir.InlineAsm(ir.FunctionType(word.type, [word.type]), "", "=r,0")
    return builder.call(nothing, [word], attrs=("readnone", "nounwind"))


@intrinsic
def _select(_: Any, condition: Any, if_true: Any, if_false: Any) -> Any:
    def emit(context: Any, builder: Any, signature: Any, args: Any) -> Any:
        chosen = builder.select(args[0], *(_opaque(builder, arg) for arg in args[1:]))
        chosen.set_metadata("unpredictable", builder.module.add_metadata([]))
        return _opaque(builder, chosen)

    return (WORD(types.boolean, WORD, WORD), emit) if _are_whole(if_true, if_false) else None


@intrinsic
def _prefetch(_: Any, kind: Any, index: Any) -> Any:
    def emit(context: Any, builder: Any, signature: Any, args: Any) -> Any:
        address = builder.gep(context.make_helper(builder, kind, args[0]).data, [args[1]])
        byte_pointer, flag = cgutils.voidptr_t, cgutils.int32_t
        prototype = ir.FunctionType(ir.VoidType(), [byte_pointer, flag, flag, flag])
        call = cgutils.get_or_insert_function(builder.module, prototype, "llvm.prefetch.p0")
        builder.call(call, [builder.bitcast(address, byte_pointer), flag(0), flag(3), flag(1)])

    return types.none(kind, WORD), emit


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
        builder.store(_opaque(builder, builder.add(edge, edge.type(1))), place)


_implement(primitives.wrap, lambda value: value)
_implement(primitives.shift_right, lambda word, bits: _shift_right(word, bits))
_implement(primitives.trailing_zeros, lambda word: _trailing_zeros(word))
_implement(primitives.select, lambda condition, a, b: _select(condition, a, b))
_implement(primitives.prefetch, lambda values, index: _prefetch(values, index))
_implement(primitives.follow, lambda graph, state, first, end: _follow(graph, state, first, end))
