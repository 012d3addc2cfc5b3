using FastDufp.Import.Building;
using FastDufp.Import.Sources;
using FastDufp.Model;

namespace FastDufp.Import.Orbits;

/// <summary>The satellites of one file, in its order.</summary>
internal sealed class Catalogue(CancellationToken cancellation)
{
    private readonly List<(string? Number, Satellite Satellite)> sets = [];

    /// <summary>What was assumed, set aside or is in doubt.</summary>
    public List<string> Notes { get; } = [];

    /// <returns>Why it cannot be added, or null.</returns>
    public string? Add(ElementSet set)
    {
        cancellation.ThrowIfCancellationRequested();
        string? fault = set.Lack ?? OrbitLimits.Size.FaultOf(sets.Count + 1, steps: 0);
        if (fault is null)
        {
            sets.Add((set.CatalogueNumber, set.ToSatellite()));
        }

        return fault;
    }

    /// <summary>Each satellite once, by its newest elements and under a name of its own.</summary>
    public (string? Number, Satellite Satellite)[] Finish()
    {
        // Planned satellites may share a stand-in number and a name. They differ in their elements at one epoch.
        List<(string? Number, Satellite Satellite)> kept = [];
        List<string> repeated = [];
        foreach (var same in sets.GroupBy(set => (set.Number, set.Satellite.Name)))
        {
            DateTimeOffset newest = same.Max(set => set.Satellite.Epoch);
            int before = kept.Count;
            kept.AddRange(same.Where(set => set.Satellite.Epoch == newest).Distinct());
            if (kept.Count - before < same.Count())
            {
                repeated.Add(same.Key.Name);
            }
        }

        Note(repeated, "listed more than once got the newest elements");
        HashSet<string> taken = [.. kept.Select(set => set.Satellite.Name)];
        Dictionary<string, int> copies = [];
        List<string> renamed = [];
        for (int i = 0; i < kept.Count; i++)
        {
            (string? number, Satellite satellite) = kept[i];
            int copy = copies[satellite.Name] = copies.GetValueOrDefault(satellite.Name) + 1;
            if (copy > 1)
            {
                renamed.Add(NodeNames.Unique(satellite.Name, taken, firstNumber: copy));
                kept[i] = (number, satellite with { Name = renamed[^1] });
            }
        }

        Note(renamed, "with the name of another got a number");
        return [.. kept];
    }

    private void Note(List<string> names, string what)
    {
        if (names.Count > 0)
        {
            Notes.Add(SourceFile.Tally(names.Count, "satellite", what, names));
        }
    }
}
