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
    private readonly LinearModel _model;
    private SimplexEngine? _engine;
    private long _matrixVersion;
    private LpBasis? _basis;
    private long[] _columnSerials = [];
    private long[] _rowSerials = [];

    /// <summary>Makes a solver that follows a model.</summary>
    public LpSolver(LinearModel model)
    {
        ArgumentNullException.ThrowIfNull(model);
        _model = model;
    }

    /// <summary>Whether a solve without a basis first shrinks the model. True by default.</summary>
    internal bool Presolve { get; init; } = true;

    /// <summary>
    /// Sets the basis of the next solve, or with null makes it start afresh. <see cref="LpResult.Start"/> tells whether
    /// the basis needed repair.
    /// </summary>
    /// <exception cref="ArgumentException">The basis has other numbers of rows or columns than the model.</exception>
    public void SetBasis(LpBasis? basis)
    {
        if (basis is not null && (basis.Columns.Length != _model.ColumnCount || basis.Rows.Length != _model.RowCount))
        {
            throw new ArgumentException(
                $"The basis has {basis.Rows.Length} rows and {basis.Columns.Length} columns, but the model has {_model.RowCount} and {_model.ColumnCount}.",
                nameof(basis));
        }

        Keep(basis);
        _matrixVersion = -1;
    }

    /// <summary>Solves the model as it is now. After a stop at the limit, another call carries on.</summary>
    /// <param name="limit">The budget, or null for none.</param>
    public LpResult Solve(SolveLimit? limit = null)
    {
        using var _ = PhaseClock.Enter(Phase.EngineOther);
        limit ??= new SolveLimit();
        var run = new LpRun(_model.Problem, limit);
        LpResult result;
        if (_basis is null)
        {
            result = run.SolveCold(Presolve);
        }
        else
        {
            SimplexEngine engine = _engine ?? new SimplexEngine();
            if (_engine is not null && _matrixVersion == _model.MatrixVersion)
            {
                engine.State.LoadBoundsAndCosts(_model.Problem);
            }
            else
            {
                engine.Load(_model.Problem, FollowEdits(_basis), limit);
            }

            result = run.SolveWarm(engine);
        }

        _engine = run.Engine;
        _matrixVersion = _model.MatrixVersion;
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
        _basis = basis;
        _columnSerials = _model.ColumnLabels.Serials.ToArray();
        _rowSerials = _model.RowLabels.Serials.ToArray();
    }

    // New columns start out of the basis and new rows in it, which leaves the old solution and duals as they were.
    private LpBasis FollowEdits(LpBasis old)
    {
        var basis = new LpBasis(_model.ColumnCount, _model.RowCount);
        Carry(old.ColumnStatuses, _columnSerials, basis.ColumnStatuses, _model.ColumnLabels);
        Carry(old.RowStatuses, _rowSerials, basis.RowStatuses, _model.RowLabels);
        return basis;
    }

    private LpResult InModelSense(LpResult result)
    {
        if (_model.Maximize)
        {
            result.Objective = _model.Signed(result.Objective);
            result.Bound = _model.Signed(result.Bound);
            Negate(result.DualArray);
            Negate(result.ReducedCostArray);
        }

        return result;
    }

    private void Negate(double[] values)
    {
        for (int k = 0; k < values.Length; k++)
        {
            values[k] = _model.Signed(values[k]);
        }
    }
}
