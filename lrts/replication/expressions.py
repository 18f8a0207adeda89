"""Evaluates the formulas in claims and quotes: a small, safe subset of Python."""

import ast
import functools
import operator
from collections.abc import Callable, Mapping
from typing import Any

import numpy as np

from lrts.errors import InputError

_OPERATORS: dict[type, Callable[[Any, Any], Any]] = {
    ast.Add: operator.add,
    ast.Sub: operator.sub,
    ast.Mult: operator.mul,
    ast.Div: np.divide,
    ast.Gt: operator.gt,
    ast.GtE: operator.ge,
    ast.Eq: operator.eq,
}


def evaluate(formula: str, names: Mapping[str, Any]) -> Any:
    def value(node: ast.expr) -> Any:
        match node:
            case ast.Constant(constant):
                return constant
            case ast.Name(name) if name in names:
                return names[name]
            case ast.List(items):
                return [value(item) for item in items]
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

    try:
        with np.errstate(divide="ignore", invalid="ignore"):
            return value(ast.parse(formula.strip(), mode="eval").body)
    except (SyntaxError, TypeError, KeyError) as error:
        raise InputError(f"the formula `{formula}` is wrong: {error!r}") from None
