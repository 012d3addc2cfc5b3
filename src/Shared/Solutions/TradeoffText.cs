namespace FastDufp.Model;

/// <summary>A trade-off in the words that the summary and the page share.</summary>
[Microsoft.CodeAnalysis.Embedded]
internal static class TradeoffText
{
    public const string Prices = "At an overflowPrice in its range, a plan is the cheapest of these.";

    public static string OnlyOne(Tradeoff tradeoff) =>
        tradeoff.Points is [{ Plan.ExcessOverflow: 0 } only] && only.Plan.PathChanges == only.ChangesBound
            ? "There is no trade-off: one plan has the fewest changes and no excess overflow."
        : tradeoff.StopReason == StopReason.Finished
            ? "There is no trade-off to show: one plan is best in both among those of every price."
        : "One plan is best in both among those found so far. A longer search may find a trade-off.";

    public static string Proofs(Tradeoff tradeoff) =>
        $"Proven: no plan with {(tradeoff.OnlyChangesCost ? "so few changes" : "so low an other cost")} is below the "
        + "overflow bound, and none with so little overflow is below the changes bound."
        + (tradeoff.OnlyChangesCost ? "" : " The other cost is that of penalties, tiers, delay and dropping.");

    /// <summary>The headings, and then a row for each plan.</summary>
    public static string[][] Table(Tradeoff tradeoff)
    {
        List<(string Heading, Func<TradeoffPoint, string> Cell)> columns =
        [
            ("Changes", point => Figures.Number(point.Plan.PathChanges)),
            ("Excess overflow", point => Figures.Number(point.Plan.ExcessOverflow)),
            ("Changes bound", point => Figures.Number(point.ChangesBound)),
            ("Overflow bound", point => Figures.Number(RoundedDown(point.OverflowBound))),
            ("overflowPrice", PricesOf),
        ];
        if (tradeoff.Points.Any(point => point.Plan.DroppedDemand > 0))
        {
            columns.Insert(2, ("Dropped demand", point => Figures.Number(point.Plan.DroppedDemand)));
        }

        if (!tradeoff.OnlyChangesCost)
        {
            columns.Insert(2, ("Other cost", point => Figures.Number(point.OtherCost)));
        }

        return
        [
            ["Plan", .. columns.Select(column => column.Heading)],
            .. tradeoff.Points.Select(
                (point, index) => (string[])[$"{index + 1}", .. columns.Select(column => column.Cell(point))]
            ),
        ];
    }

    public static string PricesOf(TradeoffPoint point) =>
        point.OverflowPrices switch
        {
            null => "none",
            (0, double.PositiveInfinity) => "any",
            (0, var to) => $"up to {Figures.Number(to)}",
            (var from, double.PositiveInfinity) => $"from {Figures.Number(from)}",
            var (from, to) => $"{Figures.Number(from)} to {Figures.Number(to)}",
        };

    // To the digits that are shown, since a bound that was rounded up would claim too much.
    private static double RoundedDown(double bound)
    {
        double unit = bound is > 0 and (< 1 or >= 1e15) ? Math.Pow(10, Math.Floor(Math.Log10(bound)) - 3) : 0.001;
        return Math.Floor(bound / unit) * unit;
    }
}
