using System.Diagnostics.Metrics;
using System.Runtime.CompilerServices;
using FastDufp;
using FastDufp.Import;
using FastDufp.Linear;
using FastDufp.Reports;

if (args is not [.. { Length: 1 or 2 } inputs, var planPath])
{
    Console.Error.WriteLine("usage: FastDufp.AotSample (INSTANCE | LINKS DEMANDS) PLAN");
    return 2;
}

// Each solve publishes the width of the vectors that its kernels run on.
int vectorBits = 0;
using var listener = new MeterListener();
listener.InstrumentPublished = (instrument, _) =>
{
    if (instrument.Name == "fastdufp.vector_width")
    {
        listener.EnableMeasurementEvents(instrument);
    }
};
listener.SetMeasurementEventCallback<int>((_, bits, _, _) => vectorBits = bits);
listener.Start();

Instance instance = inputs is [var links, var demands]
    ? Importer
        .Import(
            new ImportOptions
            {
                Network = links,
                Demands = [demands],
                Duplex = true,
            }
        )
        .Instance
    : Instance.Load(inputs[0]);
Solver.Solve(instance, new SolveOptions { WorkLimit = 500 }).Save(planPath);
Solution plan = Solution.Load(planPath);
CheckResult check = plan.Check(instance);
new PlanReport(plan.Analyze(instance)).SavePage(Path.ChangeExtension(planPath, ".html"));

var knapsack = new LinearModel { Maximize = true };
int weight = knapsack.AddRow(double.NegativeInfinity, 10);
knapsack.AddColumn(cost: 7, rows: [weight], values: [4], isInteger: true);
knapsack.AddColumn(cost: 5, rows: [weight], values: [3], isInteger: true);

Console.WriteLine($"compiled: {(RuntimeFeature.IsDynamicCodeSupported ? "just in time" : "ahead of time")}");
Console.WriteLine($"vector bits: {vectorBits}");
Console.WriteLine($"plan: {check.Fault ?? "valid"}, {plan.PathChanges} changes, within {plan.Gap:P1} of the optimum");
Console.WriteLine($"knapsack: {MipSolver.Solve(knapsack).Objective}");
return check.IsValid ? 0 : 1;
