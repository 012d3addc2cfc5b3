using System.Collections.Concurrent;
using System.Diagnostics;

namespace FastDufp.Cli.Batch;

/// <summary>
/// Does the jobs of a batch that have no current result yet. Only the instances being solved are in memory.
/// </summary>
/// <param name="context">Where progress goes, and what interrupts the batch.</param>
/// <param name="folder">Where results go.</param>
/// <param name="jobs">The jobs of all shards.</param>
/// <param name="settings">What the jobs share.</param>
internal sealed class BatchRunner(
    CommandContext context,
    ResultFolder folder,
    IReadOnlyList<BatchJob> jobs,
    BatchSettings settings
)
{
    // However many rows there are, rewriting the table takes no more than a fiftieth of the time.
    private const int WaitPerTableWrite = 50;

    private const long BytesWorthCollecting = 24_000_000;

    private static readonly TimeSpan Tick = TimeSpan.FromSeconds(0.2);

    private readonly Dictionary<string, BatchJob> jobByPlan = jobs.ToDictionary(job => job.PlanName);
    private readonly JobSolver solver = new(folder, settings);
    private long liveBytes;

    public BatchProgress Run(Shard shard, int parallelJobs)
    {
        BatchJob[] own = shard.Select(jobs);
        var pending = new ConcurrentQueue<BatchJob>();
        List<ResultRow> failedReports = [];

        // A long solve that began last would leave the other cores idle.
        foreach (
            BatchJob job in own.OrderByDescending(job =>
                new FileInfo(job.Input.File) is { Exists: true } file ? file.Length : 0
            )
        )
        {
            if (folder.Finished(job) is not { } row || IsCurrent(row) != true)
            {
                pending.Enqueue(job);
            }
            else if (settings.WantsReport && !folder.Has(row, Attachments.Report))
            {
                context.Cancellation.ThrowIfCancellationRequested();
                if (solver.AddReport(job, row) is { Error: not null } failed)
                {
                    failedReports.Add(failed);
                }
            }
        }

        var progress = new BatchProgress(context, own.Length, own.Length - pending.Count - failedReports.Count);
        failedReports.ForEach(progress.Report);
        using var stop = CancellationTokenSource.CreateLinkedTokenSource(context.Cancellation);
        Task workers = Task.WhenAll(
            Enumerable
                .Range(0, Math.Min(parallelJobs, pending.Count))
                .Select(_ =>
                    Task.Factory.StartNew(
                        () => Work(pending, progress, stop),
                        CancellationToken.None,
                        TaskCreationOptions.LongRunning,
                        TaskScheduler.Default
                    )
                )
        );
        Watch(workers, progress);
        progress.ClearBar();
        workers.GetAwaiter().GetResult();
        folder.WriteTable(IsCurrent);
        return progress;
    }

    // Left alone, the collector may keep the garbage of several solves, and the longer the batch, the worse the worst
    // such pile. The margin grows with the live heap, so that small jobs do not keep stopping a huge one.
    private void CollectGarbage()
    {
        if (GC.GetTotalMemory(forceFullCollection: false) > (1.1 * Volatile.Read(ref liveBytes)) + BytesWorthCollecting)
        {
            GC.Collect();
            Volatile.Write(ref liveBytes, GC.GetTotalMemory(forceFullCollection: false));
        }
    }

    private void Watch(Task workers, BatchProgress progress)
    {
        int tabled = -1;
        long lastWrite = 0;
        TimeSpan pause = TimeSpan.Zero;
        while (Task.WaitAny([workers], Tick) < 0)
        {
            progress.DrawBar();
            if (progress.Ended != tabled && Stopwatch.GetElapsedTime(lastWrite) >= pause)
            {
                (tabled, lastWrite) = (progress.Ended, Stopwatch.GetTimestamp());
                try
                {
                    folder.WriteTable(IsCurrent);
                }
                catch (IOException fault)
                {
                    // A spreadsheet that holds the table open must not end a night's work. The last write still reports
                    // it.
                    progress.Warn(folder.TablePath, [$"not kept up to date: {fault.Message}"]);
                }

                pause = WaitPerTableWrite * Stopwatch.GetElapsedTime(lastWrite);
            }
        }
    }

    private void Work(ConcurrentQueue<BatchJob> pending, BatchProgress progress, CancellationTokenSource stop)
    {
        try
        {
            while (!stop.IsCancellationRequested && pending.TryDequeue(out BatchJob? job))
            {
                if (solver.Solve(job, progress, stop.Token) is { } row)
                {
                    progress.Report(row);
                }

                CollectGarbage();
            }
        }
        catch
        {
            // With no way to keep even a row, as on a full disk, further solving would be wasted.
            stop.Cancel();
            throw;
        }
    }

    private bool? IsCurrent(ResultRow row) =>
        jobByPlan.TryGetValue(row.PlanName, out BatchJob? job) ? row.Origin == solver.OriginOf(job) : null;
}
