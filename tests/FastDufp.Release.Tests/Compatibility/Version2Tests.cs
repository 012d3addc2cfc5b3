using FastDufp.Cli.Tests;
using static FastDufp.Release.Tests.Compatibility.Version1Files;

namespace FastDufp.Release.Tests.Compatibility;

/// <summary>The first files with service rules must keep working. They are never edited or made again.</summary>
public class Version2Tests
{
    internal static readonly string InstancePath = PathOf("../Version2/every-rule.json"),
        PlanPath = PathOf("../Version2/every-rule.plan.json");

    [Fact]
    public void The_instance_and_its_plan_open_whole()
    {
        Instance instance = Instance.Load(InstancePath);
        Solution plan = Solution.Load(PlanPath);

        Assert.Empty(instance.Warnings.Concat(plan.Warnings));
        Version1Tests.AssertKept(JsonAt(InstancePath), Saved(instance.Save));
        Version1Tests.AssertKept(JsonAt(PlanPath), Saved(plan.Save));
    }

    [Fact]
    public void The_plan_is_still_true_and_still_optimal()
    {
        CliRun.Of("check", InstancePath, PlanPath).AssertDone();
        Solution solved = Solver.Solve(Instance.Load(InstancePath), new() { Solver = SolverKind.Exact, Threads = 1 });

        Assert.Equal(SolutionStatus.Optimal, solved.Status);
        Assert.Equal(Solution.Load(PlanPath).Objective, solved.Objective, 1e-6);
    }
}
