"""A user's own Python class as a problem. It is explored lazily, in the interpreter."""

import itertools
import warnings
from collections.abc import Hashable, Iterable
from types import SimpleNamespace
from typing import Any, Protocol, cast

from lrts.domains.costs import (
    DECIMALS,
    ROUNDING,
    Number,
    check_estimate,
    exact,
    inconsistent,
    not_positive,
)
from lrts.domains.problem import Problem
from lrts.errors import InputError, LrtsWarning, NoPath, at
from lrts.jit.primitives import INFINITE, buffer
from lrts.kernel.domains import Domain
from lrts.kernel.offline import GAVE_UP, offline_astar

_SEARCH_LIMIT = 100_000


class SearchSpace(Protocol):
    """What a class of your own needs in order to be a problem. It need not inherit from this.

    States must be hashable, and every move must be reversible at the same cost. The states are
    explored as they are met, so there may be very many. Agents run on such a class in the
    interpreter.

    The class may also have a ``name``, and an ``optimal_cost`` that saves the search for it. That
    search gives up after 100,000 states, and the optimal cost is then None.

    Examples
    --------
    >>> class Line:
    ...     start = 0
    ...
    ...     def neighbours(self, n):
    ...         return [(n - 1, 1), (n + 1, 1)]
    ...
    ...     def is_goal(self, n):
    ...         return n == 3
    ...
    ...     def heuristic(self, n):
    ...         return abs(3 - n)
    >>> lrts.run(Line(), "LRTA").path
    [0, 1, 2, 3]
    """

    @property
    def start(self) -> Any:
        """The state where each trial begins."""

    def neighbours(self, state: Any, /) -> Iterable[tuple[Any, Number]]:
        """List the moves from a state, always in the same order.

        Parameters
        ----------
        state : hashable
            A state.

        Returns
        -------
        iterable of (hashable, float)
            Each next state, with the positive cost of moving there. Costs are rounded to nine
            decimal places.
        """

    def is_goal(self, state: Any, /) -> bool:
        """Tell whether a state is a goal.

        Parameters
        ----------
        state : hashable
            A state.

        Returns
        -------
        bool
            True on a goal.
        """

    def heuristic(self, state: Any, /) -> Number:
        """Estimate the cost from a state to the nearest goal.

        Parameters
        ----------
        state : hashable
            A state.

        Returns
        -------
        float
            A consistent estimate, which is 0 on a goal.
        """


class LazyDomain:
    """Numbers the states as they are met, and checks each edge when it is first used."""

    _goal: int | None = None
    """The state that replaces the class's own goals, after `aim_at`."""
    _shift = 0
    """What is taken off the class's heuristic, so that it is admissible for that state."""

    def __init__(self, space: SearchSpace, unit: int) -> None:
        self._space, self._unit, self._rounding = space, unit, int(ROUNDING * unit)
        self.states: list[Any] = []
        self._numbers: dict[Any, int] = {}
        self._estimates: list[int] = []
        self._goals: set[int] = set()
        self._costs: dict[int, dict[int, int]] = {}
        self._edges: dict[int, list[tuple[int, int]]] = {}
        self._earlier: dict[int, dict[int, int]] = {}
        self.has_changed = False
        self._start = self.number(space.start)

    def refresh(self) -> None:
        """Ask the class again from now on, as its moves may have changed."""
        self._earlier |= self._costs
        self._costs.clear()
        self._edges.clear()

    def number(self, state: Any) -> int:
        try:
            is_new = state not in self._numbers
        except TypeError:
            raise InputError(f"the state {state!r} is not hashable; use a tuple, say") from None
        if is_new:
            is_goal, estimate = self._ask(state)
            self._numbers[state] = len(self.states)
            self.states.append(state)
            self._estimates.append(estimate)
            if is_goal:
                self._goals.add(self._numbers[state])
        return self._numbers[state]

    def _ask(self, state: Any) -> tuple[bool, int]:
        """Ask the class whether a state is a goal, and for its heuristic."""
        is_goal = bool(self._space.is_goal(state))
        with at(f"the heuristic of {state!r}"):
            estimate = exact(self._space.heuristic(state))
            check_estimate(estimate, is_goal)
        if self._goal is not None:
            is_goal = self._numbers.get(state) == self._goal
        return is_goal, max(round(estimate * self._unit) - self._shift, 0)

    def has_new_goal(self, here: int) -> bool:
        """Tell whether the class has changed its answers about this state or a known goal."""
        states = [here, *itertools.islice(self._goals, 1)]
        return any(self._ask(self.states[n]) != (self.is_goal(n), self.h0(n)) for n in states)

    def ask_again(self) -> None:
        """Renew the goals and the heuristic of every known state."""
        answers = [self._ask(state) for state in self.states]
        self._goals = {number for number, (is_goal, _) in enumerate(answers) if is_goal}
        self._estimates = [estimate for _, estimate in answers]

    def aim_at(self, goal: Any, most_states: int) -> int:
        """Make a state the only goal. Return the cost from it to an old goal, or INFINITE."""
        old = {self.states[number] for number in self._goals}
        towards_old = SimpleNamespace(
            start=goal,
            neighbours=self._space.neighbours,
            is_goal=old.__contains__,
            heuristic=lambda _: 0,
        )
        self._goal, distance = self.number(goal), GAVE_UP
        if old:
            domain = LazyDomain(cast(SearchSpace, towards_old), self._unit)
            distance = offline_astar(domain, 0, buffer(None), most_states)
        distance = INFINITE if distance == GAVE_UP else distance
        self._shift = 0 if self._space.is_goal(goal) else self._shift + distance
        self.ask_again()
        return distance

    def answers(self) -> dict[Any, tuple[bool, int, dict[Any, int] | None]]:
        """List what the class has said of each state: is it a goal, its h0, and any moves."""
        moves = self._earlier | self._costs
        return {
            state: (self.is_goal(n), self.h0(n), self._decoded(moves[n]) if n in moves else None)
            for n, state in enumerate(self.states)
        }

    def gives(self, answers: dict[Any, tuple[bool, int, dict[Any, int] | None]]) -> bool:
        """Tell whether this class says the same as the one whose `answers` these are."""
        for state, (is_goal, h0, moves) in answers.items():
            number = self.number(state)
            if (is_goal, h0) != (self.is_goal(number), self.h0(number)):
                return False
            if moves is not None and moves != self._decoded(self._expand(number)):
                return False
        return True

    def _decoded(self, moves: dict[int, int]) -> dict[Any, int]:
        return {self.states[number]: cost for number, cost in moves.items()}

    def _moves(self, state: Any) -> dict[int, int]:
        moves: dict[int, int] = {}
        offered = self._space.neighbours(state)
        if not isinstance(offered, Iterable):
            raise InputError(
                f"the neighbours of {state!r} are {offered!r}, not pairs of a state and a cost"
            )
        for move in offered:
            with at(f"the neighbours of {state!r}"):
                if not isinstance(move, tuple | list) or len(move) != 2:
                    raise InputError(f"{move!r} is not a pair of a state and a cost")
                number, scaled = self.number(move[0]), round(exact(move[1]) * self._unit)
                if scaled <= 0:
                    raise not_positive(move[1])
                if move[0] == state or moves.setdefault(number, scaled) != scaled:
                    raise InputError(f"{move[0]!r} is the state itself, or has two costs")
        return moves

    def _expand(self, number: int) -> dict[int, int]:
        if number not in self._costs:
            moves = self._costs[number] = self._moves(self.states[number])
            self.has_changed |= self._earlier.pop(number, moves) != moves
        return self._costs[number]

    def edges(self, state: int) -> tuple[int, int]:
        if state not in self._edges:
            for other, cost in self._expand(state).items():
                self._check(state, other, cost)
            self._edges[state] = list(self._costs[state].items())
        return 0, len(self._edges[state])

    def _check(self, state: int, other: int, cost: int) -> None:
        a, b = self.states[state], self.states[other]
        if self._expand(other).get(state) != cost and not self.is_goal(other):
            raise InputError(f"the move from {a!r} to {b!r} cannot be undone at the same cost")
        if abs(self.h0(state) - self.h0(other)) - cost > self._rounding:
            raise inconsistent(
                a, b, *(n / self._unit for n in (self.h0(state), self.h0(other), cost))
            )

    def edge(self, state: int, edge: int) -> tuple[int, int]:
        return self._edges[state][edge]

    def cost(self, state: int, other: int) -> int:
        return self._expand(state).get(other, 0)

    def is_goal(self, state: int) -> bool:
        return state in self._goals

    def h0(self, state: int) -> int:
        return self._estimates[state]

    def h0_across(self, state: int, edge: int, h0: int) -> int:
        return self._estimates[self._edges[state][edge][0]]

    def from_start(self, state: int) -> int:
        return abs(self._estimates[self._start] - self._estimates[state])

    def prefetch_around(self, state: int, store: Any) -> None:
        pass


class CustomProblem(Problem):
    unit = 10**DECIMALS

    def __init__(self, space: SearchSpace) -> None:
        if isinstance(space, type):
            raise InputError(f"{space.__name__} is a class; pass an instance of it")
        needs = ("start", "neighbours", "is_goal", "heuristic")
        if missing := [name for name in needs if not hasattr(space, name)]:
            raise InputError(f"{type(space).__name__} is not a problem: it has no `{missing[0]}`")
        self.name, self.start = str(getattr(space, "name", "")), space.start
        self._domain = LazyDomain(space, self.unit)
        stated = getattr(space, "optimal_cost", None)
        self._optimal = None if stated is None else round(exact(stated) * self.unit)
        self._is_sought = stated is not None

    @property
    def identity(self) -> str:
        return "custom"  # a state's repr may hold an address, or depend on the hash seed

    def domain(self, depth: int) -> LazyDomain:
        return self._domain

    def encode(self, domain: Domain, state: Hashable) -> int:
        return self._domain.number(state)

    def decode(self, domain: Domain, state: int) -> Hashable:
        decoded: Hashable = self._domain.states[state]
        return decoded

    def states_within(self, depth: int) -> None:
        return None

    def scaled_optimum(self, reached: int | None = None) -> int | None:
        if not self._is_sought:
            self._optimal, self._is_sought = self.search(self.start), True
        # The margin allows for a stated optimum and a sum of costs being rounded apart.
        if self._optimal and reached is not None and reached < self._optimal * (1 - 1e-7):
            stated, found = self.in_units(self._optimal), self.in_units(reached)
            message = f"the stated optimum {stated} was beaten by a trial of cost {found}"
            warnings.warn(f"{message}; it is not used", LrtsWarning, stacklevel=2)
            self._optimal = self.search(self.start)
        return self._optimal

    def search(self, state: Hashable, most_states: int | None = None) -> int | None:
        """Find the optimal cost from a state, or None if the space is too large to search."""
        start = self._domain.number(state)
        cost = offline_astar(self._domain, start, buffer(None), most_states or _SEARCH_LIMIT)
        if cost == INFINITE:
            raise NoPath(f"no goal can be reached from {state!r}")
        return None if cost == GAVE_UP else cost
