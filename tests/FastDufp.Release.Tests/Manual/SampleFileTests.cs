using FastDufp.Cli.Tests;

namespace FastDufp.Release.Tests.Manual;

/// <summary>The tables in <c>samples</c> are a new user's first input.</summary>
public class SampleFileTests
{
    [Fact]
    public void The_samples_import_without_a_note_and_need_two_changes_to_fit()
    {
        using var scratch = new ScratchFolder();
        string links = Checkout.PathOf("samples", "links.csv"),
            demands = Checkout.PathOf("samples", "demands.csv"),
            network = scratch.PathOf("net.json"),
            plan = scratch.PathOf("plan.json"),
            page = scratch.PathOf("plan.html");

        CliRun import = CliRun.Of("import", "--network", links, "--demands", demands, "--duplex", "-o", network);
        Assert.DoesNotContain("Note", import.AssertDone().Out, StringComparison.Ordinal);

        CliRun.Of("solve", network, "-o", plan).AssertDone();
        Solution solution = Solution.Load(plan);
        Assert.Equal(2, solution.Objective, 1e-9);
        Assert.Equal(2, solution.PathChanges);

        CliRun.Of("report", network, plan, "-o", page).AssertDone();
        Assert.Contains("Frankfurt", File.ReadAllText(page), StringComparison.Ordinal);
    }

    [Fact]
    public void The_example_of_service_rules_has_the_plan_that_its_page_describes()
    {
        using var scratch = new ScratchFolder();
        string file = scratch.Write("net.json", Assert.Single(Markdown.CodeBlocks("docs/rules.md", "json")));
        Instance instance = Instance.Load(file);

        Solution plan = Solver.Solve(instance);

        Assert.Empty(instance.Warnings);
        Assert.Equal(
            (SolutionStatus.Optimal, 4, 2, 16),
            (plan.Status, plan.Objective, plan.PathChanges, plan.DroppedDemand)
        );
    }
}
