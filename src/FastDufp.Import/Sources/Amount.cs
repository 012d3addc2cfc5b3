using FastDufp.Model;
using FastDufp.Tables;

namespace FastDufp.Import.Sources;

/// <summary>A capacity or a demand, in the unit that its cell or its heading states, if any.</summary>
internal readonly record struct Amount(double Value, TrafficUnit? Unit = null)
{
    /// <summary>A capacity such as <c>inf</c>. It gets a number in the end.</summary>
    public static Amount Unlimited => new(Limits.Number);

    public bool IsUnlimited => Value >= Limits.Number;

    /// <summary>The smallest unit among a file's amounts, so that the order of its rows does not matter.</summary>
    /// <exception cref="InvalidInputException">Only some state a unit, or the units do not convert.</exception>
    public static TrafficUnit? CommonUnit(IEnumerable<(Amount Amount, Field Where)> amounts, string noun)
    {
        (TrafficUnit Unit, Field Where)? least = null;
        Field? bare = null;
        foreach ((Amount amount, Field where) in amounts)
        {
            if (amount.Unit is not { } unit)
            {
                // Nothing, and no limit, are the same in every unit.
                bare ??= amount.Value == 0 || amount.IsUnlimited ? null : where;
            }
            else if (least is { } other && !unit.ConvertsTo(other.Unit))
            {
                throw where.Fault(
                    $"this {noun} is in {unit}, which does not convert to the {other.Unit} "
                        + $"at {other.Where.PlaceBeside(where)}"
                );
            }
            else if (least is null || unit.Size < least.Value.Unit.Size)
            {
                least = (unit, where);
            }
        }

        return bare is not null && least is { } stated
            ? throw bare.Fault(
                $"this {noun} states no unit, but the one at {stated.Where.PlaceBeside(bare)} "
                    + $"is in {stated.Unit}; give each its unit, or put one in the heading"
            )
            : least?.Unit;
    }

    /// <summary>The value in that unit; as it is when either has none.</summary>
    public double In(TrafficUnit? target) =>
        Unit is null || target is null || IsUnlimited ? Value : Unit.Convert(Value, target);
}
