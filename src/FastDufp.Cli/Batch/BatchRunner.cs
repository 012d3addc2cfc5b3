using System.Collections.Concurrent;
using System.Diagnostics;
using System.Security.Cryptography;
using FastDufp.Formats;

namespace FastDufp.Cli.Batch;

/// <summary>Does the jobs of a batch that have no current result yet. Only the instances being solved are in memory.</summary>
/// <param name="context">Where progress goes, and what interrupts the batch.</param>
/// <param name="folder">Where results go.</param>
/// <param name="jobs">The jobs of all shards.</param>
/// <param name="options">For every solve, but for the solver and the seed.</param>
/// <param name="settings">The flags behind the options, as text.</param>
internal sealed class BatchRunner(CommandContext context, ResultFolder folder, IReadOnlyList<BatchJob> jobs, SolveOptions options, string settings)
{
    // However many rows there are, rewriting the table takes no more than a fiftieth of the time.
    private const int WaitPerTableWrite = 50;

    private static readonly TimeSpan Tick = TimeSpan.FromSeconds(0.2);
    private static readonly string Version = typeof(Solver).Assembly.GetName().Version!.ToString(3);

    private readonly Dictionary<string, BatchJob> jobByPlan = jobs.ToDictionary(job => job.PlanName);
    private readonly ConcurrentDictionary<string, string> hashByFile = new();

    public BatchProgress Run(Shard shard, int parallelJobs)
    {
        BatchJob[] own = shard.Select(jobs);
        var pending = new ConcurrentQueue<BatchJob>(own.Where(job => folder.Finished(job) is not { } row || IsCurrent(row) != true));
        var progress = new BatchProgress(context, own.Length, own.Length - pending.Count);
        using var stop = CancellationTokenSource.CreateLinkedTokenSource(context.Cancellation);
        Task workers = Task.WhenAll(Enumerable.Range(0, Math.Min(parallelJobs, pending.Count)).Select(_ =>
            Task.Factory.StartNew(() => Work(pending, progress, stop), CancellationToken.None, TaskCreationOptions.LongRunning, TaskScheduler.Default)));
        Watch(workers, progress);
        progress.ClearBar();
        workers.GetAwaiter().GetResult();
        folder.WriteTable(IsCurrent);
        return progress;
    }

    private static string HashOf(string file)
    {
        try
        {
            using FileStream stream = File.OpenRead(file);
            return Convert.ToHexStringLower(SHA256.HashData(stream));
        }
        catch (Exception fault) when (fault is IOException or UnauthorizedAccessException)
        {
            return "";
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
                    // A spreadsheet that holds the table open must not end a night's work. The last write still reports it.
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
                if (Solve(job, progress, stop.Token) is { } row)
                {
                    folder.Save(row);
                    progress.Report(row);
                }
            }
        }
        catch
        {
            // With no way to keep even a row, as on a full disk, further solving would be wasted.
            stop.Cancel();
            throw;
        }
    }

    /// <summary>Null when interrupted: the best plan so far is kept, but it earns no row, so the job is done again.</summary>
    private ResultRow? Solve(BatchJob job, BatchProgress progress, CancellationToken cancellation)
    {
        string file = job.Input.File;
        hashByFile[file] = HashOf(file);
        var row = new ResultRow(job.Input.Name, EnumNames.Of(job.Solver), job.Seed, Path.GetFullPath(file), OriginOf(job));
        try
        {
            Instance instance = InstanceFile.Load(file);
            progress.Warn(file, instance.Warnings);
            row = row with { Size = InstanceSize.Of(instance) };
            Solution plan = InvalidInputException.Blaming(file, () => Solver.Solve(instance, options with { Solver = job.Solver, Seed = job.Seed }, cancellation));
            long planBytes = folder.SavePlan(job, plan);
            return plan.StopReason == StopReason.Cancelled ? null : row with { Figures = ResultFigures.Of(plan), PlanBytes = planBytes };
        }
        catch (OperationCanceledException) when (cancellation.IsCancellationRequested)
        {
            return null;
        }
        catch (Exception fault)
        {
            return row with { Error = (fault is InvalidInputException or IOException ? fault.Message : $"{fault.GetType().Name}: {fault.Message}").ReplaceLineEndings(" ") };
        }
    }

    private ResultOrigin OriginOf(BatchJob job) => new(hashByFile.GetOrAdd(job.Input.File, HashOf), settings, Version);

    private bool? IsCurrent(ResultRow row) => jobByPlan.TryGetValue(row.PlanName, out BatchJob? job) ? row.Origin == OriginOf(job) : null;
}
