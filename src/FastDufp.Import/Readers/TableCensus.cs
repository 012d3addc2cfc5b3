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

            if (job.Options.StepSeconds is not null && count > Limits.Arcs)
            {
                throw rows.Fault($"has more than the limit of {Wording.Count(Limits.Arcs, "contact")}");
            }

            rows.Check(SizeLimit.Nodes, nodes.Count, steps.Count);
            rows.Check(SizeLimit.Arcs, arcsPerLink * (rowsAreLinks ? count : links.Count), steps.Count);
        }

        rows.Check(SizeLimit.Arcs, arcsPerLink * steps.PerStep(count), steps.Count);
    }

    public static void CheckDemands(TextFile start, ReadOnlySpan<byte> bytes, ImportJob job, MatrixNodes? nodes)
    {
        switch (MatrixLayout.Detect(start, job, nodes))
        {
            case null:
                CheckRows(
                    bytes,
                    TableLayout.Detect(start, OfDemands, job.Tables, OfDemandsWithoutHeader),
                    job,
                    leastSteps: 0
                );
                break;
            case { Kind: MatrixKind.ColumnForEachStep } wide:
                CheckRows(bytes, wide.Table, job, wide.Cells.Length);
                break;
            case var matrix:
                CheckCells(bytes, isOneALine: matrix.Kind == MatrixKind.Bare && matrix.Cells.Length > nodes!.Count);
                break;
        }
    }

    /// <summary>A cell of a matrix may be a commodity if it has a digit other than 0.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void CheckCells(ReadOnlySpan<byte> bytes, bool isOneALine)
    {
        (long cells, long filled, long most, int lines) = (0, 0, 0, 0);
        bool isInCell = false,
            isFilled = false;
        for (int at = 0; at < bytes.Length; at++)
        {
            byte next = bytes[at];
            bool isPart = next > ' ' && next is not ((byte)',' or (byte)';' or (byte)'|');
            cells += isPart && !isInCell ? 1 : 0;
            bool counts = next is >= (byte)'1' and <= (byte)'9' && !isFilled;
            filled += counts ? 1 : 0;
            (isInCell, isFilled) = (isPart, isPart && (isFilled || counts));
            if (next is (byte)'\n' or (byte)'\r' || at == bytes.Length - 1)
            {
                lines += at > 0 && bytes[at - 1] is (byte)'\n' or (byte)'\r' ? 0 : 1;
                most = Math.Max(most, filled);
                filled = isOneALine ? 0 : filled;
                string? cause =
                    lines > Limits.Steps + 1 ? Timeline.TooManySteps
                    : cells > Limits.ItemSteps ? $"has more than the limit of {Wording.Count(Limits.ItemSteps, "cell")}"
                    : SizeLimit.Commodities.FaultOf(most, isOneALine ? lines : 0);
                if (cause is not null)
                {
                    throw new InvalidInputException(TextFile.PlaceOf(bytes, at), cause);
                }
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void CheckRows(ReadOnlySpan<byte> bytes, TableLayout layout, ImportJob job, int leastSteps)
    {
        var rows = new RowSkimmer(bytes, layout, OfDemands.Where(layout.Positions.ContainsKey));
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

            rows.Check(
                SizeLimit.Commodities,
                rowsAreCommodities ? count : commodities.Count,
                Math.Max(steps.Count, leastSteps)
            );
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
