using System.Xml.Linq;
using static FastDufp.Reports.Tests.Reporting;

namespace FastDufp.Reports.Tests;

public class ComparisonTests
{
    private static readonly RunResult[] Runs =
    [
        Run("g-10-0", "x", objective: 10, seconds: 0.5),
        Run("g-10-0", "y", objective: 20, seconds: 0.25),
        Run("g-20-0", "x", objective: 30, seconds: 1.5),
        Run("g-20-0", "y", objective: 15, seconds: 3000),
    ];

    [Fact]
    public void Methods_are_measured_against_the_best_on_each_instance()
    {
        var comparison = new Comparison(Runs);

        Assert.Equal(
            [("x", 2, 1), ("y", 2, 1)],
            comparison.Methods.Select(each => (each.Method, each.Finished, each.TimesBest))
        );
        Assert.All(comparison.Methods, each => Assert.Equal(Math.Sqrt(2), each.ObjectiveRatio.Value, 12));
        Assert.Equal(
            [(10, 0.5), (20, 1.5)],
            comparison
                .Points.Where(point => point is { Family: "g", Measure: "time", Method: "x" })
                .Select(point => (point.X, point.Y))
        );
    }

    [Fact]
    public void A_solve_gives_its_own_row()
    {
        Instance instance = new InstanceBuilder(2).AddArc("a", "b", 5).AddCommodity("f", "a", "b", 1).Build();
        Solution plan = Solver.Solve(instance, new SolveOptions { WorkLimit = 1, Threads = 1 });

        var run = RunResult.Of("net", instance, plan);

        RunResult expected = Run("net", "auto", objective: 0, plan.Elapsed.TotalSeconds);
        Assert.Equal(expected with { OverflowRatio = 0, Nodes = 2, Steps = 2, Commodities = 1, Arcs = 1 }, run);
    }

    [Fact]
    public void The_callers_culture_changes_nothing()
    {
        static string Page() => TextOf(new Comparison(Runs).SavePage);

        Assert.Equal(Page(), Abroad(Page));
    }

    [Theory]
    [InlineData("run_{1}^{2}")]
    [InlineData("<b>&amp;")]
    [InlineData("東京")]
    public void A_label_stays_text_in_the_key_and_the_tooltips(string label)
    {
        using var folder = new ScratchFolder();

        IReadOnlyList<string> plots = new Comparison([Runs[0] with { Label = label }]).SavePlots(folder.Root);

        XElement[] elements = [.. XDocument.Load(plots[0]).Descendants()];
        Assert.Contains(elements, element => element.Name.LocalName == "text" && element.Value == label);
        Assert.Contains(elements, element =>
            element.Name.LocalName == "title" && element.Value == $"{label} at 10: 0.5"
        );
    }

    [Fact]
    public void No_runs_give_a_page_without_plots() =>
        Assert.DoesNotContain("<svg", TextOf(new Comparison([]).SavePage), StringComparison.Ordinal);

    [Fact]
    public void A_dimension_that_a_run_lacks_is_refused()
    {
        var options = new ComparisonOptions { Against = InstanceDimension.Arcs };

        var fault = Assert.Throws<InvalidInputException>(() => new Comparison(Runs, options));

        Assert.Equal("plots against arcs: the results do not give that figure for \"g-10-0\"", fault.Message);
    }

    [Theory]
    [InlineData(-1)]
    [InlineData(double.NaN)]
    [InlineData(double.PositiveInfinity)]
    public void A_figure_that_cannot_be_plotted_is_refused_when_it_is_set(double seconds) =>
        Assert.Throws<ArgumentOutOfRangeException>("Seconds", () => Runs[0] with { Seconds = seconds });

    private static RunResult Run(string instance, string solver, double objective, double seconds) =>
        new()
        {
            Instance = instance,
            Solver = solver,
            Objective = objective,
            Seconds = seconds,
        };
}
