"""Notices any change to a user's agent.

Numba freezes the globals that a function reads, and never looks again. So it is given copies of the
agent's functions, under a checksum that covers those globals.
"""

import dis
import hashlib
import inspect
import itertools
import marshal
import os
import random
import site
import sysconfig
from collections.abc import Iterator
from contextlib import suppress
from enum import Enum, EnumType
from types import CellType, CodeType, FunctionType, ModuleType
from typing import Any

import numpy as np

from lrts.engine.agent import denominators
from lrts.files import PACKAGE

_LIBRARIES = sysconfig.get_path("stdlib"), site.getusersitepackages(), *site.getsitepackages()


class AgentFingerprint:
    """Copies of an agent's functions, with a checksum of their code and the globals they read."""

    def __init__(self, agent_class: type) -> None:
        homes = {base.__module__ for base in agent_class.__mro__[:-1]}
        self._homes = {name for name in homes if not name.startswith("lrts.")}
        self.copies: dict[FunctionType, FunctionType] = {}
        self.names: set[str] = set()
        self.uses_global_rng = False
        """Whether it draws from `random` or NumPy."""
        self.denominators: set[int] = set()
        """Of the ratios that its functions read or write out."""
        self.computes_a_ratio = False
        self._digest = hashlib.sha256()
        members = inspect.getmembers(agent_class, inspect.isfunction)
        self.methods = {name: self._copy(f) for name, f in members if not name.startswith("__")}
        self.checksum = self._digest.hexdigest()[:16]

    def _copy(self, function: FunctionType) -> FunctionType:
        if function.__module__ not in self._homes and not _is_users(function):
            return function
        if function not in self.copies:
            code, scope = function.__code__, dict(function.__globals__)
            cells = tuple(CellType() for _ in code.co_freevars)
            copy = self.copies[function] = FunctionType(
                code, scope, None, function.__defaults__, cells
            )
            copy.__kwdefaults__ = function.__kwdefaults__
            names = sorted(set(_names_in(code)))
            self.names.update(names)
            self.uses_global_rng |= "random" in names
            self._digest.update(marshal.dumps(code, 2))  # this version's bytes are always the same
            self._note(function.__defaults__, names)
            self.denominators.update(denominators(function.__kwdefaults__))
            if code.co_name not in ("inflation", "check"):
                self._note_written_ratios(code)
            for name in names:
                if name in scope:
                    scope[name] = self._note(scope[name], names)
            for cell, original in zip(cells, function.__closure__ or (), strict=True):
                with suppress(ValueError):  # it is not assigned yet
                    cell.cell_contents = self._note(original.cell_contents, names)
        return self.copies[function]

    def _note_written_ratios(self, code: CodeType) -> None:
        """Find each `Ratio(3, 2)` in a function's body."""
        instructions = list(dis.get_instructions(code))
        for index, instruction in enumerate(instructions):
            if instruction.argval != "Ratio" or instruction.opname == "LOAD_CONST":
                continue
            call = itertools.takewhile(lambda i: "CALL" not in i.opname, instructions[index + 1 :])
            arguments = [each.argval for each in call if each.opname.startswith("LOAD")]
            if not all(isinstance(each, int | tuple) for each in arguments):  # tuples name keywords
                self.computes_a_ratio = True
            elif len(arguments) > 1:
                self.denominators.update(n for n in arguments if isinstance(n, int) and n > 0)
        for inner in code.co_consts:
            if isinstance(inner, CodeType):
                self._note_written_ratios(inner)

    def _note(self, value: Any, names: list[str]) -> Any:
        """Add a value to the checksum, and return what the copy should see in its place."""
        self.uses_global_rng |= is_rng(value)
        self.denominators.update(denominators(value))
        if isinstance(value, FunctionType):
            self._digest.update(value.__qualname__.encode())
            return self._copy(value)
        if isinstance(value, ModuleType):
            for name in names:
                if name in vars(value):
                    self._note(vars(value)[name], [each for each in names if each != name])
        elif isinstance(compiled := getattr(value, "py_func", None), FunctionType):  # by numba.njit
            self._note(compiled, names)
        elif isinstance(value, EnumType):
            self._note(tuple(value), names)
        elif isinstance(value, tuple):
            self._digest.update(b"%d" % len(value))
            for item in value:
                self._note(item, names)
        elif isinstance(value, np.ndarray):
            self._digest.update(f"{value.dtype}{value.shape}".encode() + value.tobytes())
        else:
            is_constant = isinstance(value, int | float | complex | str | bytes | Enum | np.generic)
            self._digest.update(f"{value if is_constant else None!r} {type(value)}".encode())
        return value


def _is_users(function: FunctionType) -> bool:
    """Tell whether a function is the user's own, rather than ours or a library's."""
    file = function.__code__.co_filename
    return not file.startswith((f"{PACKAGE}{os.sep}", *_LIBRARIES, "<frozen"))


def _names_in(code: CodeType) -> Iterator[str]:
    yield from code.co_names
    for inner in code.co_consts:
        if isinstance(inner, CodeType):
            yield from _names_in(inner)


def is_rng(value: Any) -> bool:
    if isinstance(value, ModuleType):
        return value.__name__ in ("random", "numpy.random", "secrets")
    owner = getattr(value, "__self__", value) if inspect.isroutine(value) else value
    home = value.__module__ if inspect.isroutine(value) else type(value).__module__
    return isinstance(owner, random.Random) or str(home).startswith("numpy.random")
