using FastDufp.Linear.Branching;
using FastDufp.Linear.Profiling;

namespace FastDufp.Linear;

/// <summary>Solves mixed-integer programs by branch and cut.</summary>
public static class MipSolver
{
    /// <summary>
    /// Solves a model. A solve that is stopped keeps its best solution and bound. The same model, options and work
    /// limit give the same result. Safe to call from several threads at once.
    /// </summary>
    /// <param name="model">The model, which is only read.</param>
    /// <param name="options">The settings, or null for the defaults.</param>
    /// <param name="limit">The budget, or null for none.</param>
    /// <exception cref="ArgumentException">The starting solution does not have one value for each column.</exception>
    public static MipResult Solve(LinearModel model, MipOptions? options = null, SolveLimit? limit = null)
    {
        using var _ = PhaseListener.Enter(EnginePhase.Other);
        ArgumentNullException.ThrowIfNull(model);
        if (options?.Start is { } start && start.Count != model.ColumnCount)
        {
            throw new ArgumentException(
                $"The starting solution has {start.Count} values, but the model has {model.ColumnCount} columns.",
                nameof(options)
            );
        }

        return new MipRun(model, model.Problem, options ?? new MipOptions(), limit ?? new SolveLimit()).Solve();
    }
}
