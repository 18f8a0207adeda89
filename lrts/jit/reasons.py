"""Turns Numba's long, nested reports of why it refused some code into one plain line."""

import itertools
import os
import re
import sys
from collections.abc import Iterable

ASSIGNS_TO_SELF = "it assigns to `self.{}`, which compiled code cannot do"
NOT_A_NUMBER = "`self.{}` is not a number with a public name, as compiled code needs"

_AGENT = r"\w+_[0-9a-f]{16}\("  # as Numba prints the named tuple that stands for it
_IN_PLAIN_WORDS = {
    r"(`decide` .*)": "{}",
    r"(?:_store|_select|xor)>\) found for signature:\s+>>> .*float64": (
        "a float is used where the world needs an integer"
    ),
    rf"(?:setattr: \(|lowering ){_AGENT}.*\)\.(\w+) = ": ASSIGNS_TO_SELF,
    rf"Unknown attribute '(\w+)' of type {_AGENT}": NOT_A_NUMBER,
    r"Untyped global name '(\w+)'": "it uses `{}`, which compiled code cannot do",
    r"Unknown attribute '(\w+)' of type (?:Module|int|float)": "compiled code has no `{}`",
    r"<built-in function (\w+)>\) found": "compiled code has no `{}` for such arguments",
    r"yield in a closure": "it has a generator expression, where compiled code needs a list",
    r"infer the type of variable '(\w+)'": "the type of the items of `{}` cannot be inferred",
    r"Cannot unify": "a variable has values of different types",
    r"opcode \(STORE_GLOBAL\)": "it assigns to a global, which compiled code cannot do",
    r"opcode \(IMPORT_NAME\)": "it has an `import` inside a function",
}


def reason(error: Exception, users_files: Iterable[str]) -> str:
    """Return the gist of an error, with the innermost line that it names in the user's files."""
    report, files = re.sub(r"\x1b\[\d*m", "", str(error)), set(map(os.path.abspath, users_files))
    places = re.findall(r'File "(.*)", line (\d+)', report)
    places += re.findall(r"Raised from (.*) \((\d+)\)", report)
    for file, line in places:
        if os.path.abspath(file) in files:
            return with_place(_gist(error, report), file, line)
    return _gist(error, report)


def with_place(gist: str, file: str, line: object) -> str:
    return f"{gist} ({os.path.basename(file)}, line {line})"


def _gist(error: Exception, report: str) -> str:
    for pattern, words in _IN_PLAIN_WORDS.items():
        if found := re.search(pattern, report):
            return words.format(*found.groups())
    if not isinstance(error, sys.modules["numba"].NumbaError):
        return "the types do not fit together"
    lines = [line.strip() for line in report.splitlines()]
    causes = (after for before, after in itertools.pairwise(lines) if "Failed in" in before)
    noise = re.compile(
        r"Failed in|- Resolution|No implementation of function Function\(<function|$"
    )
    return next((cause for cause in causes if not noise.match(cause)), lines[0])[:200]
