using System.Text;
using FastDufp.Cli.Reports;
using FastDufp.Model;

namespace FastDufp.Cli.Compare;

/// <summary>Draws plots as SVG that stands alone, with one look for a method in all of them. Published curves are dashed.</summary>
internal sealed class SvgPlot(IEnumerable<Method> methods)
{
    private const int Width = 640, Left = 72, Right = 620, Top = 40, Bottom = 330, LegendTop = 392, LegendLine = 17;
    private const int LongestLabelInColumns = 48, LongestLabel = 96;
    private const string Ink = "#18212f";

    // Paul Tol's and Okabe and Ito's colours, which stay apart for colour-blind readers; shapes tell the rest apart.
    private static readonly string[] Colours = ["#0072b2", "#d55e00", "#009e73", "#aa3377", "#e69f00", "#332288", "#56b4e9", "#999933", "#cc6677", "#663300", "#777777"];
    private static readonly string[] Shapes = ["m-3.5 0a3.5 3.5 0 1 0 7 0a3.5 3.5 0 1 0-7 0", "m-3-3h6v6h-6z", "m0-4.5 4 7.5h-8z", "m0-4.5 4.5 4.5-4.5 4.5-4.5-4.5z", "m0 4.5 4-7.5h-8z"];

    private readonly List<string> looks = [.. methods.Select(LookName).Distinct()];

    public string Draw(Plot plot)
    {
        int columns = plot.Curves.Any(curve => curve.Method.Label.Length > LongestLabelInColumns) ? 1 : 2;
        int rows = (plot.Curves.Count + columns - 1) / columns, height = LegendTop + (rows * LegendLine);
        var svg = new StringBuilder();
        Add(svg, $"""<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 {Width} {height}" width="{Width}" height="{height}" role="img" font-family="Helvetica, Arial, sans-serif" font-size="12" fill="{Ink}">""");
        Add(svg, $"""<title>{Text(plot.Title)}</title><rect width="{Width}" height="{height}" fill="#fff"/>""");
        Add(svg, $"""<text x="{Left}" y="22" font-size="14" font-weight="bold">{Text(plot.Title)}</text>""");
        DrawAxes(svg, plot);
        foreach (Curve curve in plot.Curves.Where(_ => !plot.IsStaircase))
        {
            DrawBand(svg, plot, curve);
        }

        foreach ((int index, Curve curve) in plot.Curves.Index())
        {
            // A published curve's marks are hollow.
            string colour = ColourOf(curve.Method);
            Add(svg, $"""<g class="curve" stroke="{colour}" fill="{(curve.Method.IsPublished ? "#fff" : colour)}" stroke-width="1.2">""");
            DrawCurve(svg, plot, curve);
            DrawKey(svg, curve.Method, 20 + (index / rows * Width / 2), LegendTop + (index % rows * LegendLine));
            Add(svg, "</g>");
        }

        return svg.Append("</svg>\n").ToString();
    }

    private static string LookName(Method method) => method.IsPublished ? method.Solver : method.Label;

    private static void Add(StringBuilder svg, string line) => svg.Append(line).Append('\n');

    // XML has no way to write the two non-characters, even escaped.
    private static string Text(string text) =>
        HtmlPage.Escape(Wording.Printable(text.Length > LongestLabel ? text[..LongestLabel] + "..." : text).Replace('\ufffe', '?').Replace('\uffff', '?'));

    private static double XOf(Plot plot, double value) => Math.Round(Left + 8 + ((Right - Left - 16) * plot.X.ShareOf(value)), 1);

    private static double YOf(Plot plot, double value) => Math.Round(Bottom - 8 - ((Bottom - Top - 16) * plot.Y.ShareOf(value)), 1);

    private static string TickLabel(double value) => value == 0 || Math.Abs(value) is >= 0.00099 and < 1e6 ? $"{value + 0.0:0.########}" : $"{value:0.###e0}";

    private static string TitleOf(Axis axis) => Text(axis.Title) + axis.Scale switch { Scale.Log => " (log)", Scale.SymmetricLog => " (symmetric log)", _ => "" };

    private static string Dashes(Method method) => method.IsPublished ? " stroke-dasharray=\"5 3\"" : " stroke-width=\"2\"";

    private static void DrawAxes(StringBuilder svg, Plot plot)
    {
        foreach (double tick in plot.X.Ticks)
        {
            Add(svg, $"""<path d="M{XOf(plot, tick)} {Top}V{Bottom}" stroke="#e6e9ee"/><text x="{XOf(plot, tick)}" y="{Bottom + 16}" text-anchor="middle">{TickLabel(tick)}</text>""");
        }

        foreach (double tick in plot.Y.Ticks)
        {
            Add(svg, $"""<path d="M{Left} {YOf(plot, tick)}H{Right}" stroke="#e6e9ee"/><text x="{Left - 6}" y="{YOf(plot, tick)}" dy="4" text-anchor="end">{TickLabel(tick)}</text>""");
        }

        Add(svg, $"""<path d="M{Left} {Top}V{Bottom}H{Right}" fill="none" stroke="#5b6778"/>""");
        Add(svg, $"""<text x="{(Left + Right) / 2}" y="{Bottom + 36}" text-anchor="middle">{TitleOf(plot.X)}</text>""");
        Add(svg, $"""<text transform="translate(16 {(Top + Bottom) / 2}) rotate(-90)" text-anchor="middle">{TitleOf(plot.Y)}</text>""");
    }

    private void DrawBand(StringBuilder svg, Plot plot, Curve curve)
    {
        // A lone point's band would have no width.
        double[] shifts = curve.Points.Count == 1 ? [-8, 8] : [0];
        (double X, PlotPoint Point)[] edge = [.. curve.Points.SelectMany(point => shifts.Select(shift => (Math.Round(XOf(plot, point.X) + shift, 1), point)))];
        IEnumerable<string> outline = edge.Select(at => $"{at.X},{YOf(plot, at.Point.High)}").Concat(Enumerable.Reverse(edge).Select(at => $"{at.X},{YOf(plot, at.Point.Low)}"));
        Add(svg, $"""<polygon points="{string.Join(' ', outline)}" fill="{ColourOf(curve.Method)}" opacity="{(curve.Method.IsPublished ? 0.05 : 0.14)}"/>""");
    }

    private void DrawCurve(StringBuilder svg, Plot plot, Curve curve)
    {
        string line = string.Concat(curve.Points.Select((point, index) =>
            index > 0 && plot.IsStaircase ? $"H{XOf(plot, point.X)}V{YOf(plot, point.Y)}" : $"{(index == 0 ? 'M' : 'L')}{XOf(plot, point.X)} {YOf(plot, point.Y)}"));
        string label = Text(curve.Method.Label);
        Add(svg, $"""<path d="{line}{(plot.IsStaircase ? $"H{Right}" : "")}" fill="none"{Dashes(curve.Method)}><title>{label}</title></path>""");
        foreach (PlotPoint point in plot.IsStaircase ? [curve.Points[0]] : curve.Points)
        {
            string band = point.Low < point.High ? $" ({point.Low:G4} to {point.High:G4}, from {point.Count})" : "";
            Add(svg, $"""<path d="M{XOf(plot, point.X)} {YOf(plot, point.Y)}{ShapeOf(curve.Method)}"><title>{label} at {point.X}: {point.Y:G4}{band}</title></path>""");
        }
    }

    private void DrawKey(StringBuilder svg, Method method, int x, int y) => Add(
        svg,
        $"""<path d="M{x} {y}h26"{Dashes(method)}/><path d="M{x + 13} {y}{ShapeOf(method)}"/><text x="{x + 32}" y="{y + 4}" fill="{Ink}" stroke="none">{Text(method.Label)}</text>""");

    private string ColourOf(Method method) => looks.IndexOf(LookName(method)) is >= 0 and int look ? Colours[look % Colours.Length] : Ink;

    private string ShapeOf(Method method) => Shapes[Math.Max(0, looks.IndexOf(LookName(method))) % Shapes.Length];
}
