using FastDufp.Formats;
using FastDufp.Graphs.Lanes;
using FastDufp.Running;

namespace FastDufp.Cli.Terminal;

/// <summary>What <c>--profile</c> shows: each phase's time, calls and allocation, the vector width, and best and bound over time.</summary>
internal static class ProfileSummary
{
    private const int MostTraceRows = 12;

    public static void Print(TextWriter output, Profile? profile, Solution solution)
    {
        if (profile is null)
        {
            return;
        }

        double total = profile.Phases.Sum(entry => entry.Used.Seconds);
        output.WriteLine($"\nVector width: {(int)VectorWidths.Widest} bits. Seconds are summed over the threads.");
        output.WriteLine($"{"phase",-17}{"seconds",9}{"share",8}{"calls",13}{"allocated MB",14}");
        foreach ((Phase phase, PhaseTotal used) in profile.Phases.OrderByDescending(entry => entry.Used.Seconds))
        {
            output.WriteLine($"{EnumNames.Of(phase),-17}{used.Seconds,9:0.000}{100 * used.Seconds / total,7:0.0}%{used.Calls,13:#,#}{used.Bytes / 1e6,14:0.00}");
        }

        output.WriteLine($"\n{"seconds",9}{"best",18}{"bound",18}{"gap",10}");
        int rows = Math.Min(MostTraceRows, solution.Trace.Count);
        for (int row = 0; row < rows; row++)
        {
            SolveProgress point = solution.Trace[row * (solution.Trace.Count - 1) / Math.Max(1, rows - 1)];
            output.WriteLine($"{point.Elapsed.TotalSeconds,9:0.000}{Figures.Number(point.Objective),18}{Figures.Number(point.LowerBound),18}{Figures.Percent(point.Gap),10}");
        }
    }

    public static void Write(JsonLines lines, Profile? profile, Solution solution)
    {
        if (profile is not null)
        {
            lines.Object("profile", () => WriteFields(lines, profile, solution));
        }
    }

    private static void WriteFields(JsonLines lines, Profile profile, Solution solution)
    {
        lines.Number("vectorBits", (int)VectorWidths.Widest);
        lines.List("phases", profile.Phases, static (json, entry) =>
        {
            json.WriteStartObject();
            json.WriteString("phase", EnumNames.Of(entry.Phase));
            json.WriteNumber("seconds", entry.Used.Seconds);
            json.WriteNumber("calls", entry.Used.Calls);
            json.WriteNumber("allocatedBytes", entry.Used.Bytes);
            json.WriteEndObject();
        });
        SolutionWriter.WriteTrace(lines, solution);
    }
}
