using FastDufp.Reports;

namespace FastDufp.Cli;

/// <summary>The report that <c>report</c>, <c>solve</c> and <c>batch</c> write.</summary>
internal static class Reporting
{
    /// <summary>An instance without a name gives the page the name of its file.</summary>
    /// <exception cref="InvalidInputException">The plan fails its check.</exception>
    public static PlanReport Of(Instance instance, string instancePath, Solution plan, CancellationToken cancellation)
    {
        PlanAnalysis analysis = InvalidInputException.Blaming(instancePath, () => plan.Analyze(instance, cancellation));
        return new PlanReport(analysis)
        {
            Title = string.IsNullOrWhiteSpace(instance.Name) ? Path.GetFileName(instancePath) : null,
        };
    }
}
