using FastDufp.Running;

namespace FastDufp.Cli.Commands;

/// <summary>Compiling the solver takes longer than a small solve, so another core does it while this one parses the flags and reads the instance.</summary>
internal static class SolveRehearsal
{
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
        if (Telemetry.HasListener)
        {
            return;
        }

        // One flow must leave a full link, which takes prices to prove.
        Instance instance = new InstanceBuilder(steps: 2)
            .AddArc("here", "there", Series.ByStep(20, 10))
            .AddArc("here", "aside", 20)
            .AddArc("aside", "there", 20)
            .AddCommodity("one", "here", "there", 10, initialPath: ["here", "there"])
            .AddCommodity("other", "here", "there", 10, initialPath: ["here", "there"])
            .Build();
        Solver.Solve(instance, new SolveOptions { Threads = 1, WorkLimit = 1 }).Save(Stream.Null);
    }
}
