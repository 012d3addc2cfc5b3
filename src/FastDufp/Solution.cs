using FastDufp.Files;
using FastDufp.Formats;
using FastDufp.Solvers;

namespace FastDufp;

/// <summary>A plan, its figures, and what is proven about it. Immutable, and safe to share between threads.</summary>
public sealed class Solution
{
    internal Solution()
    {
    }

    /// <summary>The name of the method that made the plan, such as <c>auto</c>.</summary>
    public string Solver { get; internal set; } = "";

    /// <summary>Whether the plan is proven optimal.</summary>
    public SolutionStatus Status { get; internal set; }

    /// <summary>Why the solve ended.</summary>
    public StopReason StopReason { get; internal set; }

    /// <summary>The time that the solve took, reading and writing aside.</summary>
    public TimeSpan Elapsed { get; internal set; }

    /// <summary>The penalties of all path changes, plus the cost of each step's overflow.</summary>
    public double Objective { get; internal set; }

    /// <summary>The number of path changes.</summary>
    public int PathChanges { get; internal set; }

    /// <summary>The overflow above the allowance, summed over the steps, in the units of the demands.</summary>
    public double ExcessOverflow { get; internal set; }

    /// <summary>No plan for the whole instance has a lower objective; null when no bound is known.</summary>
    public double? LowerBound { get; internal set; }

    /// <summary>(objective - lower bound) / objective, from 0 to 1; null without a bound.</summary>
    public double? Gap => GapBetween(Objective, LowerBound);

    /// <summary>The fewest path changes if capacity were unlimited; null only when read from a file that does not say.</summary>
    public int? MinimumChanges { get; internal set; }

    /// <summary>Path changes over minimum changes; null when the minimum is 0.</summary>
    public double? PathChangeRatio => MinimumChanges > 0 ? (double)PathChanges / MinimumChanges : null;

    /// <summary>Excess overflow over the allowance of all steps; null when there is no allowance.</summary>
    public double? OverflowRatio { get; internal set; }

    /// <summary>Each step's overflow, summed over the arcs and with the allowance included. Index 0 is step 1.</summary>
    public IReadOnlyList<double> OverflowByStep { get; internal set; } = [];

    /// <summary>Each step's path changes. Index 0 is step 1.</summary>
    public IReadOnlyList<int> ChangesByStep { get; internal set; } = [];

    /// <summary>One route for each commodity, in the instance's order.</summary>
    public IReadOnlyList<Route> Routes { get; internal set; } = [];

    /// <summary>The prices behind the bound, or null. <see cref="LowerBound"/> may be higher, such as by rounding up or by branching.</summary>
    public Certificate? Certificate { get; internal set; }

    /// <summary>The seed of the solve.</summary>
    public int Seed { get; internal set; }

    /// <summary>What held the solve back, such as a cap that it reached; or what looked wrong in the file, such as a misspelt field.</summary>
    public IReadOnlyList<string> Warnings { get; internal set; } = [];

    /// <summary>The gap that its file states, for the check; null when it states none.</summary>
    internal double? StatedGap { get; set; }

    /// <summary>The path-change ratio that its file states, for the check; null when it states none.</summary>
    internal double? StatedChangeRatio { get; set; }

    /// <summary>The steps of a window, when the plan was made in windows.</summary>
    internal int? Window { get; set; }

    /// <summary>The steps that two windows shared.</summary>
    internal int? Overlap { get; set; }

    /// <summary>What was taken out of the user's instance before it was solved.</summary>
    internal IReadOnlyList<UnroutableSteps> LeftOut { get; set; } = [];

    /// <summary>The version of the library that made the plan.</summary>
    internal string? Version { get; set; }

    /// <summary>The file that it was read from, to blame when it does not fit an instance.</summary>
    internal string? File { get; set; }

    /// <summary>The best objective and bound over the time of the solve.</summary>
    internal IReadOnlyList<SolveProgress> Trace { get; set; } = [];

    /// <summary>Reads a <c>dufp-solution/1</c> file, plain or gzipped. Its figures are taken as stated; <see cref="Check"/> verifies them.</summary>
    /// <exception cref="InvalidInputException">The file cannot be read, or holds no solution.</exception>
    public static Solution Load(string path) => SolutionReader.Read(path);

    /// <summary>Reads a <c>dufp-solution/1</c> document, plain or gzipped, to the end of the stream, which stays open.</summary>
    /// <exception cref="InvalidInputException">The stream holds no solution.</exception>
    public static Solution Load(Stream stream) => SolutionReader.Read(InputFile.ReadBytes(stream));

    /// <summary>Writes a <c>dufp-solution/1</c> file, gzipped when the name ends in <c>.gz</c>. The file appears whole or not at all.</summary>
    /// <exception cref="IOException">The file cannot be written; an older one is left as it was.</exception>
    public void Save(string path) => OutputFile.Write(path, Save);

    /// <summary>Writes a <c>dufp-solution/1</c> document to a stream, which stays open.</summary>
    public void Save(Stream stream) => SolutionWriter.Write(this, stream);

    /// <summary>Rescores the routes on <paramref name="instance"/> and verifies the certificate, trusting nothing that is stated.</summary>
    /// <exception cref="InvalidInputException">The instance has a commodity with no route at some step.</exception>
    /// <exception cref="OperationCanceledException">The caller cancelled.</exception>
    public CheckResult Check(Instance instance, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(instance);
        return SolutionChecker.Check(instance, this, cancellationToken);
    }

    internal static double? GapBetween(double objective, double? lowerBound) =>
        lowerBound is not { } bound ? null : objective > 0 ? Math.Clamp((objective - bound) / objective, 0, 1) : 0;
}
