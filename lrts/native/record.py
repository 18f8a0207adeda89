"""Named integers that a kernel can change."""

from typing import ClassVar


class Record:
    """A subclass annotates its fields, which start at 0. Python and machine code share them."""

    fields: ClassVar[tuple[str, ...]]

    def __init_subclass__(cls) -> None:
        cls.fields = tuple(cls.__annotations__)
        for index, name in enumerate(cls.fields):
            setattr(cls, name, _field(index))

    def __init__(self) -> None:
        self._bytes = bytearray(8 * len(self.fields))
        self.words = memoryview(self._bytes).cast("q")

    def clear(self) -> None:
        self._bytes[:] = bytes(len(self._bytes))


def _field(index: int) -> property:
    def read(record: Record) -> int:
        return record.words[index]

    def write(record: Record, value: int) -> None:
        record.words[index] = value

    return property(read, write)
