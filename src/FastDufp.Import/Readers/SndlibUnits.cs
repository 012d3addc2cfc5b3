using FastDufp.Import.Sources;
using FastDufp.Model;
using FastDufp.Tables;

namespace FastDufp.Import.Readers;

/// <summary>The units of either layout of SNDlib.</summary>
internal static class SndlibUnits
{
    /// <summary>A demand's value counts routing units, each of which takes so much of a link's capacity.</summary>
    public static Amount Demand(Field value, Field? routingUnit)
    {
        double each = routingUnit?.Checked(routingUnit.Number()) ?? 1;
        if (each == 0)
        {
            throw routingUnit!.Fault("the routing unit must be above 0, since the demand is a number of them");
        }

        Amount count = value.Amount();
        return count with { Value = value.Checked(count.Value * each) };
    }

    /// <summary>Gives all capacities and demands the unit of the meta section, wherever in the file it stood.</summary>
    public static void Apply(Field? stated, SourceFile source)
    {
        if (UnitSpelling.FoundIn(stated?.Text) is not { } unit)
        {
            if (stated?.Text is [_, ..] text)
            {
                source.Notes.Add($"the unit {Wording.Quote(text)} is not known, so nothing is converted");
            }

            return;
        }

        Amount In(Amount amount) => amount with { Unit = amount.Unit ?? unit };
        for (int i = 0; i < source.Links.Count; i++)
        {
            LinkEntry link = source.Links[i];
            source.Links[i] = link.Capacity is { } capacity ? link with { Capacity = In(capacity) } : link;
        }

        for (int i = 0; i < source.Demands.Count; i++)
        {
            source.Demands[i] = source.Demands[i] with { Demand = In(source.Demands[i].Demand) };
        }
    }
}
