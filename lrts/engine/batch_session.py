"""One agent on many small puzzles, with a single call of the kernel for many runs."""

from collections.abc import Hashable, Iterator, Sequence
from typing import Any

import numpy as np

from lrts.domains.problem import Problem
from lrts.domains.tiles.puzzle import Puzzle
from lrts.engine.compiled_agent import CompiledAgent
from lrts.engine.session import Report, Session
from lrts.engine.settings import Settings
from lrts.errors import LrtsError
from lrts.jit.primitives import INFINITE, vector, zeros
from lrts.kernel.batch import TOTALS, Batch, Position, play_many
from lrts.kernel.core import Totals
from lrts.kernel.domains.tiles import MAX_NUMBERED_CELLS
from lrts.kernel.trials import Limits, Outcome

_SECONDS_A_RUN = 0.01  # in the interpreter, as an optimistic guess
_FEWEST_RUNS = 50  # that are worth a kernel of their own


def batch_kind(problem: Problem, agent: CompiledAgent, settings: Settings) -> Hashable:
    """Return what runs must have in common to share a batch, or None if this one cannot."""
    if type(problem) is not Puzzle or len(problem.start) > MAX_NUMBERED_CELLS:
        return None
    is_numbered = settings.lookahead == 1 or agent.instance.counts_expansions
    needs_python = settings.scrubbing or agent.uses_global_rng
    return (problem.shape, problem.goal) if is_numbered and not needs_python else None


class BatchSession(Session):
    """Runs of one `batch_kind`. It has no interpreted form: that is a Session for each."""

    _loop = staticmethod(play_many)

    def __init__(
        self, problems: Sequence[Problem], agent: CompiledAgent, settings: Settings
    ) -> None:
        super().__init__(problems[0], agent, settings, keep_path=False)
        starts = [each.encode(self._domain, each.start) for each in problems]
        keys = [self._streams(self._key_for(each)) for each in problems]
        self._batch = Batch(vector(starts), vector(keys), zeros(1 << 14), Position())

    def reports(self, total: int) -> Iterator[tuple[Outcome, Report]]:
        """Yield the runs' results in order; `total` counts the agent's runs in other batches too.

        It ends early, before a run that fails or at once if there is to be no machine code. The
        caller then makes the remaining runs one by one, which also explains the failure.
        """
        if total >= _FEWEST_RUNS:
            arguments = self._arguments(self._limits, INFINITE, 0)
            self._kernel = self._agent.kernel(self._loop, arguments, total * _SECONDS_A_RUN)
        while self._kernel and self._batch.position.finished < len(self._batch.starts):
            try:
                self._play_a_while(self._limits, INFINITE)
            except LrtsError:
                self._kernel = None
            yield from self._finished()
        self.close()

    def _arguments(self, limits: Limits, decisions: int, effort: int) -> tuple[Any, ...]:
        needed = TOTALS + len(self._space.log.costs)
        if len(self._batch.output) < needed:
            self._batch = self._batch._replace(output=zeros(2 * needed))
        return *super()._arguments(limits, decisions, effort), self._batch

    def _finished(self) -> Iterator[tuple[Outcome, Report]]:
        position = self._batch.position
        words = np.asarray(self._batch.output)[: position.written].tolist()
        position.written = at = 0
        while at < len(words):
            outcome, trials, unfinished, *counts = words[at : at + TOTALS]
            at += TOTALS + trials
            costs, unfinished = words[at - trials : at], None if unfinished < 0 else unfinished
            report = Report(costs, unfinished, Totals(*counts))
            yield self._as_reported(Outcome(outcome)), report
