using System.CommandLine;
using FastDufp.Formulations;
using FastDufp.Graphs.Lanes;
using FastDufp.Model;
using FastDufp.Paths;
using FastDufp.Running;

namespace FastDufp.Cli.Commands;

/// <summary>What <c>bound</c> and <c>export</c> share: an instance, how many of its steps, and a formulation.</summary>
internal sealed class ModelFlags
{
    private readonly Argument<string> file = Flags.File("INSTANCE", "The instance (.json or .json.gz).");
    private readonly Option<int?> steps = Flags.Number("--steps", "N", "Model only the first N steps. Default: all; aggregated-arc-node has only one.", 1, int.MaxValue);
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

    /// <summary>Reads the steps that were asked for.</summary>
    public Instance Load(ParseResult parsed, CommandContext context)
    {
        bool isOneStep = FormulationOf(parsed) == Formulation.AggregatedArcNode;
        if (isOneStep && parsed.GetValue(steps) > 1)
        {
            throw new UsageException("aggregated-arc-node models one step only; use --steps 1, or the formulation arc-path");
        }

        Instance instance = context.LoadInstance(PathOf(parsed));
        int wanted = parsed.GetValue(steps) ?? (isOneStep ? 1 : instance.Steps);
        return wanted <= instance.Steps
            ? InstanceWindow.Cut(instance, 0, wanted)
            : throw new UsageException($"{PathOf(parsed)}: --steps is {wanted}, but the instance has {Wording.Count(instance.Steps, "step")}");
    }

    /// <summary>Compiles the instance for <paramref name="work"/>, and blames its file for whatever is refused.</summary>
    public T Run<T>(ParseResult parsed, Instance instance, WorkerTeam team, Budget budget, Func<Problem, T> work) => InvalidInputException.Blaming(PathOf(parsed), () =>
    {
        var problem = new Problem(instance, team, VectorWidths.Widest, budget.Cancellation);
        problem.HoldingTimes.RequireRoutes();
        return work(problem);
    });
}
