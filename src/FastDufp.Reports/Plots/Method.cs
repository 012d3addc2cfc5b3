namespace FastDufp.Reports.Plots;

/// <summary>What one curve stands for. The user's own come first, and then by label.</summary>
/// <param name="Label">Its name in legends and tables.</param>
/// <param name="Solver">The solver that it is, or that it corresponds to.</param>
/// <param name="IsPublished">Whether others ran it.</param>
internal sealed record Method(string Label, string Solver, bool IsPublished) : IComparable<Method>
{
    public static Method Of(RunResult run) => new(run.Label ?? run.Solver, run.Solver, run.IsPublished);

    public int CompareTo(Method? other) =>
        IsPublished == other?.IsPublished
            ? string.CompareOrdinal(Label, other.Label)
            : IsPublished.CompareTo(other?.IsPublished);
}
