using FastDufp.Formats;
using FastDufp.Formulations;
using FastDufp.Graphs.Lanes;
using FastDufp.Linear;
using FastDufp.Model;
using FastDufp.Paths;
using FastDufp.Running;
using FastDufp.Solvers.Paper;

namespace FastDufp;

/// <summary>An instance as a linear model: its LP bound, or the model itself for any other solver.</summary>
public static class Formulator
{
    // Cbc and Clp crash on names of 160 characters, and SCIP and GLPK refuse those over 255.
    private const int LongestName = 100;

    /// <summary>
    /// Solves the LP relaxation, in which commodities may split. Blocks until it converges or is stopped.
    /// </summary>
    /// <param name="instance">What to model.</param>
    /// <param name="formulation">The model.</param>
    /// <param name="options">Null for the defaults: all steps, and no time limit.</param>
    /// <param name="cancellationToken">Cancelling returns the best bound so far.</param>
    /// <exception cref="InvalidInputException">A commodity has no route, or the model would be too large.</exception>
    /// <exception cref="ArgumentException">
    /// The instance or the formulation has fewer steps than the options.
    /// </exception>
    /// <exception cref="OperationCanceledException">Cancelled before there was any bound.</exception>
    public static BoundResult Bound(
        Instance instance,
        Formulation formulation,
        FormulationOptions? options = null,
        CancellationToken cancellationToken = default
    )
    {
        options ??= new FormulationOptions();
        double seconds = options.TimeLimit is { Ticks: >= 0 } limit ? limit.TotalSeconds : double.PositiveInfinity;
        var budget = new Budget(seconds, double.PositiveInfinity, cancellationToken);
        using var team = new WorkerTeam(options.Threads);
        Problem problem = Compile(instance, formulation, options, team, cancellationToken);
        var found = LpBound.Of(problem, formulation, options.Paper, team, budget);
        return new BoundResult
        {
            Bound = found.Bound,
            FractionalObjective = found.Value,
            IsConverged = found.IsConverged,
            Steps = problem.Steps,
            Rounds = found.Rounds,
            IsPathCapReached = found.Warning is not null,
            Warnings = found.Warning is null ? [] : [found.Warning],
            StopReason = (found.IsConverged ? null : budget.Exhausted) ?? StopReason.Finished,
            Elapsed = budget.Elapsed,
        };
    }

    /// <summary>
    /// Builds the whole model, whose objective is that of a plan.
    /// <see cref="Formulation.ArcPath"/> gets only a few short paths: see <see cref="PaperOptions.RestrictedPaths"/>.
    /// </summary>
    /// <param name="instance">What to model.</param>
    /// <param name="formulation">Any but <see cref="Formulation.PathSequence"/>, which has too many columns.</param>
    /// <param name="options">Null for the defaults: all steps.</param>
    /// <param name="cancellationToken">Ends the work with an exception.</param>
    /// <returns>A new model, which the caller may change, solve or save.</returns>
    /// <exception cref="InvalidInputException">A commodity has no route, or the model would be too large.</exception>
    /// <exception cref="ArgumentException">
    /// The formulation cannot be written out, or not over so many steps.
    /// </exception>
    /// <exception cref="OperationCanceledException">The caller cancelled.</exception>
    public static LinearModel Build(
        Instance instance,
        Formulation formulation,
        FormulationOptions? options = null,
        CancellationToken cancellationToken = default
    )
    {
        if (formulation == Formulation.PathSequence)
        {
            throw new ArgumentException("PathSequence has too many columns to write out.", nameof(formulation));
        }

        options ??= new FormulationOptions();
        using var team = new WorkerTeam(options.Threads);
        Problem problem = Compile(instance, formulation, options, team, cancellationToken);
        var budget = Budget.Until(cancellationToken);
        LinearModel model = WholeModel.Of(problem, formulation, options.Paper, budget, isForExport: true)?.Linear
            ?? throw new OperationCanceledException(cancellationToken);
        model.Name = EnumNames.Of(formulation);
        return model;
    }

    /// <summary>
    /// Writes a model as MPS or LP, like <see cref="LinearModel.Save(string)"/>, but with no name over 100
    /// characters: a path's name can be longer than other solvers read.
    /// </summary>
    /// <param name="model">From <see cref="Build"/>.</param>
    /// <param name="path">Gzipped when the name ends in <c>.gz</c>. The file appears whole or not at all.</param>
    /// <exception cref="IOException">The file cannot be written; an older one is left as it was.</exception>
    public static void Export(LinearModel model, string path)
    {
        ArgumentNullException.ThrowIfNull(model);
        ModelFile.Write(model, path, LongestName);
    }

    private static Problem Compile(
        Instance instance,
        Formulation formulation,
        FormulationOptions options,
        WorkerTeam team,
        CancellationToken cancellation
    )
    {
        ArgumentNullException.ThrowIfNull(instance);
        if (!Enum.IsDefined(formulation))
        {
            throw new ArgumentOutOfRangeException(nameof(formulation), formulation, "This is not a formulation.");
        }

        int most = formulation == Formulation.AggregatedArcNode ? 1 : instance.Steps;
        if (options.Steps > most)
        {
            string limit = $"{formulation} can model only {Wording.Count(most, "step")} of this instance";
            throw new ArgumentException($"Steps is {options.Steps}, but {limit}.", nameof(options));
        }

        Instance modelled = InstanceWindow.Cut(instance, 0, options.Steps ?? most);
        UnmodelledRules.Refuse(modelled, $"the formulation {EnumNames.Of(formulation)}");
        var problem = new Problem(modelled, team, VectorWidths.Widest, cancellation);
        problem.HoldingTimes.RequireRoutes();
        return problem;
    }
}
