# What V. Bulitko, "Learning for Adaptive Real-time Search" (2004), reports, and the estimate that
# answers each claim. docs/audit.md gives the rules and the functions. Verdicts are computed;
# `first_verdict` only records what release 1.0 found, before the rules were revised.

# Boards in the paper's samples. It took FALCONS and bounded LRTA* from a single fold.
samples: {FALCONS: 100, "biLRTA-*": 100, "*": 1000}

# What the paper leaves unsaid. `values` is the main reading; each of the `others` changes it alone.
questions:
  - unsaid: γ
    main: "0.2"
    why: The only value that the paper names. On Korf's boards it names none
    values: {TRAP: gTrap-BT-0.2, FORWARD: gTrap-0.2, KORF_TRAP: gTrap-BT-0.2}
    others:
      γ 0.4: {KORF_TRAP: gTrap-BT-0.4}
      γ 0.5: {KORF_TRAP: gTrap-BT-0.5}
      γ 0.6: {KORF_TRAP: gTrap-BT-0.6}
      γ 0.7: {KORF_TRAP: gTrap-BT-0.7}
      γ 0.8: {KORF_TRAP: gTrap-BT-0.8}
      γ 1: {KORF_TRAP: gTrap-BT-1.0}
  - unsaid: ε
    main: 0.2, 0.5, 1 and 2
    why: "Picked because it fits: ε 2 gives the paper's 120%"
    values: {EPSILONS: [eiLRTA-0.2, eiLRTA-0.5, eiLRTA-1.0, eiLRTA-2.0]}
    others:
      ε up to 1: {EPSILONS: [eiLRTA-0.2, eiLRTA-0.5, eiLRTA-1.0]}
      ε up to 4: {EPSILONS: [eiLRTA-0.2, eiLRTA-0.5, eiLRTA-1.0, eiLRTA-2.0, eiLRTA-4.0]}
  - unsaid: δ
    main: "2"
    why: The least δ that is sure to end optimal
    values: {BOUNDED: biLRTA-2.0}
    others:
      δ 0: {BOUNDED: biLRTA-0.0}
      δ 1: {BOUNDED: biLRTA-1.0}
      δ 4: {BOUNDED: biLRTA-4.0}
  - unsaid: The 8-puzzle's goal
    main: the blank in a corner
    why: As on Korf's boards. It also fits the paper's ratios better
    values: {EIGHT: [convergence, sweep, deep-sweep]}
    others:
      the goal's blank in the centre: {EIGHT: [centre-goal]}
  - unsaid: The memory limit counts
    main: the values that were raised
    why: The paper speaks of stored values, though also of nodes
    values: {KORF: [memory, korf-sweep, korf-delta], KORF_FINISHED: [memory, korf-sweep]}
    others:
      # A rival that was not run again keeps its count, which the tighter limit could only lower.
      generated states counted: {KORF: [generated, memory], KORF_FINISHED: [generated]}
  - unsaid: Korf's final cost is over
    main: the boards that converged
    why: Only they have a final path
    values: {KORF_FINAL: final_percent}
    others:
      unconverged boards averaged in: {KORF_FINAL: last_percent}
  - unsaid: The past records in stability
    main: the better of FALCONS and bounded LRTA*
    why: IAE is nearly the whole cost, so the paper's own 7 times rules out weighted LRTA*
    values: {RECORD_OF_BOUNDED: true, RECORD_OF_FALCONS: true}
    others:
      FALCONS alone: {RECORD_OF_BOUNDED: false}
      bounded LRTA* alone: {RECORD_OF_FALCONS: false}

together:
  generated states counted and unconverged boards averaged in:
    [generated states counted, unconverged boards averaged in]

names:
  DEEPER: "[2, 5, 10, 15]"
  # Bounded LRTA* and FALCONS have no deeper lookahead.
  DEEP_RIVALS: "['LRTA', 'iLRTA'] + EPSILONS"
  EARLIER: DEEP_RIVALS + [BOUNDED, 'FALCONS']
  RECORD_HOLDERS: "[BOUNDED] * RECORD_OF_BOUNDED + ['FALCONS'] * RECORD_OF_FALCONS"
  WEIGHTED: best(EPSILONS, 'total_cost', of=EIGHT)
  KORF_WEIGHTED: best(EPSILONS, 'converged_percent', of=KORF)
  KORF_FIRST: "['first-trial', 'korf-sweep']"

# For comparison only: each claim about TRAP is also shown with the γ that converges most cheaply.
beside:
  TRAP: best('gTrap-BT-*', 'total_cost')

claims:
  - id: theorem-complete
    section: "3"
    says: "The theorem: every trial of γ-Trap ends, and its learning converges"
    settings: the printed rule on seeded random graphs, γ 0.2, 0.5 and 1, lookaheads 1, 2 and 5
    inferred: It is tested, not proved.
    paper: 0
    unit: faults
    estimate: theorem('printed_unanswered') + theorem('printed_unfinished')
    note: >-
      On small graphs the printed rule fails in
      {theorem('printed_unanswered') + theorem('printed_unfinished')} of {theorem('printed_runs')}
      runs, as it looks past the last state. Repaired, it fails in {theorem('graph_unfinished')}
    first_verdict: reproduced
  - id: theorem-bound
    section: "3"
    says: "The theorem: its final path costs at most optimal / (γ · the least cost of a move)"
    settings: the printed rule on an 8-puzzle, a cycle, a path with costs of 10, and the random graphs
    paper: 0
    unit: faults
    estimate: >-
      theorem('puzzle_printed_violations') + theorem('cycle_printed_violations')
      + theorem('ten_violations') + theorem('printed_violations')
    note: >-
      At γ 1 the printed rule ends at {theorem('puzzle_printed_cost')} moves on an 8-puzzle whose
      bound is {theorem('puzzle_optimal')}. With rule and bound repaired, it is exceeded in
      {theorem('graph_violations') + theorem('trap_violations')} runs
    first_verdict: not reproduced

  - id: convergence-best
    section: 4, Convergence Speed
    says: On 8-puzzles, γ-Trap converges in fewer moves than every earlier agent
    settings: &eight 8-puzzle, lookahead 1
    orderings: ["below(TRAP, EARLIER, 'total_cost', of=EIGHT)"]
    first_verdict: not reproduced
  - id: backtracking-learns
    section: 4, Convergence Speed and First-trial Performance
    says: It also converges in fewer moves than it does without backtracking
    settings: *eight
    orderings: ["below(TRAP, FORWARD, 'total_cost', of=EIGHT)"]
    first_verdict: reproduced
  - id: speedup-weighted
    section: 4, Convergence Speed
    says: It converges about 7 times as cheaply as the best weighted LRTA*
    settings: *eight
    inferred: &weighted The best weighted LRTA* is the cheapest to converge.
    paper: 7
    unit: times
    estimate: &over-weighted mean(WEIGHTED, 'total_cost', of=EIGHT) / mean(TRAP, 'total_cost', of=EIGHT)
    first_verdict: not reproduced
  - id: speedup-falcons
    section: 4, Convergence Speed
    says: It converges 13 times as cheaply as FALCONS
    settings: *eight
    paper: 13
    unit: times
    estimate: mean('FALCONS', 'total_cost', of=EIGHT) / mean(TRAP, 'total_cost', of=EIGHT)
    first_verdict: reproduced
  - id: speedup-lrta
    section: 4, Convergence Speed
    says: It converges 31 times as cheaply as LRTA*
    settings: *eight
    paper: 31
    unit: times
    estimate: &over-lrta mean('LRTA', 'total_cost', of=EIGHT) / mean(TRAP, 'total_cost', of=EIGHT)
    first_verdict: close
  - id: final-trap
    section: 3, and 4, Convergence Speed
    says: Its final path is 144% of optimal
    settings: *eight
    paper: 144
    unit: percent
    estimate: mean(TRAP, 'final_percent', of=EIGHT)
    first_verdict: close
  - id: trend-lookahead
    section: 4, Convergence Speed
    says: With deeper lookahead, it still converges more cheaply than the earlier agents
    settings: &deeper 8-puzzle, lookaheads 2, 5, 10 and 15
    inferred: &trend A trend or a similar gain is read as the same ordering, whatever its size.
    orderings: ["below(TRAP, DEEP_RIVALS, 'total_cost', d, EIGHT) for d in DEEPER"]
    first_verdict: not reproduced
  - id: trend-backtracking
    section: 4, Convergence Speed
    says: With deeper lookahead, backtracking still makes it converge more cheaply
    settings: *deeper
    inferred: *trend
    orderings: ["below(TRAP, FORWARD, 'total_cost', d, EIGHT) for d in DEEPER"]

  - id: korf-only
    section: 4, Memory Requirements
    says: Within the memory limit, only γ-Trap converges on all of Korf's 100 15-puzzles
    settings: &korf Korf's 100, lookahead 1, at most 4,000,000 stored values
    orderings: ["only_converges(KORF_TRAP, EARLIER, KORF)"]
    first_verdict: not reproduced
  - id: korf-quality
    section: 4, Memory Requirements
    says: On them it ends on shorter paths than the best weighted LRTA*
    settings: *korf
    inferred: &korf-weighted On Korf's boards, the best weighted LRTA* is the one that converges most often.
    orderings: ["below(KORF_TRAP, KORF_WEIGHTED, KORF_FINAL, of=KORF_FINISHED)"]
    first_verdict: reproduced
  - id: korf-trap
    section: 4, Memory Requirements
    says: On Korf's boards it ends at 110% of optimal
    settings: *korf
    paper: 110
    unit: percent
    estimate: mean(KORF_TRAP, KORF_FINAL, of=KORF_FINISHED)
    note: over {count(KORF_TRAP, KORF_FINAL, of=KORF_FINISHED)} boards
    first_verdict: reproduced
  - id: korf-weighted
    section: 4, Memory Requirements
    says: On Korf's boards the best weighted LRTA* ends at 520% of optimal
    settings: *korf
    inferred: *korf-weighted
    paper: 520
    unit: percent
    estimate: mean(KORF_WEIGHTED, KORF_FINAL, of=KORF_FINISHED)
    note: over {count(KORF_WEIGHTED, KORF_FINAL, of=KORF_FINISHED)} boards
    first_verdict: not reproduced

  - id: stability-lookahead
    section: 4, Convergence Stability
    says: With deeper lookahead, it learns more steadily than the earlier agents
    settings: *deeper
    inferred: *trend
    orderings: ["below(TRAP, DEEP_RIVALS, index, d, EIGHT) for index in ['iae', 'sod'] for d in DEEPER"]
    first_verdict: not reproduced
  - id: stability-lookahead-backtracking
    section: 4, Convergence Stability
    says: With deeper lookahead, it learns more steadily than without backtracking
    settings: *deeper
    inferred: *trend
    orderings: ["below(TRAP, FORWARD, index, d, EIGHT) for index in ['iae', 'sod'] for d in DEEPER"]
  - id: stability-best
    section: 4, Convergence Stability
    says: At lookahead 1, it learns more steadily than every earlier agent
    settings: *eight
    orderings: ["below(TRAP, EARLIER, index, of=EIGHT) for index in ['iae', 'sod']"]
    first_verdict: not reproduced
  - id: stability-backtracking
    section: 4, Convergence Stability
    says: At lookahead 1, it learns more steadily than without backtracking
    settings: *eight
    orderings: ["below(TRAP, FORWARD, index, of=EIGHT) for index in ['iae', 'sod']"]
  - id: stability-sod
    section: 4, Convergence Stability
    says: It beats the record for rises in cost between trials (SOD) by nearly 5 times
    settings: *eight
    paper: 5
    unit: times
    estimate: least(RECORD_HOLDERS, 'sod', of=EIGHT) / mean(TRAP, 'sod', of=EIGHT)
    first_verdict: not reproduced
  - id: stability-iae
    section: 4, Convergence Stability
    says: It beats the record for summed excess cost (IAE) by over 14 times
    settings: *eight
    paper: 14
    unit: times
    estimate: least(RECORD_HOLDERS, 'iae', of=EIGHT) / mean(TRAP, 'iae', of=EIGHT)
    first_verdict: not reproduced

  - id: first-trial
    section: 4, First-trial Performance
    says: It pays with a dearer first trial than the earlier agents, FALCONS aside
    settings: &first 8-puzzle and Korf's 100, lookahead 1, at most 500,000 moves
    orderings:
      - above(TRAP, DEEP_RIVALS + [BOUNDED], 'first_cost', of=EIGHT)
      - above(KORF_TRAP, DEEP_RIVALS + [BOUNDED], 'first_cost', of=KORF_FIRST)
    first_verdict: reproduced
  - id: first-trial-backtracking
    section: 4, First-trial Performance
    says: Backtracking is what makes its first trial dear
    settings: *first
    orderings: ["above(TRAP, FORWARD, 'first_cost', of=boards) for boards in [EIGHT, KORF_FIRST]"]
  - id: memory-less
    section: 3, and 5
    says: It stores fewer values than the earlier agents
    settings: *eight
    orderings: ["below(TRAP, EARLIER, 'stored', of=EIGHT)"]
    first_verdict: not reproduced

  - id: speedup-range
    section: Abstract
    says: The gains in convergence start at 5 times
    aside: it restates the 7 times over weighted LRTA*
    settings: *eight
    inferred: &range The abstract's range is read as running from the best weighted LRTA* to LRTA*.
    paper: 5
    unit: times
    estimate: *over-weighted
    first_verdict: reproduced
  - id: speedup-range-top
    section: Abstract
    says: The gains in convergence reach 30 times
    aside: it restates the 31 times over LRTA*
    settings: *eight
    inferred: *range
    paper: 30
    unit: times
    estimate: *over-lrta
    first_verdict: close
  - id: final-weighted
    section: 4, Convergence Speed
    says: The best weighted LRTA* ends at 120% of optimal
    aside: we chose ε to fit it
    settings: *eight
    inferred: *weighted
    paper: 120
    unit: percent
    estimate: mean(WEIGHTED, 'final_percent', of=EIGHT)
    first_verdict: reproduced
  - id: no-backtracking
    section: 4, Convergence Stability and First-trial Performance
    says: Without backtracking, γ-Trap is like weighted LRTA*
    aside: given the same ties, the two make the same moves
    settings: 8-puzzle, lookahead 1, γ 0.2 and 0.5; SOD, IAE and the first trial
    inferred: Alike is read as within a factor of 1.25, between γ and ε = 1/γ − 1.
    orderings:
      - alike('gTrap-0.5', 'eiLRTA-1.0', m, 1.25) for m in ['sod', 'iae', 'first_cost']
      - alike('gTrap-0.2', 'eiLRTA-4.0', m, 1.25, ['convergence', 'sweep']) for m in ['sod', 'iae', 'first_cost']
    first_verdict: reproduced
  - id: weighted-trend
    section: "2"
    says: Up to ε 2, a larger ε converges more cheaply and stores less
    aside: it is another author's result
    settings: 8-puzzle, lookahead 1, each step in ε
    inferred: The paper sets no limit on ε. Without one, the claim is false.
    orderings: ["falling(EPSILONS, measure, EIGHT) for measure in ['total_cost', 'stored']"]
    note: >-
      but the trend ends, as ε 9 costs
      {mean('eiLRTA-9.0', 'total_cost', of='sweep') / mean('eiLRTA-4.0', 'total_cost', of='sweep')}
      times as much as ε 4
    first_verdict: reproduced
  - id: rival-guarantees
    section: "2"
    says: The rivals end optimal, or within 1 + ε when weighted
    aside: these are other authors' guarantees, which test our code
    settings: every converged run of LRTA*, iLRTA*, FALCONS, weighted LRTA*, and δ of 2 or more
    paper: 0
    unit: faults
    estimate: theorem('optimal_violations') + theorem('weighted_violations')
    note: >-
      {theorem('optimal_violations') + theorem('weighted_violations')} of
      {theorem('optimal_runs') + theorem('weighted_runs')} converged runs break them
    first_verdict: reproduced
