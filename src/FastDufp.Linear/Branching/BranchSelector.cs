using FastDufp.Linear.Propagation;
using FastDufp.Linear.Searching;
using FastDufp.Linear.Simplex;
using FastDufp.Linear.Sparse;

namespace FastDufp.Linear.Branching;

/// <summary>
/// Reliability branching (Achterberg, Koch and Martin, 2005): columns are ranked by pseudocosts, and those with too
/// few observations are tried out first.
/// </summary>
internal sealed class BranchSelector(Search search)
{
    private const int Lookahead = 8;
    private const int TrialIterations = 100;

    private readonly double startWork = search.Limit.WorkDone;
    private double trialWork;

    /// <summary>
    /// The column to branch on, at a solved node with fractional values. Returns -1 if a trial ruled out one side of
    /// a column: then the domain was tightened, and the node must be solved again.
    /// </summary>
    public int Choose()
    {
        NodeLp lp = search.Lp;
        BranchHistory history = search.History;
        int[] columns = [.. lp.Fractional];
        double[] scores = new double[columns.Length];
        for (int k = 0; k < columns.Length; k++)
        {
            double value = lp.Values[columns[k]];
            scores[k] = history.Score(
                columns[k],
                history.Gain(columns[k], value, false),
                history.Gain(columns[k], value, true),
                search.Learner
            );
        }

        int best = -1,
            sinceBest = 0;
        double bestScore = -1;
        bool saved = false;
        for (int turn = 0; turn < columns.Length && sinceBest++ < Lookahead && !search.Limit.IsReached; turn++)
        {
            int next = IndexOfLargest(scores),
                column = columns[next];
            double score = scores[next],
                value = lp.Values[column];
            scores[next] = -1;
            if (history.Observations(column) < Reliability())
            {
                if (!saved)
                {
                    lp.Save();
                    saved = true;
                }

                BoundChange down = BoundChange.Round(column, value, up: false);
                double downGain = Trial(down, value),
                    upGain = double.IsFinite(downGain) ? Trial(down.Opposite, value) : 0;
                if (double.IsInfinity(downGain + upGain))
                {
                    search.Domain.Tighten(double.IsFinite(downGain) ? down : down.Opposite);
                    return -1;
                }

                score = history.Score(column, downGain, upGain, search.Learner);
            }

            if (score > bestScore)
            {
                (best, bestScore, sinceBest) = (column, score, 0);
            }
        }

        return best < 0 ? columns[0] : best;
    }

    /// <summary>The unfixed integer column that is furthest from whole, however slightly, or -1.</summary>
    public int ChooseNearlyWhole()
    {
        int best = -1;
        double furthest = 0;
        foreach (int column in search.Integers)
        {
            double value = search.Lp.Values[column];
            if (
                WholeNumbers.Distance(value) > furthest
                && value > search.Domain.Lower[column]
                && value < search.Domain.Upper[column]
            )
            {
                (best, furthest) = (column, WholeNumbers.Distance(value));
            }
        }

        return best;
    }

    private static int IndexOfLargest(double[] scores)
    {
        int best = 0;
        for (int k = 1; k < scores.Length; k++)
        {
            best = scores[k] > scores[best] ? k : best;
        }

        return best;
    }

    // Trials may take a share of the tree's work, after a head start for the choices near the root, which matter most.
    private int Reliability()
    {
        double treeWork = search.Limit.WorkDone - startWork;
        return search.IsHasty ? (trialWork < 5 + (0.2 * treeWork) ? 1 : 0)
            : trialWork < 500 + (0.3 * treeWork) ? (search.IsPatient ? 8 : 2)
            : trialWork < 3000 + (0.6 * treeWork) ? 1
            : 0;
    }

    // The rise of the objective on one side of a branching. It is infinite only if that side holds no better solution.
    private double Trial(BoundChange branch, double value)
    {
        NodeLp lp = search.Lp;
        double before = lp.Bound,
            started = search.Limit.WorkDone,
            gain = double.PositiveInfinity;
        int mark = search.Domain.Mark;
        SimplexOutcome outcome = search.Try(branch) ? lp.Solve(TrialIterations) : SimplexOutcome.Infeasible;
        double estimate = double.NaN;
        if (outcome != SimplexOutcome.Infeasible)
        {
            if (outcome == SimplexOutcome.Optimal && lp.Fractional.Count == 0)
            {
                search.Offer(lp.Values);
            }

            estimate = double.IsFinite(lp.Bound) ? lp.Bound : lp.State.Objective;
            gain =
                lp.Bound >= search.Cutoff ? gain
                : double.IsFinite(estimate) ? Math.Max(0, estimate - before)
                : 0;
        }

        search.History.Record(branch, value, estimate - before, search.Domain.Mark - mark, double.IsInfinity(gain));
        search.Domain.Backtrack(mark);
        lp.Restore();

        trialWork += search.Limit.WorkDone - started;
        return gain;
    }
}
