# What V. Bulitko, "Learning for Adaptive Real-time Search" (2004), reports, and the estimate that
# answers each claim. docs/audit.md gives the rules and the functions. No verdict is written here.

# Boards in a resample. The paper took FALCONS and bounded LRTA* from a single fold.
samples: {FALCONS: 100, "biLRTA-*": 100, "*": 1000}

names:
  TRAP: "'gTrap-BT-0.2'" # the one γ that the paper names
  WEIGHTED: best('eiLRTA-*', 'total_cost')
  KORF_WEIGHTED: best('eiLRTA-*', 'converged_percent', of='memory')
  EARLIER: "['LRTA', 'iLRTA', 'eiLRTA-*', 'biLRTA-*', 'FALCONS']"
  OTHERS: "['LRTA', 'iLRTA', 'eiLRTA-*', 'biLRTA-*', 'FALCONS', 'gTrap-0*']"
  RECORD_HOLDERS: "['LRTA', 'iLRTA', 'eiLRTA-*', 'biLRTA-2.0', 'FALCONS']"

# Each claim that uses TRAP is also shown with the best γ.
beside:
  TRAP: best('gTrap-BT-*', 'total_cost')

claims:
  - id: convergence-best
    section: 4, Convergence Speed
    says: γ-Trap converges more cheaply than every other agent
    settings: &eight 8-puzzle, lookahead 1, γ 0.2
    inferred: &rivals The paper names no ε or δ. We run ε 0.2, 0.5, 1 and 2, and δ 0, 1, 2 and 4.
    orderings: ["least(OTHERS, 'total_cost') > mean(TRAP, 'total_cost')"]
  - id: speedup-lrta
    section: 4, Convergence Speed
    says: It converges 31 times as cheaply as LRTA*
    settings: *eight
    paper: 31
    unit: times
    estimate: &over-lrta mean('LRTA', 'total_cost') / mean(TRAP, 'total_cost')
  - id: speedup-falcons
    section: 4, Convergence Speed
    says: It converges 13 times as cheaply as FALCONS
    settings: *eight
    paper: 13
    unit: times
    estimate: mean('FALCONS', 'total_cost') / mean(TRAP, 'total_cost')
  - id: speedup-weighted
    section: 4, Convergence Speed
    says: It converges about 7 times as cheaply as the best weighted LRTA*
    settings: *eight
    inferred: &weighted The best weighted LRTA* is the cheapest to converge of ε 0.2, 0.5, 1 and 2.
    paper: 7
    unit: times
    estimate: &over-weighted mean(WEIGHTED, 'total_cost') / mean(TRAP, 'total_cost')
  - id: speedup-range
    section: Abstract
    says: The gains in convergence start at 5 times
    settings: *eight
    inferred: &range The abstract's range is read as running from the best weighted LRTA* to LRTA*.
    paper: 5
    unit: times
    estimate: *over-weighted
  - id: speedup-range-top
    section: Abstract
    says: The gains in convergence reach 30 times
    settings: *eight
    inferred: *range
    paper: 30
    unit: times
    estimate: *over-lrta
  - id: final-trap
    section: 3, and 4, Convergence Speed
    says: With γ 0.2 it ends at 144% of optimal
    settings: *eight
    paper: 144
    unit: percent
    estimate: mean('gTrap-BT-0.2', 'final_percent')
  - id: final-weighted
    section: 4, Convergence Speed
    says: The best weighted LRTA* ends at 120% of optimal
    settings: 8-puzzle, lookahead 1
    inferred: *weighted
    paper: 120
    unit: percent
    estimate: mean(WEIGHTED, 'final_percent')
  - id: trend-lookahead
    section: 4, Convergence Speed
    says: γ-Trap also converges most cheaply at deeper lookaheads
    settings: &deeper 8-puzzle, lookaheads 2, 5, 10 and 15, γ 0.2
    inferred: &trend A trend or a similar gain is read as the same ordering, whatever its size.
    lookaheads: [2, 5, 10, 15]
    orderings: ["least(OTHERS, 'total_cost', d=d) > mean(TRAP, 'total_cost', d=d)"]
  - id: korf-only
    section: 4, Memory Requirements
    says: Only γ-Trap converges on all of Korf's 100
    settings: &korf Korf's 100, lookahead 1, at most 4,000,000 stored values
    inferred: *rivals
    orderings:
      - most('gTrap-BT-*', 'converged_percent', of='memory') >= 100
      - 100 > most(EARLIER, 'converged_percent', of='memory')
  - id: korf-trap
    section: 4, Memory Requirements
    says: On them it ends at 110% of optimal
    settings: Korf's 100, lookahead 1, at most 4,000,000 stored values, γ 0.6
    inferred: &fitted γ 0.6 was picked because it fits, so a match shows only that the claim is attainable.
    paper: 110
    unit: percent
    estimate: mean('gTrap-BT-0.6', 'final_percent', of='memory')
  - id: korf-weighted
    section: 4, Memory Requirements
    says: On them the best weighted LRTA* ends at 520% of optimal
    settings: *korf
    inferred: &korf-weighted On Korf's boards, the best weighted LRTA* is the one that converges most often.
    paper: 520
    unit: percent
    estimate: mean(KORF_WEIGHTED, 'final_percent', of='memory')
  - id: korf-quality
    section: 4, Memory Requirements
    says: On them γ-Trap ends on better paths than the best weighted LRTA*
    settings: Korf's 100, lookahead 1, at most 4,000,000 stored values, γ 0.6
    inferred: *fitted
    orderings:
      - mean(KORF_WEIGHTED, 'final_percent', of='memory') > mean('gTrap-BT-0.6', 'final_percent', of='memory')
  - id: memory-less
    section: 3, and 5
    says: γ-Trap stores fewer values than the earlier agents
    settings: *eight
    inferred: *rivals
    orderings: ["least(EARLIER, 'stored') > mean(TRAP, 'stored')"]
  - id: stability-best
    section: 4, Convergence Stability
    says: γ-Trap is more stable than all others, bounded LRTA* included
    settings: *eight
    inferred: *rivals
    orderings:
      - least(OTHERS, 'iae') > mean(TRAP, 'iae')
      - least(OTHERS, 'sod') > mean(TRAP, 'sod')
  - id: stability-sod
    section: 4, Convergence Stability
    says: It beats the earlier SOD record by nearly 5 times
    settings: *eight
    inferred: &record >-
      The record is the best of the earlier agents. Bounded LRTA* stands at δ 2, the least δ that
      is sure to end optimal.
    paper: 5
    unit: times
    estimate: least(RECORD_HOLDERS, 'sod') / mean(TRAP, 'sod')
  - id: stability-iae
    section: 4, Convergence Stability
    says: It beats the earlier IAE record by over 14 times
    settings: *eight
    inferred: *record
    paper: 14
    unit: times
    estimate: least(RECORD_HOLDERS, 'iae') / mean(TRAP, 'iae')
  - id: stability-lookahead
    section: 4, Convergence Stability
    says: It gains similarly in stability at deeper lookaheads
    settings: *deeper
    inferred: *trend
    lookaheads: [2, 5, 10, 15]
    orderings:
      - least(OTHERS, 'iae', d=d) > mean(TRAP, 'iae', d=d)
      - least(OTHERS, 'sod', d=d) > mean(TRAP, 'sod', d=d)
  - id: no-backtracking
    section: 4, Convergence Stability and First-trial Performance
    says: Without backtracking it is like weighted LRTA*
    settings: 8-puzzle, lookahead 1; SOD, IAE and the first trial
    inferred: Alike is read as within a factor of 1.25, between γ and ε = 1/γ − 1.
    orderings:
      - 1.25 > apart(mean('gTrap-0.5', 'sod'), mean('eiLRTA-1.0', 'sod'))
      - 1.25 > apart(mean('gTrap-0.5', 'iae'), mean('eiLRTA-1.0', 'iae'))
      - 1.25 > apart(mean('gTrap-0.5', 'first_cost'), mean('eiLRTA-1.0', 'first_cost'))
      - 1.25 > apart(mean('gTrap-0.2', 'sod'), mean('eiLRTA-4.0', 'sod', of='sweep'))
      - 1.25 > apart(mean('gTrap-0.2', 'iae'), mean('eiLRTA-4.0', 'iae', of='sweep'))
      - 1.25 > apart(mean('gTrap-0.2', 'first_cost'), mean('eiLRTA-4.0', 'first_cost', of='sweep'))
  - id: backtracking-learns
    section: 4, First-trial Performance
    says: Backtracking is what makes it converge cheaply
    settings: 8-puzzle, lookahead 1, γ 0.2 and 0.5
    orderings:
      - mean('gTrap-0.2', 'total_cost') > mean('gTrap-BT-0.2', 'total_cost')
      - mean('gTrap-0.5', 'total_cost') > mean('gTrap-BT-0.5', 'total_cost')
  - id: first-trial
    section: 4, First-trial Performance
    says: Backtracking makes its first trial dearer, as FALCONS's is
    settings: 8-puzzle and Korf's 100, lookahead 1, γ 0.2, at most 500,000 moves
    orderings:
      - mean('gTrap-BT-0.2', 'first_cost') > most(['LRTA', 'gTrap-0.2'], 'first_cost')
      - mean('FALCONS', 'first_cost') > mean('LRTA', 'first_cost')
      - >-
        mean('gTrap-BT-0.2', 'first_cost', of='first-trial')
        > most(['LRTA', 'gTrap-0.2'], 'first_cost', of='first-trial')
      - mean('FALCONS', 'first_cost', of='first-trial') > mean('LRTA', 'first_cost', of='first-trial')
  - id: weighted-trend
    section: "2"
    says: A larger ε converges more cheaply and stores less
    settings: 8-puzzle, lookahead 1, each step from ε 0.2 to 2
    inferred: *rivals
    orderings:
      - mean('eiLRTA-0.2', 'total_cost') > mean('eiLRTA-0.5', 'total_cost')
      - mean('eiLRTA-0.5', 'total_cost') > mean('eiLRTA-1.0', 'total_cost')
      - mean('eiLRTA-1.0', 'total_cost') > mean('eiLRTA-2.0', 'total_cost')
      - mean('eiLRTA-0.2', 'stored') > mean('eiLRTA-0.5', 'stored')
      - mean('eiLRTA-0.5', 'stored') > mean('eiLRTA-1.0', 'stored')
      - mean('eiLRTA-1.0', 'stored') > mean('eiLRTA-2.0', 'stored')
  - id: rival-guarantees
    section: "2"
    says: The rivals end optimal, or within 1 + ε when weighted
    settings: every converged run of LRTA*, iLRTA*, FALCONS, weighted LRTA*, and δ of 2 or more
    paper: 0
    unit: faults
    estimate: theorem('optimal_violations') + theorem('weighted_violations')
  - id: theorem-complete
    section: "3"
    says: Every trial ends, and the run converges
    settings: seeded random weighted graphs, γ 0.2, 0.5 and 1, lookaheads 1, 2 and 5
    inferred: It is tested, not proved, and on the rule that stops at a goal's level.
    paper: 0
    unit: faults
    estimate: theorem('graph_unfinished')
  - id: theorem-bound
    section: "3"
    says: The final cost is at most optimal / (γ · least cost)
    settings: the printed pseudo-code on a five-state cycle, and the printed bound with costs of 10
    paper: 0
    unit: faults
    estimate: theorem('cycle_printed_violations') + theorem('ten_violations')
