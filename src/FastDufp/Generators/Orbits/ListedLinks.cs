using FastDufp.Model;

namespace FastDufp.Generators.Orbits;

/// <summary>A user's own links between satellites. Each works while the Earth is not in the way.</summary>
internal sealed class ListedLinks
{
    private readonly IReadOnlyList<string> flying;
    private readonly (int Low, int High)[] links;
    private readonly HashSet<(int Low, int High)> neverSeen;

    /// <param name="listed">By name. A link to a satellite that was left out goes with it.</param>
    /// <param name="all">The satellites that may be named.</param>
    /// <param name="flying">The names of those in the instance.</param>
    /// <exception cref="InvalidInputException">A link does not join two satellites.</exception>
    public ListedLinks(
        IReadOnlyList<(string From, string To)> listed,
        IEnumerable<Satellite> all,
        IReadOnlyList<string> flying
    )
    {
        this.flying = flying;
        Dictionary<string, int> indexOf = all.ToDictionary(satellite => satellite.Name, _ => -1);
        foreach ((int index, string name) in flying.Index())
        {
            indexOf[name] = index;
        }

        links = [.. listed.Select(EndsOf).Where(link => link.Low >= 0).Distinct()];
        neverSeen = [.. links];

        (int Low, int High) EndsOf((string From, string To) link)
        {
            (int from, int to) = (IndexOf(link.From), IndexOf(link.To));
            return link.From != link.To
                ? (Math.Min(from, to), Math.Max(from, to))
                : throw new InvalidInputException(null, $"a link joins {Wording.Quote(link.From)} to itself");
        }

        int IndexOf(string? name) =>
            name is not null && indexOf.TryGetValue(name, out int index)
                ? index
                : throw new InvalidInputException(
                    null,
                    $"a link names {Wording.Quote(name ?? "")}, which is no satellite"
                );
    }

    /// <summary>The links that have worked at no moment so far.</summary>
    public string[] NeverSeen =>
        [.. links.Where(neverSeen.Contains).Select(link => $"{flying[link.Low]} - {flying[link.High]}")];

    public (int Low, int High)[] Working(OrbitState[] states)
    {
        (int Low, int High)[] working = Array.FindAll(links, link => states[link.Low].Sees(states[link.High]));
        neverSeen.ExceptWith(working);
        return working;
    }
}
