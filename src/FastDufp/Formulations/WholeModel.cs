using FastDufp.Paths;
using FastDufp.Pricing.Candidates;
using FastDufp.Running;

namespace FastDufp.Formulations;

/// <summary>Writes out a formulation in full, without hop cost.</summary>
internal static class WholeModel
{
    /// <summary>The arc-path model gets the restricted sets. Null when the budget ends first.</summary>
    /// <exception cref="InvalidInputException">The model is too large.</exception>
    public static CapacityModel? Of(
        Problem problem,
        Formulation formulation,
        PaperOptions options,
        Budget budget,
        bool isForExport = false
    )
    {
        var routing = new Routing(problem, problem.NewPathStore(), hopCost: 0);
        return formulation switch
        {
            Formulation.ArcNode => ArcNodeModel.Of(problem, budget, isForExport)?.Model,
            Formulation.AggregatedArcNode when problem.Steps == 1 => AggregatedArcNodeModel
                .Of(routing, budget, isForExport)
                ?.Model,
            Formulation.ArcPath => RestrictedSets.Find(problem, options, budget) is { } sets
                ? ArcPathModel.Over(sets, routing, budget, isForExport)?.Model
                : null,
            _ => throw new ArgumentOutOfRangeException(
                nameof(formulation),
                formulation,
                "This model cannot be written out for this problem."
            ),
        };
    }
}
