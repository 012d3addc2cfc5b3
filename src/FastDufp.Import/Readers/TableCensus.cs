using System.Runtime.CompilerServices;
using FastDufp.Import.Sources;
using FastDufp.Import.Times;
using FastDufp.Model;
using FastDufp.Tables;
using static FastDufp.Import.Readers.Columns;

namespace FastDufp.Import.Readers;

/// <summary>
/// Refuses a table of links or demands at the row where it passes a limit, before its rows take memory.
/// </summary>
internal static class TableCensus
{
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void CheckLinks(TextFile start, ReadOnlySpan<byte> bytes, ImportJob job)
    {
        TableLayout layout = TableLayout.Detect(start, OfLinks, job.Tables, OfLinksWithoutHeader);
        var rows = new RowSkimmer(bytes, layout, OfLinks);
        var steps = new Steps(layout, job);
        (int from, int to, int id) = (layout.PositionOf(From), layout.PositionOf(To), layout.PositionOf(LinkId));
        int arcsPerLink = job.Options.Duplex ? 2 : 1;
        HashSet<ulong> nodes = [],
            links = [];
        bool rowsAreLinks = !steps.Vary && job.Options.StepSeconds is null;
        long count = 0;
        while (rows.Next())
        {
            count++;
            steps.Add(rows);
            nodes.Add(rows.HashAt(from));
            nodes.Add(rows.HashAt(to));
            if (!rowsAreLinks)
            {
                // A link may be listed either way round.
                links.Add(RowSkimmer.Joined(rows.HashAt(from) + rows.HashAt(to), rows.HashAt(id)));
            }

            rows.Check(SizeLimit.Nodes, nodes.Count, steps.Count);
            rows.Check(SizeLimit.Arcs, arcsPerLink * (rowsAreLinks ? count : links.Count), steps.Count);
        }

        rows.Check(SizeLimit.Arcs, arcsPerLink * steps.PerStep(count), steps.Count);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void CheckDemands(TextFile start, ReadOnlySpan<byte> bytes, ImportJob job)
    {
        TableLayout layout = TableLayout.Detect(start, OfDemands, job.Tables, OfDemandsWithoutHeader);
        var rows = new RowSkimmer(bytes, layout, OfDemands);
        var steps = new Steps(layout, job);
        (int from, int to, int id) = (layout.PositionOf(Origin), layout.PositionOf(Destination), layout.PositionOf(Id));
        bool rowsAreCommodities = !steps.Vary && !job.Options.SumRepeated;
        HashSet<ulong> commodities = [];
        long count = 0;
        while (rows.Next())
        {
            count++;
            steps.Add(rows);
            if (!rowsAreCommodities)
            {
                commodities.Add(
                    rows.HashAt(id) is not 0 and var named
                        ? named
                        : RowSkimmer.Joined(rows.HashAt(from), rows.HashAt(to))
                );
            }

            rows.Check(SizeLimit.Commodities, rowsAreCommodities ? count : commodities.Count, steps.Count);
        }

        rows.Check(SizeLimit.Commodities, job.Options.SumRepeated ? 0 : steps.PerStep(count), steps.Count);
    }

    /// <summary>The steps so far. Beside a step column, a date may be set aside, so it does not count.</summary>
    private sealed class Steps(TableLayout layout, ImportJob job)
    {
        private readonly int position = layout.PositionOf(layout.Positions.ContainsKey(Step) ? Step : Date);
        private readonly bool isExact = !(layout.Positions.ContainsKey(Step) && layout.Positions.ContainsKey(Date));
        private readonly HashSet<ulong> seen = [];

        public bool Vary => position >= 0;

        /// <summary>At least so many.</summary>
        public int Count => Vary ? seen.Count : job.Options.Steps ?? 0;

        /// <summary>The rows that some step has at least.</summary>
        public long PerStep(long rows) => isExact && seen.Count > 0 ? (rows + seen.Count - 1) / seen.Count : 0;

        public void Add(in RowSkimmer row)
        {
            if (Vary && seen.Add(row.HashAt(position)) && seen.Count > Limits.Steps)
            {
                throw row.Fault(Timeline.TooManySteps);
            }
        }
    }
}
