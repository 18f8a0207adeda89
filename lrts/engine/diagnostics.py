"""For debugging an agent: errors in its author's terms, and states as they are written."""

import ast
import inspect
import textwrap
import traceback
from collections.abc import Callable
from contextvars import ContextVar
from pathlib import Path
from typing import Any

from lrts.engine.fingerprint import AgentFingerprint
from lrts.files import PACKAGE
from lrts.jit.primitives import NotAState
from lrts.jit.reasons import ASSIGNS_TO_SELF, with_place
from lrts.kernel.trials import IllegalMove

decoder: ContextVar[Callable[[int], Any]] = ContextVar("decoder")
"""Of the session that is running in the interpreter."""


def describe(state: int) -> Any:
    """Show a state as the problem writes it, for debugging.

    An agent that calls this always runs in the interpreter.

    Parameters
    ----------
    state : int
        A state of the running agent's world.

    Returns
    -------
    object
        A tuple of tiles, a cell, a node, or a state of your own class.
    """
    return decoder.get()(state)


def explain(error: BaseException) -> str:
    """Describe an error at the last line of the user's own code that it passed through."""
    if isinstance(error, IllegalMove | NotAState):
        return str(error)
    frames = traceback.extract_tb(error.__traceback__)
    theirs = [frame for frame in frames if not Path(frame.filename).is_relative_to(PACKAGE)]
    place = f"{theirs[-1].filename}, line {theirs[-1].lineno}: " if theirs else ""
    if isinstance(error, TypeError) and not (theirs and theirs[-1] is frames[-1]):
        if "NoneType" in str(error):
            return f"{place}None was given as a state or a value; does every path return one?"
        return f"{place}states and values must be integers; multiply by a Ratio, not a float"
    return f"{place}{type(error).__name__}: {error}"


def assignment_to_self(code: AgentFingerprint) -> str | None:
    """Describe an assignment to `self`. Numba may have stumbled first over what is assigned."""
    for name, method in code.methods.items():
        if name not in {"begin", "decide", "arrive", *code.names}:
            continue
        try:
            lines, first = inspect.getsourcelines(method)
            tree = ast.parse(textwrap.dedent("".join(lines)))
        except (OSError, SyntaxError):  # as for a method that was typed at a prompt
            continue
        for node in ast.walk(tree):
            match node:
                case ast.Attribute(value=ast.Name(id="self"), ctx=ast.Store()):
                    file, line = method.__code__.co_filename, first + node.lineno - 1
                    return with_place(ASSIGNS_TO_SELF.format(node.attr), file, line)
    return None
