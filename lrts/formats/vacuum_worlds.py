"""`.vw` grids: columns, rows, then `@` for the start, `*` the goal, `#` walls and `_` floor."""

import re

from lrts.domains.grid.problem import Grid, GridProblem
from lrts.domains.grid.terrain import check_size
from lrts.errors import InputError, at
from lrts.formats.text import Text

_SIZE = re.compile(r"\s*([0-9]{1,9})\s+([0-9]{1,9})\s*\n")


def is_vacuum_world(text: Text) -> bool:
    size = _SIZE.match(text.string)
    looks_so = (
        size
        and "@" in text.string
        and re.match(r"[_#@*]+\s", text.string[size.end() :][:5000] + " ")
    )
    return text.path.suffix.lower() == ".vw" or bool(looks_so)


def read_vacuum_world(text: Text, neighbours: int) -> GridProblem:
    if not (size := _SIZE.match(text.string)):
        raise text.error(1, "expected the number of columns, and then of rows")
    width, height, rows = int(size[1]), int(size[2]), list[str]()
    places: dict[str, list[tuple[int, int]]] = {"@": [], "*": []}
    body = enumerate(text.string[size.end() :].split("\n"), size[0].count("\n") + 1)
    for number, row in ((number, line.strip()) for number, line in body if line.strip()):
        if unknown := set(row) - set("_#@*"):
            raise text.error(number, f"the row holds {min(unknown)!r}, which is none of _ # @ *")
        if len(row) != width:
            raise text.error(number, f"the row has {len(row)} cells, not {width}")
        for found in re.finditer(r"[@*]", row):
            places[found[0]].append((found.start(), len(rows)))
        rows.append(re.sub(r"[_@*]", ".", row))
    with at(text.name):
        check_size(width, height)
        if len(rows) != height:
            raise InputError(f"the grid has {len(rows)} rows, not {height}")
        for mark, role in ("@", "start"), ("*", "goal"):
            if len(places[mark]) != 1:
                raise InputError(f"it needs one {mark} for the {role}, and has {len(places[mark])}")
        return GridProblem(
            Grid(rows, neighbours=neighbours), places["@"][0], places["*"][0], name="1"
        )
