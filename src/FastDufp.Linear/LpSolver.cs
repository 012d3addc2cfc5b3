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
    private SimplexEngine? engine;
    private long matrixVersion;
    private LpBasis? basis;
    private long[] columnSerials = [];
    private long[] rowSerials = [];

    /// <summary>Makes a solver that follows a model.</summary>
    public LpSolver(LinearModel model)
    {
        ArgumentNullException.ThrowIfNull(model);
        this.model = model;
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
        matrixVersion = -1;
    }

    /// <summary>Solves the model as it is now. After a stop at the limit, another call carries on.</summary>
    /// <param name="limit">The budget, or null for none.</param>
    public LpResult Solve(SolveLimit? limit = null)
    {
        using var _ = PhaseListener.Enter(EnginePhase.Other);
        limit ??= new SolveLimit();
        var run = new ConfirmedLp(model.Problem, limit) { TrustsTolerances = TrustsTolerances };
        LpResult result;
        if (basis is null)
        {
            result = run.SolveCold(Presolve);
        }
        else
        {
            SimplexEngine engine = this.engine ?? new SimplexEngine();
            if (this.engine is not null && matrixVersion == model.MatrixVersion)
            {
                engine.State.LoadBoundsAndCosts(model.Problem);
            }
            else
            {
                engine.Load(model.Problem, FollowEdits(basis), limit, farBound: Magnitudes.FarBound);
            }

            result = run.SolveWarm(engine);
        }

        engine = run.Engine;
        matrixVersion = model.MatrixVersion;
        Keep(result.Basis);
        return InModelSense(result);
    }

    private static void Carry(BasisStatus[] old, long[] oldSerials, BasisStatus[] current, Labels labels)
    {
        ReadOnlySpan<long> serials = labels.Serials;
        for (int from = 0, to = 0; from < old.Length && to < current.Length; from++)
        {
            if (oldSerials[from] == serials[to])
            {
                current[to++] = old[from];
            }
        }
    }

    private void Keep(LpBasis? basis)
    {
        this.basis = basis;
        columnSerials = model.ColumnLabels.Serials.ToArray();
        rowSerials = model.RowLabels.Serials.ToArray();
    }

    // New columns start out of the basis and new rows in it, which leaves the old solution and duals as they were.
    private LpBasis FollowEdits(LpBasis old)
    {
        var basis = new LpBasis(model.ColumnCount, model.RowCount);
        Carry(old.ColumnStatuses, columnSerials, basis.ColumnStatuses, model.ColumnLabels);
        Carry(old.RowStatuses, rowSerials, basis.RowStatuses, model.RowLabels);
        return basis;
    }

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
