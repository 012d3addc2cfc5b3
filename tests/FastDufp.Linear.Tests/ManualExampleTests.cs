namespace FastDufp.Linear.Tests;

/// <summary>Runs the example of docs/linear.md, and checks that the page shows this very code.</summary>
public class ManualExampleTests
{
    [Fact]
    public void The_example_gives_the_figures_in_its_comments()
    {
        var model = new LinearModel { Maximize = true };
        int wood = model.AddRow(double.NegativeInfinity, 24);
        int hours = model.AddRow(double.NegativeInfinity, 6);
        int tables = model.AddColumn(cost: 5, rows: [wood, hours], values: [6, 1], isInteger: true);
        model.AddColumn(cost: 4, rows: [wood, hours], values: [4, 2], isInteger: true);

        var solver = new LpSolver(model);
        LpResult relaxed = solver.Solve(); // Objective 21, Duals[wood] 0.75

        model.AddColumn(cost: 3, rows: [wood, hours], values: [3, 1], isInteger: true);
        model.SetColumnBounds(tables, 0, 1);
        LpResult again = solver.Solve(); // from the last basis: Objective 20

        var limit = new SolveLimit(time: TimeSpan.FromSeconds(10));
        MipResult whole = MipSolver.Solve(model, new MipOptions { RelativeGap = 0 }, limit); // Values 1, 0, 5

        Assert.Equal(21, relaxed.Objective, 1e-9);
        Assert.Equal(0.75, relaxed.Duals[wood], 1e-9);
        Assert.Equal(20, again.Objective, 1e-9);
        Assert.Equal(StartUse.Used, again.Start);
        Assert.Equal([1.0, 0, 5], whole.Values.ToArray());
    }

    [Fact]
    public void The_page_shows_the_code_that_is_run()
    {
        static IEnumerable<string> Lines(string path) =>
            File.ReadLines(Path.Combine(ReferenceData.RepositoryRoot, path)).Select(line => line.Trim());

        string[] shown =
        [
            .. Lines("docs/linear.md").SkipWhile(line => line != "```csharp").Skip(1).TakeWhile(line => line != "```"),
        ];
        Assert.True(shown.Length > 10);
        Assert.Equal(
            shown,
            Lines("tests/FastDufp.Linear.Tests/ManualExampleTests.cs")
                .SkipWhile(line => line != shown[0])
                .Take(shown.Length)
        );
    }
}
