using FastDufp.Model;
using FastDufp.Paths;

namespace FastDufp.Formulations;

/// <summary>
/// The paper's models know capacities and penalties alone. A ceiling is only a smaller capacity, and delays without a
/// price or a limit change no objective. Every other service rule they must refuse.
/// </summary>
internal static class UnmodelledRules
{
    /// <param name="instance">What is to be modelled.</param>
    /// <param name="method">Named in the error.</param>
    /// <exception cref="InvalidInputException">The instance states such a rule.</exception>
    public static void Refuse(Instance instance, string method)
    {
        string cause = $"{method} cannot honour this service rule; the solvers auto and exact honour all";
        if (instance.StatesDelays && instance.Settings.DelayPrice > 0)
        {
            throw new InvalidInputException("delayPrice", cause);
        }

        foreach ((int index, Commodity commodity) in instance.Flows.Index())
        {
            if (FirstOf(commodity.Rules) is { } rule)
            {
                string place = $"commodities[{index}].{rule} (commodity {Wording.Quote(commodity.Id)})";
                throw new InvalidInputException(place, cause);
            }
        }
    }

    private static string? FirstOf(ServiceRules? rules) =>
        rules is null ? null
        : RoutingClasses.Stated(rules.MaxDelay) is not null ? "maxDelay"
        : rules.MaxHops is not null ? "maxHops"
        : rules.AvoidGroups.Length > 0 ? "avoidGroups"
        : rules.AvoidNodes.Length > 0 ? "avoidNodes"
        : rules.IsPinned ? "pinned"
        : RoutingClasses.Stated(rules.DropPenalty) is not null ? "dropPenalty"
        : null;
}
