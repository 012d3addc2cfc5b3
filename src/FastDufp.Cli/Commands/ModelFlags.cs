using System.CommandLine;
using FastDufp.Model;

namespace FastDufp.Cli.Commands;

/// <summary>What <c>bound</c> and <c>export</c> share: an instance, how many of its steps, and a formulation.</summary>
internal sealed class ModelFlags
{
    private readonly Argument<string> file = Flags.File("INSTANCE", "The instance (.json or .json.gz).");
    private readonly Option<int?> steps = Flags.Number(
        "--steps",
        "N",
        "Model only the first N steps. Default: all; aggregated-arc-node has only one.",
        1,
        int.MaxValue
    );
    private readonly Option<Formulation?> formulation;

    public ModelFlags(Command command, string formulations)
    {
        formulation = Flags.Choice<Formulation>("--formulation", formulations);
        formulation.Required = true;
        command.Add(file);
        command.Add(formulation);
        command.Add(steps);
    }

    public string PathOf(ParseResult parsed) => parsed.GetRequiredValue(file);

    public Formulation FormulationOf(ParseResult parsed) => parsed.GetRequiredValue(formulation)!.Value;

    public int? StepsOf(ParseResult parsed) => parsed.GetValue(steps);

    /// <summary>Reads the instance, and fails unless it has the steps that were asked for.</summary>
    public Instance Load(ParseResult parsed, CommandContext context)
    {
        int? wanted = StepsOf(parsed);
        if (FormulationOf(parsed) == Formulation.AggregatedArcNode && wanted > 1)
        {
            throw new UsageException(
                "aggregated-arc-node models one step only; use --steps 1, or the formulation arc-path"
            );
        }

        Instance instance = context.LoadInstance(PathOf(parsed));
        if (wanted > instance.Steps)
        {
            string known = Wording.Count(instance.Steps, "step");
            throw new UsageException($"{PathOf(parsed)}: --steps is {wanted}, but the instance has {known}");
        }

        return instance;
    }
}
