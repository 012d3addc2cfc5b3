namespace FastDufp.Model;

/// <summary>What can be wrong with service rules whose every value is valid by itself.</summary>
internal static class RuleSanity
{
    // Nobody books a link ten times over.
    private const double LikelyPercentage = 10;

    /// <summary>Solvers treat these products as plain numbers, so they are held to the same limit.</summary>
    public static void CheckProducts(Instance instance)
    {
        CheckProduct(instance, "maxUtilization", instance.MaxUtilization, "capacity", arc => arc.Capacity);
        CheckProduct(instance, "delayPrice", instance.DelayPrice, "delay", arc => arc.Delay);
    }

    public static IEnumerable<string> WarningsOf(Instance instance)
    {
        if (instance.MaxUtilization >= LikelyPercentage)
        {
            yield return $"maxUtilization: is a share, so {Wording.Number(instance.MaxUtilization)} allows that many "
                + "times each capacity; 80% is 0.8";
        }

        int limited = Array.FindIndex(instance.Flows, flow => flow.Rules?.MaxDelay is not null);
        if ((limited >= 0 || instance.DelayPrice > 0) && !instance.StatesDelays)
        {
            string place = limited >= 0 ? $"commodities[{limited}].maxDelay" : "delayPrice";
            yield return $"{place}: has no effect, since no arc has a delay";
        }
    }

    private static void CheckProduct(
        Instance instance,
        string place,
        double factor,
        string field,
        Func<Arc, ByStep<double>> series
    )
    {
        if (
            factor > 1
            && Array.FindIndex(instance.Topology.Arcs, arc => series(arc).Any(value => value * factor > Limits.Number))
                is >= 0
                    and int index
        )
        {
            throw new InvalidInputException(
                place,
                $"times arcs[{index}].{field} must be at most {Wording.Number(Limits.Number)}"
            );
        }
    }
}
