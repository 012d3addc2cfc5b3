using System.Diagnostics;
using FastDufp.Linear;

namespace FastDufp.Cli.Commands;

/// <summary>
/// The solve of the command <c>lp</c>, and the search for a conflict within what is left of its limits.
/// </summary>
internal sealed class LpJob(LinearModel model, CommandContext context)
{
    // The verdict is in by then, so the search for a conflict gets only some seconds and a multiple of the solve's
    // work.
    private const double LeastConflictWork = 3000;
    private const double ConflictWorkFactor = 5;

    private readonly Stopwatch clock = new();
    private double workDone;
    private double nextLineAt = 1;

    public bool Relax { get; init; }

    public TimeSpan? TimeLimit { get; init; }

    public long? WorkLimit { get; init; }

    public double? Gap { get; init; }

    public int Threads { get; init; } = 1;

    public bool IsMip => !Relax && HasIntegers();

    public TimeSpan Elapsed => clock.Elapsed;

    public LpAnswer Solve()
    {
        clock.Start();
        var limit = new SolveLimit(TimeLimit, WorkLimit, context.Cancellation);
        LpAnswer answer = IsMip ? SolveMip(limit) : LpAnswer.Of(new LpSolver(model).Solve(limit));
        workDone = limit.WorkDone;
        return answer;
    }

    public Conflict? FindConflict()
    {
        TimeSpan? timeLeft = TimeLimit - Elapsed;
        double workLeft = WorkLimit - workDone ?? double.PositiveInfinity;
        if (timeLeft <= TimeSpan.Zero || workLeft <= 0)
        {
            return null;
        }

        double work = Math.Min(workLeft, LeastConflictWork + (ConflictWorkFactor * workDone));
        return Conflict.Find(model, Relax, new SolveLimit(timeLeft, work, context.Cancellation));
    }

    private bool HasIntegers()
    {
        for (int column = 0; column < model.ColumnCount; column++)
        {
            if (model.GetColumn(column).IsInteger)
            {
                return true;
            }
        }

        return false;
    }

    private LpAnswer SolveMip(SolveLimit limit)
    {
        var options = new MipOptions { OnIncumbent = Show, Threads = Threads };
        return LpAnswer.Of(MipSolver.Solve(model, options with { RelativeGap = Gap ?? options.RelativeGap }, limit));
    }

    private void Show(MipResult found)
    {
        double seconds = Elapsed.TotalSeconds;
        if (seconds >= nextLineAt)
        {
            nextLineAt = seconds + 1;
            string figures = $"best {LpSummary.Digits(found.Objective)}  bound {LpSummary.Digits(found.Bound)}";
            context.Mention($"{seconds,6:0.0} s  {figures}  nodes {found.Nodes}{Environment.NewLine}");
        }
    }
}
