"""The problems of a study: generated in folds, or read from a file."""

import functools
import hashlib
from typing import Annotated, Literal, Self

from pydantic import BaseModel, BeforeValidator, ConfigDict, Field, model_validator

from lrts import files
from lrts.domains.boards import goal_board, parse_shape, random_board
from lrts.domains.mazes import random_map_problem, rooms_in
from lrts.domains.problem import Problem
from lrts.domains.puzzle import Puzzle
from lrts.formats.problems import locate, read_problems

Count = Annotated[int, Field(ge=1, strict=True)]
# YAML reads a node named 7 as a number.
Word = Annotated[str, BeforeValidator(lambda value: str(value) if type(value) is int else value)]


class Section(BaseModel):
    model_config = ConfigDict(extra="forbid", frozen=True)


class Generated(Section):
    generate: Literal["puzzles", "mazes", "rooms"]
    size: str = Field(pattern=r"^[0-9]{1,4}x[0-9]{1,4}$")
    folds: Count = 10
    fold_size: Count = 100
    goal: str = "first"
    neighbours: Literal[4, 8] = 8

    @model_validator(mode="after")
    def _check(self) -> Self:
        if self.generate == "puzzles":
            goal_board(self.goal, parse_shape(self.size))
        else:
            rooms_in(self.generate, *self._sides)
        if (self.neighbours != 8) if self.generate == "puzzles" else (self.goal != "first"):
            raise ValueError("`goal` is for puzzles, and `neighbours` for maps")
        return self

    @property
    def _sides(self) -> tuple[int, int]:
        rows, columns = self.size.split("x")
        return int(rows), int(columns)

    def count(self) -> int:
        return self.folds * self.fold_size

    def load(self, seed: int, numbers: range) -> list[Problem]:
        if self.generate != "puzzles":
            kind, sides = self.generate, self._sides
            return [random_map_problem(kind, *sides, seed, n, self.neighbours) for n in numbers]
        shape = parse_shape(self.size)
        goal = goal_board(self.goal, shape)
        boards = ((n, random_board(shape, goal, seed, n)) for n in numbers)
        return [Puzzle(board, goal=goal, size=shape, name=str(n)) for n, board in boards]

    def identity(self) -> str:
        """All that decides a problem of a given number, but for the seed."""
        return self.model_dump_json(exclude={"folds", "fold_size"})


class FromFile(Section):
    file: str
    first: Count | None = None
    fold_size: Count | None = None
    size: str | None = None
    entries: Literal["tiles", "positions"] | None = None
    start: Word | None = None
    goal: Word | list[Word] | None = None
    map: str | None = None
    neighbours: Literal[4, 8] | None = None
    h0: str | None = None

    @functools.cached_property
    def _problems(self) -> list[Problem]:
        options = self.model_dump(exclude={"file", "first", "fold_size"})
        return read_problems(self.file, **options)[: self.first]

    def count(self) -> int:
        return len(self._problems)

    def load(self, seed: int, numbers: range) -> list[Problem]:
        return [self._problems[number - 1] for number in numbers]

    def identity(self) -> str:
        parts = [files.checksum(locate(self.file)), *(each.identity for each in self._problems)]
        return hashlib.sha256(" ".join(parts).encode()).hexdigest()


ProblemSet = Generated | FromFile
