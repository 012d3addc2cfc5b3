using System.Collections.Concurrent;
using FastDufp.Cli.Terminal;
using FastDufp.Files;
using FastDufp.Formats;
using FastDufp.Model;

namespace FastDufp.Cli.Batch;

/// <summary>Does one job at a call, and writes its plan, its row and what goes beside them. Thread-safe.</summary>
internal sealed class JobSolver(ResultFolder folder, BatchSettings settings)
{
    private static readonly string Version = typeof(Solver).Assembly.GetName().Version!.ToString(3);

    private readonly ConcurrentDictionary<string, string> hashByFile = new();

    public ResultOrigin OriginOf(BatchJob job) =>
        new(HashOf(job.Input.File), settings.Text, Version)
        {
            StartHashes = settings.Starts is { } starts
                ? string.Join(' ', starts.FilesFor(job.Input).Select(HashOf))
                : null,
        };

    /// <summary>Returns its row or its failure. Null when interrupted, which leaves it to be done again.</summary>
    public ResultRow? Solve(BatchJob job, BatchProgress progress, CancellationToken cancellation)
    {
        string file = job.Input.File;
        hashByFile[file] = FileHash.Of(file);
        var row = new ResultRow(
            job.Input.Name,
            EnumNames.Of(job.Solver),
            job.Seed,
            FileIdentity.RealPathOf(file),
            OriginOf(job)
        );
        try
        {
            Instance instance = Load(file, progress, out IReadOnlyList<UnroutableSteps> leftOut, cancellation);
            row = row with
            {
                Size = InstanceSize.Of(instance),
                LeftOut = settings.SkipsUnroutable ? leftOut.DistinctBy(steps => steps.Commodity).Count() : null,
            };
            folder.RequireRoomFor(job, instance);
            SolveOptions options = settings.Options with
            {
                Solver = job.Solver,
                Seed = job.Seed,
                Start = settings.Starts?.BestFor(job.Input, progress),
                CollectProfile = settings.WantsProfile,
            };
            Solution plan = InvalidInputException
                .Blaming(file, () => Solver.Solve(instance, options, cancellation))
                .WithLeftOut(leftOut);
            progress.Warn(job.PlanName, plan.Warnings);
            if (plan.StopReason == StopReason.Cancelled)
            {
                folder.SaveUnfinished(row, instance, plan);
                return null;
            }

            return SaveFinished(job, row, instance, plan);
        }
        catch (OperationCanceledException) when (cancellation.IsCancellationRequested)
        {
            return null;
        }
        catch (Exception fault)
        {
            return folder.SaveFailure(row, MessageOf(fault));
        }
    }

    /// <summary>Draws the report from the stored plan, so that asking for reports later solves nothing again.</summary>
    public ResultRow AddReport(BatchJob job, ResultRow finished)
    {
        string instanceFile = finished.Attachments.HasFlag(Attachments.ReducedInstance)
            ? folder.PathOf(finished, Attachments.ReducedInstance)
            : job.Input.File;
        try
        {
            Solution plan = Solution.Load(folder.PlanPath(job.PlanName));
            return SaveReport(job, finished, InstanceFile.Load(instanceFile), plan);
        }
        catch (Exception fault)
        {
            return folder.SaveFailure(finished, MessageOf(fault));
        }
    }

    private static string MessageOf(Exception fault) =>
        (
            fault switch
            {
                InvalidInputException or IOException => fault.Message,
                OutOfMemoryException => MemoryShortage.Message,
                _ => $"{fault.GetType().Name}: {fault.Message}",
            }
        ).ReplaceLineEndings(" ");

    private string HashOf(string file) => hashByFile.GetOrAdd(file, FileHash.Of);

    private Instance Load(
        string file,
        BatchProgress progress,
        out IReadOnlyList<UnroutableSteps> leftOut,
        CancellationToken cancellation
    )
    {
        Instance whole = InstanceFile.Load(file);
        leftOut = [];
        Instance instance = settings.SkipsUnroutable ? whole.WithoutUnroutable(out leftOut, cancellation) : whole;
        progress.Warn(
            file,
            leftOut.Count == 0
                ? whole.Warnings
                : [.. whole.Warnings, $"left out, with {UnroutableText.Of(leftOut, whole.StepLabels)}"]
        );
        return instance;
    }

    // The row comes straight after the plan, so that a fault in the other files cannot cost either.
    private ResultRow SaveFinished(BatchJob job, ResultRow row, Instance instance, Solution plan)
    {
        row = row with
        {
            Figures = ResultFigures.Of(plan),
            AsPublished = plan.AsPublished is true,
            PlanBytes = folder.SavePlan(row, plan),
            Attachments =
                (plan.LeftOut.Count > 0 ? Attachments.ReducedInstance : Attachments.None)
                | (plan.Profile is null ? Attachments.None : Attachments.Profile),
        };
        folder.Save(row);
        if (plan.LeftOut.Count > 0)
        {
            instance.Save(folder.PathOf(row, Attachments.ReducedInstance));
        }

        if (plan.Profile is not null)
        {
            OutputFile.Write(folder.PathOf(row, Attachments.Profile), stream =>
            {
                using var lines = new JsonLines(stream);
                ProfileSummary.Write(lines, plan);
                lines.End();
            });
        }

        return settings.WantsReport ? SaveReport(job, row, instance, plan) : row;
    }

    private ResultRow SaveReport(BatchJob job, ResultRow row, Instance instance, Solution plan)
    {
        string page = folder.PathOf(row, Attachments.Report);
        Reporting.Of(instance, job.Input.File, plan, CancellationToken.None).SavePage(page);
        row = row with { Attachments = row.Attachments | Attachments.Report };
        folder.Save(row);
        return row;
    }
}
