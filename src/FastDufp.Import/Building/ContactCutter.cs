using FastDufp.Import.Sources;
using FastDufp.Import.Times;
using FastDufp.Model;

namespace FastDufp.Import.Building;

/// <summary>
/// Cuts contacts into steps. A link is present at a step only if it is up for all of it, with its least rate and its
/// longest delay.
/// </summary>
/// <param name="grid">The steps.</param>
/// <param name="ranges">Delays that have their own windows, by the ids of their ends.</param>
/// <param name="capacityOf">A contact's rate.</param>
/// <param name="delays">Converts their units.</param>
internal sealed class ContactCutter(
    StepGrid grid,
    IEnumerable<LinkEntry> ranges,
    Func<Link, double> capacityOf,
    LinkDelays delays
)
{
    private readonly ILookup<(string, string), LinkEntry> rangesOf = ranges.ToLookup(range =>
        (range.From.Name, range.To.Name)
    );

    /// <param name="contacts">All those of one link.</param>
    public Track Cut(IEnumerable<Link> contacts)
    {
        Link[] rows = [.. contacts.OrderBy(row => grid.SpanOf(row.Entry.Window!))];
        double[] least = Filled(grid.Count, double.PositiveInfinity);
        double[] capacity = Filled(grid.Count, double.NaN);
        (double upSince, double upUntil) = (double.NegativeInfinity, double.NegativeInfinity);
        Link? previous = null;
        foreach (Link row in rows)
        {
            (double start, double end) = grid.SpanOf(row.Entry.Window!);
            if (start == end)
            {
                continue;
            }

            if (start < upUntil)
            {
                throw Overlap(row, previous!);
            }

            (upSince, upUntil, previous) = (start == upUntil ? upSince : start, end, row);
            foreach (int step in Touched(start, end))
            {
                least[step] = Math.Min(least[step], capacityOf(row));
                capacity[step] = upSince <= step && step + 1 <= upUntil ? least[step] : double.NaN;
            }
        }

        return new Track(rows, CompactSeries.Of(capacity), DelaysOf(rows));
    }

    private static double[] Filled(int count, double value) => [.. Enumerable.Repeat(value, count)];

    private static InvalidInputException Overlap(Link row, Link earlier) =>
        row.Entry.Window!.Start.Fault(
            $"this contact of {Wording.Quote(row.Title)} overlaps that at {earlier.Entry.From.PlaceBeside(row.Entry.From)}, "
                + "so their rates may add up or replace each other; end one where the other starts, "
                + "or tell parallel links apart in a table's column \"link\""
        );

    /// <summary>The steps that share some time with a span.</summary>
    private IEnumerable<int> Touched(double start, double end)
    {
        int first = (int)Math.Clamp(Math.Floor(start), 0, grid.Count);
        return Enumerable.Range(first, (int)Math.Clamp(Math.Ceiling(end), first, grid.Count) - first);
    }

    // A range holds both ways, unless the other way has its own.
    private double[] DelaysOf(Link[] rows)
    {
        (string from, string to) = (rows[0].Entry.From.Name, rows[0].Entry.To.Name);
        double[] own = Longest(rows.Select(row => row.Entry).Concat(rangesOf[(from, to)]));
        double[] either =
        [
            .. own.Zip(Longest(rangesOf[(to, from)]), (delay, back) => double.IsNaN(delay) ? back : delay),
        ];
        return either.All(double.IsNaN) ? [double.NaN] : either;
    }

    private double[] Longest(IEnumerable<LinkEntry> entries)
    {
        double[] longest = Filled(grid.Count, double.NaN);
        foreach (LinkEntry entry in entries.Where(entry => entry.Delay is not null))
        {
            (double start, double end) = grid.SpanOf(entry.Window!);
            double delay = delays.MillisecondsOf(entry.Delay);
            foreach (int step in Touched(start, end))
            {
                longest[step] = double.MaxNumber(longest[step], delay);
            }
        }

        return longest;
    }
}
