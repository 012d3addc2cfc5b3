using System.Diagnostics;
using FastDufp.Model;

namespace FastDufp.Cli.Terminal;

/// <summary>
/// Shows the figures so far while a solve runs: one line that is redrawn on a terminal, and plain lines elsewhere.
/// </summary>
internal sealed class ProgressLine : IProgress<SolveProgress>, IProgress<TradeoffProgress>, IDisposable
{
    /// <summary>Returns to the start of a terminal's line, and clears it.</summary>
    public const string Redraw = "\r\u001b[K";
    private static readonly TimeSpan BetweenRedraws = TimeSpan.FromSeconds(0.1);
    private static readonly TimeSpan BetweenPlainLines = TimeSpan.FromSeconds(1);

    private readonly CommandContext context;
    private readonly long started = Stopwatch.GetTimestamp();
    private readonly Lock gate = new();
    private readonly Timer? clock;
    private string latest = "making a first plan";
    private TimeSpan? lastPlainLine;
    private bool isDisposed;

    public ProgressLine(CommandContext context)
    {
        this.context = context;

        // The clock keeps moving between improvements, so that a quiet solve does not look stuck.
        clock = context.IsTerminal ? new Timer(_ => Draw(), null, BetweenRedraws, BetweenRedraws) : null;
    }

    public void Report(SolveProgress value) =>
        Show(
            value.Elapsed,
            $"best {Figures.Number(value.Objective)}  bound {Figures.Number(value.LowerBound)}  gap {Figures.Percent(value.Gap)}"
        );

    public void Report(TradeoffProgress value) =>
        Show(
            value.Elapsed,
            $"{Wording.Count(value.Plans, "plan")}  fewest changes {Figures.Number(value.FewestChanges)}  "
                + $"least overflow {Figures.Number(value.LeastOverflow)}"
        );

    public void Dispose()
    {
        clock?.Dispose();
        lock (gate)
        {
            isDisposed = true;
            context.Mention(context.IsTerminal ? Redraw : "");
        }
    }

    private string Describe(TimeSpan elapsed) => $"{elapsed.TotalSeconds,6:0.0} s  {latest}";

    private void Show(TimeSpan elapsed, string figures)
    {
        latest = figures;
        if (!context.IsTerminal && !(elapsed - lastPlainLine < BetweenPlainLines))
        {
            lastPlainLine = elapsed;
            context.Mention(Describe(elapsed) + Environment.NewLine);
        }
    }

    private void Draw()
    {
        lock (gate)
        {
            context.Mention(isDisposed ? "" : Redraw + Describe(Stopwatch.GetElapsedTime(started)));
        }
    }
}
