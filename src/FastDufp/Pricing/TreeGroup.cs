using System.Numerics.Tensors;
using FastDufp.Paths;

namespace FastDufp.Pricing;

/// <summary>Legs with one origin and proportional demands: under any prices they have the same shortest paths over an interval.</summary>
/// <param name="Members">The legs.</param>
/// <param name="Shape">By step of the instance, each leg's demand over its peak; null when their demands are constant.</param>
internal sealed record TreeGroup(LegGroup Members, double[]? Shape)
{
    // Only rounding may tell two shapes apart, since the certificate rests on sharing a tree.
    private const double SameShape = 1e-14;

    /// <param name="problem">The legs to group.</param>
    /// <param name="peaks">Filled with each leg's highest demand.</param>
    public static List<TreeGroup> Of(Problem problem, double[] peaks)
    {
        var groups = new List<TreeGroup>();
        foreach (LegGroup sameOrigin in LegGroup.ByOrigin(problem))
        {
            TreeGroup? constant = null;
            var byHash = new Dictionary<long, TreeGroup>();
            foreach (int index in sameOrigin.Legs)
            {
                double[]? shape = ShapeOf(problem.Legs[index], problem.Steps, out peaks[index]);
                long hash = HashOf(shape);
                TreeGroup? group = shape is null ? constant : byHash.GetValueOrDefault(hash);
                if (group is null || !AreSame(shape, group.Shape))
                {
                    groups.Add(group = new TreeGroup(new LegGroup(sameOrigin.Origin), shape));
                    if (shape is null)
                    {
                        constant = group;
                    }
                    else
                    {
                        byHash[hash] = group;
                    }
                }

                group.Members.Legs.Add(index);
            }
        }

        return groups;
    }

    private static double[]? ShapeOf(Leg leg, int steps, out double peak)
    {
        peak = leg.Demand[leg.First];
        if (leg.Demand.List is not { } demands || !demands.AsSpan(leg.First, leg.Length).ContainsAnyExcept(peak))
        {
            return null;
        }

        var shape = new double[steps];
        peak = TensorPrimitives.Max<double>(demands.AsSpan(leg.First, leg.Length));
        TensorPrimitives.Divide(demands.AsSpan(leg.First, leg.Length), peak, shape.AsSpan(leg.First));
        return shape;
    }

    private static long HashOf(ReadOnlySpan<double> shape)
    {
        long hash = 0;
        foreach (double share in shape)
        {
            hash = (hash * 1_000_003) + BitConverter.SingleToInt32Bits((float)share);
        }

        return hash;
    }

    private static bool AreSame(ReadOnlySpan<double> a, ReadOnlySpan<double> b)
    {
        for (int step = 0; step < a.Length; step++)
        {
            if (Math.Abs(a[step] - b[step]) > SameShape * a[step])
            {
                return false;
            }
        }

        return true;
    }
}
