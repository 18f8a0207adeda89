# The replication of Bulitko (2004). docs/pipeline.md explains every key.
format: 1
name: paper
seed: 2004 # the paper's year
baseline: LRTA
claims: true

problems:
  eight-puzzle: {generate: puzzles, size: 3x3, folds: 10, fold_size: 100}
  centre-blank: {generate: puzzles, size: 3x3, folds: 10, fold_size: 100, goal: snail}
  korf: {file: korf100}

experiments:
  # These runs also hold the 8-puzzle's stability and first trials.
  convergence:
    problems: eight-puzzle
    agents: &everyone
      [RTA, LRTA, iLRTA, eiLRTA-0.2, eiLRTA-0.5, eiLRTA-1.0, eiLRTA-2.0,
       biLRTA-0.0, biLRTA-1.0, biLRTA-2.0, biLRTA-4.0, FALCONS, gTrap-0.2, gTrap-0.5,
       gTrap-BT-0.2, gTrap-BT-0.4, gTrap-BT-0.5, gTrap-BT-0.6, gTrap-BT-0.8, gTrap-BT-1.0]
    lookaheads: &depths [1, 2, 5, 10, 15]
    max_moves: 500000
    batch: 1000
  memory:
    problems: korf
    agents:
      [LRTA, iLRTA, eiLRTA-0.2, eiLRTA-0.5, eiLRTA-1.0, eiLRTA-2.0,
       biLRTA-2.0, FALCONS, gTrap-0.2, gTrap-0.5,
       gTrap-BT-0.2, gTrap-BT-0.4, gTrap-BT-0.5, gTrap-BT-0.6, gTrap-BT-0.8, gTrap-BT-1.0]
    max_stored: 4000000
    batch: 50
  first-trial:
    problems: korf
    agents: *everyone
    lookaheads: *depths
    max_trials: 1
    max_moves: 500000

  # What the paper left unsaid.
  sweep:
    problems: eight-puzzle
    agents:
      [eiLRTA-1.5, eiLRTA-3.0, eiLRTA-4.0, eiLRTA-9.0,
       gTrap-BT-0.1, gTrap-BT-0.15, gTrap-BT-0.25, gTrap-BT-0.3, gTrap-BT-0.7, gTrap-BT-0.9]
    batch: 1000
  korf-sweep:
    problems: korf
    agents: [eiLRTA-4.0, eiLRTA-9.0, eiLRTA-49.0, gTrap-BT-0.7]
  centre-goal:
    problems: centre-blank
    agents: &headline [LRTA, eiLRTA-2.0, FALCONS, gTrap-BT-0.2]
    batch: 1000
  fixed-ties:
    problems: eight-puzzle
    agents: *headline
    ties: first
    batch: 1000

figures:
  convergence:
    caption: >-
      Convergence on random 8-puzzles at lookahead 1 (the paper's Figure 2): all moves until a
      trial learns nothing, and the cost of that last trial.
    panels:
      - {experiments: [convergence], lookaheads: [1], agents: &learners ["[!R]*"], measure: total_cost}
      - {experiments: [convergence], lookaheads: [1], agents: *learners, measure: final_percent}
  memory:
    caption: >-
      Korf's 15-puzzles at lookahead 1 (the paper's Figure 3): how many converge within the limit
      on stored values, and the final cost of those that do.
    panels:
      - {experiments: [memory], measure: converged_percent}
      - {experiments: [memory], measure: final_percent}
  stability:
    caption: >-
      Stability on random 8-puzzles at lookahead 1 (the paper's Figure 4). SOD sums the rises in
      cost from trial to trial, and IAE the excess over optimal. A zero has no place on a log axis.
    panels:
      - {experiments: [convergence], lookaheads: [1], agents: *learners, measure: sod}
      - {experiments: [convergence], lookaheads: [1], agents: *learners, measure: iae}
  first-trial:
    caption: The first trial at lookahead 1 (the paper's Figure 5), within the limit on moves.
    panels:
      - {experiments: [convergence], lookaheads: [1], measure: first_cost, title: Random 8-puzzles}
      - {experiments: [first-trial], lookaheads: [1], measure: first_cost, title: Korf's 15-puzzles}
  learning-curves:
    caption: Cost by trial on random 8-puzzles at lookahead 1.
    panels:
      - kind: curves
        experiments: [convergence]
        lookaheads: [1]
        agents: [LRTA, eiLRTA-0.5, eiLRTA-2.0, biLRTA-2.0, FALCONS, gTrap-0.2, gTrap-BT-0.2, gTrap-BT-1.0]
  tradeoff:
    caption: >-
      Convergence cost against final cost across γ and ε at lookahead 1. Dashed lines mark the
      final costs that the paper reports.
    panels:
      - kind: tradeoff
        title: Random 8-puzzles
        experiments: [convergence, sweep]
        lookaheads: [1]
        agents: &tunable ["eiLRTA-*", "gTrap-BT-*"]
        marks: [120, 144]
      - kind: tradeoff
        title: Korf's 15-puzzles
        experiments: [memory, korf-sweep]
        agents: *tunable
        marks: [110]
  lookahead:
    caption: >-
      Each measure against lookahead, on random 8-puzzles except where marked. The tables hold
      the agents left out here.
    columns: 3
    panels:
      - &by-depth
        kind: lookahead
        experiments: [convergence]
        agents: [RTA, LRTA, iLRTA, eiLRTA-0.5, eiLRTA-2.0, gTrap-0.2, gTrap-BT-0.2, gTrap-BT-0.5, gTrap-BT-1.0]
        measure: total_cost
      - {<<: *by-depth, measure: final_percent}
      - {<<: *by-depth, measure: planning}
      - {<<: *by-depth, measure: sod}
      - {<<: *by-depth, measure: iae}
      - {<<: *by-depth, measure: stored}
      - {<<: *by-depth, measure: trials}
      - {<<: *by-depth, measure: first_cost}
      - {<<: *by-depth, measure: first_cost, experiments: [first-trial], title: Korf's boards}
