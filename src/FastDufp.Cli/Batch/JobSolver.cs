using System.Collections.Concurrent;
using FastDufp.Cli.Reports;
using FastDufp.Cli.Terminal;
using FastDufp.Formats;
using FastDufp.Linear.Files;
using FastDufp.Paths;
using FastDufp.Running;

namespace FastDufp.Cli.Batch;

/// <summary>Does one job at a call, and writes its plan and what goes beside that. Thread-safe.</summary>
internal sealed class JobSolver(ResultFolder folder, BatchSettings settings)
{
    private static readonly string Version = typeof(Solver).Assembly.GetName().Version!.ToString(3);

    private readonly ConcurrentDictionary<string, string> hashByFile = new();

    public ResultOrigin OriginOf(BatchJob job) => new(HashOf(job.Input.File), settings.Text, Version)
    {
        StartHashes = settings.Starts is { } starts ? string.Join(' ', starts.FilesFor(job.Input).Select(HashOf)) : null,
    };

    /// <summary>Null when interrupted: the best plan so far is kept, but it earns no row, so the job is done again.</summary>
    public ResultRow? Solve(BatchJob job, BatchProgress progress, CancellationToken cancellation)
    {
        string file = job.Input.File;
        hashByFile[file] = FileHash.Of(file);
        var row = new ResultRow(job.Input.Name, EnumNames.Of(job.Solver), job.Seed, Path.GetFullPath(file), OriginOf(job));
        try
        {
            Instance instance = Load(file, progress, out IReadOnlyList<UnroutableSteps> leftOut, cancellation);
            row = row with { Size = InstanceSize.Of(instance), LeftOut = settings.SkipsUnroutable ? leftOut.DistinctBy(steps => steps.Commodity).Count() : null };
            SolveOptions options = settings.Options with
            {
                Solver = job.Solver,
                Seed = job.Seed,
                Start = settings.Starts?.BestFor(job.Input, progress),
                Profile = settings.WantsProfile ? new Profile() : null,
            };
            Solution plan = InvalidInputException.Blaming(file, () => Solver.Solve(instance, options, cancellation));
            plan.LeftOut = leftOut;
            progress.Warn(job.PlanName, plan.Warnings);
            ResultRow solved = row with { Figures = ResultFigures.Of(plan), PlanBytes = folder.SavePlan(job, plan) };
            return plan.StopReason == StopReason.Cancelled ? null : WithAttachments(solved, instance, plan, options.Profile);
        }
        catch (OperationCanceledException) when (cancellation.IsCancellationRequested)
        {
            return null;
        }
        catch (Exception fault)
        {
            return row with { Error = MessageOf(fault).ReplaceLineEndings(" ") };
        }
    }

    /// <summary>Draws the report from the stored plan, so that asking for reports later solves nothing again.</summary>
    public ResultRow AddReport(BatchJob job, ResultRow finished)
    {
        string instanceFile = finished.Attachments.HasFlag(Attachments.ReducedInstance) ? folder.PathOf(finished, Attachments.ReducedInstance) : job.Input.File;
        return WithReport(finished, InstanceFile.Load(instanceFile), Solution.Load(folder.PlanPath(job.PlanName)));
    }

    private static string MessageOf(Exception fault) => fault switch
    {
        InvalidInputException or IOException => fault.Message,
        OutOfMemoryException => MemoryShortage.Message,
        _ => $"{fault.GetType().Name}: {fault.Message}",
    };

    private string HashOf(string file) => hashByFile.GetOrAdd(file, FileHash.Of);

    private Instance Load(string file, BatchProgress progress, out IReadOnlyList<UnroutableSteps> leftOut, CancellationToken cancellation)
    {
        Instance whole = InstanceFile.Load(file);
        leftOut = [];
        Instance instance = settings.SkipsUnroutable ? whole.WithoutUnroutable(out leftOut, cancellation) : whole;
        progress.Warn(file, leftOut.Count == 0 ? whole.Warnings : [.. whole.Warnings, $"left out, with {Unroutable.Describe(leftOut)}"]);
        return instance;
    }

    private ResultRow WithAttachments(ResultRow row, Instance instance, Solution plan, Profile? profile)
    {
        if (plan.LeftOut.Count > 0)
        {
            row = Attach(row, Attachments.ReducedInstance, instance.Save);
        }

        if (profile is not null)
        {
            row = Attach(row, Attachments.Profile, path => OutputFile.Write(path, stream =>
            {
                using var lines = new JsonLines(stream);
                ProfileSummary.Write(lines, profile, plan);
                lines.End();
            }));
        }

        return settings.WantsReport ? WithReport(row, instance, plan) : row;
    }

    private ResultRow WithReport(ResultRow row, Instance instance, Solution plan) =>
        Attach(row, Attachments.Report, path => PlanReport.Write(new PlanAnalysis(instance, plan, CancellationToken.None), row.File, path));

    private ResultRow Attach(ResultRow row, Attachments kind, Action<string> write)
    {
        write(folder.PathOf(row, kind));
        return row with { Attachments = row.Attachments | kind };
    }
}
