"""Evaluates the formulas in claims and quotes: a small, safe subset of Python."""

import ast
import functools
import operator
from collections import ChainMap
from collections.abc import Callable, Iterator, Mapping
from typing import Any

import numpy as np

from lrts.errors import InputError

Names = Mapping[str, Any]

_OPERATORS: dict[type, Callable[[Any, Any], Any]] = {
    ast.Add: operator.add,
    ast.Sub: operator.sub,
    ast.Mult: operator.mul,
    ast.Div: np.divide,
    ast.Gt: operator.gt,
    ast.GtE: operator.ge,
    ast.Lt: operator.lt,
    ast.LtE: operator.le,
    ast.Eq: operator.eq,
}


def evaluate(formula: str, names: Names) -> Any:
    try:
        with np.errstate(divide="ignore", invalid="ignore"):
            return _value(ast.parse(f"({formula})", mode="eval").body, names)
    except InputError:
        raise
    except (SyntaxError, TypeError, KeyError, ValueError) as error:
        raise InputError(f"the formula `{formula}` is wrong: {error!r}") from None


def _value(node: ast.expr, names: Names) -> Any:
    value = functools.partial(_value, names=names)
    match node:
        case ast.Constant(constant):
            return constant
        case ast.Name(name) if name in names:
            return names[name]
        case ast.List(items):
            return [value(item) for item in items]
        case ast.ListComp(item, loops) | ast.GeneratorExp(item, loops):
            return [_value(item, each) for each in _bindings(loops, names)]
        case ast.Call(ast.Name() as function, args, keywords):
            options = {str(keyword.arg): value(keyword.value) for keyword in keywords}
            return value(function)(*map(value, args), **options)
        case ast.BinOp(left, sign, right) if type(sign) in _OPERATORS:
            return _OPERATORS[type(sign)](value(left), value(right))
        case ast.BoolOp(ast.And(), conditions):
            return functools.reduce(np.logical_and, map(value, conditions))
        case ast.Compare(left, [relation], [right]) if type(relation) in _OPERATORS:
            return _OPERATORS[type(relation)](value(left), value(right))
    raise InputError(f"`{ast.unparse(node)}` is unknown or not allowed in a formula")


def _bindings(loops: list[ast.comprehension], names: Names) -> Iterator[Names]:
    match loops:
        case []:
            yield names
        case [ast.comprehension(target, items, []), *inner]:
            for item in _value(items, names):
                bound = {ast.unparse(target): item}
                if isinstance(target, ast.Tuple):
                    bound = dict(zip(map(ast.unparse, target.elts), item, strict=True))
                yield from _bindings(inner, ChainMap(bound, names))  # type: ignore[arg-type]
        case _:
            raise InputError("a loop in a formula takes no `if`")


class Scope(Mapping[str, Any]):
    """Values, and formulas that are evaluated when named. It notes every name that is read."""

    def __init__(self, values: Names, formulas: Mapping[str, str]) -> None:
        self._values, self._formulas = values, formulas
        self.used: dict[str, Any] = {}

    def __getitem__(self, name: str) -> Any:
        if name not in self.used:
            is_value = name in self._values
            self.used[name] = (
                self._values[name] if is_value else evaluate(self._formulas[name], self)
            )
        return self.used[name]

    def __contains__(self, name: object) -> bool:
        return name in self._values or name in self._formulas

    def __iter__(self) -> Iterator[str]:
        return iter({**self._values, **self._formulas})

    def __len__(self) -> int:
        return len([*self])
