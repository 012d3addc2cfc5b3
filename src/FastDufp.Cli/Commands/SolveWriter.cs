namespace FastDufp.Cli.Commands;

/// <summary>The files that a solve is to write; null for those that are not wanted.</summary>
internal sealed record SolveOutputs(string? Plan, string? Report, string? ReducedInstance);

/// <summary>Writes the files of one solve, so that a failed or unfinished one costs no earlier work.</summary>
internal sealed class SolveWriter(CommandContext context, SolveOutputs outputs, Instance instance, string instancePath)
{
    private readonly List<string> earlierCopies = [];
    private EarlierPlan? earlier;
    private bool isReducedSaved;
    private bool isPlanSaved;

    /// <summary>Writes everything. Returns the plan that the files hold, which may be a better, earlier one.</summary>
    public Solution SaveResult(Solution plan)
    {
        bool isKept = false;
        try
        {
            Solution held = SavePlan(plan);
            isKept = outputs.Plan is not null;
            if (held != plan)
            {
                context.Warn(outputs.Plan!, ["is kept as it was, since the interrupted solve found no better plan"]);
            }

            SaveReduced();
            SaveReport(held);
            return held;
        }
        catch (IOException fault) when (!isKept)
        {
            throw Rescue.After(fault, "plan.json.gz", plan.Save);
        }
    }

    /// <summary>Takes each checkpoint, and then the result. Returns the plan that the file now holds.</summary>
    public Solution SavePlan(Solution plan)
    {
        if (outputs.Plan is not { } path)
        {
            return plan;
        }

        if (!IsFinished(plan) && !isPlanSaved)
        {
            earlier ??= new EarlierPlan(path, instance);
            if (earlier.IsAsGoodAs(plan))
            {
                return earlier.Plan!;
            }

            if (earlier.IsFinished && earlierCopies.Count == 0)
            {
                SetAside(path);
                SetAside(outputs.ReducedInstance);
            }
        }

        SaveReduced();
        plan.Save(path);
        isPlanSaved = true;
        if (IsFinished(plan))
        {
            earlierCopies.ForEach(File.Delete);
        }

        return plan;
    }

    private static bool IsFinished(Solution plan) => plan.StopReason != StopReason.Cancelled;

    // It goes with the first plan: an earlier plan needs its own until then, and the new one cannot be checked without.
    private void SaveReduced()
    {
        if (outputs.ReducedInstance is { } path && !isReducedSaved)
        {
            instance.Save(path);
            isReducedSaved = true;
        }
    }

    private void SaveReport(Solution plan)
    {
        if (outputs.Report is not { } page)
        {
            return;
        }

        // Without a plan's file to draw it from again, an earlier page is all that is left of its solve.
        if (!IsFinished(plan) && outputs.Plan is null)
        {
            SetAside(page);
        }

        // An interrupted solve still gets its report.
        Reporting.Of(instance, instancePath, plan, CancellationToken.None).SavePage(page);
    }

    private void SetAside(string? path)
    {
        if (path is not null && EarlierFile.SetAside(context, path) is { } copy)
        {
            earlierCopies.Add(copy);
        }
    }
}
