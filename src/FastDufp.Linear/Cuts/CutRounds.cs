using FastDufp.Linear.Searching;
using FastDufp.Linear.Sparse;

namespace FastDufp.Linear.Cuts;

/// <summary>
/// Adds rounds of cuts to the root's relaxation for as long as they raise its bound, and drops those that go slack.
/// </summary>
internal sealed class CutRounds(Search search)
{
    private const int MostStalls = 3;

    private readonly CutPool pool = new(search.Problem.ColumnCount);
    private readonly int entryCount = search.Problem.Columns.CountEntries();
    private List<Cut> inLp = [];

    /// <summary>Needs a solved relaxation, and leaves one. False if the search is over.</summary>
    public bool Run()
    {
        NodeLp lp = search.Lp;
        int rounds =
            search.Role == SearchRole.Heuristic ? 5
            : search.IsHasty ? 10
            : 100;
        double first = lp.Bound,
            end = search.Limit.WorkDone + (search.IsHasty ? 300 : 3000);
        for (
            int round = 0, stalls = 0;
            round < rounds && stalls < MostStalls && lp.Fractional.Count > 0 && !search.Limit.IsPast(end);
            round++
        )
        {
            double before = lp.Bound;
            List<Cut> cuts = Separate();
            if (cuts.Count == 0 || search.Limit.IsReached)
            {
                break;
            }

            Exchange(cuts);
            if (!search.SolveRoot())
            {
                // If the simplex could not cope with the cuts, the search goes on without them.
                return !search.IsOver && Finish(dropAll: true);
            }

            stalls =
                lp.Bound - before > (0.005 * (lp.Bound - first)) + (1e-7 * Math.Abs(first)) + 1e-9 ? 0 : stalls + 1;
        }

        // Cuts that did nothing for the bound would only slow the tree down.
        return !search.IsOver && Finish(dropAll: lp.Bound - first <= 1e-6 * Math.Abs(first));
    }

    private bool Finish(bool dropAll)
    {
        Exchange([], dropAll);
        return search.SolveRoot();
    }

    private List<Cut> Separate()
    {
        var point = new CutPoint(search);
        var covers = new KnapsackCuts(point, pool, search.Limit);
        for (int row = 0; row < search.Problem.RowCount && !search.Limit.IsReached; row++)
        {
            covers.Separate(row);
        }

        double work = 2 + (5e-4 * Math.Min(entryCount, 100_000));
        var sums = new RowSums(search, point, pool);
        sums.SeparateTableau(search.Limit.WorkDone + work);
        sums.SeparatePaths(search.Limit.WorkDone + work);
        new ImplicationCuts(search, point, pool).Separate(search.Limit.WorkDone + work);
        return pool.Take(point, 100 + (search.Problem.RowCount / 5), 1000 + (entryCount / 2), search.Limit);
    }

    private void Exchange(List<Cut> added, bool dropAll = false)
    {
        LpBasis old = search.Lp.State.GetBasis();
        SparseProblem problem = search.Problem.Copy();
        int rowCount = problem.RowCount;
        var cuts = new List<Cut>();
        var basis = new LpBasis(problem.ColumnCount, rowCount + inLp.Count + added.Count);
        Array.Copy(old.ColumnStatuses, basis.ColumnStatuses, problem.ColumnCount);
        Array.Copy(old.RowStatuses, basis.RowStatuses, rowCount);
        for (int k = 0; k < inLp.Count && !dropAll; k++)
        {
            if (old.RowStatuses[rowCount + k] == BasisStatus.Basic)
            {
                pool.PutBack(inLp[k]);
            }
            else
            {
                basis.RowStatuses[rowCount + cuts.Count] = BasisStatus.AtUpper;
                cuts.Add(inLp[k]);
            }
        }

        cuts.AddRange(added);
        foreach (Cut cut in cuts)
        {
            problem.AddRow(double.NegativeInfinity, cut.Side, cut.Columns, cut.Entries);
        }

        inLp = cuts;
        search.Lp.Replace(problem, basis);
    }
}
