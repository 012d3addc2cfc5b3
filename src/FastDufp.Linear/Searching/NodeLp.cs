using FastDufp.Linear.Simplex;
using FastDufp.Linear.Sparse;

namespace FastDufp.Linear.Searching;

/// <summary>The LP of a search: its problem and cuts, under the domain's bounds on the integer columns.</summary>
internal sealed class NodeLp
{
    private readonly Search search;
    private readonly SimplexEngine engine = new();
    private SimplexSnapshot? snapshot;

    public NodeLp(Search search)
    {
        this.search = search;
        Problem = search.Problem;
        Values = new double[Problem.ColumnCount];
        engine.Load(Problem, null, search.Limit);
    }

    /// <summary>The search's problem, with the cuts as further rows.</summary>
    public SparseProblem Problem { get; private set; }

    public SimplexState State => engine.State;

    public PivotRow Row => engine.Row;

    public double[] Values { get; }

    /// <summary>The integer columns whose values are not whole.</summary>
    public List<int> Fractional { get; } = [];

    /// <summary>What the last solve proved for the domain, however it ended.</summary>
    public double Bound { get; private set; }

    public void Replace(SparseProblem problem, LpBasis? basis)
    {
        Problem = problem;
        engine.Load(problem, basis, search.Limit);
    }

    public SimplexOutcome Solve(long mostIterations = long.MaxValue)
    {
        SimplexOutcome outcome = Run(mostIterations);
        if (outcome == SimplexOutcome.Trouble && mostIterations == long.MaxValue)
        {
            State.Factor.Threshold = 0.5;
            engine.Forget();
            outcome = Run(mostIterations);
        }

        Read();
        Bound = outcome is SimplexOutcome.Infeasible or SimplexOutcome.Cutoff ? double.PositiveInfinity : Bound;
        return outcome == SimplexOutcome.Optimal && Bound > search.Cutoff ? SimplexOutcome.Cutoff : outcome;
    }

    /// <summary>
    /// Solves afresh without the cuts, to a verdict that does not rest on the tolerances. It sets only the bound and
    /// the values, and returns whether there are any.
    /// </summary>
    public bool SolveConfirmed()
    {
        LpResult result = new ConfirmedLp(search.Restrict(search.Problem), search.Limit).SolveCold(presolve: true);
        search.Run.Iterations += result.Iterations;
        result.Values.CopyTo(Values);
        Bound = result.StopReason == LinearStopReason.Finished ? result.Bound : double.NegativeInfinity;
        return result.Status == LinearStatus.Optimal;
    }

    /// <summary>Remembers the present solution for <see cref="Restore"/>. There is room for one.</summary>
    public void Save()
    {
        snapshot = snapshot?.State == State ? snapshot : new SimplexSnapshot(State);
        snapshot.Save();
    }

    /// <summary>Returns to the saved solution. The domain must be back where it was.</summary>
    public void Restore()
    {
        snapshot!.Restore();
        CopyBounds();
        Read();
    }

    public VariablePlace[] CopyBasis() => (VariablePlace[])State.Places.Clone();

    public void SetBasis(VariablePlace[] places)
    {
        Array.Copy(places, State.Places, places.Length);
        State.IsFactored = false;
    }

    private SimplexOutcome Run(long mostIterations)
    {
        CopyBounds();
        SimplexOutcome outcome = engine.Solve(search.Limit, search.Cutoff, mostIterations);
        search.Run.Iterations += State.Iterations;
        return outcome;
    }

    private void CopyBounds()
    {
        SimplexState state = State;
        Domain domain = search.Domain;
        foreach (int column in search.Integers)
        {
            state.SetBounds(column, domain.Lower[column], domain.Upper[column]);
        }
    }

    private void Read()
    {
        Bound = State.IsFactored ? State.Bound : double.NegativeInfinity;
        State.GetValues(Values);
        Fractional.Clear();
        Domain domain = search.Domain;
        foreach (int column in search.Integers)
        {
            double value = Values[column];
            if (
                WholeNumbers.Distance(value) > WholeNumbers.Tolerance
                && value > domain.Lower[column]
                && value < domain.Upper[column]
            )
            {
                Fractional.Add(column);
            }
        }

        search.Limit.Charge(500 + (6L * Values.Length));
    }
}
