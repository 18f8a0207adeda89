"""LLVM makes branches of our coin flips, and Numba has no unsigned shift of a signed word.

These are the machine versions of the primitives on 64-bit words.
"""

from typing import Any

from llvmlite import ir
from numba import TypingError, types
from numba.core import cgutils
from numba.extending import intrinsic, overload

from lrts.jit import primitives
from lrts.jit.numba_ext.calls import implement

WORD = types.int64


def are_whole(*kinds: Any) -> bool:
    """Tell whether the types are integers. A float would silently be cut short."""
    return all(isinstance(kind, types.Integer | types.Boolean) for kind in kinds)


@intrinsic
def _shift_right(_: Any, word: Any, bits: Any) -> Any:
    return WORD(WORD, WORD), lambda context, builder, signature, args: builder.lshr(*args)


@intrinsic
def _trailing_zeros(_: Any, word: Any) -> Any:
    def emit(context: Any, builder: Any, signature: Any, args: Any) -> Any:
        return builder.cttz(args[0], cgutils.false_bit)

    return WORD(WORD), emit


def opaque(builder: Any, word: Any) -> Any:
    """Hide a value from LLVM, which would turn selects into branches and unroll short loops."""
    nothing = ir.InlineAsm(ir.FunctionType(word.type, [word.type]), "", "=r,0")
    return builder.call(nothing, [word], attrs=("readnone", "nounwind"))


def set_apart(builder: Any, access: Any, kind: str) -> None:
    """Tell LLVM that a load or store touches no memory of another kind, so it may keep values."""
    node, zero = builder.module.add_metadata, ir.IntType(64)(0)
    family = node([kind, node(["lrts"]), zero])
    access.set_metadata("tbaa", node([family, family, zero]))


@intrinsic
def _select(_: Any, condition: Any, if_true: Any, if_false: Any) -> Any:
    def emit(context: Any, builder: Any, signature: Any, args: Any) -> Any:
        chosen = builder.select(args[0], *(opaque(builder, arg) for arg in args[1:]))
        chosen.set_metadata("unpredictable", builder.module.add_metadata([]))
        return opaque(builder, chosen)

    return (WORD(types.boolean, WORD, WORD), emit) if are_whole(if_true, if_false) else None


@overload(primitives.as_state, strict=False, jit_options={"forceinline": True})
def _as_state(value: Any) -> Any:
    if are_whole(value):
        return lambda value: value
    is_none = isinstance(value, types.NoneType | types.Optional)
    raise TypingError(f"`decide` {primitives.what_is_returned(is_none, str(value))}")


implement(primitives.wrap, lambda value: value)
implement(primitives.shift_right, lambda word, bits: _shift_right(word, bits))
implement(primitives.trailing_zeros, lambda word: _trailing_zeros(word))
implement(primitives.select, lambda condition, a, b: _select(condition, a, b))
