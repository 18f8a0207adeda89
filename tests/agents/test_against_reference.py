"""The kernels against the reference agents, move for move."""

import csv
from fractions import Fraction
from pathlib import Path

import pytest

import lrts
from tests.reference.agents import draws_for, reference_agent
from tests.reference.spaces import (
    UnknownGrid,
    cluttered,
    inconsistent_graph,
    random_graph,
    scrambled,
    swampy,
    uneven_graph,
)

DEEP = ["RTA", "LRTA", "iLRTA", "eiLRTA-0.5", "eiLRTA-4.0", "gTrap-0.3", "gTrap-BT-0.2"]
DEEP += ["gTrap-BT-1.0", "LRTS-0.7-3", "LRTS-1.0-inf", "LSS-LRTA", "RTAA"]
AVOIDING = ["daLSS-LRTA", "daRTAA", "wLSS-LRTA-1.5"]  # on a 15-puzzle they may stray for long
FEWER_BACKUPS = ["biLRTA-once-0.5", "biLRTA-never-0.5"]
ALL = [*DEEP, "biLRTA-0.0", "biLRTA-2.5", *FEWER_BACKUPS, "FALCONS"]
TIES = ["first", "random"]
pytestmark = pytest.mark.usefixtures("compiled")
EXACT = Path(__file__).parents[1] / "fixtures" / "exact.csv"


def compare(space, agent, lookahead, ties, trials=4, problem=None, whole_walks=True):
    problem = problem or space.problem()
    identity = getattr(problem, "identity", "custom")
    draws = draws_for(7, identity, agent, lookahead) if ties == "random" else None
    reference = reference_agent(agent, space, lookahead, draws)
    settings = {"lookahead": lookahead, "ties": ties, "seed": 7}
    stepper, costs = lrts.Stepper(problem, agent, **settings), []
    while len(costs) < (1 if agent == "RTA" else trials) and (not costs or reference.learned):
        state = space.start
        for expected in reference.trial():
            moves = stepper.decide(state)
            if whole_walks:
                assert moves == expected
            else:  # equally cheap paths to the chosen state are all allowed
                assert moves[-1:] == expected[-1:]
                assert reference.cost([state, *moves]) == reference.cost([state, *expected])
            state = moves[-1] if moves else state
        costs.append(reference.spent)

    result = lrts.run(problem, agent, max_trials=trials, **settings)
    assert result.trial_costs == pytest.approx(costs, rel=1e-12)
    assert result.stored == len(reference.values) + len(reference.notes)
    assert result.updates == reference.updates
    assert result.learned() == pytest.approx(reference.values, rel=1e-12)
    assert (result.outcome == "converged") == (agent != "RTA" and not reference.learned)
    assert not whole_walks or result.path == reference.path


def walks_levels(agent):
    return agent.startswith(("gTrap", "LRTS"))


@pytest.mark.parametrize("agent", ALL + AVOIDING)
def test_each_agent_as_machine_code_on_an_eight_puzzle(agent):
    compare(scrambled(3, 3, 12, 4), agent, 1, "random")


@pytest.mark.slow
@pytest.mark.parametrize("ties", TIES)
@pytest.mark.parametrize("agent", ALL)
def test_lookahead_one(agent, ties):
    for space in scrambled(3, 3, 16, 1), scrambled(4, 4, 9, 2), scrambled(2, 3, 30, 3):
        compare(space, agent, 1, ties)
    for space in cluttered(9, 1), cluttered(9, 2, sides=4), *map(random_graph, range(25)):
        compare(space, agent, 1, ties)


@pytest.mark.slow
@pytest.mark.parametrize("agent", FEWER_BACKUPS)
def test_bounded_lrta_with_fewer_backups(agent):
    """Bounds spread slowly without a backup, so it takes many trials for a budget to bind."""
    for seed in range(4):
        compare(scrambled(3, 3, 18, seed), agent, 1, "random", trials=40)


@pytest.mark.slow
@pytest.mark.parametrize("ties", TIES)
@pytest.mark.parametrize("agent", DEEP)
def test_pruned_lookahead_on_tiles(agent, ties):
    for lookahead in 2, 3, 6:
        compare(scrambled(3, 3, 14, lookahead), agent, lookahead, ties, trials=2)
    compare(scrambled(4, 4, 12, 5), agent, 4, ties, trials=2)


@pytest.mark.slow
@pytest.mark.parametrize("ties", TIES)
@pytest.mark.parametrize("agent", DEEP)
def test_pruned_lookahead_near_the_goal(agent, ties):
    """Here the goal is inside the lookahead, and paths meet again behind it."""
    for seed in range(4):
        compare(scrambled(3, 3, 3 + 2 * seed, seed), agent, 8, ties, trials=2)
        compare(scrambled(2, 3, 8 + 3 * seed, seed), agent, 13 + seed % 2, ties, trials=2)
    compare(scrambled(2, 2, 5, 0), agent, 20, ties)


@pytest.mark.slow
@pytest.mark.parametrize("ties", TIES)
@pytest.mark.parametrize("agent", DEEP)
def test_deep_lookahead_on_graphs_and_grids(agent, ties):
    whole = not walks_levels(agent)
    for seed in range(40):
        compare(random_graph(seed), agent, 2 + seed % 4, ties, whole_walks=whole)
    for seed in range(8):
        compare(random_graph(seed, costs=[Fraction(3, 2)]), agent, 8, ties)
    compare(cluttered(8, 3), agent, 3, ties, whole_walks=whole)
    compare(cluttered(8, 4, sides=4), agent, 8, ties, trials=2)


@pytest.mark.parametrize("agent", ALL)
def test_plain_python_classes(agent):
    for seed in range(12):
        space, lookahead = random_graph(seed), 1 + seed % 3 * (agent in DEEP)
        compare(
            space, agent, lookahead, "random", problem=space, whole_walks=not walks_levels(agent)
        )


@pytest.mark.slow
@pytest.mark.parametrize(
    "row", [*csv.DictReader(EXACT.read_text().splitlines())], ids=lambda r: r["agent"]
)
def test_results_of_an_independent_implementation(row):
    settings = {key: int(row[key]) for key in ("lookahead", "max_trials")}
    result = lrts.run(lrts.Puzzle(row["tiles"]), row["agent"], ties="first", **settings)
    columns = list(row)[4:]
    assert [getattr(result, name) for name in columns] == [int(row[name]) for name in columns]


@pytest.mark.slow
@pytest.mark.parametrize("agent", AVOIDING)
def test_avoiding_depressions(agent):
    for space in cluttered(9, 1), cluttered(9, 2, sides=4), *map(random_graph, range(25)):
        for lookahead in 1, 5:
            compare(space, agent, lookahead, "first")


@pytest.mark.slow
@pytest.mark.parametrize("agent", ALL + AVOIDING)
def test_unknown_terrain(agent):
    for seed, (sight, ties) in enumerate([(1, "first"), (1, "random"), (2, "random")]):
        compare(UnknownGrid(cluttered(9, seed), sight), agent, 1, ties)
        if (
            agent in DEEP + AVOIDING
        ):  # with four neighbours, equally cheap walks are found in the same order
            compare(UnknownGrid(cluttered(9, seed, sides=4), sight), agent, 4, ties)


@pytest.mark.slow
@pytest.mark.parametrize("agent", ["eiLRTA-2.0", "gTrap-BT-0.6"])
def test_counting_generated_states_changes_only_what_is_stored(agent):
    space = scrambled(4, 4, 14, 2)
    reference, generated = reference_agent(agent, space, 1, None), set()
    while not generated or reference.learned:
        reference.trial()
        generated |= {x for s in reference.path[:-1] for x, _ in space.neighbours(s)}
    plain, counted = (
        lrts.run(space.problem(), agent, ties="first", count_generated=on) for on in (False, True)
    )
    assert counted.trial_costs == plain.trial_costs
    assert plain.stored < counted.stored == len(generated | set(reference.values))
    with pytest.raises(lrts.InputError, match="lookahead 1 only"):
        lrts.run(space.problem(), agent, lookahead=2, count_generated=True)


@pytest.mark.slow
@pytest.mark.parametrize("agent", ["gTrap-BT-0.123457", "eiLRTA-0.0002", "biLRTA-2.001"])
def test_values_too_wide_for_a_small_puzzles_store_are_kept_exactly(agent):
    compare(scrambled(3, 3, 24, 1), agent, 1, "random")


@pytest.mark.slow
@pytest.mark.parametrize("agent", ALL + AVOIDING)
def test_costs_that_differ_by_direction(agent):
    for seed in range(30):
        space, lookahead = uneven_graph(seed), 1 + seed % 3 * (agent in DEEP + AVOIDING)
        problem = space if seed % 5 == 0 else space.problem()
        compare(space, agent, lookahead, "random", 4, problem, not walks_levels(agent))


@pytest.mark.slow
@pytest.mark.parametrize("agent", [a for a in ALL if a not in ("FALCONS", "LSS-LRTA", "RTAA")])
def test_a_heuristic_that_is_only_admissible(agent):
    for seed in range(30):
        space, lookahead = inconsistent_graph(seed), 1 + seed % 3 * (agent in DEEP[2:])
        problem = space if seed % 5 == 0 else space.problem()
        compare(space, agent, lookahead, "random", 4, problem, not walks_levels(agent))


@pytest.mark.slow
@pytest.mark.parametrize("agent", ALL + AVOIDING)
def test_terrain_costs_known_and_unknown(agent, monkeypatch):
    if agent in ("gTrap-BT-0.2", "FALCONS", "LSS-LRTA"):
        compare(UnknownGrid(swampy(7, 3, 8), 1), agent, 1, "random")
    monkeypatch.setenv("LRTS_INTERPRET", "1")  # four more kernels for each agent take minutes
    for seed, sides in enumerate([8, 4, 8]):
        compare(swampy(7, seed, sides), agent, 1, "random")
        compare(UnknownGrid(swampy(7, seed, sides), 1), agent, 1, "random")
        if agent in DEEP + AVOIDING:
            compare(swampy(7, seed, sides), agent, 3, "first", whole_walks=not walks_levels(agent))
        if agent in DEEP + AVOIDING and not walks_levels(agent):
            compare(UnknownGrid(swampy(7, seed, sides), 1), agent, 5, "first")
