#import "template.typ": *
#show: report.with("[Re] Learning for Adaptive Real-time Search")[
  Bulitko [1] introduced γ-Trap, a real-time search agent that learns only in traps and backtracks
  out of them. We wrote it and its rivals anew, repeated its experiments, and judged its
  #q("claims") results.
  #given("converges-most-cheaply")[On the 8-puzzle, γ-Trap does converge more cheaply than the
    earlier agents, as we read their settings:]
  #q("over-lrta") times as cheaply as LRTA\*, where the paper says 31. That ratio depends on the
  goal, which the paper does not state; with the blank in the centre it is #q("over-lrta-centre").
  In all, #q("reproduced") results are reproduced, #q("close") close, #q("attainable") attainable
  only under another reading of what the paper leaves unsaid, and #q("not-reproduced") not
  reproduced.
  #given("failures-are-theorem-and-deep-backtracking")[The last are the two halves of its theorem,
    which fails as printed, and the benefit of backtracking at deep lookahead, in cost and in
    stability.]
  We revised the rules for these verdicts after the results were known.
]

= The algorithms

An agent walks from a start to a goal, looking a few moves ahead and raising its heuristic $h$ as it
goes. It repeats such trials until one teaches it nothing. The _convergence cost_ is the cost of all
their moves. Every agent starts from the Manhattan distance, and breaks ties at random, as the paper
states.

*γ-Trap* looks at the states $d = 1, 2, dots$ moves from its state $s$, and finds the least value
$m_d$ of $gamma dot "dist"(s, x) + h(x)$ on each level. At the first $m_d <= h(s)$ it walks there.
If no level within the lookahead offers that, $s$ is a trap: $h(s)$ rises to the greatest $m_d$, and
the agent retraces its last walk. The figures call this gTrap-BT, as the paper does, and the variant
that goes on instead gTrap. *LRTA\** [3] moves to the neighbour with the best minimin value and raises
$h(s)$ to match; *RTA\** stores the second best, and runs one trial. *iLRTA\** is the paper's LRTA\*
with a duplicate-free lookahead that uses stored values throughout, and *weighted LRTA\** (eiLRTA)
[4] is iLRTA\* from $(1 + epsilon)$ times the heuristic. *Bounded LRTA\** (biLRTA) [4] also learns
upper bounds, and keeps each trial within $1 + delta$ of the best known cost. *FALCONS* [5] also
learns the distance from the start. The paper quotes these last two from another study; we run them.

*We depart from the paper in two places.* γ-Trap's lookahead stops at a level that holds a goal;
@theorem shows why, and that it changes nothing at γ 0.2. And the stability indices, which the paper
sums to infinity, stop at the last trial, since they would diverge on a suboptimal final path. IAE
sums the excess over the optimum, and SOD the rises in cost from one trial to the next.

*Where its rules are silent,* backtracking is paid for like any other move, an agent with nothing to
retrace stays at no cost, and the last trial counts towards the convergence cost. Without
backtracking, γ-Trap leaves a trap by the neighbour that gives $m_1$. All arithmetic is in integers.

= Method

We drew #q("boards") boards uniformly from the solvable 8-puzzles, in folds of equal size, from the
seed #data.seed. Their optimal costs come from a full breadth-first search. The lengths of Korf's
15-puzzles [2] are proved again on every run, by IDA\* with pattern databases [6]. Convergence,
stability and first trials run at lookaheads 1, 2, 5, 10 and 15, and the memory experiment at 1. As
in the paper, a first trial may take 500,000 moves, and a run on Korf's boards may store 4,000,000
values. A run that reaches a limit is counted as such, and left out of the means.

Each agent has a second, unoptimised implementation, and the tests compare the two move for move.
The command `snakemake --cores 8 all` rebuilds this report from the seed. Every result in its prose
is computed then, but for one cross-check that is marked, and a sentence that states a verdict stops the build if the verdict changes.

*Readings.* Our copy of the paper lacks its figures, and its text names one parameter value. So each claim is
judged under a _reading_ of what it leaves unsaid. All claims share the main reading of @readings.
Each other reading changes one row of it; the two rows on Korf's boards may also change together.

*Verdicts.* A claim is _reproduced_ if it holds under the main reading. Failing that, a number is
_close_ if it is within a factor of 1.25, counting only the excess over 100% for a final cost. A
claim is _attainable_ if it holds under another reading: it could be true, which is not to say that
it is. Otherwise it is _not reproduced_. A number holds if the paper's value, give or take its
rounding, lies in the 95% range of the difference between our study and one of the paper's size
(1,000 boards, but 100 for the two quoted rivals), by 2,000 resamples. An ordering is paired board
by board, and must hold in 95% of the resamples. Korf's 100 are no sample, so counts on them are
compared as they are.

*These rules were revised after the results were known.* The first rules had no readings. They failed
some claims on rivals that the paper may never have run, passed others on a γ picked to fit, and
counted one ratio twice. Of their #q("first-claims") claims, #q("first-reproduced") were reproduced,
#q("first-close") close and #q("first-not-reproduced") not reproduced. Much of the change is the new
verdict _attainable_, which is a weak one:
#given("no-reading-attains-all")[no single reading attains more than #q("most-attained") of those
  #q("attainable") claims.]

#figure(
  ruled(rows("readings-table"), columns: (0.8fr, 0.9fr, 1.3fr, 1.1fr), align: left),
  caption: [What the paper leaves unsaid, and how we read it. The other values of γ apply on Korf's boards only.],
) <readings>

= Results

@verdicts gives every verdict, and @claims sets each reported number against ours.

#[
  #show figure: set block(breakable: true)
  #figure(verdicts(rows("primary-table")), caption: [The paper's results, in its order. #data.legend]) <verdicts>
]

#floating(
  image("claims.pdf", width: 100%),
  [Each number that the paper reports, against ours under the main reading. A bar is where 95% of
    repeated studies would land.],
) <claims>

== Convergence

γ-Trap converges in #q("trap-cost") moves and #q("trap-trials") trials, against #q("lrta-cost") moves
and #q("lrta-trials") trials for LRTA\* (@convergence).
#given("backtracking-helps")[Backtracking accounts for a factor of #q("over-forward").]
#given("only-delta-0-is-cheaper")[One rival setting is cheaper: bounded LRTA\* with δ 0, which hardly
  explores, and settles at #q("delta-0-final")% of optimal.]
#given("ratio-verdicts")[The gain over FALCONS and the final cost come out as reported, and the gain
  over LRTA\* is close.]
#given("seven-costs-the-120")[The 7 times over weighted LRTA\* needs ε to stop at 1 (#q("over-weighted-1")
  times), but that agent ends at #q("weighted-1-final")% of optimal, where the paper says 120%. No
  reading gives both numbers.]
With #q("cheapest-gamma"), the cheapest setting, the three gains are #q("cheapest-over-lrta"),
#q("cheapest-over-falcons") and #q("cheapest-over-weighted"). That γ was picked after the fact, and
no verdict rests on it.

#plot("convergence") <convergence>

== Memory

#given("korf-only-holds")[Within the memory limit, γ-Trap converges on all of Korf's boards, LRTA\* on
  none, and the best earlier agent, weighted LRTA\* with ε 2, on #q("korf-weighted-count") (@memory).]
#given("korf-only-is-fragile")[So the claim that only γ-Trap succeeds holds, narrowly: ε 4 and δ 0 also
  converge on all 100, and γ-Trap does not from γ 0.7 up.]
#given("korf-needs-gamma-6")[At γ 0.2 its final paths, at #q("korf-trap-final")% of optimal, are longer
  than weighted LRTA\*'s #q("korf-weighted-final")%. The reported 110% appears only at γ 0.6, which the
  paper does not name.]
#given("stores-least")[On the 8-puzzle it stores fewer values than any earlier agent: #q("trap-stored") to LRTA\*'s
  #q("lrta-stored").]

#plot("memory") <memory>

*The 520%.* A converged run of weighted LRTA\* ends within $1 + epsilon$ of optimal, so the reported
figure would need an ε above 4; yet ε 4, 9 and 49 end at #q("large-epsilon-final")% at most. It may
instead average in runs that had not converged. The paper also speaks of four million _nodes_. When
the limit counts every state generated, ε 2 converges on #q("generated-count") boards, at
#q("generated-final")%, and γ 0.6 still on #q("generated-trap-count"), at
#q("generated-trap-final")%. The last completed trials of ε 2 on all 100 boards then average
#q("generated-last")%. A few long trials make that mean: the median is #q("generated-last-median")%,
and resampled boards give #q("generated-last-low")% to #q("generated-last-high")%. A separate program,
which is not in this repository and is not rerun, gave 343% to 512% on five seeds, so our nearness to 520% is luck. Under the main limit, the same
mean for ε 1 is #q("epsilon-1-last")% (#q("epsilon-1-last-low")% to #q("epsilon-1-last-high")%).
#given("both-ranges-hold-520")[Either could have given the paper's figure. Neither is proven.]

== Stability and the first trial

#given("sod-is-not-the-best")[Under the main reading, γ-Trap is steadier by IAE than
  any earlier agent, and #q("iae-gain") times ahead of the
  record (@stability). By SOD it is not: #q("trap-sod"), against #q("bounded-sod") for bounded LRTA\*.]
#given("records-need-two-rivals")[Each reported gain can be had from some rival (@records): that in SOD
  from δ 4, and that in IAE from FALCONS alone. No reading gives both.]

#plot("stability") <stability>

#figure(
  ruled(rows("records-table")),
  caption: [How many times lower γ-Trap's two indices are than each rival's, beside the gains that the paper reports.],
) <records>

#given("first-trial-is-dear")[Its first trial is dear, as the paper says, and backtracking makes it
  dearer (@first). On Korf's boards it takes #q("korf-first") moves with backtracking and
  #q("korf-first-forward") without.]
#given("like-weighted")[Without backtracking it is like weighted LRTA\*.]
Indeed, at lookahead 1 and with the same ties, the two make the same moves when
$1 + epsilon = 1 slash gamma$. @curves shows when each agent pays for its learning.

#plot("first-trial") <first>
#plot("learning-curves") <curves>

== Deeper lookahead

The paper reports the same trend at every depth, but had room to print only the first.
#given("deep-lead-holds")[Against the earlier agents, γ-Trap does converge most cheaply at each deeper
  lookahead (@depth).]
Its gain over LRTA\* is #q("deep-over-lrta-5") at depth 5 and #q("deep-over-lrta-15") at depth 15,
where it ends at #q("deep-final")% of optimal.
#given("backtracking-stops-paying")[But backtracking stops paying: at depth 15 the variant without it is
  cheaper, and has the lower SOD.]
#given("deep-weighted-is-steadier")[There weighted LRTA\* also has the lower IAE.]
#given("depth-fails-gamma-1")[With γ 1, depth does not help at all, and LRTA\* is cheaper from depth 10.]

#plot("lookahead") <depth>

== Sensitivity

@tradeoff sweeps γ and ε.
#given("epsilon-trend-ends")[On the 8-puzzle, weighted LRTA\* is cheapest at ε 4, where γ-Trap's gain is
  #q("over-weighted-4"), and ε 9 costs more again.]
The goal and the ties both matter (@variants).
#given("centre-shrinks-every-ratio")[With the goal's blank in the centre, all three gains shrink.]
Fixed ties contradict the paper, so they are no reading, but they show what chance costs: the gain
over LRTA\* becomes #q("over-lrta-fixed"),
#given("fixed-ties-never-rise")[and γ-Trap's cost never rises from one trial to the next.]

#plot("tradeoff") <tradeoff>

#figure(
  ruled(rows("variants-table")),
  caption: [γ-Trap's gains in convergence cost and its final cost, with another goal and with fixed ties.],
) <variants>

= The theorem <theorem>

The paper states that every trial ends, and that the run converges to a cost of at most
$h^*(s_0) slash (gamma dot c_min)$, where $c_min$ is the least cost of a move. Its proof is not in
the paper. We ran the printed pseudo-code, and found three faults.

#given("printed-rule-overestimates")[*It can overestimate,* because levels beyond a goal enter its maximum.]
Take the cycle s–a–g–c–b–s with unit costs, start s, goal g, and $h$ = 1, 0, 0, 1, 2 in that order.
With γ 1 and lookahead 2, the printed rule raises $h(a)$ to #q("cycle-h"), though a is beside the
goal, and converges to a cost of #q("cycle-printed") against a bound of #q("cycle-optimal"). It
happens on the paper's own domain too. From the 8-puzzle `3 2 5 1 7 8 6 0 4`, with γ 1, lookahead 15
and fixed ties, it converges to #q("puzzle-printed") moves against a bound of #q("puzzle-optimal").
Stopping at the goal's level gives #q("puzzle-repaired").

*It has no answer when a level is empty.* On #q("graphs") small random graphs, that ended
#q("printed-unanswered") of #q("printed-runs") runs; another #q("printed-violations") exceeded the
bound. No level of a tile puzzle is empty at the paper's depths, and the same stop repairs it.

#given("bound-counts-moves")[*The bound limits the number of moves,* not their cost.]
On a path of two moves that cost 10 each, with γ 1, it is #q("ten-bound"), while the only solution
costs #q("ten-cost"). The bound on cost is $h^*(s_0) slash gamma$. With the paper's unit costs, the
two agree.

*With the stop and that bound,* we made #q("repaired-runs") runs on the same graphs, and checked the
#q("trap-runs") converged γ-Trap runs of this study.
#given("repairs-suffice")[Every run on the graphs converged, and none anywhere broke the bound.]
That is evidence, and no proof. Our heuristics were all consistent, where the theorem asks only
that they be admissible.

#given("stop-changes-nothing")[*The stop changes no result at γ 0.2.* Without it, the #q("stop-runs") runs
  of γ-Trap at deeper lookaheads on our 8-puzzles come out the same. Indeed, on our boards and at our
  depths a goal is always a way out of its level when γ is at most #q("stop-safe-gamma"), so neither
  rule looks beyond it.]

= Limits

- *The paper's figures are lost* from the source that we had, and we did not have its technical
  report or its code. We could audit only its text. We chose ε because it fits the paper's 120%, and
  so do not count that claim.
- *Two baselines are reconstructed.* We wrote bounded LRTA\* and FALCONS without the full text of
  their papers. They keep their stated guarantees, but the paper's numbers for them come from other
  code, on other boards and perhaps another goal. The stability verdicts depend on this most.
- *The audit was not blind.* The claims and their readings are model-labelled: a language model drew
  them from the text, knowing the results, and also wrote the code and this report. The author has
  not been consulted.
- *The ranges describe our boards and ties alone.* At 1,000 boards they are narrow, so a small
  difference of convention can turn “reproduced” into “close”.

= Conclusion

#given("converges-most-cheaply")[The paper's main idea holds on its own domain: γ-Trap converges far
  more cheaply than the earlier agents,]
#given("first-trial-is-dear")[and pays with a dear first trial.]
#given("ratios-fall-short")[Two of its three ratios fall short of the reported ones,]
#given("centre-shrinks-every-ratio")[and all three depend on a goal that it does not state.]
#given("korf-and-stability-attainable")[Its final costs on Korf's boards and its gains in stability can
  each be reached, but under a different reading each time, so we neither confirm nor refute them.]
#given("failures-are-theorem-and-deep-backtracking")[Backtracking does not help at every depth, and the
  theorem needs two small repairs.]

#heading(numbering: none)[References]
#[
  #set text(size: 9pt)
  #set enum(numbering: "[1]")
  + V. Bulitko. Learning for adaptive real-time search. arXiv cs/0407016, 2004.
  + R. E. Korf. Depth-first iterative-deepening: an optimal admissible tree search. _Artificial Intelligence_ 27, 1985.
  + R. E. Korf. Real-time heuristic search. _Artificial Intelligence_ 42, 1990.
  + M. Shimbo and T. Ishida. Controlling the learning process of real-time heuristic search. _Artificial Intelligence_ 146, 2003.
  + D. Furcy and S. Koenig. Speeding up the convergence of real-time search. _AAAI_, 2000.
  + R. E. Korf and A. Felner. Disjoint pattern database heuristics. _Artificial Intelligence_ 134, 2002.
]

#heading(numbering: none)[Appendix]

@aside holds the claims that we do not count. The other tables give means, with the standard deviation
over folds where there are several, and the number of runs behind them. `paper/tables` holds every
experiment.

#let means(name) = ruled(data.tables.at(name), size: 8pt, pad: 0.22)
#figure(verdicts(rows("aside-table")), caption: [Claims that are not counted.]) <aside>
#figure(means("korf"), caption: [Convergence on Korf's boards, over the runs that converged.])
#figure(means("first-trials"), caption: [The first trial on Korf's boards, with the boards finished if not all.])
#figure(means("costs"), caption: [Convergence on random 8-puzzles.])
#figure(means("stability"), caption: [Stability on random 8-puzzles.])
