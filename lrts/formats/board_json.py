"""Boards in JSON: lists of tiles or of rows, or objects that hold them; also one to a line."""

import itertools
import json
import re
from collections.abc import Iterator
from typing import Any

from lrts.domains.boards import flattened, split_tiles
from lrts.domains.edge_columns import column, plain_name
from lrts.errors import InputError, at
from lrts.formats.board_layouts import NAMES, TILES, Entry, is_board, optimum
from lrts.formats.text import Text, name_from

_TILES = rf"{TILES}|init|(initial|start)(board|state)"


def is_json(text: Text) -> bool:
    """Plain lists, one to a line, are left to the other layouts."""
    head = "".join(line for _, line in itertools.islice(text.content(), 3))
    if re.match(r'(\[\s*)?\{\s*"', head):
        return True
    return head.startswith("[") and len(_values(text, strict=False)) == 1


def _values(text: Text, strict: bool = True) -> list[Any]:
    values, place, decoder, mark = [], 0, json.JSONDecoder(), re.compile(r"\S")
    string = re.sub(r"(?m)^[ \t]*(#|//).*", "", text.string)
    try:
        while start := mark.search(string, place):
            value, place = decoder.raw_decode(string, start.start())
            values.append(value)
    except (ValueError, RecursionError) as error:
        if strict:
            cause = getattr(error, "msg", "it is nested too deeply, or a number is too long")
            raise text.error(
                getattr(error, "lineno", 1), f"this is not valid JSON: {cause}"
            ) from None
        return []
    return values


def json_boards(text: Text) -> Iterator[Entry]:
    items = [item for value in _values(text) for item in _items(value)]
    for number, item in enumerate(items, 1):
        with at(f"{text.name}, board {number}"):
            yield _entry(item)


def _items(value: Any) -> list[Any]:
    if isinstance(value, dict) and column([*map(plain_name, value)], _TILES) is None:
        lists = [each for each in value.values() if isinstance(each, list)]
        if len(lists) != 1 or any(re.match("goal|target|size", plain_name(key)) for key in value):
            return [value]
        value = lists[0]  # as in {"boards": [...]}
    return value if isinstance(value, list) and (not value or _holds_boards(value)) else [value]


def _holds_boards(items: list[Any]) -> bool:
    """Rather than the tiles or the rows of one."""
    first = items[0]
    if isinstance(first, list):
        return (
            not first
            or isinstance(first[0], list)
            or len(first) > 8
            or all(isinstance(each, list) and is_board([*map(str, each)]) for each in items)
        )
    return isinstance(first, dict) or (isinstance(first, str) and len(split_tiles(first)) > 1)


def _entry(item: Any) -> Entry:
    fields = item if isinstance(item, dict) else {"tiles": item}
    keys, values = [*map(plain_name, fields)], [*fields.values()]

    def field(pattern: str) -> Any:
        return None if (index := column(keys, pattern)) is None else values[index]

    tiles, goal = (
        field("tiles" if "tiles" in keys else _TILES),
        field(r"(goal|target)(_?board|_?state)?"),
    )
    if tiles is None:
        raise InputError("it has no `tiles`, `board`, `state`, `start` or `init`")
    name = next((field(key) for key in NAMES if key in keys), None)
    stated = field(r"opt|optim(al|um)(_?(cost|length|moves))?")
    return Entry(
        0,
        _words(tiles),
        name="" if name is None else name_from(str(name)),
        shape=flattened(tiles)[1] if isinstance(tiles, list) else None,
        optimal=None if stated is None else optimum(str(stated)),
        goal=None if goal is None else _words(goal),
    )


def _words(tiles: Any) -> list[str]:
    if isinstance(tiles, list):
        return ["0" if tile is None else str(tile) for tile in flattened(tiles)[0]]
    return split_tiles(str(tiles))
