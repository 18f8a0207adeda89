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
  five-of-korf: {file: korf100, first: 5}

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
  deep-sweep:
    problems: eight-puzzle
    agents: [eiLRTA-4.0]
    lookaheads: [2, 5, 10, 15]
    batch: 1000
  korf-sweep:
    problems: korf
    agents: [eiLRTA-4.0, eiLRTA-9.0, eiLRTA-49.0, biLRTA-0.0, gTrap-BT-0.7]
  # One board at the limit shows that an agent does not converge on all 100.
  korf-delta:
    problems: five-of-korf
    agents: [biLRTA-1.0, biLRTA-4.0]
  generated:
    problems: korf
    agents: [eiLRTA-2.0, gTrap-BT-0.2, gTrap-BT-0.6]
    count_generated: true
  centre-goal:
    problems: centre-blank
    agents:
      [LRTA, iLRTA, eiLRTA-0.2, eiLRTA-0.5, eiLRTA-1.0, eiLRTA-2.0,
       biLRTA-2.0, FALCONS, gTrap-0.2, gTrap-BT-0.2]
    lookaheads: *depths
    batch: 1000
  fixed-ties:
    problems: eight-puzzle
    agents: [LRTA, eiLRTA-2.0, FALCONS, gTrap-BT-0.2]
    ties: first
    batch: 1000

figures:
  convergence:
    caption: >-
      Convergence on random 8-puzzles at lookahead 1 (the paper's Figure 2): all moves until a
      trial learns nothing, and the cost of that last trial. In (a), the red marks are 31, 7 and 13
      times our gTrap-BT-0.2, where the paper's ratios would put its rivals.
    panels:
      - &learners
        experiments: [convergence]
        lookaheads: [1]
        agents: ["[!R]*"]
        measure: total_cost
        reported:
          - {agent: LRTA, value: 31, times: gTrap-BT-0.2}
          - {agent: eiLRTA-2.0, value: 7, times: gTrap-BT-0.2}
          - {agent: FALCONS, value: 13, times: gTrap-BT-0.2}
      - <<: *learners
        measure: final_percent
        up_to: 150
        reported: [{agent: gTrap-BT-0.2, value: 144}, {agent: eiLRTA-2.0, value: 120}]
  memory:
    caption: >-
      Korf's 15-puzzles at lookahead 1 (the paper's Figure 3): how many converge within the limit
      on stored values, and the final cost of those that do. The paper's values are in red. It
      does not say which γ they are for, so they are marked at the one γ that it names.
    panels:
      - experiments: [memory]
        measure: converged_percent
        reported: [{agent: gTrap-BT-0.2, value: 100}]
      - experiments: [memory]
        measure: final_percent
        up_to: 200
        reported: [{agent: gTrap-BT-0.2, value: 110}, {agent: eiLRTA-2.0, value: 520}]
  stability:
    caption: >-
      Stability on random 8-puzzles at lookahead 1 (the paper's Figure 4). SOD sums the rises in
      cost from trial to trial, and IAE the excess over optimal. The red marks are 5 and 14 times
      our gTrap-BT-0.2, where the paper's ratios would put the better of the two rivals. A zero
      has no place on a log axis.
    panels:
      - <<: *learners
        measure: sod
        reported:
          - {agent: biLRTA-2.0, value: 5, times: gTrap-BT-0.2}
          - {agent: FALCONS, value: 5, times: gTrap-BT-0.2}
      - <<: *learners
        measure: iae
        reported:
          - {agent: biLRTA-2.0, value: 14, times: gTrap-BT-0.2}
          - {agent: FALCONS, value: 14, times: gTrap-BT-0.2}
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
      final costs that the paper reports. The tables also hold ε 49.
    panels:
      - kind: tradeoff
        title: Random 8-puzzles
        experiments: [convergence, sweep]
        lookaheads: [1]
        agents: &tunable ["eiLRTA-?.*", "gTrap-BT-*"]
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
      - {<<: *by-depth, measure: first_cost, experiments: [first-trial], title: "The first trial, Korf's 100"}
