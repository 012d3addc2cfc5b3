using System.Diagnostics;
using FastDufp.Model;

namespace FastDufp.Cli.Terminal;

/// <summary>
/// Shows best, bound and gap while a solve runs: one line that is redrawn on a terminal, and plain lines elsewhere.
/// </summary>
internal sealed class ProgressLine : IProgress<SolveProgress>, IDisposable
{
    /// <summary>Returns to the start of a terminal's line, and clears it.</summary>
    public const string Redraw = "\r\u001b[K";
    private static readonly TimeSpan BetweenRedraws = TimeSpan.FromSeconds(0.1);
    private static readonly TimeSpan BetweenPlainLines = TimeSpan.FromSeconds(1);

    private readonly CommandContext context;
    private readonly long started = Stopwatch.GetTimestamp();
    private readonly Lock gate = new();
    private readonly Timer? clock;
    private SolveProgress? latest;
    private bool isDisposed;

    public ProgressLine(CommandContext context)
    {
        this.context = context;

        // The clock keeps moving between improvements, so that a quiet solve does not look stuck.
        clock = context.IsTerminal ? new Timer(_ => Draw(), null, BetweenRedraws, BetweenRedraws) : null;
    }

    public void Report(SolveProgress value)
    {
        if (context.IsTerminal)
        {
            latest = value;
        }
        else if (latest is null || value.Elapsed - latest.Elapsed >= BetweenPlainLines)
        {
            latest = value;
            context.Mention(Describe(value.Elapsed, value) + Environment.NewLine);
        }
    }

    public void Dispose()
    {
        clock?.Dispose();
        lock (gate)
        {
            isDisposed = true;
            context.Mention(context.IsTerminal ? Redraw : "");
        }
    }

    private static string Describe(TimeSpan elapsed, SolveProgress? progress) =>
        $"{elapsed.TotalSeconds,6:0.0} s  "
        + (
            progress is null
                ? "making a first plan"
                : $"best {Figures.Number(progress.Objective)}  bound {Figures.Number(progress.LowerBound)}  gap {Figures.Percent(progress.Gap)}"
        );

    private void Draw()
    {
        lock (gate)
        {
            context.Mention(isDisposed ? "" : Redraw + Describe(Stopwatch.GetElapsedTime(started), latest));
        }
    }
}
