using System.Runtime.InteropServices;

namespace FastDufp.Model;

/// <summary>
/// Turns the arcs of each step's network into one list of arcs, each absent at the steps that lack it.
/// </summary>
/// <param name="steps">The steps of the instance.</param>
/// <param name="bothWays">Whether each arc is followed by its reverse.</param>
[Microsoft.CodeAnalysis.Embedded]
internal sealed class ArcHistory(int steps, bool bothWays = false)
{
    // Until the arcs are known to be few enough, each holds only its spells of one capacity.
    private readonly Dictionary<(int From, int To), List<(int First, int End, double Capacity)>> spellsOf = [];

    /// <exception cref="InvalidInputException">There would be too many arcs.</exception>
    public void Set(int from, int to, int step, double capacity)
    {
        if (!spellsOf.TryGetValue((from, to), out List<(int First, int End, double Capacity)>? spells))
        {
            SizeLimit.Arcs.Check((spellsOf.Count + 1) * (bothWays ? 2 : 1), steps);
            spellsOf.Add((from, to), spells = new(capacity: 1));
        }

        if (spells is [.., var last] && last.End == step && last.Capacity == capacity)
        {
            CollectionsMarshal.AsSpan(spells)[^1].End++;
        }
        else
        {
            spells.Add((step, step + 1, capacity));
        }
    }

    /// <summary>Adds the arcs in order of their ends.</summary>
    public void AddTo(InstanceBuilder builder, IReadOnlyList<string> names)
    {
        foreach (
            ((int from, int to), List<(int First, int End, double Capacity)> spells) in spellsOf.OrderBy(entry =>
                entry.Key
            )
        )
        {
            var values = new double[steps];
            Array.Fill(values, double.NaN);
            spells.ForEach(spell => values.AsSpan(spell.First..spell.End).Fill(spell.Capacity));
            Series series = CompactSeries.Of(values);
            builder.AddArc(names[from], names[to], series);
            if (bothWays)
            {
                builder.AddArc(names[to], names[from], series);
            }
        }
    }
}
