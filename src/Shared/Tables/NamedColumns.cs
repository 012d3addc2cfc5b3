using FastDufp.Model;

namespace FastDufp.Tables;

/// <summary>
/// The headings that <c>ReadOptions.Columns</c> names. It keeps track of which were found, so that none is ignored.
/// </summary>
internal sealed class NamedColumns(IEnumerable<(string Name, string Heading)> pairs)
{
    private const int MostRemembered = 1000,
        MostShown = 20;

    private readonly ILookup<string, string> named = pairs.ToLookup(
        pair => pair.Name,
        pair => pair.Heading,
        StringComparer.OrdinalIgnoreCase
    );

    private readonly Dictionary<string, HashSet<string>> seen = new(StringComparer.OrdinalIgnoreCase);
    private readonly HashSet<(string Name, string Heading)> found = [];
    private readonly Dictionary<(string Wanted, string Heading), Likeness> likenesses = [];

    private enum Likeness
    {
        None,
        WithoutUnit,
        InLetters,
        Exact,
    }

    public IEnumerable<string> HeadingsOf(Column column) => named[column.Name];

    public bool Names(Column column) => named.Contains(column.Name);

    /// <summary>The positions of the headings that the user means by this column. More than one is a tie.</summary>
    public int[] Find(Column column, IReadOnlyList<string> headings) =>
        HeadingsOf(column).Select(wanted => Best(wanted, headings)).FirstOrDefault(best => best.Length > 0, []);

    /// <summary>Records that a reader took this column from among these headings, or found none there.</summary>
    public void Record(Column column, IReadOnlyList<string> headings)
    {
        HashSet<string> known = seen[column.Name] = seen.GetValueOrDefault(column.Name) ?? [];
        if (Names(column))
        {
            known.UnionWith(headings.Take(MostRemembered - known.Count));
            if (HeadingsOf(column).FirstOrDefault(wanted => Best(wanted, headings).Length > 0) is { } heading)
            {
                found.Add((column.Name.ToUpperInvariant(), heading));
            }
        }
    }

    /// <exception cref="InvalidInputException">No file had a heading that was named.</exception>
    public void RequireFound()
    {
        foreach (IGrouping<string, string> pair in named)
        {
            RequireFound(pair.Key);
        }
    }

    /// <summary>For a column of which no further file is to be read.</summary>
    public void RequireFound(string name)
    {
        if (named[name].FirstOrDefault(wanted => !found.Contains((name.ToUpperInvariant(), wanted))) is { } heading)
        {
            throw new InvalidInputException(
                null,
                $"ReadOptions.Columns {Wording.Printable($"{name}={heading}")}: {WhyNotFound(name, heading)}"
            );
        }
    }

    private string WhyNotFound(string name, string heading)
    {
        if (!seen.TryGetValue(name, out HashSet<string>? headings))
        {
            return $"no {Wording.Quote(name)} is read by its heading from these files"
                + (seen.Count > 0 ? $", only {string.Join(", ", seen.Keys)}" : "");
        }

        string[] known = [.. headings];
        IEnumerable<string> shown = known.Take(MostShown).Select(Wording.Quote);
        return Best(heading, known).Length > 0
            ? $"another ReadOptions.Columns {name} is read in its place; give one"
            : $"no column and no attribute is called {Wording.Quote(heading)}"
                + (known.Length > 0 ? $"; the files have {string.Join(", ", shown)}" : "");
    }

    private int[] Best(string wanted, IReadOnlyList<string> headings)
    {
        Likeness[] all = [.. headings.Select(heading => LikenessOf(wanted, heading))];
        Likeness best = all.Append(Likeness.None).Max();
        return best == Likeness.None ? [] : [.. Enumerable.Range(0, all.Length).Where(index => all[index] == best)];
    }

    // A graph asks again for each of its links.
    private Likeness LikenessOf(string wanted, string heading)
    {
        if (!likenesses.TryGetValue((wanted, heading), out Likeness likeness))
        {
            string letters = Column.LettersOf(wanted);
            likeness = likenesses[(wanted, heading)] =
                TextFile.Plain(wanted) == TextFile.Plain(heading) ? Likeness.Exact
                : letters.Length == 0 ? Likeness.None
                : letters == Column.LettersOf(heading) ? Likeness.InLetters
                : letters == Column.KeyOf(heading) ? Likeness.WithoutUnit
                : Likeness.None;
        }

        return likeness;
    }
}
