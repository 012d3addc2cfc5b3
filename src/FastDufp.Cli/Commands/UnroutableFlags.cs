using System.CommandLine;
using FastDufp.Files;
using FastDufp.Model;

namespace FastDufp.Cli.Commands;

/// <summary><c>--skip-unroutable</c>, and where the instance that is left goes.</summary>
internal sealed class UnroutableFlags
{
    private readonly Option<bool> skip = new("--skip-unroutable")
    {
        Description =
            "Leave out each commodity at the steps where it has no route, list those, and write the reduced instance.",
    };

    private readonly OutputOption reduced = new(
        "--reduced-instance",
        "With --skip-unroutable: write the reduced instance here. Default: PLAN.instance.json beside PLAN.json."
    );

    public UnroutableFlags(Command command)
    {
        command.Add(skip);
        command.Add(reduced);
    }

    /// <summary>Runs <paramref name="solve"/>, and names the flag when it finds no route.</summary>
    public static Solution Suggesting(Func<Solution> solve)
    {
        try
        {
            return solve();
        }
        catch (InvalidInputException fault)
            when (fault.Cause.StartsWith(UnroutableText.Opening, StringComparison.Ordinal))
        {
            throw new UsageException(
                $"{fault.Message}{Environment.NewLine}--skip-unroutable plans the rest, and lists all that it leaves out."
            );
        }
    }

    /// <summary>Where to write the reduced instance; null without the flag, or when the plan goes to no file.</summary>
    public string? ReducedPath(ParseResult parsed, string? instancePath, string? planPath)
    {
        if (parsed.GetValue(reduced) is { } named)
        {
            return parsed.GetValue(skip)
                ? named
                : throw new UsageException("--reduced-instance needs --skip-unroutable");
        }

        if (!parsed.GetValue(skip) || planPath is null || FileLocation.Of(planPath).IsStream)
        {
            return null;
        }

        return instancePath is null || !FileIdentity.IsSamePlace(Beside(planPath), instancePath)
            ? Beside(planPath)
            : throw new UsageException(
                $"{instancePath}: the reduced instance would replace an input; name another with --reduced-instance"
            );
    }

    /// <summary>The instance to solve. Warns of what it lacks.</summary>
    public Instance Reduce(
        ParseResult parsed,
        CommandContext context,
        string path,
        Instance instance,
        out IReadOnlyList<UnroutableSteps> leftOut
    )
    {
        leftOut = [];
        instance = parsed.GetValue(skip) ? instance.WithoutUnroutable(out leftOut, context.Cancellation) : instance;
        context.Warn(
            path,
            leftOut.Count == 0 ? [] : [$"left out, with {UnroutableText.Of(leftOut, instance.StepLabels)}"]
        );
        return instance;
    }

    private static string Beside(string planPath) =>
        Path.Join(
            Path.GetDirectoryName(planPath),
            $"{InstanceFile.NameOf(planPath)}.instance.json{(planPath.EndsWith(".gz", StringComparison.OrdinalIgnoreCase) ? ".gz" : "")}"
        );
}
