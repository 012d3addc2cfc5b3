using System.Globalization;
using System.Text;

namespace FastDufp.Reports.Tests;

internal static class Reporting
{
    public static PlanReport OfSample(string positions = "")
    {
        using var sample = new SamplePlan(positions);
        return new PlanReport(Solution.Load(sample.SolutionPath).Analyze(Instance.Load(sample.InstancePath)));
    }

    public static PlanReport OfRuledPlan() => new(RuledPlan.Plan.Analyze(RuledPlan.Instance));

    public static PlanReport OfSolve(Instance instance) =>
        new(Solver.Solve(instance, new SolveOptions { WorkLimit = 20, Threads = 1 }).Analyze(instance));

    public static string TextOf(Action<Stream> save)
    {
        using var stream = new MemoryStream();
        save(stream);
        Assert.True(stream.CanWrite);
        return Encoding.UTF8.GetString(stream.ToArray()).TrimStart('\ufeff');
    }

    public static string[] LinesOf(Action<Stream> save) => TextOf(save).TrimEnd('\n').Split('\n');

    /// <summary>Runs it under a culture that writes every part of a number in its own way.</summary>
    public static string Abroad(Func<string> write)
    {
        var foreign = (CultureInfo)CultureInfo.InvariantCulture.Clone();
        foreign.NumberFormat.NumberDecimalSeparator = ",";
        foreign.NumberFormat.NumberGroupSeparator = ".";
        foreign.NumberFormat.NegativeSign = "\u2212";
        CultureInfo own = CultureInfo.CurrentCulture;
        CultureInfo.CurrentCulture = foreign;
        try
        {
            string text = write();
            Assert.Same(foreign, CultureInfo.CurrentCulture);
            return text;
        }
        finally
        {
            CultureInfo.CurrentCulture = own;
        }
    }
}
