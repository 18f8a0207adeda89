"""The settings of a run. The Python API, the command line and study configs all read them here."""

import functools
import operator
from collections.abc import Mapping
from dataclasses import dataclass, fields, replace
from typing import Annotated, Any, Literal, NamedTuple, Self, get_args

from lrts.engine.agent import Agent
from lrts.errors import InputError
from lrts.jit.primitives import INFINITE
from lrts.kernel.trials import Limits

Ties = Literal["random", "first"]


class Flag(NamedTuple):
    """How a field appears on the command line."""

    help: str
    metavar: str | None = None
    least: int | None = None
    spellings: tuple[str, ...] = ()
    parsed_as: Any = None
    """The type that the command line gives, where Python callers may pass others."""


class UnknownSetting(InputError, TypeError):
    """Like any unknown keyword, it is also a TypeError."""


@dataclass(frozen=True, kw_only=True)
class Rules:
    """The settings that all the runs of an experiment share."""

    ties: Annotated[Ties, Flag("How to choose among equally good moves.")] = "random"
    max_trials: Annotated[int | None, Flag("End a run after N trials.", "N", 1)] = None
    max_moves: Annotated[int | None, Flag("The most moves in one trial.", "N", 1)] = None
    max_stored: Annotated[int | None, Flag("The most values an agent may store.", "N", 0)] = (
        4_000_000
    )
    count_generated: Annotated[bool, Flag("Store every state generated, learned or not.")] = False
    optimal: Annotated[bool, Flag("Whether to find the optimal cost.")] = True
    scrubbing: Annotated[bool, Flag("Measure the first trial's mean visits to a state.")] = False


@dataclass(frozen=True, kw_only=True)
class Settings(Rules):
    """All the settings of a call. `lrts.run` and `lrts.run_many` document each."""

    lookahead: Annotated[int, Flag("The search depth, or the number of A* expansions.", "D")] = 1
    expansions: Annotated[
        int | None, Flag("The lookahead of the agents that use A*, if it differs.", "N", 1)
    ] = None
    seed: Annotated[int, Flag("Decides every random choice.", "N")] = 0

    def __post_init__(self) -> None:
        if self.ties not in get_args(Ties):
            raise InputError(f"ties must be random or first, not {self.ties!r}")
        if not hasattr(self.seed, "__index__"):
            raise InputError(f"the seed must be a whole number, not {self.seed!r}")
        depth = self.lookahead
        if isinstance(depth, bool) or not hasattr(depth, "__index__") or depth < 1:
            raise InputError(f"the lookahead must be a whole number from 1 up, not {depth!r}")
        if isinstance(self.expansions, bool):
            raise InputError(f"expansions must be a whole number from 1 up, not {self.expansions}")
        as_limit("expansions", self.expansions)
        if self.limits.count_generated and depth > 1:
            raise InputError(
                "generated states are counted at lookahead 1 only, as deeper searches prune"
            )

    @classmethod
    def from_keywords(cls, keywords: Mapping[str, Any]) -> Self:
        if unknown := sorted(keywords.keys() - {field.name for field in fields(cls)}):
            raise UnknownSetting(f"there is no setting {unknown[0]!r}")
        return cls(**keywords)

    def for_agent(self, agent: Agent) -> Self:
        """Return the settings with the lookahead that applies to an agent."""
        if self.expansions is None or not agent.counts_expansions:
            return self
        return replace(self, lookahead=self.expansions, expansions=None)

    @functools.cached_property
    def limits(self) -> Limits:
        """The limits, in the form that the trial loop takes."""
        return Limits(
            as_limit("max_trials", self.max_trials),
            as_limit("max_moves", self.max_moves),
            as_limit("max_stored", self.max_stored, least=0),
            True if self.count_generated else None,
        )


def as_limit(name: str, value: int | None, least: int = 1) -> int:
    """Check a caller's limit, where None means that there is none."""
    if value is None:
        return INFINITE
    if not hasattr(value, "__index__") or value < least:
        raise InputError(f"{name} must be a whole number from {least} up, not {value!r}")
    return min(operator.index(value), INFINITE)
