using FastDufp.Formats;
using FastDufp.Linear;
using FastDufp.Model;

namespace FastDufp.Cli.Commands;

/// <summary>The part of the command <c>lp</c> that shows why a model is infeasible.</summary>
internal static class LpConflict
{
    private const int MostShown = 40;

    public static void Print(CommandContext context, Conflict? conflict)
    {
        if (conflict is null)
        {
            context.PrintRow("Conflict", "none was found within the limit");
            return;
        }

        string count = Wording.Count(conflict.Conditions.Count, "condition");
        string doubt = conflict.IsMinimal ? "" : "; fewer may be enough";
        context.PrintRow("Conflict", $"{count} that no solution can meet together{doubt}");
        foreach (Condition condition in conflict.Conditions.Take(MostShown))
        {
            context.PrintRow("", Wording.Printable($"{condition}"));
        }

        if (conflict.Conditions.Count > MostShown)
        {
            context.PrintRow("", $"and {conflict.Conditions.Count - MostShown} more, which --json lists");
        }
    }

    public static void WriteJson(JsonLines lines, Conflict? conflict)
    {
        if (conflict is null)
        {
            lines.Field("conflict").WriteNullValue();
            return;
        }

        lines.Object("conflict", () =>
        {
            lines.Field("minimal").WriteBooleanValue(conflict.IsMinimal);
            lines.List("conditions", conflict.Conditions, (json, condition) =>
            {
                json.WriteStartObject();
                json.WriteString("kind", EnumNames.Of(condition.Kind));
                json.WriteString("name", condition.Name);
                json.WritePropertyName("bound");
                json.WriteNumberOrNull(condition.Bound);
                json.WriteEndObject();
            });
        });
    }
}
