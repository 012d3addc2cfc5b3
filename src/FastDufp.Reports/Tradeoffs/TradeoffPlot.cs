using FastDufp.Model;
using FastDufp.Reports.Plots;

namespace FastDufp.Reports.Tradeoffs;

/// <summary>Overflow against changes, as SVG in the colours of its page.</summary>
internal sealed class TradeoffPlot(Tradeoff tradeoff)
{
    private const int Left = 96,
        Right = 970,
        Top = 28,
        Bottom = 350;

    private readonly Axis changes = new(
        "Path changes",
        Scale.Linear,
        tradeoff.Points.Select(point => (double)point.Plan.PathChanges)
    );
    private readonly Axis overflow = new(
        "Excess overflow",
        Scale.Linear,
        tradeoff.Points.Select(point => point.Plan.ExcessOverflow).Append(0)
    );

    public string Draw()
    {
        IEnumerable<string> line = tradeoff.Points.Select(point =>
            $"{X(point.Plan.PathChanges)},{Y(point.Plan.ExcessOverflow)}"
        );
        return $"""
            <div class="card plot">
            <svg viewBox="0 0 1000 400" role="img" aria-label="{overflow.Title} against path changes">
            {string.Concat(changes.Ticks.Where(double.IsInteger).Select(ChangesTick))}
            {string.Concat(overflow.Ticks.Select(OverflowTick))}
            <text x="{(Left + Right) / 2}" y="{Bottom + 42}">{changes.Title}</text>
            <text transform="translate(14 {(Top + Bottom) / 2}) rotate(-90)">{overflow.Title}</text>
            <polyline points="{string.Join(' ', line)}"/>
            {string.Concat(tradeoff.Points.Select(Mark))}
            </svg>
            <p class="muted">Each dot is a plan, and its bar reaches down to its overflow bound.
            No overflowPrice makes a hollow one cheaper than all the others.</p>
            </div>
            """;
    }

    private string ChangesTick(double tick) =>
        $"""<path class="grid" d="M{X(tick)} {Top}V{Bottom}"/>"""
        + $"""<text x="{X(tick)}" y="{Bottom + 22}">{Figures.Number(tick)}</text>""";

    private string OverflowTick(double tick) =>
        $"""<path class="grid" d="M{Left} {Y(tick)}H{Right}"/>"""
        + $"""<text class="end" x="{Left - 12}" y="{Y(tick)}" dy="4">{Figures.Number(tick)}</text>""";

    private string Mark(TradeoffPoint point, int index)
    {
        (double x, double y) = (X(point.Plan.PathChanges), Y(point.Plan.ExcessOverflow));
        bool isKnee = point == tradeoff.Knee;
        return $"""
            <g class="plan{(isKnee ? " knee" : "")}{(point.OverflowPrices is null ? " hollow" : "")}">
            <title>Plan {index + 1}: {Wording.Count(point.Plan.PathChanges, "change")},
            excess overflow {Figures.Number(point.Plan.ExcessOverflow)}, overflowPrice {TradeoffText.PricesOf(
                point
            )}</title>
            <path d="M{x} {y}V{Y(point.OverflowBound)}m-4 0h8"/><circle cx="{x}" cy="{y}" r="{(isKnee ? 7 : 5)}"/>
            <text x="{x}" y="{y}" dx="7" dy="-9">{index + 1}{(isKnee ? ": knee" : "")}</text></g>

            """;
    }

    private double X(double value) => Math.Round(Left + (changes.ShareOf(value) * (Right - Left)), 1);

    private double Y(double value) => Math.Round(Bottom - (overflow.ShareOf(value) * (Bottom - Top)), 1);
}
