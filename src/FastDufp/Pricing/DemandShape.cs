using System.Numerics.Tensors;
using FastDufp.Paths;

namespace FastDufp.Pricing;

/// <summary>A leg's demand over its peak, at each of its steps.</summary>
internal sealed class DemandShape(int first, double[] shares)
{
    // Only rounding may tell two shapes apart, since the certificate rests on sharing a tree.
    private const double Rounding = 1e-14;

    private readonly int first = first;
    private readonly double[] shares = shares;

    /// <summary>By step of the instance; zero outside the leg.</summary>
    public double this[int step] => (uint)(step - first) < (uint)shares.Length ? shares[step - first] : 0;

    /// <summary>Null when the demand is constant.</summary>
    public static DemandShape? Of(Leg leg, out double peak)
    {
        peak = leg.Demand[leg.First];
        if (leg.Demand.List is not { } demands || !demands.AsSpan(leg.First, leg.Length).ContainsAnyExcept(peak))
        {
            return null;
        }

        var shares = new double[leg.Length];
        peak = TensorPrimitives.Max<double>(demands.AsSpan(leg.First, leg.Length));
        TensorPrimitives.Divide(demands.AsSpan(leg.First, leg.Length), peak, shares);
        return new DemandShape(leg.First, shares);
    }

    /// <summary>Nearly always equal for shapes that are the same.</summary>
    public long Hash()
    {
        long hash = first;
        foreach (double share in shares)
        {
            hash = (hash * 1_000_003) + BitConverter.SingleToInt32Bits((float)share);
        }

        return hash;
    }

    public bool IsSameAs(DemandShape other)
    {
        bool isSame = first == other.first && shares.Length == other.shares.Length;
        for (int i = 0; i < shares.Length && isSame; i++)
        {
            isSame = Math.Abs(shares[i] - other.shares[i]) <= Rounding * shares[i];
        }

        return isSame;
    }
}
