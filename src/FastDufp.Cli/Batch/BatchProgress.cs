using System.Diagnostics;
using FastDufp.Cli.Terminal;
using FastDufp.Model;

namespace FastDufp.Cli.Batch;

/// <summary>
/// Counts the jobs and shows them: a bar on a terminal, and a line for each job elsewhere. Thread-safe.
/// </summary>
internal sealed class BatchProgress(CommandContext context, int total, int reused)
{
    private const int BarWidth = 24;

    private readonly long started = Stopwatch.GetTimestamp();
    private readonly Lock gate = new();
    private readonly HashSet<string> warnedOf = [];

    public int Total => total;

    public int Reused => reused;

    public int Solved { get; private set; }

    public int Failed { get; private set; }

    public int Ended => reused + Solved + Failed;

    public void Report(ResultRow row)
    {
        lock (gate)
        {
            (Solved, Failed) = row.Error is null ? (Solved + 1, Failed) : (Solved, Failed + 1);
            if (row.Error is not null || !context.IsTerminal)
            {
                string outcome = row is { Error: null, Figures: { } figures }
                    ? $"objective {Figures.Number(figures.Objective)} in {figures.Seconds:0.00} s"
                    : $"failed: {row.Error}";
                ClearBar();
                context.Mention(
                    Wording.Printable($"[{Ended}/{total}] {row.Instance} {row.Solver} seed {row.Seed}: {outcome}")
                        + Environment.NewLine
                );
            }
        }
    }

    /// <summary>Shows a file's warnings, once however many jobs read it.</summary>
    public void Warn(string file, IReadOnlyList<string> warnings)
    {
        lock (gate)
        {
            if (warnings.Count > 0 && warnedOf.Add(file))
            {
                ClearBar();
                context.Warn(file, warnings);
            }
        }
    }

    public void DrawBar()
    {
        lock (gate)
        {
            int filled = BarWidth * Ended / Math.Max(total, 1);
            TimeSpan elapsed = Stopwatch.GetElapsedTime(started);
            string failures = Failed > 0 ? $", {Failed} failed" : "";
            string left = Solved > 0 ? $", about {Clock(elapsed / Solved * (total - Ended))} left" : "";
            context.Mention(
                context.IsTerminal
                    ? $"{ProgressLine.Redraw}[{new string('#', filled).PadRight(BarWidth, '.')}] {Ended}/{total}{failures}  {Clock(elapsed)}{left}"
                    : ""
            );
        }
    }

    public void ClearBar() => context.Mention(context.IsTerminal ? ProgressLine.Redraw : "");

    private static string Clock(TimeSpan time) => $"{(long)time.TotalHours}:{time.Minutes:00}:{time.Seconds:00}";
}
