namespace FastDufp.Model;

/// <summary>
/// How many items of one kind an instance may have. Readers and generators ask while it grows, before it takes the
/// memory.
/// </summary>
[Microsoft.CodeAnalysis.Embedded]
internal readonly struct SizeLimit(string item, string items, int most)
{
    public static SizeLimit Nodes => new("node", "nodes", Limits.Nodes);

    public static SizeLimit Arcs => new("arc", "arcs", Limits.Arcs);

    public static SizeLimit Commodities => new("commodity", "commodities", Limits.Commodities);

    /// <summary>Why so many are too many, or null. Steps that are not yet known may be given as 0.</summary>
    public string? FaultOf(long count, int steps) =>
        count > most ? $"the instance would be too large: the limit is {Wording.Count(most, item, items)}"
        : count * steps > Limits.ItemSteps
            ? $"the instance would be too large: {Wording.Count(steps, "step")} allow at most {Wording.Count(Limits.ItemSteps / steps, item, items)}, "
                + $"since the limit on steps times {items} is {Limits.ItemSteps / 1_000_000} million"
        : null;

    /// <exception cref="InvalidInputException">They are too many.</exception>
    public void Check(long count, int steps, string? file = null)
    {
        if (FaultOf(count, steps) is { } cause)
        {
            throw new InvalidInputException(null, cause, file);
        }
    }
}
