import collections
import enum
import importlib
import random
import subprocess
import sys
import typing

import numba
import numpy as np
import pytest

import lrts
from lrts.engine.fingerprint import AgentFingerprint
from lrts.toolkit import Agent, Ratio, describe
from tests.reference.spaces import cluttered, random_graph

PUZZLE = lrts.Puzzle("0 1 4 7 6 8 3 5 2")
pytestmark = pytest.mark.usefixtures("compiled")

SOURCE = """
from lrts.toolkit import Agent

def score(world, state, cost):
    return cost + FACTOR * world.h(state)

FACTOR = 1

class Mine(Agent):
    def decide(self, world, state):
        best = world.best()
        for neighbour, cost in world.neighbours(state):
            best = best.offer(neighbour, score(world, neighbour, cost))
        world.lift(state, best.value)
        return best.pick()
"""


class Counting(Agent):
    """LRTA with a diary, which Numba cannot compile."""

    def begin(self, world):
        self.visits = {"start": world.start}

    def decide(self, world, state):
        self.visits[state] = True
        best = world.best()
        for neighbour, cost in world.neighbours(state):
            best = best.offer(neighbour, cost + world.h(neighbour))
        world.lift(state, best.value)
        return best.pick()


class Faulty(Agent):
    fault: int

    def decide(self, world, state):
        if self.fault == 1:
            return state + 12345
        if self.fault == 2:
            return world.scratch[8]
        if self.fault == 3:
            return world.best().pick()
        if self.fault == 4:
            world.via(-1)
        return state


def costs(problem, agent):
    return lrts.run(problem, agent, ties="first", max_trials=5).trial_costs


@pytest.mark.filterwarnings("error")
def test_a_file_is_compiled_and_an_edit_takes_effect(tmp_path):
    path = tmp_path / "my agents.py"
    path.write_text(SOURCE)
    assert costs(PUZZLE, f"{path}:Mine") == costs(PUZZLE, "LRTA")
    path.write_text(SOURCE.replace("FACTOR = 1", "FACTOR = 0"))
    assert lrts.run(PUZZLE, f"{path}:Mine", ties="first", max_moves=5000).outcome == "move_limit"


def test_an_agent_that_cannot_compile_runs_interpreted_and_says_why():
    with pytest.warns(lrts.LrtsWarning, match=r"Counting runs in the interpreter.*\w") as caught:
        for problem in PUZZLE, lrts.korf100()[0], cluttered(9, 1).problem(), random_graph(3):
            assert costs(problem, Counting) == costs(problem, "LRTA")
    assert len(caught) == 1 and "\n" not in str(caught[0].message)


SEEN = {}


def assigns(self, world):
    self.g = collections.defaultdict(int)


def counts(self, world):
    self.trials += 1


def reads_a_list(self, world):
    world.scratch[0] = self.weights[0]


def uses_a_dict(self, world):
    SEEN[world.start] = True


def generates(self, world):
    world.scratch[0] = sum(cost for _, cost in world.neighbours(world.start))


@pytest.mark.parametrize(
    ("begin", "reason"),
    [
        (assigns, "it assigns to `self.g`, which compiled code cannot do"),
        (counts, "it assigns to `self.trials`"),
        (reads_a_list, "`self.weights` is not a number"),
        (uses_a_dict, "it uses `SEEN`"),
        (generates, "it has a generator expression"),
    ],
)
def test_the_reason_for_a_refusal_is_in_plain_words_with_its_line(begin, reason):
    agent = type("Mine", (lrts.agents.LRTA,), {"begin": begin, "trials": 0, "weights": [1]})
    place = rf"\(test_own_agents.py, line {begin.__code__.co_firstlineno + 1}\)$"
    with pytest.warns(lrts.LrtsWarning, match=f"cannot compile it: {reason}.* {place}"):
        lrts.run(random_graph(3).problem(), agent, max_moves=1)


def test_an_assignment_to_self_is_named_without_the_source_too():
    scope = {}
    exec("def begin(self, world): self.g = {}", scope)
    with pytest.warns(lrts.LrtsWarning, match=r"it assigns to `self\.g`"):
        lrts.run(random_graph(3).problem(), type("Mine", (lrts.agents.LRTA,), scope), max_moves=1)


@pytest.mark.parametrize("is_terminal", [True, False])
def test_a_terminal_is_told_of_the_wait_once(is_terminal, monkeypatch, capsys):
    class Slow(Counting):  # refused, which is quicker
        pass

    monkeypatch.setattr("sys.stderr.isatty", lambda: is_terminal)
    with pytest.warns(lrts.LrtsWarning):
        lrts.run_many([random_graph(3).problem()] * 2, [Slow, Slow], max_moves=1)
    line = "lrts: Compiling Slow; LRTS_INTERPRET=1 skips this wait\n"
    assert capsys.readouterr().err == (line if is_terminal else "")


class ForGraphs(lrts.agents.LRTA):
    def begin(self, world):
        if world.lookahead > 1:
            world.scratch[0] = world.core.domain.targets[0]  # which a map does not have


def test_an_agent_that_is_refused_on_one_domain_is_still_compiled_on_another(monkeypatch):
    with pytest.warns(lrts.LrtsWarning, match="ForGraphs runs in the interpreter.*targets"):
        assert costs(cluttered(9, 1).problem(), ForGraphs)
    monkeypatch.delattr("lrts.engine.session.Session._interpret")
    assert costs(random_graph(3).problem(), ForGraphs)


@pytest.mark.parametrize(
    ("fault", "cause"),
    [
        (0, "no move in"),
        (1, "not a neighbour"),
        (2, r"test_own_agents.py, line \d+: IndexError"),
        (3, r"line \d+: .*no candidates.*best = "),
        (4, "not a neighbour"),
    ],
)
def test_a_faulty_agent_gets_a_clear_error(fault, cause):
    with pytest.raises(lrts.AgentError, match=rf"Faulty-{fault}, at \(0, 1, 4.*{cause}"):
        lrts.run(PUZZLE, Faulty(fault))


def test_an_illegal_move_is_caught_on_every_domain():
    for problem in lrts.korf100()[0], cluttered(9, 1).problem(), random_graph(3):
        with pytest.raises(lrts.AgentError, match="not a neighbour"):
            lrts.run(problem, Faulty(1))


def test_parameters_are_exact_and_name_the_agent():
    class Tuned(Faulty):
        share: Ratio = Ratio(1, 2)

    assert (Tuned(1, 0.2).share, Tuned("3").name) == (Ratio(1, 5), "Tuned-3-0.5")


@pytest.mark.parametrize(
    ("source", "cause"),
    [
        ("x = 1\ny = (", "line 2: SyntaxError"),
        ("\n\nimport no_such_module", "line 3: ModuleNotFoundError"),
        ("class Mine: pass", "no subclass of lrts.Agent named Mine"),
        ("import lrts\nclass Mine(lrts.Agent): pass", "no `decide`"),
    ],
)
def test_a_broken_file_is_explained(tmp_path, source, cause):
    (tmp_path / "a.py").write_text(source)
    with pytest.raises(lrts.InputError, match=cause):
        lrts.run(PUZZLE, f"{tmp_path / 'a.py'}:Mine")


class Forgetful(Agent):
    def decide(self, world, state):
        for neighbour, _ in world.neighbours(state):
            if world.h(neighbour) < world.h(state):
                return neighbour


class Fractional(Agent):
    def decide(self, world, state):
        world.lift(state, world.h(state) + 0.5)
        return state


class Silent(Agent):
    def decide(self, world, state):
        world.lift(state, 1)


class Halving(Agent):
    def decide(self, world, state):
        return state / 1


@pytest.mark.parametrize(
    ("agent", "reason", "cause"),
    [
        (Forgetful, "every path, and returns None", "every path, and returns None"),
        (Silent, "returns None", "returns None"),
        (Halving, "returns a float", "returns a float"),
        (Fractional, "a float", r"line \d+: .*Ratio"),
    ],
)
def test_common_slips_are_named(agent, reason, cause):
    with pytest.warns(lrts.LrtsWarning, match=reason), pytest.raises(lrts.AgentError, match=cause):
        lrts.run(PUZZLE, agent)


class Late(Agent):
    """It fails only once it has learned something."""

    def decide(self, world, state):
        best = world.best()
        for neighbour, cost in world.neighbours(state):
            best = best.offer(neighbour, cost + world.h(neighbour))
        if world.lift(state, best.value) and world.spent() > 50:
            world.pop()
        return best.pick()


def test_a_fault_in_machine_code_gets_its_line():
    line = Late.decide.__code__.co_firstlineno + 5
    with pytest.raises(lrts.AgentError, match=f"py, line {line}: IndexError: a pop"):
        lrts.run(PUZZLE, Late)


EXTRA = 0


def extra():
    return EXTRA


@pytest.mark.filterwarnings("error")
def test_a_compiled_agent_sees_a_global_that_has_changed(monkeypatch):
    factor = 1

    class Mine(Agent):
        def decide(self, world, state):
            best = world.best()
            for neighbour, cost in world.neighbours(state):
                best = best.offer(neighbour, cost + world.h(neighbour))
            world.lift(state, best.value + factor * extra())
            return best.pick()

    assert costs(PUZZLE, Mine) == costs(PUZZLE, "LRTA")
    monkeypatch.setitem(globals(), "EXTRA", 3)
    assert costs(PUZZLE, Mine) != costs(PUZZLE, "LRTA")
    factor = 0
    assert costs(PUZZLE, Mine) == costs(PUZZLE, "LRTA")


def fingerprint(value):
    class Mine(Agent):
        def decide(self, world, state):
            return value.coin(value)

    return AgentFingerprint(Mine)


def test_globals_that_compile_differently_have_different_checksums():
    pairs = [collections.namedtuple("Pair", fields) for fields in ("a b", "b a")]
    pairs += [collections.namedtuple("Pair", "a b", defaults=[n]) for n in (1, 2)]
    modes = [enum.Enum("Mode", names) for names in ("A B", "B A")]
    values = [*pairs, pairs[0](1, 2), pairs[1](1, 2), (1, 2), *modes, modes[0].A, modes[0].B]
    values += [min, max, np.minimum, np.maximum, np.int32, np.int64, np.dtype("i4"), np.dtype("i8")]
    values += [np.ones(2), np.zeros(2), np.zeros(2, int), 1, 1.0, True, np.int8(1), None]
    assert len({fingerprint(value).checksum for value in values}) == len(values)
    assert all(fingerprint(value).is_cacheable for value in values)


def test_a_global_of_any_other_kind_keeps_the_machine_code_out_of_the_cache():
    class Pair(typing.NamedTuple):
        a: int

        def twice(self):
            return 2 * self.a

    values = numba.njit(lambda: 0), numba.njit(lambda: 1), slice(1), slice(2), Pair, Pair(1)
    assert len({fingerprint(value).checksum for value in values}) == len(values)
    assert not any(fingerprint(value).is_cacheable for value in values)


def test_imported_helpers_are_looked_into(monkeypatch, tmp_path):
    (tmp_path / "coins.py").write_text("import random\ndef coin(n): return random.randrange(n)")
    monkeypatch.syspath_prepend(tmp_path)
    assert fingerprint(importlib.import_module("coins")).uses_global_rng
    assert not fingerprint(np).uses_global_rng


TUNED = """
import lrts, tuning

class Mine(lrts.Agent):
    def decide(self, world, state):
        world.lift(state, tuning.TUNING.value)
        return 1
"""


@pytest.mark.slow
def test_reordering_the_fields_of_an_imported_named_tuple_takes_effect(tmp_path):
    def learned(fields):
        source = f"import collections; TUNING = collections.namedtuple('T', {fields!r})(3, 4)"
        (tmp_path / "tuning.py").write_text(source)
        run = "lrts.run(lrts.GraphProblem([(0, 1, 9)], 0, 1), 'mine.py:Mine')"
        call = [sys.executable, "-B", "-W", "error", "-c", f"import lrts; print({run}.learned())"]
        return subprocess.check_output(call, cwd=tmp_path, text=True)

    (tmp_path / "mine.py").write_text(TUNED)
    assert [learned("value other"), learned("other value")] == ["{0: 3.0}\n", "{0: 4.0}\n"]


class Drawing(Agent):
    label = "LRTA"  # so that its ties are drawn as LRTA's are
    acts: int

    def decide(self, world, state):
        best, last = world.best(), state
        for last, cost in world.neighbours(state):
            best = best.offer(last, cost + world.h(last))
        world.lift(state, best.value)
        return last if world.draw(10) < self.acts else best.pick()

    @property
    def name(self):
        return self.label


def test_the_seeded_draw_is_the_same_in_the_interpreter_and_leaves_the_ties_alone(monkeypatch):
    def trials(agent, **settings):
        return lrts.run(PUZZLE, agent, max_trials=3, **settings).trial_costs

    compiled = trials(Drawing(1))
    assert trials(Drawing(0)) == trials("LRTA") != compiled
    assert trials(Drawing(1), ties="first") != trials(Drawing(1), ties="first", seed=1)
    monkeypatch.setenv("LRTS_INTERPRET", "1")
    monkeypatch.delattr("lrts.engine.compiled_agent.CompiledAgent._compile")
    assert trials(Drawing(1)) == compiled


class Dithering(Agent):
    def decide(self, world, state):
        best, last = world.best(), state
        for last, cost in world.neighbours(state):
            best = best.offer(last, cost + world.h(last))
        world.lift(state, best.value)
        return best.pick() if random.random() < 0.9 else last


@pytest.mark.parametrize("problem", [PUZZLE, random_graph(3)])
def test_an_agent_that_calls_random_follows_the_seed_and_is_told_of_the_draw(problem):
    before = random.getstate()
    with pytest.warns(lrts.LrtsWarning, match=r"world\.draw"):
        assert costs(problem, Dithering) == costs(problem, Dithering)
    assert random.getstate() == before


@pytest.mark.filterwarnings("error")
def test_an_agent_can_see_a_state_as_it_was_written():
    seen = []

    class Curious(Agent):
        def decide(self, world, state):
            seen.append(describe(state))
            return next(world.neighbours(state))[0]

    lrts.run(PUZZLE, Curious, max_moves=1)
    assert seen == [PUZZLE.start]


def test_numbas_own_switch_does_not_blame_the_agent(cli):
    done = cli("solve", "1 0 2 3", "--agent", "LRTA", env={"NUMBA_DISABLE_JIT": "1"})
    assert (done.returncode, done.stderr) == (0, "")


WEIGHT, WEIGHTS = Ratio(3, 2), (Ratio(1), Ratio(3, 2))


class Weighing(Agent):
    def decide(self, world, state):
        best = world.best()
        for neighbour, cost in world.neighbours(state):
            best = best.offer(neighbour, self.weigh(cost) + world.h(neighbour))
        world.lift(state, best.value)
        return best.pick()


def weighing(weigh):
    line = lrts.GraphProblem([("s", "a", 3), ("a", "g", 3)], "s", "g")
    return lrts.run(line, type("Mine", (Weighing,), {"weigh": weigh})).learned()


@pytest.mark.filterwarnings("error")
@pytest.mark.parametrize(
    "weigh",
    [
        lambda self, cost: WEIGHT.times(cost),
        lambda self, cost: WEIGHTS[1].times(cost),
        lambda self, cost: Ratio(3, 2).times(cost),
        lambda self, cost: lrts.toolkit.Ratio(denominator=2, numerator=3).times(cost),
    ],
)
def test_a_ratio_outside_the_class_is_exact(weigh, monkeypatch):
    monkeypatch.setenv("LRTS_INTERPRET", "1")
    assert weighing(weigh) == {"s": 9, "a": 4.5}


@pytest.mark.parametrize(
    "weigh",
    [
        lambda self, cost: Ratio(cost, 2).times(cost),
        lambda self, cost: Ratio(cost, cost).times(cost),  # one instruction from Python 3.13 on
        lambda self, cost: Ratio(numerator=cost, denominator=cost).times(cost),
    ],
)
def test_a_ratio_that_is_computed_gets_a_warning(weigh, monkeypatch):
    monkeypatch.setenv("LRTS_INTERPRET", "1")
    with pytest.warns(lrts.LrtsWarning, match="may round down"):
        weighing(weigh)


def test_every_parameter_is_in_the_name():
    class Patient(lrts.agents.LRTS):
        patience: int

    assert (Patient(0.5, 10, 3).name, Patient(1, 0.5, 4).name) == (
        "Patient-0.5-10-3",
        "Patient-1.0-0.5-4",
    )


def test_a_small_parameter_may_be_written_with_an_exponent():
    by_name = lrts.run(lrts.Puzzle("1 0 2 3"), "eiLRTA-1e-05").agent
    assert lrts.agents.WeightedLRTA(0.00001).name == by_name == "eiLRTA-0.00001"
