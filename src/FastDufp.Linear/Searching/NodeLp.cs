using FastDufp.Linear.Propagation;
using FastDufp.Linear.Simplex;
using FastDufp.Linear.Sparse;

namespace FastDufp.Linear.Searching;

/// <summary>A basis that outlasts changes of the LP's cuts. Immutable.</summary>
internal sealed class NodeBasis(VariablePlace[] places, Cut[] tightCuts)
{
    /// <summary>Those of the columns and of the problem's own rows.</summary>
    public readonly VariablePlace[] Places = places;
    public readonly Cut[] TightCuts = tightCuts;

    public long Bytes => Places.Length + (8L * TightCuts.Length);
}

/// <summary>The LP of a search: its problem and cuts, under the domain's bounds on the integer columns.</summary>
internal sealed class NodeLp
{
    /// <summary>In the tree, a cut may leave once it has been slack at so many nodes in a row.</summary>
    public const int MostIdleInTree = 10;

    private readonly Search search;
    private readonly SimplexEngine engine = new();

    // The columns, then the problem's own rows.
    private readonly int fixedVariables;

    // For each cut in the LP, how many solutions had been counted when it was last tight.
    private readonly Dictionary<Cut, long> lastTight = [];
    private readonly List<Cut> cuts = [];
    private long solutions;
    private SimplexSnapshot? snapshot;

    public NodeLp(Search search)
    {
        this.search = search;
        Problem = search.Problem;
        fixedVariables = Problem.ColumnCount + Problem.RowCount;
        Values = new double[Problem.ColumnCount];
        engine.Load(Problem, null, search.Limit);
    }

    /// <summary>The search's problem, with the cuts as further rows.</summary>
    public SparseProblem Problem { get; private set; }

    public IReadOnlyList<Cut> Cuts => cuts;

    public SimplexState State => engine.State;

    public PivotRow Row => engine.Row;

    public double[] Values { get; }

    /// <summary>The integer columns whose values are not whole.</summary>
    public List<int> Fractional { get; } = [];

    /// <summary>What the last solve proved for the domain, however it ended.</summary>
    public double Bound { get; private set; }

    /// <summary>How many cuts the last counted solution rested on.</summary>
    public int TightCount { get; private set; }

    public bool Has(Cut cut) => lastTight.ContainsKey(cut);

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
        outcome = outcome == SimplexOutcome.Optimal && Bound > search.Cutoff ? SimplexOutcome.Cutoff : outcome;
        if (outcome is SimplexOutcome.Infeasible or SimplexOutcome.Cutoff)
        {
            search.Proofs.Learn(outcome);
            Bound = double.PositiveInfinity;
        }

        return outcome;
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

    /// <summary>Returns to the saved solution. The domain and the cuts must be back where they were.</summary>
    public void Restore()
    {
        snapshot!.Restore();
        CopyBounds();
        Read();
    }

    /// <summary>Notes which cuts the present solution rests on.</summary>
    public void CountSolution()
    {
        (solutions, TightCount) = (solutions + 1, 0);
        for (int k = 0; k < cuts.Count; k++)
        {
            if (IsTight(k))
            {
                lastTight[cuts[k]] = solutions;
                TightCount++;
            }
        }

        search.Limit.Charge(10L * cuts.Count);
    }

    /// <summary>Adds cuts, and drops those that have been slack in so many solutions in a row.</summary>
    public void Exchange(List<Cut> added, long mostIdle)
    {
        var kept = new List<int>();
        for (int k = 0; k < cuts.Count; k++)
        {
            if (mostIdle >= 0 && (IsTight(k) || solutions - lastTight[cuts[k]] < mostIdle))
            {
                kept.Add(k);
            }
        }

        if (added.Count > 0 || kept.Count < cuts.Count)
        {
            Reload(kept, added);
        }
    }

    public void DropCuts() => Exchange([], -1);

    public NodeBasis CopyBasis()
    {
        var tight = new List<Cut>();
        for (int k = 0; k < cuts.Count; k++)
        {
            if (IsTight(k))
            {
                tight.Add(cuts[k]);
            }
        }

        return new NodeBasis(State.Places[..fixedVariables], [.. tight]);
    }

    /// <summary>
    /// Brings back the cuts that a basis needs. Idle ones go at the same time, or once they are many.
    /// </summary>
    public void SetBasis(NodeBasis basis)
    {
        solutions++;
        var missing = new List<Cut>();
        var tight = new HashSet<Cut>(basis.TightCuts);
        var kept = new List<int>();
        foreach (Cut cut in basis.TightCuts)
        {
            if (!Has(cut))
            {
                missing.Add(cut);
            }
        }

        for (int k = 0; k < cuts.Count; k++)
        {
            if (solutions - lastTight[cuts[k]] < MostIdleInTree || tight.Contains(cuts[k]))
            {
                kept.Add(k);
            }
        }

        if (missing.Count > 0 || cuts.Count - kept.Count > 0.1 * State.RowCount)
        {
            Reload(kept, missing);
        }

        Array.Copy(basis.Places, State.Places, fixedVariables);
        for (int k = 0; k < cuts.Count; k++)
        {
            // A logical is minus its row's sum, so a tight cut holds it at its lower bound.
            State.Places[fixedVariables + k] = tight.Contains(cuts[k]) ? VariablePlace.AtLower : VariablePlace.Basic;
        }

        State.IsFactored = false;
        search.Limit.Charge(60L * cuts.Count);
    }

    private bool IsTight(int cut) => State.Places[fixedVariables + cut] != VariablePlace.Basic;

    private void Reload(List<int> kept, List<Cut> added)
    {
        Problem = Problem == search.Problem ? Problem.Copy() : Problem;
        int ownRows = search.Problem.RowCount;
        bool[]? isGone = null;
        if (kept.Count < cuts.Count)
        {
            isGone = new bool[Problem.RowCount];
            isGone.AsSpan(ownRows).Fill(true);
            kept.ForEach(k => isGone[ownRows + k] = false);
            for (int k = 0; k < cuts.Count; k++)
            {
                if (isGone[ownRows + k])
                {
                    lastTight.Remove(cuts[k]);
                }
            }

            cuts.RemoveAll(cut => !Has(cut));
            Problem.DropRows(isGone);
        }

        foreach (Cut cut in added)
        {
            cuts.Add(cut);
            lastTight[cut] = solutions;
            Problem.AddRow(double.NegativeInfinity, cut.Side, cut.Columns, cut.Entries);
        }

        engine.Follow(Problem, isGone, null, search.Limit);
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
