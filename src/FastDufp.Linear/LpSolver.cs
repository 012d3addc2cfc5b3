using FastDufp.Linear.Profiling;
using FastDufp.Linear.Simplex;
using FastDufp.Linear.Sparse;

namespace FastDufp.Linear;

/// <summary>
/// Solves a model as a linear program, ignoring which columns are integer. Edit the model and solve again: the solver
/// follows the edits and starts from its last basis. One thread at a time.
/// </summary>
public sealed class LpSolver
{
    private readonly LinearModel model;
    private readonly KnownLabels columns;
    private readonly KnownLabels rows;
    private SimplexEngine? engine;
    private long matrixVersion;
    private long scaledVersion;
    private int scaledSize;
    private LpBasis? basis;

    /// <summary>Makes a solver that follows a model.</summary>
    public LpSolver(LinearModel model)
    {
        ArgumentNullException.ThrowIfNull(model);
        this.model = model;
        (columns, rows) = (new KnownLabels(model.ColumnLabels), new KnownLabels(model.RowLabels));
    }

    /// <summary>Whether a solve without a basis first shrinks the model. True by default.</summary>
    internal bool Presolve { get; init; } = true;

    /// <summary>Skips the confirmation of verdicts, for a caller that proves its own bounds from the duals.</summary>
    internal bool TrustsTolerances { get; init; }

    /// <summary>
    /// Sets the basis of the next solve, or with null makes it start afresh. <see cref="LpResult.Start"/> tells whether
    /// the basis needed repair.
    /// </summary>
    /// <exception cref="ArgumentException">The basis has other numbers of rows or columns than the model.</exception>
    public void SetBasis(LpBasis? basis)
    {
        if (basis is not null && (basis.Columns.Length != model.ColumnCount || basis.Rows.Length != model.RowCount))
        {
            throw new ArgumentException(
                $"The basis has {basis.Rows.Length} rows and {basis.Columns.Length} columns, "
                    + $"but the model has {model.RowCount} and {model.ColumnCount}.",
                nameof(basis)
            );
        }

        Keep(basis);
        engine = null;
    }

    /// <summary>Solves the model as it is now. After a stop at the limit, another call carries on.</summary>
    /// <param name="limit">The budget, or null for none.</param>
    public LpResult Solve(SolveLimit? limit = null)
    {
        using var _ = PhaseListener.Enter(EnginePhase.Other);
        limit ??= new SolveLimit();
        var run = new ConfirmedLp(model.Problem, limit) { TrustsTolerances = TrustsTolerances };
        if (basis is null)
        {
            NoteScaling();
        }

        LpResult result = basis is null ? run.SolveCold(Presolve) : run.SolveWarm(CatchUp(basis, limit));
        engine = run.Engine;
        matrixVersion = model.MatrixVersion;
        Keep(result.Basis);
        return InModelSense(result);
    }

    private static void Carry(BasisStatus[] old, bool[]? gone, BasisStatus[] current)
    {
        for (int from = 0, to = 0; from < old.Length; from++)
        {
            if (gone?[from] != true)
            {
                current[to++] = old[from];
            }
        }
    }

    private void Keep(LpBasis? basis)
    {
        this.basis = basis;
        columns.Update();
        rows.Update();
    }

    private SimplexEngine CatchUp(LpBasis old, SolveLimit limit)
    {
        // An engine that is abandoned halfway through is of no more use.
        (SimplexEngine? known, engine) = (engine, null);
        if (known is not null && matrixVersion == model.MatrixVersion)
        {
            known.State.LoadBoundsAndCosts(model.Problem);
            return known;
        }

        // Scales that were found for a much smaller model no longer suit it.
        if (known is not null && model.MatrixVersion - scaledVersion <= (scaledSize / 2) + 100)
        {
            known.Follow(model.Problem, rows.Gone(), columns.Gone(), limit);
            return known;
        }

        // New columns start out of the basis and new rows in it, which leaves the old solution and duals as they were.
        var start = new LpBasis(model.ColumnCount, model.RowCount);
        Carry(old.ColumnStatuses, columns.Gone(), start.ColumnStatuses);
        Carry(old.RowStatuses, rows.Gone(), start.RowStatuses);
        NoteScaling();
        return (known ?? new SimplexEngine()).Load(model.Problem, start, limit, farBound: Magnitudes.FarBound);
    }

    private void NoteScaling() =>
        (scaledVersion, scaledSize) = (model.MatrixVersion, model.RowCount + model.ColumnCount);

    private LpResult InModelSense(LpResult result)
    {
        if (model.Maximize)
        {
            result.Objective = model.Signed(result.Objective);
            result.Bound = model.Signed(result.Bound);
            Negate(result.DualArray);
            Negate(result.ReducedCostArray);
        }

        return result;
    }

    private void Negate(double[] values)
    {
        for (int k = 0; k < values.Length; k++)
        {
            values[k] = model.Signed(values[k]);
        }
    }
}
