using System.Text;
using FastDufp.Model;
using FastDufp.Reports.Pages;

namespace FastDufp.Reports.Plots;

/// <summary>Draws plots as SVG that stands alone, with one look for a method in all of them.</summary>
/// <remarks>
/// OxyPlot would not do: its SVG has no tooltips or accessible title, it reads _{ and ^{ in a name as markup,
/// it has no symmetric-log axis and its log axis drops zeros, and it does not trim without a warning.
/// </remarks>
internal sealed class SvgPlot(IEnumerable<Method> methods)
{
    private const int Width = 640,
        Left = 72,
        Right = 620,
        Top = 40,
        Bottom = 330,
        Margin = 8;
    private const int LegendTop = 392,
        LegendLine = 17;
    private const int LongestLabelInColumns = 48,
        LongestLabel = 96;
    private const string Ink = "#18212f",
        Grid = "#e6e9ee",
        Frame = "#5b6778";

    // Paul Tol's and Okabe and Ito's colours, which stay apart for colour-blind readers; shapes tell the rest apart.
    private static readonly string[] Colours =
    [
        "#0072b2",
        "#d55e00",
        "#009e73",
        "#aa3377",
        "#e69f00",
        "#332288",
        "#56b4e9",
        "#999933",
        "#cc6677",
        "#663300",
        "#777777",
    ];
    private static readonly string[] Shapes =
    [
        "m-3.5 0a3.5 3.5 0 1 0 7 0a3.5 3.5 0 1 0-7 0",
        "m-3-3h6v6h-6z",
        "m0-4.5 4 7.5h-8z",
        "m0-4.5 4.5 4.5-4.5 4.5-4.5-4.5z",
        "m0 4.5 4-7.5h-8z",
    ];

    private readonly List<string> looks = [.. methods.Select(LookName).Distinct()];

    public string Draw(Plot plot)
    {
        int columns = plot.Curves.Any(curve => curve.Method.Label.Length > LongestLabelInColumns) ? 1 : 2;
        int rows = (plot.Curves.Count + columns - 1) / columns;
        var svg = new StringBuilder();
        DrawHeading(svg, plot, height: LegendTop + (rows * LegendLine));
        DrawAxes(svg, plot);
        foreach (Curve curve in plot.IsStaircase ? [] : plot.Curves)
        {
            DrawBand(svg, plot, curve);
        }

        foreach ((int index, Curve curve) in plot.Curves.Index())
        {
            // A published curve's marks are hollow.
            string colour = ColourOf(curve.Method);
            string fill = curve.Method.IsPublished ? "#fff" : colour;
            Add(svg, $"""<g class="curve" stroke="{colour}" fill="{fill}" stroke-width="1.2">""");
            DrawLine(svg, plot, curve);
            DrawMarks(svg, plot, curve);
            DrawKey(svg, curve.Method, x: 20 + (index / rows * Width / 2), y: LegendTop + (index % rows * LegendLine));
            Add(svg, "</g>");
        }

        return svg.Append("</svg>\n").ToString();
    }

    private static string LookName(Method method) => method.IsPublished ? method.Solver : method.Label;

    private static void Add(StringBuilder svg, string line) => svg.Append(line).Append('\n');

    private static string Text(string text)
    {
        string shown = Wording.Printable(text.Length > LongestLabel ? text[..LongestLabel] + "..." : text);

        // XML has no way to write the two non-characters, even escaped.
        return HtmlPage.Escape(shown.Replace('\ufffe', '?').Replace('\uffff', '?'));
    }

    private static double XOf(Plot plot, double value) =>
        Math.Round(Left + Margin + ((Right - Left - (2 * Margin)) * plot.X.ShareOf(value)), 1);

    private static double YOf(Plot plot, double value) =>
        Math.Round(Bottom - Margin - ((Bottom - Top - (2 * Margin)) * plot.Y.ShareOf(value)), 1);

    // Adding zero turns -0 into 0.
    private static string TickLabel(double value) =>
        value == 0 || Math.Abs(value) is >= 0.00099 and < 1e6 ? $"{value + 0.0:0.########}" : $"{value:0.###e0}";

    private static string TitleOf(Axis axis) =>
        Text(axis.Title)
        + axis.Scale switch
        {
            Scale.Log => " (log)",
            Scale.SymmetricLog => " (symmetric log)",
            _ => "",
        };

    private static string Dashes(Method method) =>
        method.IsPublished ? "stroke-dasharray=\"5 3\"" : "stroke-width=\"2\"";

    private static void DrawHeading(StringBuilder svg, Plot plot, int height)
    {
        string size = $"width=\"{Width}\" height=\"{height}\"";
        Add(
            svg,
            $"""
            <svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 {Width} {height}" {size} role="img"
             font-family="Helvetica, Arial, sans-serif" font-size="12" fill="{Ink}">
            <title>{Text(plot.Title)}</title>
            <rect {size} fill="#fff"/>
            <text x="{Left}" y="22" font-size="14" font-weight="bold">{Text(plot.Title)}</text>
            """
        );
    }

    private static void DrawAxes(StringBuilder svg, Plot plot)
    {
        foreach (double tick in plot.X.Ticks)
        {
            double x = XOf(plot, tick);
            Add(svg, $"""<path d="M{x} {Top}V{Bottom}" stroke="{Grid}"/>""");
            Add(svg, $"""<text x="{x}" y="{Bottom + 16}" text-anchor="middle">{TickLabel(tick)}</text>""");
        }

        foreach (double tick in plot.Y.Ticks)
        {
            double y = YOf(plot, tick);
            Add(svg, $"""<path d="M{Left} {y}H{Right}" stroke="{Grid}"/>""");
            Add(svg, $"""<text x="{Left - 6}" y="{y}" dy="4" text-anchor="end">{TickLabel(tick)}</text>""");
        }

        const int MiddleX = (Left + Right) / 2,
            MiddleY = (Top + Bottom) / 2;
        Add(
            svg,
            $"""
            <path d="M{Left} {Top}V{Bottom}H{Right}" fill="none" stroke="{Frame}"/>
            <text x="{MiddleX}" y="{Bottom + 36}" text-anchor="middle">{TitleOf(plot.X)}</text>
            <text transform="translate(16 {MiddleY}) rotate(-90)" text-anchor="middle">{TitleOf(plot.Y)}</text>
            """
        );
    }

    private static void DrawLine(StringBuilder svg, Plot plot, Curve curve)
    {
        string line = "";
        foreach (PlotPoint point in curve.Points)
        {
            (double x, double y) = (XOf(plot, point.X), YOf(plot, point.Y));
            line +=
                line.Length == 0 ? $"M{x} {y}"
                : plot.IsStaircase ? $"H{x}V{y}"
                : $"L{x} {y}";
        }

        line += plot.IsStaircase ? $"H{Right}" : "";
        string label = Text(curve.Method.Label);
        Add(svg, $"""<path d="{line}" fill="none" {Dashes(curve.Method)}><title>{label}</title></path>""");
    }

    private void DrawBand(StringBuilder svg, Plot plot, Curve curve)
    {
        // A lone point's band would have no width.
        double[] shifts = curve.Points.Count == 1 ? [-Margin, Margin] : [0];
        List<string> upper = [],
            lower = [];
        foreach (PlotPoint point in curve.Points)
        {
            foreach (double shift in shifts)
            {
                double x = Math.Round(XOf(plot, point.X) + shift, 1);
                upper.Add($"{x},{YOf(plot, point.High)}");
                lower.Add($"{x},{YOf(plot, point.Low)}");
            }
        }

        lower.Reverse();
        string outline = string.Join(' ', upper.Concat(lower));
        double opacity = curve.Method.IsPublished ? 0.05 : 0.14;
        Add(svg, $"""<polygon points="{outline}" fill="{ColourOf(curve.Method)}" opacity="{opacity}"/>""");
    }

    private void DrawMarks(StringBuilder svg, Plot plot, Curve curve)
    {
        foreach (PlotPoint point in plot.IsStaircase ? [curve.Points[0]] : curve.Points)
        {
            string band = point.Low < point.High ? $" ({point.Low:G4} to {point.High:G4}, from {point.Count})" : "";
            string tooltip = $"{Text(curve.Method.Label)} at {point.X}: {point.Y:G4}{band}";
            string mark = $"M{XOf(plot, point.X)} {YOf(plot, point.Y)}{ShapeOf(curve.Method)}";
            Add(svg, $"""<path d="{mark}"><title>{tooltip}</title></path>""");
        }
    }

    private void DrawKey(StringBuilder svg, Method method, int x, int y) =>
        Add(
            svg,
            $"""
            <path d="M{x} {y}h26" {Dashes(method)}/>
            <path d="M{x + 13} {y}{ShapeOf(method)}"/>
            <text x="{x + 32}" y="{y + 4}" fill="{Ink}" stroke="none">{Text(method.Label)}</text>
            """
        );

    private string ColourOf(Method method) =>
        looks.IndexOf(LookName(method)) is >= 0 and int look ? Colours[look % Colours.Length] : Ink;

    private string ShapeOf(Method method) => Shapes[Math.Max(0, looks.IndexOf(LookName(method))) % Shapes.Length];
}
