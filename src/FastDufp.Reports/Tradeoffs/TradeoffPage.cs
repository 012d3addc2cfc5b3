using FastDufp.Model;
using FastDufp.Reports.Pages;

namespace FastDufp.Reports.Tradeoffs;

/// <summary>The ends and the knee as headline figures, then the plot and the table of all plans.</summary>
internal static class TradeoffPage
{
    public static HtmlPage Of(Tradeoff tradeoff, string title)
    {
        string picture =
            tradeoff.Points.Count == 1
                ? $"<p>{TradeoffText.OnlyOne(tradeoff)}</p>"
                : Headlines(tradeoff) + new TradeoffPlot(tradeoff).Draw();
        string stopped = tradeoff.StopReason == StopReason.Cancelled ? "before it was interrupted after" : "in";
        string body = $"""
            <h1>{HtmlPage.Escape(title)}</h1>
            <p class="muted">{Figures.SizeOf(tradeoff.Instance)}. The search found
            {Wording.Count(tradeoff.Points.Count, "plan")} {stopped} {tradeoff.Elapsed.TotalSeconds:0.0} s.</p>
            {picture}
            <div class="card">
            {Table(tradeoff)}
            <p class="muted">{TradeoffText.Prices}
            The instance states {Figures.Number(tradeoff.Instance.OverflowPrice)}.</p>
            <p class="muted">{TradeoffText.Proofs(tradeoff)}</p>
            </div>
            """;
        return new HtmlPage(title, body) { Assets = ["tradeoff.css"] };
    }

    private static string Headlines(Tradeoff tradeoff) =>
        $"""
            <div class="figures">
            {Headline("Fewest changes", tradeoff.Points[0])}
            {(tradeoff.Knee is { } knee ? Headline("Knee: further changes buy less", knee) : "")}
            {Headline("Least overflow", tradeoff.Points[^1])}
            </div>
            """;

    private static string Headline(string name, TradeoffPoint point) =>
        $"""
            <div class="card"><span class="muted">{name}</span>
            <strong>{Wording.Count(point.Plan.PathChanges, "change")}</strong>
            excess overflow {Figures.Number(point.Plan.ExcessOverflow)}<br>
            <span class="muted">overflowPrice: {TradeoffText.PricesOf(point)}</span></div>
            """;

    private static string Table(Tradeoff tradeoff)
    {
        string[][] table = TradeoffText.Table(tradeoff);
        IEnumerable<string> rows = tradeoff.Points.Select(
            (point, index) =>
                point == tradeoff.Knee
                    ? $"""<tr class="knee">{Cells("td", table[index + 1])}<td>knee</td></tr>"""
                    : $"<tr>{Cells("td", table[index + 1])}<td></td></tr>"
        );
        return $"<table><tr>{Cells("th", table[0])}<th></th></tr>\n{string.Join('\n', rows)}</table>";
    }

    private static string Cells(string tag, string[] texts) =>
        string.Concat(texts.Select(text => $"""<{tag} class="number">{text}</{tag}>"""));
}
