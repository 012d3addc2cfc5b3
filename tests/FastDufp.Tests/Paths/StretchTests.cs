namespace FastDufp.Tests.Paths;

public class StretchTests
{
    [Fact]
    public void Each_step_gets_a_multiple_of_its_least_delay_past_no_terminal()
    {
        Instance limited = new InstanceBuilder(4)
            .AddArc(Link("A", "C", Series.ByStep(1, 1, null, 1), Series.ByStep(4, 6, null, 6)))
            .AddArc(Link("A", "B", 1, 5))
            .AddArc(Link("B", "C", 1, 5))
            .AddArc(Link("A", "T", 1, 1))
            .AddArc(Link("T", "C", 1, 1))
            .MarkTerminal("T")
            .AddCommodity("varies", "A", "C", 1)
            .AddCommodity("pauses", "A", "T", Series.ByStep(1, null, 1, 1))
            .AddCommodity("moves", NodeSeries.ByStep("B", "T", "C", "B"), "C", 1)
            .AddCommodity("cut off", "C", "A", 1)
            .AddCommodity("strict", "A", "C", 1)
            .EditCommodities(flow => flow.Id == "strict" ? flow with { MaxDelay = 8 } : flow)
            .Build()
            .WithMaxStretch(1.5);

        Assert.Equal(
            ["[6, 9, 15, 9]", "1.5", "[7.5, 1.5, 0, 7.5]", "", "[6, 8, 8, 8]"],
            limited.Commodities.Select(commodity => $"{commodity.MaxDelay}")
        );
        Assert.Throws<ArgumentOutOfRangeException>(() => limited.WithMaxStretch(0.9));
    }

    private static ArcInfo Link(string from, string to, Series capacity, Series delay) =>
        new()
        {
            From = from,
            To = to,
            Capacity = capacity,
            Delay = delay,
        };
}
