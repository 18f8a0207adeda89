"""The two contracts: a Problem, which users hold, and its Domain, which kernels search."""

from abc import ABC, abstractmethod
from collections.abc import Hashable
from fractions import Fraction
from typing import Any

from lrts.jit.primitives import Array
from lrts.kernel.domains import Domain
from lrts.kernel.domains.grid import Sensor

Cost = int | float


class Problem(ABC):
    """A start, one or more goals, and the graph between them."""

    name: str = ""
    start: Any
    unit: int = 1
    """How many of the domain's integer scaled make one unit of the user's cost."""
    max_depth: int = 100
    """The deepest lookahead allowed."""
    max_scaled_cost: int = 1
    """No edge costs more than this, and no `h0` is greater."""
    number_mask: int | None = None
    """For a small domain with small values: the bits of a state that hold its number."""

    def __setstate__(self, state: dict[str, Any]) -> None:
        vars(self).update(state)
        if "largest_step" in state:  # as version 1.1 pickled it
            self.max_scaled_cost = vars(self).pop("largest_step")

    @property
    @abstractmethod
    def identity(self) -> str:
        """What seeds the ties: equal for equal problems, whatever they are named."""

    @abstractmethod
    def domain(self, depth: int) -> Domain:
        """The representation that suits a lookahead of `depth` moves."""

    @abstractmethod
    def encode(self, domain: Domain, state: Any) -> int: ...

    @abstractmethod
    def decode(self, domain: Domain, state: int) -> Hashable: ...

    @abstractmethod
    def scaled_optimum(self, reached: int | None = None) -> int | None:
        """The optimal cost in the domain's scaled. `reached` is the cost of a known solution."""

    @abstractmethod
    def states_within(self, depth: int) -> int | None:
        """At most how many states lie within `depth` moves of any state; None if unknown."""

    def state_count(self, domain: Domain) -> int | None:
        """How many states there are, if `domain` numbers them from 0."""
        return None

    def move_tree(self, depth: int) -> Array | None:
        """Return the move tree, if a state's levels can be known in advance."""
        return None

    def sensor(self, domain: Domain) -> Sensor | None:
        """What corrects `domain` as the agent moves, if that is only what the agent believes."""
        return None

    def is_goal(self, state: Any) -> bool:
        domain = self.domain(1)
        return domain.is_goal(self.encode(domain, state))

    @property
    def optimal_cost(self) -> Cost | None:
        scaled = self.scaled_optimum()
        return None if scaled is None else self.in_units(scaled)

    def in_units(self, scaled: int, power: int = 1) -> Cost:
        """Steps (or squared scaled) as the user's cost: an int where that is exact."""
        if self.unit == 1:
            return scaled
        cost = Fraction(scaled, self.unit**power)
        return int(cost) if cost.denominator == 1 else float(cost)
