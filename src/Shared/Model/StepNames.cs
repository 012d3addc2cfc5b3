namespace FastDufp.Model;

/// <summary>Steps as messages name them: counted from 1, and with their labels where the instance has any.</summary>
[Microsoft.CodeAnalysis.Embedded]
internal static class StepNames
{
    /// <summary>Such as "step 38" or "step 38 (09:15)".</summary>
    public static string Of(IReadOnlyList<string>? labels, int step) => Of(labels, step, step);

    /// <summary>Such as "steps 38 to 40 (09:15 to 09:45)".</summary>
    public static string Of(IReadOnlyList<string>? labels, int from, int to) =>
        (from == to ? $"step {from}" : $"steps {from} to {to}") + Aside(labels, from, to);

    /// <summary>Such as " (09:15 to 09:45)"; empty without labels.</summary>
    public static string Aside(IReadOnlyList<string>? labels, int from, int to) =>
        (LabelOf(labels, from), LabelOf(labels, to)) is not ({ } first, { } last) ? ""
        : from == to ? $" ({first})"
        : $" ({first} to {last})";

    // A faulty plan may name a step that the instance lacks.
    private static string? LabelOf(IReadOnlyList<string>? labels, int step) =>
        labels?.ElementAtOrDefault(step - 1) is { Length: > 0 } label ? Wording.Printable(Wording.Start(label)) : null;
}
