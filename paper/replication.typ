#import "template.typ": *
#show: report.with("[Re] Learning for Adaptive Real-time Search")

= Summary

Bulitko [1] introduced γ-Trap, a real-time search agent that adapts its lookahead, learns only in
traps, and backtracks out of them. We wrote it and its rivals anew, repeated each of its
experiments, and judged #q("verdicts()") claims by fixed rules. Of these,
#q("verdicts('reproduced')") are reproduced, #q("verdicts('close')") are close and
#q("verdicts('not reproduced')") are not reproduced (@verdicts).

*What held.*
#given("verdict('speedup-lrta') == 'close' and verdict('speedup-falcons') == 'reproduced' and verdict('backtracking-learns') == 'reproduced'")[
  The central finding stands. On the 8-puzzle, γ-Trap converges #q("claim('speedup-lrta')") times as
  cheaply as LRTA\* (the paper: 31) and #q("claim('speedup-falcons')") times as cheaply as FALCONS
  (13), and backtracking is the cause.]
#given("verdict('final-trap') == 'close' and verdict('first-trial') == 'reproduced'")[
  It ends at #q("claim('final-trap')")% of optimal (144%), and pays with a dearer first trial.]
#given("count('gTrap-BT-0.2', 'converged', of='memory') == 100 and 1 > count('LRTA', 'converged', of='memory')")[
  It converges on all of Korf's 15-puzzles within the memory limit, where LRTA\* converges on none.]

*What did not.*
#given("verdict('speedup-weighted') == 'not reproduced' and verdict('korf-weighted') == 'not reproduced'")[
  Weighted LRTA\* does better than reported: γ-Trap leads it by #q("claim('speedup-weighted')")
  times (7), and on Korf's boards it ends at #q("claim('korf-weighted')")% of optimal (520%).]
#given("verdict('stability-sod') == 'not reproduced' and verdict('stability-iae') == 'not reproduced'")[
  Neither stability record comes out.]
#given("verdict('convergence-best') == 'not reproduced' and verdict('trend-lookahead') == 'not reproduced'")[
  The claims to beat _every_ other agent fail on particular settings, which the paper may never have run.]
#given("verdict('theorem-bound') == 'not reproduced' and theorem('graph_violations') == 0")[
  The theorem is false as printed, though two small repairs removed every violation in our tests.]

#figure(verdict-table, caption: [The verdicts. #data.legend]) <verdicts>

= The algorithms, and our choices

An agent walks from a start to a goal, looking a few moves ahead and raising its heuristic $h$ as it
goes. It repeats such trials until one teaches it nothing. The _convergence cost_ is the cost of all
their moves. Every agent starts from the Manhattan distance.

*γ-Trap* looks at the states $d = 1, 2, dots$ moves from its state $s$, and finds the least value
$m_d$ of $gamma dot "dist"(s, x) + h(x)$ on each level. At the first $m_d <= h(s)$ it walks there.
If no level within the lookahead offers that, $s$ is a trap: $h(s)$ rises to the greatest $m_d$, and
the agent retraces its last walk. We call this gTrap-BT, as the paper does, and the variant that
goes on instead gTrap. *LRTA\** [3] moves to the neighbour with the best minimin value and raises
$h(s)$ to match; *RTA\** stores the second best, and runs one trial. *iLRTA\** is the paper's LRTA\*
with a duplicate-free lookahead that uses stored values throughout, and *weighted LRTA\** (eiLRTA)
[4] is iLRTA\* from $(1 + epsilon)$ times the heuristic. *Bounded LRTA\** (biLRTA) [4] also learns
upper bounds, and keeps each trial within $1 + delta$ of the best known cost. *FALCONS* [5] also
learns the distance from the start. The paper quotes these last two from another study; we run them.

The paper leaves the following open. `docs/algorithms.md` gives each rule exactly.

- *The goal* has the blank first, as Korf's boards [2] have. @sensitivity tries the centre.
- *The lookahead of γ-Trap stops at a goal's level*; @theorem shows why. With unequal costs, dist is
  the cheapest path through the levels above.
- *Backtracking* is paid for like any other move. At the start, the agent stays at no cost. Without
  backtracking, it leaves a trap by the neighbour that gives $m_1$.
- *Ties* are broken at random, by one draw for each decision. All arithmetic is in integers.
- *The last trial*, which learns nothing, counts towards the convergence cost.
- *The stability indices* are sums to infinity in the paper, which diverge on a suboptimal final
  path. Ours stop at the last trial. IAE sums the excess over the optimum, and SOD the rises in cost
  from one trial to the next.
- *Parameters.* The paper names only γ = 0.2. Our values of γ, ε and δ are in the figures.

= Method

We drew #q("count('LRTA', 'runs')") boards uniformly from the solvable 8-puzzles, in folds of equal
size, from the seed #data.seed. Their optimal costs come from a full breadth-first search. Korf's
lengths are proved again on every run, by IDA\* with pattern databases [6]. Convergence, stability
and first trials run at lookaheads 1, 2, 5, 10 and 15, and the memory experiment at 1. As in the
paper, a first trial may take 500,000 moves, and a run on Korf's boards may store 4,000,000 values.
A run that reaches a limit is counted as such, and left out of the means that it would distort.

Each agent has a second, unoptimised implementation, and the tests compare the two move for move.
The command `snakemake --cores 8 all` rebuilds this report from the seed. Every result in its prose
is computed then, and a sentence that states a verdict stops the build if the verdict changes.

*Verdicts.* For each claim we resample the boards 2,000 times, at the paper's sample size: 1,000, but
100 for Korf's set, FALCONS and bounded LRTA\*. A number is _reproduced_ if the paper's value, give or
take its rounding, touches the range of 95% of the resamples. It is _close_ if it lies within a
factor of 1.25 of our estimate, counting only the excess over 100% for a final cost. An ordering
must hold in 95% of the resamples, in every setting that it covers. The 8-puzzle claims are judged
at γ = 0.2. @claims sets each number against our range.

#figure(
  image("claims.pdf", width: 92%),
  caption: [Each number that the paper reports, against our estimate and its range.],
) <claims>

= Results

== Convergence

#plot("convergence") <convergence>

gTrap-BT-0.2 converges in #q("mean(TRAP, 'total_cost')") moves and #q("mean(TRAP, 'trials')") trials,
against #q("mean('LRTA', 'total_cost')") moves and #q("mean('LRTA', 'trials')") trials for LRTA\*
(@convergence). The cheapest setting is #q("best('gTrap-BT-*', 'total_cost')"), for which the gains
over LRTA\*, FALCONS and weighted LRTA\* are #q("beside('speedup-lrta')"),
#q("beside('speedup-falcons')") and #q("beside('speedup-weighted')").
#given("1.25 > apart(beside('speedup-lrta'), 31) and 1.25 > apart(beside('speedup-falcons'), 13) and 1.25 > apart(beside('speedup-weighted'), 7)")[
  All three are within a factor of 1.25 of the paper's, which does not say which γ they are for.]
#given("verdict('convergence-best') == 'not reproduced' and mean(TRAP, 'total_cost') > mean('biLRTA-0.0', 'total_cost') and least(['*LRTA', 'ei*', 'biLRTA-[!0]*', 'FALCONS', 'gTrap-0*'], 'total_cost') > mean(TRAP, 'total_cost')")[
  Only one rival converges more cheaply: bounded LRTA\* with δ = 0, which hardly explores and
  settles at #q("mean('biLRTA-0.0', 'final_percent')")% of optimal. It alone refutes the claim that
  γ-Trap beats all others.]

== Memory

#plot("memory") <memory>

#given("count('gTrap-BT-0.6', 'converged', of='memory') == 100 and 100 > count('gTrap-BT-0.7', 'converged', of='korf-sweep')")[
  γ-Trap converges on all of Korf's boards at γ = 0.6 (@memory), and no longer at γ = 0.7.]
#given("verdict('korf-trap') == 'reproduced'")[
  At γ = 0.6 it ends at #q("claim('korf-trap')")% of optimal, as reported. We picked that γ because
  it fits, so this shows only that the figure is attainable;]
at γ = 0.2 the final cost is #q("mean(TRAP, 'final_percent', of='memory')")%.
#given("verdict('korf-only') == 'not reproduced' and 100 > most(EARLIER, 'converged_percent', of='memory') and count('eiLRTA-4.0', 'converged', of='korf-sweep') == 100")[
  No earlier agent in the figure converges on all 100, but #q("KORF_WEIGHTED") reaches
  #q("count(KORF_WEIGHTED, 'converged', of='memory')"). That gap survives in only
  #q("100 * share('korf-only') as .0f")% of the resamples, and ε = 4 closes it. So we do not find
  that _only_ γ-Trap succeeds.]
#given("verdict('memory-less') == 'not reproduced' and best(EARLIER, 'stored') == 'biLRTA-0.0'")[
  On the 8-puzzle it stores #q("mean(TRAP, 'stored')") values to LRTA\*'s #q("mean('LRTA', 'stored')").
  The claim to store less than every rival again turns on δ = 0, whose
  #q("mean('biLRTA-0.0', 'stored')") is too near to tell apart.]

== Stability and the first trial

#plot("stability") <stability>

#given("low(least(RECORD_HOLDERS, 'iae') / mean(TRAP, 'iae')) > 1")[
  By IAE, γ-Trap is #q("claim('stability-iae')") times as stable as the best earlier agent, when
  bounded LRTA\* is taken at δ = 2 (@stability).]
#given("verdict('stability-best') == 'not reproduced' and mean(TRAP, 'sod') > mean('biLRTA-2.0', 'sod') and mean('biLRTA-2.0', 'sod') > mean('gTrap-BT-0.5', 'sod')")[
  By SOD it is not the best: #q("mean(TRAP, 'sod')") at γ = 0.2, against
  #q("mean('biLRTA-2.0', 'sod')") for δ = 2, though γ = 0.5 reaches #q("mean('gTrap-BT-0.5', 'sod')").]
#given("verdict('first-trial') == 'reproduced'")[
  Its first trial is dear, as the paper says, and backtracking is the cause (@first). On Korf's
  boards it takes #q("mean(TRAP, 'first_cost', of='first-trial')") moves with backtracking and
  #q("mean('gTrap-0.2', 'first_cost', of='first-trial')") without.]
#given("verdict('no-backtracking') == 'reproduced'")[
  Without backtracking it is like weighted LRTA\*.]
Indeed, at lookahead 1 and with the same ties, the two make the same moves when
$1 + epsilon = 1 slash gamma$. @curves shows when each agent pays for its learning.

#plot("first-trial") <first>
#plot("learning-curves") <curves>

== Deeper lookahead

The paper reports the same trend at every depth, but had room to print only the first.
#given("low(least(EARLIER, 'total_cost', d=2) / mean(TRAP, 'total_cost', d=2)) > 1 and low(least(EARLIER, 'total_cost', d=5) / mean(TRAP, 'total_cost', d=5)) > 1 and low(least(EARLIER, 'total_cost', d=10) / mean(TRAP, 'total_cost', d=10)) > 1 and low(least(EARLIER, 'total_cost', d=15) / mean(TRAP, 'total_cost', d=15)) > 1")[
  Against the earlier agents, gTrap-BT-0.2 does converge most cheaply at each deeper lookahead (@depth).]
Its gain over LRTA\* is #q("mean('LRTA', 'total_cost', d=5) / mean(TRAP, 'total_cost', d=5)") at
depth 5 and #q("mean('LRTA', 'total_cost', d=15) / mean(TRAP, 'total_cost', d=15)") at depth 15, where
it ends at #q("mean(TRAP, 'final_percent', d=15)")% of optimal.
#given("verdict('trend-lookahead') == 'not reproduced' and verdict('stability-lookahead') == 'not reproduced' and mean(TRAP, 'total_cost', d=15) > mean('gTrap-0.2', 'total_cost', d=15) and mean(TRAP, 'iae', d=15) > least('eiLRTA-*', 'iae', d=15)")[
  But backtracking stops paying: at depth 15 the variant without it is cheaper, and weighted LRTA\*
  has a lower IAE. So neither ordering holds at all depths.]
#given("mean('gTrap-BT-1.0', 'total_cost', d=10) > mean('LRTA', 'total_cost', d=10) and mean('gTrap-BT-1.0', 'total_cost', d=15) > mean('gTrap-BT-1.0', 'total_cost')")[
  With γ = 1, depth does not help at all, and LRTA\* is cheaper by depth 10.]

#plot("lookahead") <depth>

= Sensitivity <sensitivity>

*Which parameters give the paper's final costs?* @tradeoff sweeps γ and ε.
#given("mean('gTrap-BT-0.15', 'final_percent', of='sweep') > 144 and 144 > mean(TRAP, 'final_percent')")[
  144% lies between γ = 0.15 (#q("mean('gTrap-BT-0.15', 'final_percent', of='sweep')")%) and
  γ = 0.2 (#q("claim('final-trap')")%).]
#given("verdict('final-weighted') == 'reproduced' and WEIGHTED == 'eiLRTA-2.0' and verdict('korf-trap') == 'reproduced'")[
  120% is met by ε = 2, and 110% on Korf's boards by γ = 0.6.]
#given("mean('eiLRTA-2.0', 'total_cost') > mean('eiLRTA-4.0', 'total_cost', of='sweep')")[
  A larger ε converges more cheaply still: against ε = 4, γ-Trap's gain is
  #q("mean('eiLRTA-4.0', 'total_cost', of='sweep') / mean(TRAP, 'total_cost')").]

#plot("tradeoff") <tradeoff>

*The goal and the ties* both matter (@variants).
#given("0.6 * claim('speedup-lrta') > mean('LRTA', 'total_cost', of='centre-goal') / mean(TRAP, 'total_cost', of='centre-goal')")[
  With the blank in the centre of the goal, much of the gain over LRTA\* goes.]
#given("mean('LRTA', 'total_cost', of='fixed-ties') / mean(TRAP, 'total_cost', of='fixed-ties') > claim('speedup-lrta') and mean(TRAP, 'sod', of='fixed-ties') == 0")[
  With fixed ties it grows, and γ-Trap's SOD is zero: its cost rises only under random ties.]

#grid(
  columns: (1.15fr, 1fr),
  gutter: 1em,
  [#figure(
    ruled(("Gain over", "LRTA*", "FALCONS", "ε = 2", "Final cost"), (
      "The paper", "31", "13", "7", "144%",
      "Main study", q("claim('speedup-lrta')"), q("claim('speedup-falcons')"),
      q("mean('eiLRTA-2.0', 'total_cost') / mean(TRAP, 'total_cost')"), q("claim('final-trap')") + "%",
      "Centre blank",
      q("mean('LRTA', 'total_cost', of='centre-goal') / mean(TRAP, 'total_cost', of='centre-goal')"),
      q("mean('FALCONS', 'total_cost', of='centre-goal') / mean(TRAP, 'total_cost', of='centre-goal')"),
      q("mean('eiLRTA-2.0', 'total_cost', of='centre-goal') / mean(TRAP, 'total_cost', of='centre-goal')"),
      q("mean(TRAP, 'final_percent', of='centre-goal')") + "%",
      "Fixed ties",
      q("mean('LRTA', 'total_cost', of='fixed-ties') / mean(TRAP, 'total_cost', of='fixed-ties')"),
      q("mean('FALCONS', 'total_cost', of='fixed-ties') / mean(TRAP, 'total_cost', of='fixed-ties')"),
      q("mean('eiLRTA-2.0', 'total_cost', of='fixed-ties') / mean(TRAP, 'total_cost', of='fixed-ties')"),
      q("mean(TRAP, 'final_percent', of='fixed-ties')") + "%",
    )),
    caption: [gTrap-BT-0.2 under other readings.],
  ) <variants>],
  [#figure(
    ruled(("", "Paper", "ε = 2", "δ = 2", "δ = 4", "FALCONS"), (
      "SOD", "5",
      q("mean('eiLRTA-2.0', 'sod') / mean(TRAP, 'sod')"), q("mean('biLRTA-2.0', 'sod') / mean(TRAP, 'sod')"),
      q("mean('biLRTA-4.0', 'sod') / mean(TRAP, 'sod')"), q("mean('FALCONS', 'sod') / mean(TRAP, 'sod')"),
      "IAE", "14",
      q("mean('eiLRTA-2.0', 'iae') / mean(TRAP, 'iae')"), q("mean('biLRTA-2.0', 'iae') / mean(TRAP, 'iae')"),
      q("mean('biLRTA-4.0', 'iae') / mean(TRAP, 'iae')"), q("mean('FALCONS', 'iae') / mean(TRAP, 'iae')"),
    )),
    caption: [Its gain in stability over each rival.],
  ) <records>],
)

*The 520%.* A converged run of weighted LRTA\* ends within $1 + epsilon$ of optimal, so this figure
needs an ε above 4.
#given("520 > 2 * most('eiLRTA-*', 'final_percent', of='korf-sweep')")[
  Yet ε = 4, 9 and 49 end at only #q("mean('eiLRTA-4.0', 'final_percent', of='korf-sweep')")%,
  #q("mean('eiLRTA-9.0', 'final_percent', of='korf-sweep')")% and
  #q("mean('eiLRTA-49.0', 'final_percent', of='korf-sweep')")%.]
We also averaged in the last trials of runs that had not converged. That gives
#q("mean('eiLRTA-2.0', 'last_percent', of='memory')")% for ε = 2, and
#q("mean('eiLRTA-1.0', 'last_percent', of='memory')")% for ε = 1, with a range of
#q("low(mean('eiLRTA-1.0', 'last_percent', of='memory'))")% to
#q("high(mean('eiLRTA-1.0', 'last_percent', of='memory'))")%.
#given("520 > low(mean('eiLRTA-1.0', 'last_percent', of='memory')) and high(mean('eiLRTA-1.0', 'last_percent', of='memory')) > 520 and 520 > high(mean('eiLRTA-2.0', 'last_percent', of='memory'))")[
  So such a mean can reach 520%, but not for the ε that does best. We cannot tell how the figure arose.]

*The stability records.* Might the two numbers have changed places? @records compares each likely
holder of the record.
#given("1.25 > apart(mean('eiLRTA-2.0', 'iae') / mean(TRAP, 'iae'), 5) and 14 > high(mean('eiLRTA-2.0', 'sod') / mean(TRAP, 'sod'))")[
  Against ε = 2, the gain in IAE is near 5, but that in SOD falls short of 14.]
#given("1.25 > apart(mean('biLRTA-4.0', 'sod') / mean(TRAP, 'sod'), 5) and 14 > high(mean('biLRTA-4.0', 'iae') / mean(TRAP, 'iae'))")[
  Against δ = 4, the gain in SOD is near 5 as printed, but that in IAE falls short of 14. Neither
  reading gives both numbers, so they remain unexplained.]

= The theorem <theorem>

The paper states that every trial ends, and that the run converges to a cost of at most
$h^*(s_0) slash (gamma dot c_min)$, where $c_min$ is the least cost of a move. Its proof is not in
the paper. We ran the statement.

#given("theorem('cycle_printed_violations') > 0")[
  *The printed pseudo-code can overestimate,* because levels beyond a goal enter its maximum.]
Take the cycle s–a–g–c–b–s with unit costs, start s, goal g, and $h$ = 1, 0, 0, 1, 2 in that order.
With γ = 1 and lookahead 2, the printed rule raises $h(a)$ to #q("theorem('cycle_printed_h_of_a')"),
though a is beside the goal. It converges to a cost of #q("theorem('cycle_printed_cost')"), against a
bound of #q("theorem('cycle_optimal')"). Stopping at the goal's level gives
#q("theorem('cycle_repaired_cost')").

#given("theorem('ten_violations') > 0")[*The printed bound limits the number of moves,* not their cost.]
On a path of two moves that cost 10 each, with γ = 1, it is #q("theorem('ten_printed_bound')"), while
the only solution costs #q("theorem('ten_cost')"). The bound on cost is $h^*(s_0) slash gamma$. With the
paper's unit costs, the two agree.

*With both repairs,* we made #q("theorem('graph_runs')") runs on #q("theorem('graphs')") random
weighted graphs, and checked the #q("theorem('trap_runs')") converged γ-Trap runs of this study.
#given("verdict('theorem-complete') == 'reproduced' and theorem('graph_violations') + theorem('trap_violations') == 0")[
  Every run on the graphs converged, and none anywhere broke the bound.]
That is evidence, and no proof. Our heuristics were all consistent, where the theorem asks only
that they be admissible.

= Limits

- *The paper's figures are lost* from the source that we had, and we did not have its technical
  report or its code. We could audit only its text, and had to infer most parameters. A claim about
  all other agents is judged on our choice of them, which may be wider than the paper's.
- *Two baselines are reconstructed.* We wrote bounded LRTA\* and FALCONS without the full text of
  their papers. They keep their stated guarantees, but the paper's numbers for them come from other
  code, on other boards and perhaps another goal. The stability verdicts depend on this most.
- *The audit was not blind.* Rough figures from independent implementations were known when the
  claims were formalised. The claims and their settings are model-labelled: a language model drew them
  from the text, and also wrote the code and this report. The author has not been consulted.
- *The ranges describe our boards and ties alone.* At 1,000 boards they are narrow, so a small
  difference of convention can turn “reproduced” into “close”.

#heading(numbering: none)[References]
#[
  #set text(size: 8.5pt)
  #set enum(numbering: "[1]")
  + V. Bulitko. Learning for adaptive real-time search. arXiv cs/0407016, 2004.
  + R. E. Korf. Depth-first iterative-deepening: an optimal admissible tree search. _Artificial Intelligence_ 27, 1985.
  + R. E. Korf. Real-time heuristic search. _Artificial Intelligence_ 42, 1990.
  + M. Shimbo and T. Ishida. Controlling the learning process of real-time heuristic search. _Artificial Intelligence_ 146, 2003.
  + D. Furcy and S. Koenig. Speeding up the convergence of real-time search. _AAAI_, 2000.
  + R. E. Korf and A. Felner. Disjoint pattern database heuristics. _Artificial Intelligence_ 134, 2002.
]

#pagebreak()
#heading(numbering: none)[Appendix: full tables]

Each entry is a mean, with the standard deviation over folds where there are several. d is the
lookahead, and “Conv.” counts the runs that converged. The first trial's cost is over the runs that
completed one, and all else over those that converged. `paper/tables` holds every experiment.

#show figure: set block(breakable: true)
#let costs = (total_cost: "Cost", trials: "Trials", final_percent: "Final %", stored: "Stored")
#figure(
  full-table(
    ("convergence",),
    (..costs, first_cost: "First trial", sod: "SOD", iae: "IAE", ise: "ISE", itae: "ITAE", itse: "ITSE"),
  ),
  caption: [Random 8-puzzles.],
)
#grid(
  columns: (1fr, 1.15fr),
  gutter: 1em,
  figure(full-table(("memory", "korf-sweep"), costs), caption: [Korf's boards: convergence.]),
  figure(first-trials, caption: [Korf's boards: first trial (boards finished, if not all).]),
)
