using FastDufp.Formats;
using FastDufp.Linear;

namespace FastDufp.Cli.Commands;

/// <summary>What the command <c>lp</c> prints, for people or as JSON.</summary>
internal sealed class LpSummary(LinearModel model, LpAnswer answer, double seconds)
{
    public static string Digits(double value) => double.IsFinite(value) ? $"{value:G10}" : "none";

    public void Print(CommandContext context)
    {
        string size = $"{model.RowCount} rows, {model.ColumnCount} columns, {model.NonzeroCount} nonzeros";
        context.PrintRow("Model", $"{size}, {(model.Maximize ? "maximised" : "minimised")}");
        context.PrintRow("Status", $"{EnumNames.Of(answer.Status)} ({EnumNames.Of(answer.StopReason)})");
        context.PrintRow("Objective", Digits(answer.HasSolution ? answer.Objective : double.NaN));
        context.PrintRow("Bound", Digits(answer.Bound));
        context.PrintRow("Effort", $"{answer.Iterations} iterations, {answer.Nodes} nodes, {seconds:0.000} s");
    }

    public void PrintJson(CommandContext context, Conflict? conflict) =>
        context.PrintJson(lines =>
        {
            lines.Field("status").WriteStringValue(EnumNames.Of(answer.Status));
            lines.Field("stopReason").WriteStringValue(EnumNames.Of(answer.StopReason));
            lines.Number("objective", answer.HasSolution ? answer.Objective : null);
            lines.Number("bound", double.IsFinite(answer.Bound) ? answer.Bound : null);
            lines.Number("iterations", answer.Iterations);
            lines.Number("nodes", answer.Nodes);
            lines.Number("seconds", seconds);
            lines.Number("rows", model.RowCount);
            lines.Number("columns", model.ColumnCount);
            lines.Number("nonzeros", model.NonzeroCount);
            LpConflict.WriteJson(lines, conflict);
        });
}
