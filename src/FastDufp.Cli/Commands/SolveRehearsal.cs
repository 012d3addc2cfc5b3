using System.Diagnostics;
using System.Diagnostics.Metrics;
using FastDufp.Linear;

namespace FastDufp.Cli.Commands;

/// <summary>
/// Compiling the solver takes longer than a small solve, so another core does it while this one parses the flags and
/// reads the instance.
/// </summary>
internal static class SolveRehearsal
{
    private const int LongHorizon = 17;
    private const string TelemetryName = "FastDufp";

    private static volatile int steps;

    /// <summary>Tells the rehearsal which kind of solve is coming.</summary>
    public static void Expect(Instance instance) => steps = instance.Steps;

    public static void StartFor(string[] args)
    {
        if (args is ["solve" or "demo", ..] && Environment.ProcessorCount > 1)
        {
            new Thread(Rehearse) { IsBackground = true }.Start();
        }
    }

    private static void Rehearse()
    {
        // A profiler must see the user's solve alone.
        if (IsProfilerListening())
        {
            return;
        }

        // Short horizons are annealed, and long ones go through the simplex. A file that takes this long to read is
        // likely long.
        var brief = new SolveOptions { Threads = 1, WorkLimit = 2 };
        Solver.Solve(OneFullLink(2), brief with { WorkLimit = 0 }).Save(Stream.Null);
        if (steps is > 0 and < LongHorizon)
        {
            Solver.Solve(OneFullLink(2), brief);
            return;
        }

        // The solve itself reaches these in the opposite order, so the two do not wait for each other.
        WarmUpEngine();
        Solver.Solve(OneFullLink(LongHorizon), brief);
    }

    /// <summary>A profiler subscribes by name, so whatever listens to the library listens to these too.</summary>
    private static bool IsProfilerListening()
    {
        using var source = new ActivitySource(TelemetryName);
        using var meter = new Meter(TelemetryName);
        return source.HasListeners() || meter.CreateCounter<int>("fastdufp.rehearsals").Enabled;
    }

    private static void WarmUpEngine()
    {
        var model = new LinearModel();
        var solver = new LpSolver(model);
        int row = model.AddRow(double.NegativeInfinity, -1);
        foreach (double cost in (double[])[2, 1])
        {
            model.AddColumn(cost, 0, double.PositiveInfinity, [row], [-1]);
            solver.SetBasis(
                cost == 2
                    ? new LpBasis([BasisStatus.AtLower], [BasisStatus.Basic])
                    : new LpBasis([BasisStatus.Basic, BasisStatus.AtLower], [BasisStatus.AtUpper])
            );
            solver.Solve();
        }
    }

    /// <summary>
    /// A flow must leave a link that narrows at the end. Over a long horizon the way round is narrow too, which takes a
    /// search.
    /// </summary>
    private static Instance OneFullLink(int length)
    {
        bool isLong = length == LongHorizon;
        double[] capacity = new double[length],
            demand = new double[length];
        for (int step = 0; step < length; step++)
        {
            (capacity[step], demand[step]) = (step + 1 < length ? 20 : 11, isLong && step == 0 ? 9 : 10);
        }

        return new InstanceBuilder(length) { OverflowAllowance = isLong ? 0 : 0.2 }
            .AddArc("here", "there", Series.ByStep(capacity))
            .AddArc("here", "aside", isLong ? 10 : 20)
            .AddArc("aside", "there", 20)
            .AddCommodity("one", "here", "there", Series.ByStep(demand), initialPath: ["here", "there"])
            .AddCommodity("other", "here", "there", 10, initialPath: ["here", "there"])
            .AddCommodity("third", "here", "aside", isLong ? 5 : 1, initialPath: ["here", "aside"])
            .Build();
    }
}
