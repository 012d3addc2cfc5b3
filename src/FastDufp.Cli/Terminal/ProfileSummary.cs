using FastDufp.Formats;
using FastDufp.Model;

namespace FastDufp.Cli.Terminal;

/// <summary>
/// What <c>--profile</c> shows: what each phase used, the vector width, and best and bound over time.
/// </summary>
internal static class ProfileSummary
{
    private const int MostTraceRows = 12;

    /// <summary>Empty when the solve was not profiled.</summary>
    public static string TextOf(Solution solution)
    {
        using var text = new StringWriter();
        if (solution.Profile is { } profile)
        {
            PrintPhases(text, profile);
            PrintTrace(text, solution.Trace);
        }

        return text.ToString();
    }

    public static void Write(JsonLines lines, Solution solution)
    {
        if (solution.Profile is { } profile)
        {
            lines.Object("profile", () => WriteFields(lines, profile, solution));
        }
    }

    private static void PrintPhases(TextWriter output, SolveProfile profile)
    {
        double total = profile.Phases.Sum(phase => phase.Time.TotalSeconds);
        output.WriteLine($"\nVector width: {profile.VectorBits} bits. Seconds are summed over the threads.");
        output.WriteLine($"{"phase",-17}{"seconds",9}{"share",8}{"calls",13}{"allocated MB",14}");
        foreach (PhaseUse phase in profile.Phases.OrderByDescending(phase => phase.Time))
        {
            double seconds = phase.Time.TotalSeconds;
            output.Write($"{phase.Name,-17}{seconds,9:0.000}{100 * seconds / total,7:0.0}%");
            output.WriteLine($"{phase.Calls,13:#,#}{phase.AllocatedBytes / 1e6,14:0.00}");
        }
    }

    private static void PrintTrace(TextWriter output, IReadOnlyList<SolveProgress> trace)
    {
        output.WriteLine($"\n{"seconds",9}{"best",18}{"bound",18}{"gap",10}");
        int rows = Math.Min(MostTraceRows, trace.Count);
        for (int row = 0; row < rows; row++)
        {
            SolveProgress point = trace[row * (trace.Count - 1) / Math.Max(1, rows - 1)];
            output.Write($"{point.Elapsed.TotalSeconds,9:0.000}{Figures.Number(point.Objective),18}");
            output.WriteLine($"{Figures.Number(point.LowerBound),18}{Figures.Percent(point.Gap),10}");
        }
    }

    private static void WriteFields(JsonLines lines, SolveProfile profile, Solution solution)
    {
        lines.Number("vectorBits", profile.VectorBits);
        lines.List("phases", profile.Phases, static (json, phase) =>
        {
            json.WriteStartObject();
            json.WriteString("phase", phase.Name);
            json.WriteNumber("seconds", phase.Time.TotalSeconds);
            json.WriteNumber("calls", phase.Calls);
            json.WriteNumber("allocatedBytes", phase.AllocatedBytes);
            json.WriteEndObject();
        });
        SolutionWriter.WriteTrace(lines, solution);
    }
}
