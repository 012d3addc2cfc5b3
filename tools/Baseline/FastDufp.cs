// The public surface of FastDufp 0.1.0. Package validation compiles it and holds each new package to it.

using System;
using System.Collections.Generic;
using System.IO;
using System.Threading;

namespace FastDufp;

public readonly record struct ArcPrice(int Arc, int Step, double Price);

public sealed class Certificate
{
    internal Certificate() { }

    public double Bound => throw null!;
    public IReadOnlyList<ArcPrice> Prices => throw null!;
}

public sealed class CheckResult
{
    internal CheckResult() { }

    public bool IsValid => throw null!;
    public string? Fault => throw null!;
    public double? Objective => throw null!;
    public double? CertifiedBound => throw null!;
    public bool IsLowerBoundCertified => throw null!;
}

public enum DemandOrder
{
    LargestFirst,
    SmallestFirst,
    AsListed,
}

public sealed class Instance
{
    internal Instance() { }

    public string? Name => throw null!;
    public int Steps => throw null!;
    public int NodeCount => throw null!;
    public int ArcCount => throw null!;
    public int CommodityCount => throw null!;
    public IReadOnlyList<string> Warnings => throw null!;

    public static Instance Load(string path) => throw null!;

    public static Instance Load(Stream stream) => throw null!;

    public void Save(string path) => throw null!;

    public void Save(Stream stream) => throw null!;

    public Instance WithoutUnroutable(
        out IReadOnlyList<UnroutableSteps> leftOut,
        CancellationToken cancellationToken = default
    ) => throw null!;
}

public sealed class InstanceBuilder(int steps)
{
    public string? Name { get; set; }
    public bool Directed { get; set; }
    public Series ChangePenalty { get; set; }
    public Series? OverflowAllowance { get; set; }
    public double OverflowPrice { get; set; }

    public InstanceBuilder AddNode(string name) => throw null!;

    public InstanceBuilder MarkTerminal(string node) => throw null!;

    public InstanceBuilder SetPosition(
        string node,
        params IEnumerable<(double Longitude, double Latitude)> positions
    ) => throw null!;

    public InstanceBuilder AddArc(string from, string to, Series capacity) => throw null!;

    public InstanceBuilder AddCommodity(
        string? id,
        NodeSeries origin,
        NodeSeries destination,
        Series demand,
        IEnumerable<string>? initialPath = null,
        IEnumerable<int>? initialArcs = null,
        Series? changePenalty = null
    ) => throw null!;

    public InstanceBuilder AddOverflowTier(double above, double price) => throw null!;

    public Instance Build() => throw null!;
}

public sealed class InvalidInputException : Exception
{
    internal InvalidInputException() { }

    public string? File => throw null!;
    public string? Place => throw null!;
    public string Cause => throw null!;
}

public readonly struct NodeSeries
{
    public static implicit operator NodeSeries(string name) => throw null!;

    public static NodeSeries ByStep(params IEnumerable<string?> names) => throw null!;
}

public sealed record PaperOptions
{
    public int? ResolveAfter { get; init; }
    public ResolveCount? ResolveCount { get; init; }
    public RoundingOrder RoundingOrder { get; init; }
    public DemandOrder DemandOrder { get; init; }
    public double HopCost { get; init; }
    public double DropProbability { get; init; }
    public int RestrictedPaths { get; init; }
    public int FirstRounds { get; init; }
    public int LaterRounds { get; init; }
    public int GuideRounds { get; init; }
    public bool DirectArcPath { get; init; }
    public PricingScheme Pricing { get; init; }
    public int PathCap { get; init; }
    public double? StepTimeFactor { get; init; }
    public double StepGap { get; init; }
}

public sealed class Planner
{
    public Planner(SolveOptions? options = null) => throw null!;

    public Instance? Instance => throw null!;

    public Solution Plan(Instance forecast, int stepsElapsed = 1, CancellationToken cancellationToken = default) =>
        throw null!;
}

public enum PricingScheme
{
    AllInOne,
    ShortestPaths,
    KShortest,
    Restricted,
}

public enum ResolveCount
{
    Split,
    Moved,
    All,
}

public enum RoundingOrder
{
    Sequence,
    Commodity,
    Step,
}

public sealed class Route
{
    internal Route() { }

    public string Commodity => throw null!;
    public IReadOnlyList<RouteSegment> Segments => throw null!;
}

public sealed class RouteSegment
{
    internal RouteSegment() { }

    public int From => throw null!;
    public int To => throw null!;
    public IReadOnlyList<string> Nodes => throw null!;
    public IReadOnlyList<int>? Arcs => throw null!;
}

public readonly struct Series
{
    public static implicit operator Series(double value) => throw null!;

    public static Series ByStep(params IEnumerable<double?> values) => throw null!;

    public static Series ByStep(IEnumerable<double> values) => throw null!;
}

public sealed class Solution
{
    internal Solution() { }

    public string Solver => throw null!;
    public SolutionStatus Status => throw null!;
    public StopReason StopReason => throw null!;
    public TimeSpan Elapsed => throw null!;
    public double Objective => throw null!;
    public int PathChanges => throw null!;
    public double ExcessOverflow => throw null!;
    public double? LowerBound => throw null!;
    public double? Gap => throw null!;
    public int? MinimumChanges => throw null!;
    public double? PathChangeRatio => throw null!;
    public double? OverflowRatio => throw null!;
    public IReadOnlyList<double> OverflowByStep => throw null!;
    public IReadOnlyList<int> ChangesByStep => throw null!;
    public IReadOnlyList<Route> Routes => throw null!;
    public Certificate? Certificate => throw null!;
    public int Seed => throw null!;
    public IReadOnlyList<string> Warnings => throw null!;

    public static Solution Load(string path) => throw null!;

    public static Solution Load(Stream stream) => throw null!;

    public void Save(string path) => throw null!;

    public void Save(Stream stream) => throw null!;

    public CheckResult Check(Instance instance, CancellationToken cancellationToken = default) => throw null!;
}

public enum SolutionStatus
{
    Feasible,
    Optimal,
}

public sealed record SolveOptions
{
    public SolverKind Solver { get; init; }
    public TimeSpan? TimeLimit { get; init; }
    public long? WorkLimit { get; init; }
    public double Gap { get; init; }
    public int? Threads { get; init; }
    public int Seed { get; init; }
    public int? Window { get; init; }
    public int? Overlap { get; init; }
    public Solution? Start { get; init; }
    public IProgress<SolveProgress>? Progress { get; init; }
    public Action<Solution>? Checkpoint { get; init; }
    public TimeSpan CheckpointInterval { get; init; }
    public PaperOptions Paper { get; init; }
}

public sealed class SolveProgress
{
    internal SolveProgress() { }

    public TimeSpan Elapsed => throw null!;
    public double Objective => throw null!;
    public double? LowerBound => throw null!;
    public double? Gap => throw null!;
}

public static class Solver
{
    public static Solution Solve(
        Instance instance,
        SolveOptions? options = null,
        CancellationToken cancellationToken = default
    ) => throw null!;
}

public enum SolverKind
{
    Auto,
    SrrArcNode,
    SrrArcPath,
    SrrRestricted,
    SrrRestrictedMultiStep,
    SrrPathSequence,
    SrrPathSequenceRestricted,
    BbRestrictedShort,
    BbRestrictedMedium,
    BbRestrictedLong,
    ExactArcNode,
    Exact,
}

public enum StopReason
{
    Finished,
    Gap,
    TimeLimit,
    WorkLimit,
    Cancelled,
}

public readonly record struct UnroutableSteps(string Commodity, string Origin, string Destination, int From, int To);
