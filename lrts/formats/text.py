"""Bytes to lines, however the file was saved."""

import codecs
import re
import sys
import unicodedata
from contextlib import AbstractContextManager
from dataclasses import dataclass
from pathlib import Path

from lrts.errors import InputError, at

MAX_BYTES = 64 * 2**20
_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
}


@dataclass(frozen=True)
class Text:
    path: Path
    lines: list[str]

    @property
    def name(self) -> str:
        return "standard input" if str(self.path) == "-" else str(self.path)

    def at(self, line: int) -> AbstractContextManager[None]:
        """Blame errors inside on a line, counted from 1."""
        return at(f"{self.name}, line {line}")

    def error(self, line: int, cause: str) -> InputError:
        return InputError(f"{self.name}, line {line}: {cause}")

    def content(self) -> list[tuple[int, str]]:
        """The numbered lines, trimmed, that are neither empty nor comments."""
        trimmed = ((number, line.strip()) for number, line in enumerate(self.lines, 1))
        return [(n, line) for n, line in trimmed if not is_empty(line) and not is_comment(line)]


def is_empty(line: str) -> bool:
    return re.fullmatch(r"""[\s,;|"]*""", line) is not None


def is_comment(line: str) -> bool:
    return line.lstrip().lstrip('"').startswith(("#", "//", "%"))


def read_text(path: str | Path) -> Text:
    """A file, or standard input for "-"."""
    try:
        if str(path) == "-":
            data = sys.stdin.buffer.read(MAX_BYTES + 1)
        else:
            with open(path, "rb") as stream:
                data = stream.read(MAX_BYTES + 1)
    except (OSError, ValueError) as error:
        raise InputError(f"{path}: {getattr(error, 'strerror', error)}") from None
    with at(Text(Path(path), []).name):
        return Text(Path(path), re.split(r"\r*\n|\r", _decode(data)))


def _decode(data: bytes) -> str:
    if len(data) > MAX_BYTES:
        raise InputError(f"the file is over the limit of {MAX_BYTES // 2**20} MiB")
    encoding = next((name for mark, name in _MARKS.items() if data.startswith(mark)), "utf-8")
    if encoding == "utf-8" and 4 * data.count(0) > len(data):  # UTF-16 with no mark
        encoding = "utf-16-le" if data[1::2].count(0) > data[::2].count(0) else "utf-16-be"
    try:
        # A code page does no harm in a title or a comment; `name_from` refuses it in a name.
        text = data.decode(encoding, "surrogateescape").rstrip("\0\x1a")
    except UnicodeDecodeError:
        raise InputError(f"this is not a text file, or it is damaged {encoding}") from None
    if "\0" in text:
        raise InputError(
            "this is not a text file; if it is packed or a spreadsheet, save it as text"
        )
    return re.sub("[\ufeff\u200b]", "", text)


def name_from(word: str) -> str:
    if re.search("[\udc80-\udcff]", word):
        raise InputError(f"the name {word!a} is in an unknown encoding; save the file as UTF-8")
    return unicodedata.normalize("NFC", word.strip())
