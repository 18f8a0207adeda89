#import "template.typ": *
#show: report.with("[Re] Learning for Adaptive Real-time Search")[
  Bulitko [1] introduced γ-Trap, a real-time search algorithm that learns only in local minima of
  its heuristic and backtracks out of them. We reimplemented γ-Trap and its baselines, and repeated
  the paper's experiments on sliding-tile puzzles.
  #given("main-result-holds")[The main result replicates: on the 8-puzzle, γ-Trap converges in fewer
    moves than every baseline,]
  and needs #q("over-lrta-whole") times fewer than LRTA\* where the paper reports 31.
  #given("stability-gains-fail")[The reported gains in stability do not replicate with our
    reconstructed baselines.]
  #given("one-joint-setting")[The final costs on the 15-puzzle match only in one setting, which we
    found after the fact.]
  #given("bound-fails")[The theorem's cost bound is false as printed, and we give a correction.]
  The paper states few of its parameters, so every verdict rests on assumptions that we list.
]

= Introduction

A real-time search agent must act after a bounded amount of planning [3]. It looks a few moves ahead,
moves, and raises its heuristic $h$ wherever that proves too low. A _trial_ is one walk from the start
to a goal. The agent keeps $h$ from trial to trial, and has _converged_ when a trial updates nothing.
The _convergence cost_ is the cost of all its moves until then, and the _final cost_ is that of the
last trial. LRTA\* [3] converges to an optimal path, but slowly, because it fills each local minimum of
$h$ by wandering inside it.

Bulitko [1] proposed γ-Trap, which accepts a suboptimal final path in return for faster convergence.
The paper reports that γ-Trap converges in 5 to 30 times fewer moves than its predecessors, in less
memory and more stably, and it states a theorem that bounds the final cost. We ask which of these
results an independent implementation reproduces.

= Algorithms

*γ-Trap* examines the states $d = 1, 2, dots$ moves from its state $s$, which we call level $d$, and
finds the least value $m_d$ of $gamma dot "dist"(s, x) + h(x)$ on each level. At the first level with
$m_d <= h(s)$, it walks to the state that gives $m_d$. If no level within the lookahead qualifies, $s$
is a _trap_: the agent raises $h(s)$ to the greatest $m_d$, and retraces its last walk. As in the
paper, the figures call this algorithm gTrap-BT, and the variant that does not backtrack gTrap.

*The baselines.* LRTA\* moves to the neighbour with the best minimin value, and raises $h(s)$ to match.
RTA\* stores the second-best value, and runs one trial. iLRTA\* is the paper's improved LRTA\*, whose
lookahead has no duplicates and uses stored values throughout. Weighted LRTA\* (eiLRTA) [4] is iLRTA\*
started from $(1 + epsilon)$ times the heuristic. Bounded LRTA\* (biLRTA) [4] also learns upper bounds,
and keeps each trial within $1 + delta$ times the best known cost. FALCONS [5] also learns the distance
from the start. The paper takes its figures for these last two from another study, whereas we run them.

*Choices.* Every agent starts from the Manhattan distance, and all arithmetic is exact. The paper
specifies random tie-breaking only for γ-Trap; that the baselines also break ties at random is our
assumption. Backtracking costs as much as any other move, an agent with nothing to retrace stays where
it is at no cost, and the last trial counts towards the convergence cost. Without backtracking, γ-Trap
leaves a trap by the neighbour that gives $m_1$.

*We depart from the paper in two places.* First, γ-Trap's lookahead stops at a level that holds a goal,
for the reason given in @theorem. Second, the stability indices stop at the last trial. The paper sums
them to infinity, which diverges when the final path is suboptimal.

= Method

We drew #q("instances") instances uniformly from the solvable 8-puzzles, in folds of equal size, and
found their optimal costs by breadth-first search. We also use Korf's 100 instances of the 15-puzzle
[2], whose optimal costs we prove again by IDA\* with pattern databases [6]. As in the paper, the
lookaheads are 1, 2, 5, 10 and 15, a first trial may take 500,000 moves, and a run on Korf's instances
may store four million values. A run that reaches a limit is counted, and left out of the means.

The tests compare each agent, move for move, with a second and unoptimised implementation. The command
`snakemake --cores 8 all` rebuilds this report from the seed #data.seed, and computes every result in
it except one cross-check, which is marked.

*Assumptions.* Our copy of the paper lacks its figures, and its text names only one parameter value.
We therefore judge each claim under the assumptions of @assumptions, and again under each alternative.
The three assumptions that bear on Korf's instances may also change together.

#figure(
  ruled(rows("assumptions-table"), columns: (0.9fr, 0.85fr, 1.35fr, 1fr), align: left),
  caption: [What the paper does not state, and what we assume.],
) <assumptions>

*Verdicts.* A claim is _reproduced_ if it holds under our assumptions. Failing that, a number is _close_
if it is within a factor of 1.25, where a final cost counts only its excess over 100%. A claim is
_undetermined_ if it holds under an alternative that breaks none of the reported numbers that hold under
our assumptions. Any other claim is _not reproduced_. We revised these rules twice after the results
were known.

A number holds if the paper's value, give or take its rounding, lies in the 95% prediction interval for
a study of the paper's size: 1,000 instances, or 100 for FALCONS and bounded LRTA\*. The interval comes
from 2,000 bootstrap resamples. An ordering compares two agents on the instances that both finish, and
must hold in 95% of the resamples. Counts on Korf's instances are compared as they are.

= Results

@claims sets each reported number beside ours, and @verdicts in the appendix gives every verdict.

#figure(
  image("claims.pdf", width: 100%),
  caption: [The paper's numbers, and ours with their 95% prediction intervals.],
) <claims>

== Convergence

On the 8-puzzle at lookahead 1, γ-Trap converges in #q("trap-cost") moves and #q("trap-trials") trials
on average, against #q("lrta-cost") moves and #q("lrta-trials") trials for LRTA\* (@convergence).
#given("backtracking-helps")[Backtracking accounts for a factor of #q("over-forward").]
#given("only-delta-0-is-faster")[One alternative baseline needs fewer moves: bounded LRTA\* with δ = 0,
  which hardly explores and settles at #q("delta-0-final")% of optimal.]

#given("ratio-verdicts")[The gain over FALCONS (#q("over-falcons") times, reported as 13) and the final
  cost (#q("trap-final")%, reported as 144%) are reproduced. The gain over LRTA\* is close
  (#q("over-lrta"), reported as 31), and the gain over weighted LRTA\* is not reproduced
  (#q("over-weighted"), reported as 7).]
#given("seven-costs-the-120")[The last would be #q("over-weighted-1") if ε stopped at 1, but weighted
  LRTA\* would then end at #q("weighted-1-final")% of optimal, where the paper reports 120%.]
#given("no-average-fits")[Nor does another way of averaging give both the 31 and the 7 (@averages).]
We cannot explain the difference.

#figure(
  ruled(rows("averages-table")),
  caption: [γ-Trap's gain in convergence cost, when the same runs are averaged in different ways.],
) <averages>

#plot("convergence") <convergence>

== Memory

#given("korf-only-holds")[Within the memory limit, γ-Trap converges on all of Korf's instances, LRTA\* on
  none, and the best baseline, weighted LRTA\* with ε = 2, on #q("korf-weighted-count") (@memory).]
#given("korf-only-is-fragile")[The claim that only γ-Trap solves all 100 thus holds, but narrowly: the
  baselines with ε = 4 or δ = 0 solve them too, and γ-Trap does not from γ = 0.7 up.]

#given("korf-costs-undetermined")[The reported final costs do not appear under our assumptions.]
γ-Trap ends at #q("korf-trap-final")% of optimal instead of 110%, and weighted LRTA\* at
#q("korf-weighted-final")% instead of 520%. The paper also says that γ-Trap finds the best solutions of
all the algorithms.
#given("korf-pairs")[On the instances where both converge, every baseline beats γ = 0.2, while γ = 0.6
  beats only weighted LRTA\* with ε of 1 or more (@pairs).]

#figure(
  ruled(rows("korf-pairs-table")),
  caption: [Final costs on those of Korf's instances where a baseline converges. The other baselines converge on none.],
) <pairs>

A converged run of weighted LRTA\* ends within $1 + epsilon$ of optimal, so 520% would need an ε above 4.
Yet ε = 4, 9 and 49 end at #q("large-epsilon-final")% at most, which suggests that the paper's mean
includes runs that had not converged.
#given("one-joint-setting")[*One joint setting fits all four claims on Korf's instances:* γ = 0.6, a limit
  that counts every generated state, and each run's last completed trial averaged in, converged or not.]
γ-Trap then converges on #q("generated-trap-count") instances and ends at #q("generated-trap-final")%.
Weighted LRTA\* converges on #q("generated-count") and averages #q("generated-last")%.

We found this setting after the fact, so it shows only that the four claims can be true together. The
last mean is also noisy: its median is #q("generated-last-median")%, and its 95% confidence interval is
#q("generated-last-low")% to #q("generated-last-high")%. A separate program, which is not part of this
repository, gave 343% to 512% on five seeds, so our nearness to 520% is luck.
#given("epsilon-1-holds-520")[The figure could also come from ε = 1 under our own limit, whose last trials
  average #q("epsilon-1-last")% (#q("epsilon-1-last-low")% to #q("epsilon-1-last-high")%).]

#plot("memory") <memory>

== Stability

The paper reports two indices. IAE sums each trial's excess over the optimal cost, and SOD sums the
rises in cost from one trial to the next. It says that γ-Trap improves on the better of FALCONS and
bounded LRTA\* by over 14 times in IAE, and by nearly 5 times in SOD.
#given("sod-is-not-the-best")[We find that γ-Trap does have the lowest IAE, but by a factor of
  #q("iae-gain"). Its SOD of #q("trap-sod") is higher than bounded LRTA\*'s #q("bounded-sod") (@stability).]
#given("stability-gains-fail")[With δ = 4 the gain in SOD would be #q("sod-gain-4"), so that claim is
  undetermined. No δ that we ran gives the gain in IAE (@records).]

These misses may lie in the baselines rather than in γ-Trap. The paper did not run FALCONS or bounded
LRTA\*. A footnote says that some of their published figures [4] were wrong because of a bug, and that
it uses figures that were privately recomputed. We could not see those figures, and our two
implementations are reconstructions.

#figure(
  ruled(rows("records-table")),
  caption: [Each baseline's stability index divided by γ-Trap's, beside the gains that the paper reports.],
) <records>

#plot("stability") <stability>

== The first trial, and search effort

#given("first-trial-is-expensive")[As the paper says, γ-Trap pays for its fast convergence with an
  expensive first trial, and backtracking makes that trial more expensive (@first and @curves).]
On Korf's instances the first trial takes #q("korf-first") moves with backtracking and
#q("korf-first-forward") without, against #q("korf-first-lrta") for LRTA\*.
#given("falcons-is-similar")[FALCONS makes the same trade, which is how we read the paper's “similar”.]
The costs themselves differ: γ-Trap's first trial costs #q("first-over-falcons") times as much as FALCONS's
on the 8-puzzle, and #q("korf-first-over-falcons") times as much on Korf's instances.
#given("like-weighted")[Without backtracking, γ-Trap is similar to weighted LRTA\*.]
Indeed, at lookahead 1 and with the same ties, the two make the same moves when $1 + epsilon = 1 slash gamma$.

#given("effort-holds")[The paper's claims of less memory, fewer updates and less search effort also hold on
  the 8-puzzle.]
Against the best baseline at lookahead 1, γ-Trap stores #q("stored-gain") times fewer values, updates $h$
#q("updates-gain") times less often, and generates #q("effort-gain") times fewer states before it converges.

#plot("first-trial") <first>
#plot("learning-curves") <curves>

== Deeper lookahead

The paper reports the same trends at every lookahead, but prints only the first.
#given("deep-lead-holds")[γ-Trap does need fewer moves than the baselines at each depth (@depth),]
although its advantage shrinks. The gain over LRTA\* is #q("deep-over-lrta-5") at lookahead 5 and
#q("deep-over-lrta-15") at lookahead 15, where γ-Trap ends at #q("deep-final")% of optimal and weighted
LRTA\* at #q("deep-weighted-final")%.
#given("backtracking-stops-paying")[The benefit of backtracking does not last: at lookahead 15, the variant
  without it needs fewer moves and has the lower SOD.]
#given("deep-weighted-is-more-stable")[Weighted LRTA\* also has a lower IAE than γ-Trap there.]
#given("depth-fails-gamma-1")[With γ = 1, deeper lookahead does not help at all, and LRTA\* needs fewer
  moves from lookahead 10 on.]

#plot("lookahead") <depth>

== Sensitivity

@tradeoff varies γ and ε. With #q("cheapest-gamma"), which needs the fewest moves, the gains over LRTA\*,
FALCONS and weighted LRTA\* are #q("cheapest-over-lrta"), #q("cheapest-over-falcons") and
#q("cheapest-over-weighted"). We picked that γ after the fact, and no verdict rests on it.
#given("epsilon-trend-ends")[Weighted LRTA\* needs the fewest moves at ε = 4, where γ-Trap's gain is
  #q("over-weighted-4").]

The goal configuration and the ties both matter (@variants).
#given("centre-shrinks-every-ratio")[With the blank in the centre of the goal, all three gains shrink.]
#given("fixed-baselines-shrink-every-ratio")[They also shrink if the baselines break ties in a fixed order,
  which the paper leaves open.]
Fixed ties in γ-Trap contradict the paper, but they show what randomness costs:
#given("fixed-ties-never-rise")[γ-Trap's cost then never rises from one trial to the next.]

#figure(
  ruled(rows("variants-table")),
  caption: [γ-Trap's gains in convergence cost, and its final cost, in other settings.],
) <variants>

#plot("tradeoff") <tradeoff>

= The theorem <theorem>

The paper states, without its proof, that every trial ends and that γ-Trap converges to a cost of at most
$h^*(s_0) slash (gamma dot c_min)$, where $c_min$ is the least cost of a move. We ran the printed
pseudo-code on #q("graphs") small random graphs and on a few examples. The graphs cover the theorem's whole problem
class: in #q("uneven-graphs") of them a move may cost more than its reverse, and in #q("inconsistent-graphs") the
heuristic is admissible but not consistent.

#given("always-arrives")[*Completeness holds in our tests.* All #q("printed-runs") runs on the graphs
  converged.]
The pseudo-code has one gap: it does not define the minimum over a level with no states, which
#q("printed-unanswered") of those runs met. We skip such a level. No level of a tile puzzle is empty at the
paper's depths.

#given("printed-rule-overestimates")[*The cost bound fails, because levels beyond a goal can make $h$
  overestimate.*]
Take the cycle s–a–g–c–b–s with unit costs, start s, goal g, and $h$ = 1, 0, 0, 1, 2 in that order. With
γ = 1 and lookahead 2, the printed rule raises $h(a)$ to #q("cycle-h") although a is next to the goal, and
converges to a cost of #q("cycle-printed") against a bound of #q("cycle-optimal"). It exceeded the bound in
#q("printed-violations") runs on the random graphs, and it does so on the paper's own domain. From the
8-puzzle `3 2 5 1 7 8 6 0 4`, with γ = 1, lookahead #q("puzzle-lookahead") and fixed ties, it converges to
#q("puzzle-printed") moves against a bound of #q("puzzle-optimal"). If the lookahead stops at the first level
that holds a goal, the result is #q("puzzle-repaired").

#given("bound-counts-moves")[*The printed bound also limits the number of moves, not their cost.*]
On a path of two moves that cost 10 each, with γ = 1, it is #q("ten-bound"), while the only solution costs
#q("ten-cost"). The bound on cost is $h^*(s_0) slash gamma$. With the paper's unit costs, the two agree.

*With both corrections,* we made #q("repaired-runs") runs on the same graphs, and checked the
#q("trap-runs") converged runs of γ-Trap in this study.
#given("repairs-suffice")[Every run on the graphs converged, and no run exceeded the bound.]
This is evidence, not proof.
#given("stop-changes-nothing")[The corrected rule changes none of our results at γ = 0.2: the printed rule
  gives the same #q("stop-runs") runs at the deeper lookaheads. On our puzzles and at our depths, neither rule
  looks beyond a goal while γ is at most #q("stop-safe-gamma").]

= Limitations

- *We could check only the paper's text.* We had neither its figures, nor its technical report, nor its
  code. We chose ε because it fits the paper's 120%, so that number is no test.
- *Two baselines are reconstructed.* We wrote bounded LRTA\* and FALCONS without the full text of their
  papers. They keep their stated guarantees, but the paper's numbers for them come from other code, other
  instances and perhaps another goal configuration.
- *The audit was not blind.* The claims and assumptions are model-labelled: a language model drew them from
  the text, knowing the results, and also wrote the code and this report. The author has not been consulted.
- *The intervals cover only the sampling of instances and ties.* With 1,000 instances they are narrow, so a
  small difference of convention can turn “reproduced” into “close”.

= Conclusion

#given("main-result-holds")[The paper's central idea holds on its own domain: learning only in traps, and
  backtracking out of them, makes convergence several times faster,]
#given("first-trial-is-expensive")[at the price of an expensive first trial.]
The size of the gain depends on details that the paper does not state.
#given("korf-costs-undetermined")[We can neither confirm nor refute its final costs on Korf's instances.]
#given("stability-gains-fail")[Its gains in stability should be treated with caution until they are measured
  against the original baselines,]
#given("bound-fails")[and its cost bound should be cited with the two corrections above.]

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

#pagebreak(weak: true)
#heading(numbering: none)[Appendix]

The tables after @verdicts give means, with the standard deviation over folds where there are several, and
the number of runs behind them. The folder `paper/tables` holds every experiment and lookahead.

#[
  #show figure: set block(breakable: true)
  #figure(
    verdicts(
      ("Convergence on random 8-puzzles", rows("convergence-verdicts")),
      ("Memory on Korf's 100 15-puzzles", rows("memory-verdicts")),
      ("Stability on random 8-puzzles", rows("stability-verdicts")),
      ("The first trial", rows("first-trial-verdicts")),
      ("Memory, updates and search effort on random 8-puzzles", rows("effort-verdicts")),
      ("The theorem", rows("theorem-verdicts")),
      ("Statements that are not separate results of the paper", rows("other-verdicts")),
    ),
    caption: [Every claim and its verdict. Brackets give 95% prediction intervals.],
  ) <verdicts>
]

#let means(name) = ruled(data.tables.at(name), size: 8pt, pad: 0.22)
#figure(means("costs"), caption: [Convergence on random 8-puzzles at lookahead 1.])
#figure(means("stability"), caption: [Stability on random 8-puzzles at lookahead 1.])
#figure(means("korf"), caption: [Convergence on Korf's instances, over the runs that converged.])
#figure(means("first-trials"), caption: [The first trial on Korf's instances. Brackets count the instances finished, if not all.])
