using System.Runtime.CompilerServices;

namespace FastDufp.Reports;

/// <summary>
/// What one solver made of one instance, for a <see cref="Comparison"/>. A figure is null when it is not known, and
/// otherwise from 0 to 1e100. Immutable.
/// </summary>
public sealed record RunResult
{
    /// <summary>
    /// The instance's name. Names of the form FAMILY-VALUE-REPETITION are plotted by family against the value.
    /// Two instances of one name are told apart by their size.
    /// </summary>
    public required string Instance
    {
        get;
        init => field = value ?? throw new ArgumentNullException(nameof(Instance));
    }

    /// <summary>The solver's name.</summary>
    public required string Solver
    {
        get;
        init => field = value ?? throw new ArgumentNullException(nameof(Solver));
    }

    /// <summary>The name of its curve, such as the solver with its settings. Default: <see cref="Solver"/>.</summary>
    public string? Label { get; init; }

    /// <summary>
    /// Whether others ran it. It is then drawn dashed, in the colour of <see cref="Solver"/>, and only for families
    /// that have runs of your own. Default: false.
    /// </summary>
    public bool IsPublished { get; init; }

    /// <summary>How it ended. Only finished runs enter a mean. Default: <see cref="RunOutcome.Finished"/>.</summary>
    public RunOutcome Outcome { get; init; }

    /// <summary>The plan's objective.</summary>
    public double? Objective
    {
        get;
        init => field = Checked(value);
    }

    /// <summary>Path changes over minimum changes.</summary>
    public double? PathChangeRatio
    {
        get;
        init => field = Checked(value);
    }

    /// <summary>Excess overflow over the allowance of all steps.</summary>
    public double? OverflowRatio
    {
        get;
        init => field = Checked(value);
    }

    /// <summary>The time of the solve, in seconds.</summary>
    public double? Seconds
    {
        get;
        init => field = Checked(value);
    }

    /// <summary>How many nodes the instance has.</summary>
    public double? Nodes
    {
        get;
        init => field = Checked(value);
    }

    /// <summary>How many steps the instance has.</summary>
    public double? Steps
    {
        get;
        init => field = Checked(value);
    }

    /// <summary>How many commodities the instance has.</summary>
    public double? Commodities
    {
        get;
        init => field = Checked(value);
    }

    /// <summary>How many arcs the instance has.</summary>
    public double? Arcs
    {
        get;
        init => field = Checked(value);
    }

    /// <summary>The result of a solve.</summary>
    /// <param name="name">The instance's name in the comparison.</param>
    /// <param name="instance">What was solved.</param>
    /// <param name="solution">Its plan.</param>
    public static RunResult Of(string name, Instance instance, Solution solution)
    {
        ArgumentNullException.ThrowIfNull(instance);
        ArgumentNullException.ThrowIfNull(solution);
        return new RunResult
        {
            Instance = name,
            Solver = solution.Solver,
            Outcome = OutcomeOf(solution.Solver, solution.StopReason),
            Objective = solution.Objective,
            PathChangeRatio = solution.PathChangeRatio,
            OverflowRatio = solution.OverflowRatio ?? (solution.ExcessOverflow == 0 ? 0 : null),
            Seconds = solution.Elapsed.TotalSeconds,
            Nodes = instance.NodeCount,
            Steps = instance.Steps,
            Commodities = instance.CommodityCount,
            Arcs = instance.ArcCount,
        };
    }

    /// <summary>
    /// Whether a stop counts as a time-out. It never does for <c>auto</c> and <c>exact</c>, which are made to improve
    /// until a limit ends them.
    /// </summary>
    public static RunOutcome OutcomeOf(string solver, StopReason stopReason)
    {
        bool isCutShort = stopReason is StopReason.TimeLimit or StopReason.WorkLimit or StopReason.Cancelled;
        return isCutShort && solver is not ("auto" or "exact") ? RunOutcome.TimedOut : RunOutcome.Finished;
    }

    private static double? Checked(double? value, [CallerMemberName] string name = "") =>
        value is null or (>= 0 and <= 1e100)
            ? value
            : throw new ArgumentOutOfRangeException(name, value, $"{name} must be from 0 to 1e100.");
}

/// <summary>How a run ended.</summary>
public enum RunOutcome
{
    /// <summary>It came to its own end.</summary>
    Finished,

    /// <summary>A limit ended it.</summary>
    TimedOut,

    /// <summary>It has an error and no plan.</summary>
    Failed,
}
