using FastDufp.Tests.Oracles;

namespace FastDufp.Tests.Paths;

public class UnroutableTests
{
    private static readonly Instance Broken = new InstanceBuilder(5)
        .AddArc("a", "b", Series.ByStep(1, null, null, 1, null))
        .AddArc("b", "c", 9)
        .AddArc("c", "d", 9)
        .MarkTerminal("c")
        .AddCommodity("flaky", "a", "c", 1, ["a", "b", "c"])
        .AddCommodity("fine", "b", "c", 1)
        .AddCommodity("walled", "b", "d", Series.ByStep(1, 1, 1, 1, null))
        .Build();

    [Fact]
    public void The_error_names_every_commodity_and_step() =>
        Assert.Equal(
            [
                "no route for 2 commodities at steps 1-5",
                "  \"flaky\" from \"a\" to \"c\" at steps 2-3, 5",
                "  \"walled\" from \"b\" to \"d\" at steps 1-4",
            ],
            Assert.Throws<InvalidInputException>(() => Solver.Solve(Broken)).Message.Split(Environment.NewLine)
        );

    [Fact]
    public void Many_are_summed_up_by_the_ends_that_they_share()
    {
        var builder = new InstanceBuilder(40).AddArc(
            "hub",
            "island",
            Series.ByStep(Enumerable.Range(0, 40).Select(step => step % 2 == 0 ? 1 : default(double?)))
        );
        for (int i = 0; i < 100; i++)
        {
            builder.AddArc($"n{i}", "hub", 1).AddCommodity(null, $"n{i}", "island", 1);
        }

        string[] lines = Assert
            .Throws<InvalidInputException>(() => Solver.Solve(builder.Build()))
            .Message.Split(Environment.NewLine);
        Assert.Equal(
            (22, "no route for 100 commodities at steps 2, 4, 6, 8, 10, 12, 14, 16 and 12 more"),
            (lines.Length, lines[0])
        );
        Assert.StartsWith(
            "  and 80 more; the most frequent ends are \"island\" (100)",
            lines[^1],
            StringComparison.Ordinal
        );
    }

    [Fact]
    public void The_rest_is_planned_and_checked_against_the_reduced_instance()
    {
        Instance reduced = Broken.WithoutUnroutable(out IReadOnlyList<UnroutableSteps> leftOut);
        Assert.Equal(
            [new("flaky", "a", "c", 2, 3), new("flaky", "a", "c", 5, 5), new("walled", "b", "d", 1, 4)],
            leftOut
        );

        Solution solution = Solver.Solve(reduced);
        Assert.Equal(
            ["1-1 4-4", "1-5", ""],
            solution.Routes.Select(route =>
                string.Join(' ', route.Segments.Select(segment => $"{segment.From}-{segment.To}"))
            )
        );
        Assert.Null(solution.Check(InstanceText.Parse(InstanceText.Written(reduced.Save))).Fault);
        Assert.Same(reduced, reduced.WithoutUnroutable(out leftOut));
        Assert.Empty(leftOut);
    }
}
