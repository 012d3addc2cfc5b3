using FastDufp.Model;

namespace FastDufp.Generators;

/// <summary>Stops an instance that is still growing, before it takes the memory that the builder would then refuse.</summary>
internal static class SizeGuard
{
    /// <exception cref="InvalidInputException">The items are too many for the steps.</exception>
    public static void Check(string items, long count, int steps)
    {
        if (count * steps > Limits.ItemSteps)
        {
            throw new InvalidInputException(null, $"the instance would be too large: {Wording.Count(steps, "step")} allow at most {Wording.Count(Limits.ItemSteps / steps, items, items)}");
        }
    }
}
