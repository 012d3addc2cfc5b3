using FastDufp.Analysis;
using FastDufp.Files;
using FastDufp.Formats;
using FastDufp.Solvers.Checking;

namespace FastDufp;

/// <summary>A plan, its figures, and what is proven about it. Immutable, and safe to share between threads.</summary>
public sealed class Solution
{
    internal Solution() { }

    /// <summary>A copy, for an initializer to change.</summary>
    internal Solution(Solution other)
    {
        Solver = other.Solver;
        AsPublished = other.AsPublished;
        Status = other.Status;
        StopReason = other.StopReason;
        Elapsed = other.Elapsed;
        Objective = other.Objective;
        PathChanges = other.PathChanges;
        ExcessOverflow = other.ExcessOverflow;
        DelayCost = other.DelayCost;
        DropCost = other.DropCost;
        DroppedDemand = other.DroppedDemand;
        LowerBound = other.LowerBound;
        MinimumChanges = other.MinimumChanges;
        OverflowRatio = other.OverflowRatio;
        OverflowByStep = other.OverflowByStep;
        ChangesByStep = other.ChangesByStep;
        Routes = other.Routes;
        Certificate = other.Certificate;
        Seed = other.Seed;
        Warnings = other.Warnings;
        Window = other.Window;
        Overlap = other.Overlap;
        LeftOut = other.LeftOut;
        Version = other.Version;
        Trace = other.Trace;
        Profile = other.Profile;
        StatedGap = other.StatedGap;
        StatedChangeRatio = other.StatedChangeRatio;
        File = other.File;
        TrueOf = other.TrueOf;
    }

    /// <summary>The version of this library, as solutions state it.</summary>
    internal static string? OwnVersion => typeof(Solution).Assembly.GetName().Version?.ToString(3);

    /// <summary>The name of the method that made the plan, such as <c>auto</c>; empty when it is not known.</summary>
    public string Solver { get; internal init; } = "";

    /// <summary>
    /// For one of the paper's solvers, whether it ran with <see cref="PaperOptions.AsPublished"/>. Null for other
    /// solvers, and when read from a file that does not say.
    /// </summary>
    public bool? AsPublished { get; internal init; }

    /// <summary>Whether the plan is proven optimal.</summary>
    public SolutionStatus Status { get; internal init; }

    /// <summary>Why the solve ended.</summary>
    public StopReason StopReason { get; internal init; }

    /// <summary>The time that the solve took, reading and writing aside.</summary>
    public TimeSpan Elapsed { get; internal init; }

    /// <summary>The penalties of all path changes, plus the costs of overflow, delay and dropping.</summary>
    public double Objective { get; internal init; }

    /// <summary>The number of path changes.</summary>
    public int PathChanges { get; internal init; }

    /// <summary>The overflow above the allowance, summed over the steps, in the units of the demands.</summary>
    public double ExcessOverflow { get; internal init; }

    /// <summary>The part of the objective that is paid for delay; null for an instance without service rules.</summary>
    public double? DelayCost { get; internal init; }

    /// <summary>The drop penalties that are paid; null for an instance without service rules.</summary>
    public double? DropCost { get; internal init; }

    /// <summary>The unserved demand, summed over the steps; null for an instance without service rules.</summary>
    public double? DroppedDemand { get; internal init; }

    /// <summary>No plan for the whole instance has a lower objective; null when no bound is known.</summary>
    public double? LowerBound { get; internal init; }

    /// <summary>(objective - lower bound) / objective, from 0 to 1; null without a bound.</summary>
    public double? Gap => GapBetween(Objective, LowerBound);

    /// <summary>
    /// The fewest path changes if capacity were unlimited; null only when read from a file that does not say.
    /// </summary>
    public int? MinimumChanges { get; internal init; }

    /// <summary>Path changes over minimum changes; null when the minimum is 0.</summary>
    public double? PathChangeRatio => MinimumChanges > 0 ? (double)PathChanges / MinimumChanges : null;

    /// <summary>Excess overflow over the allowance of all steps; null when there is no allowance.</summary>
    public double? OverflowRatio { get; internal init; }

    /// <summary>
    /// Each step's overflow, summed over the arcs and with the allowance included. Index 0 is step 1.
    /// </summary>
    public IReadOnlyList<double> OverflowByStep { get; internal init; } = [];

    /// <summary>Each step's path changes. Index 0 is step 1.</summary>
    public IReadOnlyList<int> ChangesByStep { get; internal init; } = [];

    /// <summary>One route for each commodity, in the instance's order.</summary>
    public IReadOnlyList<Route> Routes { get; internal init; } = [];

    /// <summary>
    /// The prices behind the bound, or null. <see cref="LowerBound"/> may be higher, such as by rounding up or by
    /// branching.
    /// </summary>
    public Certificate? Certificate { get; internal init; }

    /// <summary>The seed of the solve.</summary>
    public int Seed { get; internal init; }

    /// <summary>
    /// What held the solve back, such as a cap that it reached; or what looked wrong in the file, such as a misspelt
    /// field.
    /// </summary>
    public IReadOnlyList<string> Warnings { get; internal init; } = [];

    /// <summary>The steps of a window, when the plan was made in windows; otherwise null.</summary>
    public int? Window { get; internal init; }

    /// <summary>The steps that two windows shared; null without windows.</summary>
    public int? Overlap { get; internal init; }

    /// <summary>
    /// What was taken out of the instance before it was solved, as <see cref="WithLeftOut"/> noted it.
    /// </summary>
    public IReadOnlyList<UnroutableSteps> LeftOut { get; internal init; } = [];

    /// <summary>The version of the program that made the plan; null when its file does not say.</summary>
    public string? Version { get; internal init; }

    /// <summary>The best objective and bound over the time of the solve.</summary>
    public IReadOnlyList<SolveProgress> Trace { get; internal init; } = [];

    /// <summary>
    /// What each phase used; null without <see cref="SolveOptions.CollectProfile"/>. It is not saved.
    /// </summary>
    public SolveProfile? Profile { get; internal init; }

    /// <summary>The gap that its file states, for the check; null when it states none.</summary>
    internal double? StatedGap { get; init; }

    /// <summary>The path-change ratio that its file states, for the check; null when it states none.</summary>
    internal double? StatedChangeRatio { get; init; }

    /// <summary>The file that it was read from, to blame when it does not fit an instance.</summary>
    internal string? File { get; init; }

    /// <summary>The instance for which it needs no check. A stored plan must not keep that instance alive.</summary>
    internal WeakReference<Instance>? TrueOf { get; init; }

    /// <summary>
    /// Scores routes of your own, or those of a plan for a similar instance. The result has every figure and no bound,
    /// and <see cref="SolveOptions.Start"/> accepts it.
    /// </summary>
    /// <param name="instance">What the routes are for.</param>
    /// <param name="routes">In any order. They must give each commodity one path wherever it is active.</param>
    /// <param name="cancellationToken">Ends the work with an exception.</param>
    /// <exception cref="InvalidInputException">They are no valid plan; it names the commodity and the step.</exception>
    /// <exception cref="OperationCanceledException">The caller cancelled.</exception>
    public static Solution FromRoutes(
        Instance instance,
        IEnumerable<Route> routes,
        CancellationToken cancellationToken = default
    )
    {
        ArgumentNullException.ThrowIfNull(instance);
        var scored = ScoredPlan.Of(instance, Arguments.CopyOf(routes), cancellationToken);
        return scored.WithFigures(new Solution { Version = OwnVersion });
    }

    /// <summary>
    /// Reads a <c>dufp-solution</c> file, plain or gzipped. Its figures are taken as stated; <see cref="Check"/>
    /// verifies them.
    /// </summary>
    /// <exception cref="InvalidInputException">The file cannot be read, or holds no solution.</exception>
    public static Solution Load(string path) => SolutionReader.Read(path);

    /// <summary>
    /// Reads a <c>dufp-solution</c> document, plain or gzipped, to the end of the stream, which stays open.
    /// </summary>
    /// <exception cref="InvalidInputException">The stream holds no solution.</exception>
    public static Solution Load(Stream stream) => SolutionReader.Read(InputFile.ReadBytes(stream));

    /// <summary>
    /// Reads a file like <see cref="Load(string)"/>, but needs only its routes, which is all that
    /// <see cref="SolveOptions.Start"/> and <see cref="FromRoutes"/> use. A figure that it does not state is 0.
    /// </summary>
    /// <exception cref="InvalidInputException">The file cannot be read, or holds no routes.</exception>
    public static Solution LoadStart(string path) => SolutionReader.Read(path, needsFigures: false);

    /// <summary>
    /// Writes a <c>dufp-solution</c> file, gzipped when the name ends in <c>.gz</c>. The file appears whole or not at
    /// all.
    /// </summary>
    /// <exception cref="IOException">The file cannot be written; an older one is left as it was.</exception>
    public void Save(string path) => OutputFile.Write(path, Save);

    /// <summary>Writes a <c>dufp-solution</c> document to a stream, which stays open.</summary>
    public void Save(Stream stream) => SolutionWriter.Write(this, stream);

    /// <summary>
    /// Rescores the routes on <paramref name="instance"/> and verifies the certificate, trusting nothing that is
    /// stated.
    /// </summary>
    /// <exception cref="InvalidInputException">The instance has a commodity with no route at some step.</exception>
    /// <exception cref="OperationCanceledException">The caller cancelled.</exception>
    public CheckResult Check(Instance instance, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(instance);
        return SolutionChecker.Check(instance, this, cancellationToken);
    }

    /// <summary>
    /// Works out each commodity's paths, the reasons for its changes, and each arc's load and price.
    /// Unless the solution was made for this very instance, it must pass <see cref="Check"/> first, since its bound
    /// may not hold. To see how its routes fare on an edited instance, use <see cref="FromRoutes"/>.
    /// </summary>
    /// <exception cref="InvalidInputException">The check finds a fault.</exception>
    /// <exception cref="OperationCanceledException">The caller cancelled.</exception>
    public PlanAnalysis Analyze(Instance instance, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(instance);
        bool isKnownTrue = TrueOf is not null && TrueOf.TryGetTarget(out Instance? own) && own == instance;
        if (!isKnownTrue && Check(instance, cancellationToken).Fault is { } fault)
        {
            string cause = $"is no valid plan for the instance: {fault}";
            throw new InvalidInputException(File is null ? "the solution" : null, cause, File);
        }

        return new PlanAnalysis(
            ScoredPlan.Of(instance, Routes, cancellationToken, MinimumChanges),
            this,
            cancellationToken
        );
    }

    /// <summary>
    /// A copy that notes what <see cref="Instance.WithoutUnroutable"/> left out, so that its file says so.
    /// </summary>
    public Solution WithLeftOut(IEnumerable<UnroutableSteps> leftOut) =>
        new(this) { LeftOut = Arguments.CopyOf(leftOut) };

    internal static double? GapBetween(double objective, double? lowerBound) =>
        lowerBound is not { } bound ? null
        : objective > 0 ? Math.Clamp((objective - bound) / objective, 0, 1)
        : 0;
}
