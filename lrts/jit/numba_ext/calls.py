"""Numba calls only functions that are decorated for it, and no methods of named tuples.

This lets kernels call both as they are, so that the same source also runs in the interpreter.
"""

import functools
from collections.abc import Callable
from types import FunctionType, ModuleType
from typing import Any

from numba import types
from numba.core.typing.templates import AbstractTemplate, AttributeTemplate, infer_getattr
from numba.extending import lower_builtin, models, overload, register_model

from lrts.jit import primitives


class FieldlessType(types.NamedTuple):
    """Numba tests a method's receiver for truth, and would drop an empty tuple."""

    def __bool__(self) -> bool:
        return True


register_model(FieldlessType)(models.TupleModel)


def register_module(module: ModuleType) -> None:
    """Let kernels call the functions that `module` defines, and the methods of its tuples."""
    for item in list(vars(module).values()):
        if module is primitives or getattr(item, "__module__", None) != module.__name__:
            continue
        if isinstance(item, FunctionType):
            register_function(item)
        elif isinstance(item, type) and issubclass(item, tuple):
            for name, method in vars(item).items():
                if isinstance(method, FunctionType) and not name.startswith("__"):
                    _register_method(method)


def implement(target: Any, code: Callable[..., Any], first: type = object) -> None:
    """Compile calls of `target` as `code`, where the first argument's type is a `first`."""

    @functools.wraps(code)  # Numba binds arguments by the chooser's signature
    def choose(*args: Any, **kwargs: Any) -> Any:
        return code if not args or isinstance(args[0], first) else None

    options = {"forceinline": code not in primitives.OUT_OF_LINE, "no_cfunc_wrapper": True}
    overload(target, strict=False, jit_options=options)(choose)


@functools.cache
def register_function(function: FunctionType) -> None:
    implement(function, function)


_METHODS: dict[Any, Any] = {}


def _register_method(method: FunctionType) -> None:
    """Let `x.method(…)` compile as `method(x, …)`."""
    if method in _METHODS:
        return
    register_function(method)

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
