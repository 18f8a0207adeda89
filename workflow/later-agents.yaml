# Does γ-Trap's lead hold against later agents, and on maps, known and unknown?
# docs/later-agents.md has the answer.
format: 1
name: later-agents
seed: 2004
baseline: gTrap-BT-0.5

problems:
  eight-puzzle: {generate: puzzles, size: 3x3, folds: 10, fold_size: 100}
  mazes: {generate: mazes, size: 33x33, folds: 4, fold_size: 100}
  rooms: {generate: rooms, size: 49x49, folds: 4, fold_size: 100}
  # The first half of the same maps.
  unknown-mazes: {generate: mazes, size: 33x33, folds: 2, fold_size: 100, sight: 1}
  unknown-rooms: {generate: rooms, size: 49x49, folds: 2, fold_size: 100, sight: 1}

experiments:
  puzzles: &contest
    problems: eight-puzzle
    agents:
      [LRTA, LSS-LRTA, RTAA, gTrap-BT-0.2, gTrap-BT-0.5, gTrap-BT-1.0,
       LRTS-0.5-0, LRTS-0.5-10, LRTS-0.5-100, LRTS-0.5-1000, LRTS-0.5-inf]
    lookaheads: [1, 5]
    expansions: [10, 100]
    batch: 1000
  mazes: {<<: *contest, problems: mazes}
  rooms: {<<: *contest, problems: rooms}
  unknown-mazes: &unknown
    problems: unknown-mazes
    agents: [LRTA, gTrap-BT-0.2, gTrap-BT-0.5, LSS-LRTA, RTAA, daLSS-LRTA, daRTAA, wLSS-LRTA-2]
    lookaheads: [1, 5]
    expansions: [10]
    scrubbing: true
    batch: 1000
  unknown-rooms: {<<: *unknown, problems: unknown-rooms}

figures:
  effort:
    caption: What convergence costs in travel, against what it costs in planning.
    columns: 3
    panels:
      - &effort
        kind: tradeoff
        title: 8-puzzles
        experiments: [puzzles]
        agents: [LRTA, LSS-LRTA, RTAA, gTrap-BT-0.5]
        measure: planning
        against: total_cost
      - {<<: *effort, title: Mazes, experiments: [mazes]}
      - {<<: *effort, title: Rooms, experiments: [rooms]}
  unknown:
    caption: In unknown terrain, with a sight of 1.
    panels:
      - {experiments: [unknown-mazes], measure: total_cost, title: "Mazes: travel until converged"}
      - {experiments: [unknown-mazes], measure: first_cost, title: "Mazes: the first trial"}
      - {experiments: [unknown-rooms], measure: total_cost, title: "Rooms: travel until converged"}
      - {experiments: [unknown-rooms], measure: first_cost, title: "Rooms: the first trial"}
  quota:
    caption: The first trial against convergence, as the learning quota T of LRTS-0.5-T varies.
    columns: 3
    panels:
      - &quota
        kind: tradeoff
        title: 8-puzzles, lookahead 1
        lookaheads: [1]
        experiments: [puzzles]
        agents: ["LRTS-*"]
        measure: first_cost
        against: total_cost
      - {<<: *quota, title: Mazes, experiments: [mazes]}
      - {<<: *quota, title: Rooms, experiments: [rooms]}
      - {<<: *quota, title: "8-puzzles, lookahead 5", lookaheads: [5]}
      - {<<: *quota, title: Mazes, experiments: [mazes], lookaheads: [5]}
      - {<<: *quota, title: Rooms, experiments: [rooms], lookaheads: [5]}
