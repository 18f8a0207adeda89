# Every result that the report, the README and the docs quote, by the folder of its study.
# An entry that is a condition guards a sentence, and must cover all that the sentence says.
# docs/audit.md lists the functions; the names of paper/claims.yaml have their main reading.

.:
  names:
    CENTRE: '"the goal''s blank in the centre"'
    QUOTED: "['LRTA', 'FALCONS', 'eiLRTA-2.0']"
    HOLDERS: "['FALCONS', 'biLRTA-1.0', 'biLRTA-2.0', 'biLRTA-4.0', 'eiLRTA-2.0']"
    LAST_1: mean('eiLRTA-1.0', 'last_percent', of='memory')
    LAST_2: mean('eiLRTA-2.0', 'last_percent', of='generated')
  quotes:
    # The verdicts
    primary-table: verdict_table() as <<<
    aside-table: verdict_table(False) as <<<
    readings-table: readings_table() as <<<<
    legend: legend()
    claims: verdicts()
    reproduced: verdicts('reproduced')
    close: verdicts('close')
    attainable: verdicts('attainable')
    not-reproduced: verdicts('not reproduced')
    most-attained: most_attained()
    no-reading-attains-all: most_attained() < verdicts('attainable')
    first-claims: first_verdicts()
    first-reproduced: first_verdicts('reproduced')
    first-close: first_verdicts('close')
    first-not-reproduced: first_verdicts('not reproduced')
    korf-and-stability-attainable: >-
      [holds_under(id) for id in ['korf-trap', 'korf-weighted', 'stability-sod', 'stability-iae']] == [['γ 0.6'],
      ['generated states counted and unconverged boards averaged in'], ['δ 4'], ['FALCONS alone']]
    failures-are-theorem-and-deep-backtracking: >-
      verdicts('not reproduced') == 4 and all(verdict(id) == 'not reproduced' for id in
      ['theorem-complete', 'theorem-bound', 'trend-backtracking', 'stability-lookahead-backtracking'])

    # Convergence
    boards: count('LRTA', 'runs')
    over-lrta: claim('speedup-lrta')
    over-falcons: claim('speedup-falcons')
    over-weighted: claim('speedup-weighted')
    over-weighted-1: claim('speedup-weighted', 'ε up to 1')
    over-weighted-4: claim('speedup-weighted', 'ε up to 4')
    over-lrta-centre: claim('speedup-lrta', CENTRE)
    over-lrta-fixed: mean('LRTA', 'total_cost', of='fixed-ties') / mean(TRAP, 'total_cost', of='fixed-ties')
    over-forward: mean(FORWARD, 'total_cost') / mean(TRAP, 'total_cost')
    trap-cost: mean(TRAP, 'total_cost')
    trap-trials: mean(TRAP, 'trials')
    trap-final: claim('final-trap')
    lrta-cost: mean('LRTA', 'total_cost')
    lrta-trials: mean('LRTA', 'trials')
    delta-0-final: mean('biLRTA-0.0', 'final_percent')
    weighted-1-final: claim('final-weighted', 'ε up to 1')
    cheapest-gamma: best('gTrap-BT-*', 'total_cost')
    cheapest-over-lrta: beside('speedup-lrta')
    cheapest-over-falcons: beside('speedup-falcons')
    cheapest-over-weighted: beside('speedup-weighted')
    converges-most-cheaply: verdict('convergence-best') == 'reproduced'
    backtracking-helps: verdict('backtracking-learns') == 'reproduced'
    only-delta-0-is-cheaper: breaks_under('convergence-best') == ['δ 0']
    ratios-fall-short: high(claim('speedup-lrta')) < 30 and high(claim('speedup-weighted')) < 6
    ratio-verdicts: >-
      [verdict(id) for id in ['speedup-lrta', 'speedup-falcons', 'speedup-weighted', 'final-trap']]
      == ['close', 'reproduced', 'attainable', 'reproduced']
    seven-costs-the-120: >-
      holds_under('speedup-weighted') == ['ε up to 1'] and holds_under('final-weighted') == []
    epsilon-trend-ends: >-
      low(mean('eiLRTA-9.0', 'total_cost', of='sweep') / mean('eiLRTA-4.0', 'total_cost', of='sweep')) > 1
      and best('eiLRTA-*', 'total_cost', of=EIGHT) == 'eiLRTA-4.0'
    centre-shrinks-every-ratio: >-
      all(high(claim(id, CENTRE)) < low(claim(id)) for id in ['speedup-lrta', 'speedup-falcons', 'speedup-weighted'])
    fixed-ties-never-rise: mean(TRAP, 'sod', of='fixed-ties') == 0
    variants-table: >-
      table(['', 'Gain over LRTA*', 'Over FALCONS', 'Over weighted LRTA* (ε 2)', 'Final cost (%)'],
      [['The paper', '31', '13', '7', '144']],
      [[title] + [mean(rival, 'total_cost', of=study) / mean(TRAP, 'total_cost', of=study) for rival in QUOTED]
       + [mean(TRAP, 'final_percent', of=study)]
       for title, study in [['Main reading', 'convergence'], ['Blank in the centre', 'centre-goal'], ['Fixed ties', 'fixed-ties']]])

    # Korf's boards
    korf-weighted-count: count('eiLRTA-2.0', 'converged', of='memory')
    korf-trap-final: claim('korf-trap')
    korf-trap-final-6: claim('korf-trap', 'γ 0.6')
    korf-weighted-final: claim('korf-weighted')
    korf-only-holds: >-
      verdict('korf-only') == 'reproduced' and count('LRTA', 'converged', of='memory') == 0
      and KORF_WEIGHTED == 'eiLRTA-2.0'
    korf-only-is-fragile: breaks_under('korf-only') == ['γ 0.7', 'γ 0.8', 'γ 1', 'ε up to 4', 'δ 0']
    korf-needs-gamma-6: >-
      holds_under('korf-trap') == ['γ 0.6'] and claim('korf-trap') > claim('korf-weighted')
    stores-least: verdict('memory-less') == 'reproduced'
    trap-stored: mean(TRAP, 'stored')
    lrta-stored: mean('LRTA', 'stored')
    large-epsilon-final: most('eiLRTA-*', 'final_percent', of='korf-sweep')
    generated-count: count('eiLRTA-2.0', 'converged', of='generated')
    generated-final: mean('eiLRTA-2.0', 'final_percent', of='generated')
    generated-last: LAST_2
    generated-last-low: low(LAST_2)
    generated-last-high: high(LAST_2)
    generated-last-median: median('eiLRTA-2.0', 'last_percent', of='generated')
    generated-trap-count: count('gTrap-BT-0.6', 'converged', of='generated')
    generated-trap-final: mean('gTrap-BT-0.6', 'final_percent', of='generated')
    epsilon-1-last: LAST_1
    epsilon-1-last-low: low(LAST_1)
    epsilon-1-last-high: high(LAST_1)
    both-ranges-hold-520: all(low(last) < 520 and 520 < high(last) for last in [LAST_1, LAST_2])

    # Stability and the first trial
    iae-gain: claim('stability-iae')
    trap-sod: mean(TRAP, 'sod')
    bounded-sod: mean(BOUNDED, 'sod')
    sod-is-not-the-best: >-
      low(mean(TRAP, 'sod') / mean(BOUNDED, 'sod')) > 1 and low(least(EARLIER, 'iae') / mean(TRAP, 'iae')) > 1
    records-need-two-rivals: >-
      holds_under('stability-sod') == ['δ 4'] and holds_under('stability-iae') == ['FALCONS alone']
    records-table: >-
      table(['Index', 'The paper', 'FALCONS', 'Bounded, δ 1', 'δ 2', 'δ 4', 'Weighted, ε 2'],
      [[title, reported] + [mean(rival, index) / mean(TRAP, index) for rival in HOLDERS]
       for title, reported, index in [['SOD', '5', 'sod'], ['IAE', '14', 'iae']]])
    first-trial-is-dear: >-
      verdict('first-trial') == 'reproduced' and verdict('first-trial-backtracking') == 'reproduced'
    korf-first: mean(TRAP, 'first_cost', of='first-trial')
    korf-first-forward: mean(FORWARD, 'first_cost', of='first-trial')
    like-weighted: verdict('no-backtracking') == 'reproduced'

    # Deeper lookahead
    deep-lead-holds: verdict('trend-lookahead') == 'reproduced'
    deep-over-lrta-5: mean('LRTA', 'total_cost', 5) / mean(TRAP, 'total_cost', 5)
    deep-over-lrta-15: mean('LRTA', 'total_cost', 15) / mean(TRAP, 'total_cost', 15)
    deep-over-next: least(DEEP_RIVALS, 'total_cost', 15) / mean(TRAP, 'total_cost', 15)
    deep-final: mean(TRAP, 'final_percent', 15)
    backtracking-stops-paying: >-
      low(mean(TRAP, 'total_cost', 15) / mean(FORWARD, 'total_cost', 15)) > 1
      and low(mean(TRAP, 'sod', 15) / mean(FORWARD, 'sod', 15)) > 1
    deep-weighted-is-steadier: low(mean(TRAP, 'iae', 15) / least(EPSILONS, 'iae', 15)) > 1
    depth-fails-gamma-1: >-
      all(mean('gTrap-BT-1.0', 'total_cost', d) > mean('gTrap-BT-1.0', 'total_cost') for d in DEEPER)
      and all(mean('gTrap-BT-1.0', 'total_cost', d) > mean('LRTA', 'total_cost', d) for d in [10, 15])

    # The theorem
    printed-rule-overestimates: theorem('puzzle_printed_violations') * theorem('cycle_printed_violations') > 0
    puzzle-printed: theorem('puzzle_printed_cost')
    puzzle-optimal: theorem('puzzle_optimal')
    puzzle-repaired: theorem('puzzle_repaired_cost')
    cycle-h: theorem('cycle_printed_h_of_a')
    cycle-printed: theorem('cycle_printed_cost')
    cycle-optimal: theorem('cycle_optimal')
    bound-counts-moves: theorem('ten_violations') > 0
    ten-bound: theorem('ten_printed_bound')
    ten-cost: theorem('ten_cost')
    graphs: theorem('graphs')
    printed-runs: theorem('printed_runs')
    printed-unanswered: theorem('printed_unanswered')
    printed-violations: theorem('printed_violations')
    repaired-runs: theorem('graph_runs')
    trap-runs: theorem('trap_runs')
    repairs-suffice: theorem('graph_unfinished') + theorem('graph_violations') + theorem('trap_violations') == 0
    stop-runs: theorem('stop_runs')
    stop-safe-gamma: theorem('stop_safe_gamma') as .2f
    stop-changes-nothing: >-
      theorem('stop_runs') > 0 and theorem('stop_changed') == 0 and theorem('stop_safe_gamma') >= 0.2

results/later-agents:
  names:
    TRAP: "'gTrap-BT-0.5'"
    TRAPS: "['gTrap-BT-0.2', 'gTrap-BT-0.5', 'gTrap-BT-1.0']"
    LATER: "['RTAA', 'LSS-LRTA']"
    SEEING: "['gTrap-BT-0.2', 'gTrap-BT-0.5']"
    NEWER: "['daLSS-LRTA', 'daRTAA', 'wLSS-LRTA-2.0']"
    UNKNOWN: "['unknown-mazes', 'unknown-rooms']"
    MAPS: "['mazes', 'rooms']"
  quotes:
    ratios-table: >-
      table(['Agent', 'd', '8-puzzles', 'Mazes', 'Rooms'],
      [[agent, label] + [with_range(mean(agent, 'total_cost', d, of) / mean(TRAP, 'total_cost', 1, of))
       for of in ['puzzles'] + MAPS]
       for agent, label, d in [['LRTA', '1', 1], ['LRTA', '5', 5], ['gTrap-BT-0.5', '5', 5], ['RTAA', '10', 10],
       ['LSS-LRTA', '10', 10], ['RTAA', '100', 100], ['LSS-LRTA', '100', 100]]])
    puzzles-lead: >-
      all(low(mean('LRTA', 'total_cost', d, 'puzzles') / mean(trap, 'total_cost', d, 'puzzles')) > 1
      for trap in TRAPS for d in [1, 5])
    beats-10-expansions: >-
      all(low(mean(later, 'total_cost', 10, 'puzzles') / mean(trap, 'total_cost', d, 'puzzles')) > 1
      for later in LATER for trap in TRAPS for d in [1, 5])
    loses-to-100-expansions: >-
      all(low(mean(trap, 'total_cost', d, 'puzzles') / mean('LSS-LRTA', 'total_cost', 100, 'puzzles')) > 1
      for trap in TRAPS for d in [1, 5]) and mean('LSS-LRTA', 'final_percent', 100, 'puzzles') == 100
    planning-ratio: mean('LSS-LRTA', 'planning', 100, 'puzzles') / mean(TRAP, 'planning', 1, 'puzzles')
    maps-lead-1: >-
      max(mean('LRTA', 'total_cost', 1, of) / mean(trap, 'total_cost', 1, of) for trap in TRAPS for of in MAPS)
    maps-lead-5: >-
      all(low(mean('LRTA', 'total_cost', 5, of) / mean(trap, 'total_cost', 5, of)) > 1
      for trap in TRAPS for of in MAPS)
    mazes-lead-5: mean('LRTA', 'total_cost', 5, 'mazes') / mean(TRAP, 'total_cost', 5, 'mazes')
    rooms-lead-5: mean('LRTA', 'total_cost', 5, 'rooms') / mean(TRAP, 'total_cost', 5, 'rooms')
    maps-later-win: >-
      all(low(mean(trap, measure, d, of) / mean(later, measure, 100, of)) > 1
      for trap in TRAPS for later in LATER for d in [1, 5] for of in MAPS for measure in ['total_cost', 'planning'])
    quota-first: mean('LRTS-0.5-0', 'first_cost', 5, 'puzzles') / mean('LRTS-0.5-inf', 'first_cost', 5, 'puzzles')
    quota-total: mean('LRTS-0.5-inf', 'total_cost', 5, 'puzzles') / mean('LRTS-0.5-0', 'total_cost', 5, 'puzzles')
    quota-middle-is-worst: >-
      low(mean('LRTS-0.5-100', 'total_cost', 1, 'puzzles') / most(['LRTS-0.5-0', 'LRTS-0.5-inf'], 'total_cost', 1, 'puzzles')) > 1
    maps-never-backtrack: >-
      all(low(mean('LRTS-0.5-0', measure, d, of) / mean('LRTS-0.5-inf', measure, d, of)) > 1
      for measure in ['total_cost', 'first_cost'] for d in [1, 5] for of in MAPS)
    mazes-quota-first: mean('LRTS-0.5-0', 'first_cost', 1, 'mazes') / mean('LRTS-0.5-inf', 'first_cost', 1, 'mazes')

    # Unknown terrain
    unknown-lead-5: >-
      all(low(mean('LRTA', 'total_cost', 5, of) / mean(trap, 'total_cost', 5, of)) > 1 for trap in SEEING for of in UNKNOWN)
    unknown-first-is-dearest: >-
      all(low(mean(trap, 'first_cost', d, of) / mean(other, 'first_cost', theirs, of)) > 1
      for trap in SEEING for d in [1, 5] for of in UNKNOWN
      for other, theirs in [['LRTA', 1], ['LRTA', 5]] + [[agent, 10] for agent in LATER + NEWER])
    unknown-lead-1: >-
      max(mean('LRTA', 'total_cost', 1, of) / mean(trap, 'total_cost', 1, of) for trap in SEEING for of in UNKNOWN)
    unknown-mazes-lead: mean('LRTA', 'total_cost', 5, 'unknown-mazes') / mean('gTrap-BT-0.2', 'total_cost', 5, 'unknown-mazes')
    unknown-rooms-lead: mean('LRTA', 'total_cost', 5, 'unknown-rooms') / mean('gTrap-BT-0.2', 'total_cost', 5, 'unknown-rooms')
    unknown-lss-is-cheaper: >-
      all(mean('LSS-LRTA', 'total_cost', 10, of) < least(SEEING, 'total_cost', d, of) for d in [1, 5] for of in UNKNOWN)
    unknown-first-mazes: least(SEEING, 'first_cost', 5, 'unknown-mazes') / mean('LSS-LRTA', 'first_cost', 10, 'unknown-mazes')
    unknown-first-rooms: least(SEEING, 'first_cost', 5, 'unknown-rooms') / mean('LSS-LRTA', 'first_cost', 10, 'unknown-rooms')
    scrubbing-trap: mean('gTrap-BT-0.2', 'scrubbing', 5, 'unknown-mazes')
    scrubbing-lss: mean('LSS-LRTA', 'scrubbing', 10, 'unknown-mazes')
    avoiding-helps-first: >-
      all(low(mean(agent, 'first_cost', 10, of) / mean('da' + agent, 'first_cost', 10, of)) > 1 for agent in LATER for of in UNKNOWN)
    avoiding-hurts-convergence: >-
      all(low(mean('da' + agent, 'total_cost', 10, of) / mean(agent, 'total_cost', 10, of)) > 1 for agent in LATER for of in UNKNOWN)
