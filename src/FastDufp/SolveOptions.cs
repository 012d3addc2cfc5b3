using System.Runtime.CompilerServices;
using FastDufp.Graphs.Lanes;

namespace FastDufp;

/// <summary>
/// How to solve. Immutable, and safe to share between threads. A value out of range is refused when it is set.
/// </summary>
public sealed record SolveOptions
{
    /// <summary>The method. Default: <see cref="SolverKind.Auto"/>.</summary>
    public SolverKind Solver
    {
        get;
        init => field = Checked(value, Enum.IsDefined(value), "is not a solver");
    }

    /// <summary>
    /// The most wall-clock time to take, though a first plan is always completed;
    /// <see cref="Timeout.InfiniteTimeSpan"/> for no limit. Default: 10 s for <see cref="SolverKind.Auto"/> without a
    /// <see cref="WorkLimit"/>, and otherwise none.
    /// </summary>
    public TimeSpan? TimeLimit
    {
        get;
        init =>
            field = Checked(
                value,
                !(value < TimeSpan.Zero) || value == Timeout.InfiniteTimeSpan,
                "must not be negative"
            );
    }

    /// <summary>
    /// The most work to do. A unit is a count of operations, worth roughly a millisecond: the same seed, threads and
    /// work limit give the same plan on one machine. Default: none.
    /// </summary>
    public long? WorkLimit
    {
        get;
        init => field = Checked(value, !(value < 0), "must not be negative");
    }

    /// <summary>
    /// Stops once the plan is proven to be within this share of the optimum, from 0 to 1. Default: 0.
    /// </summary>
    public double Gap
    {
        get;
        init => field = Checked(value, value is >= 0 and <= 1, "must be from 0 to 1");
    }

    /// <summary>
    /// The number of threads, from 1 to 1024. Default: the cores, shared equally among the solves that run at once in
    /// this process. Under a <see cref="WorkLimit"/> the plan does not depend on what else runs.
    /// </summary>
    public int? Threads
    {
        get;
        init => field = Checked(value, value is null or (>= 1 and <= 1024), "must be from 1 to 1024");
    }

    /// <summary>Seeds every random choice. Default: 0.</summary>
    public int Seed { get; init; }

    /// <summary>
    /// Plans this many steps at a time, from 1, and scores the windows as one plan; the limits cover them all. A window
    /// as long as the horizon plans it at once. Default: none, unless <see cref="SolverKind.Auto"/> finds a crowded
    /// horizon too large to plan at once.
    /// </summary>
    public int? Window
    {
        get;
        init => field = Checked(value, !(value < 1), "must be at least 1");
    }

    /// <summary>
    /// How many of a window's last steps the next one plans again; below <see cref="Window"/>. Default: a quarter of
    /// the window.
    /// </summary>
    public int? Overlap
    {
        get;
        init => field = Checked(value, !(value < 0), "must not be negative");
    }

    /// <summary>A valid plan for the same instance to start from; the result is never worse. Default: none.</summary>
    public Solution? Start { get; init; }

    /// <summary>
    /// Told of the first plan, then a few times a second while the plan or the bound improves, and of the result.
    /// It is called on the thread that called the solver, which waits for it; an exception ends the solve. Default:
    /// none.
    /// </summary>
    public IProgress<SolveProgress>? Progress { get; init; }

    /// <summary>
    /// Given the first plan, then each better one once <see cref="CheckpointInterval"/> has passed, so that a long
    /// solve can be saved as it goes: <c>Checkpoint = plan => plan.Save("best.json")</c>. Each is a whole solution that
    /// <see cref="Start"/> accepts, with the stop reason <see cref="StopReason.Cancelled"/>. The result is returned,
    /// and not given here. It is called on the thread that called the solver, which waits for it; an exception ends the
    /// solve. Default: none.
    /// </summary>
    public Action<Solution>? Checkpoint { get; init; }

    /// <summary>The least time from the end of one <see cref="Checkpoint"/> to the next. Default: 10 s.</summary>
    public TimeSpan CheckpointInterval
    {
        get;
        init => field = Checked(value, value >= TimeSpan.Zero, "must not be negative");
    } = TimeSpan.FromSeconds(10);

    /// <summary>
    /// Measures each phase, for <see cref="Solution.Profile"/>. That takes a little time. Default: false.
    /// </summary>
    public bool CollectProfile { get; init; }

    /// <summary>The settings of the paper's solvers. Each states its own default.</summary>
    public PaperOptions Paper
    {
        get;
        init => field = value ?? throw new ArgumentNullException(nameof(Paper));
    } = new();

    /// <summary>
    /// The paper's solvers take no earlier paths or prices and get no pruning, since their results must be their own.
    /// </summary>
    internal bool CanStartWarm => Solver is SolverKind.Auto or SolverKind.Exact;

    /// <summary>A debug mode: branch and price throws as soon as a cut, a bound or a branch loses this plan.</summary>
    internal Solution? KnownPlan { get; init; }

    /// <summary>A debug mode: every move of a search is scored afresh, and a wrong account of it throws.</summary>
    internal bool ChecksMoves { get; init; }

    /// <summary>The vectors to use; tests and benchmarks hold it below what the machine has.</summary>
    internal VectorWidth Width { get; init; } = VectorWidths.Widest;

    internal static T Checked<T>(T value, bool isValid, string rule, [CallerMemberName] string name = "") =>
        isValid ? value : throw new ArgumentOutOfRangeException(name, value, $"{name} {rule}.");
}
