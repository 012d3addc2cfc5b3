using System.Buffers;
using System.Runtime.CompilerServices;
using System.Text;
using FastDufp.Formats;
using FastDufp.Model;
using FastDufp.Tables;

namespace FastDufp.Import.Readers;

/// <summary>
/// Counts the nodes, links and demands of a large topology file in its bytes, and refuses it where it passes a limit.
/// It takes no memory, and leaves faults of syntax to the real reading.
/// </summary>
internal ref struct GraphCensus(ReadOnlySpan<byte> bytes, int steps)
{
    private static readonly SearchValues<byte> Spaces = SearchValues.Create(" \t\r\n"u8);
    private static readonly SearchValues<byte> GmlWordEnds = SearchValues.Create(" \t\r\n[]\""u8);
    private static readonly SearchValues<byte> XmlNameEnds = SearchValues.Create(" \t\r\n/><"u8);
    private static readonly SearchValues<byte> SectionNameEnds = SearchValues.Create(" \t("u8);

    private readonly ReadOnlySpan<byte> bytes = bytes;
    private int nodes;
    private int links;
    private int demands;

    private enum Item
    {
        None,
        Node,
        Link,
        Demand,
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void CheckGml()
    {
        for (int offset = 0; bytes[offset..].IndexOfAny("[\"#"u8) is >= 0 and int distance; offset++)
        {
            offset += distance;
            if (bytes[offset] == '[')
            {
                ReadOnlySpan<byte> before = bytes[..(bytes[..offset].LastIndexOfAnyExcept(Spaces) + 1)];
                Count(ItemCalled(before[(before.LastIndexOfAny(GmlWordEnds) + 1)..], "node"u8, "edge"u8, []), offset);
            }
            else if (bytes[(offset + 1)..].IndexOfAny(bytes[offset] == '"' ? "\""u8 : "\r\n"u8) is >= 0 and int length)
            {
                offset += length + 1;
            }
            else
            {
                return;
            }
        }
    }

    /// <summary>GraphML and SNDlib.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void CheckXml()
    {
        for (int offset = 0; bytes[offset..].IndexOf((byte)'<') is >= 0 and int distance;)
        {
            offset += distance + 1;
            ReadOnlySpan<byte> rest = bytes[offset..];
            if (rest is [(byte)'!', (byte)'-' or (byte)'[', ..])
            {
                int length = rest.IndexOf(rest[1] == '-' ? "-->"u8 : "]]>"u8);
                offset += length >= 0 ? length : rest.Length;
            }
            else if (rest is not [(byte)'/', ..])
            {
                ReadOnlySpan<byte> name = rest[..Math.Max(0, rest.IndexOfAny(XmlNameEnds))];
                name = name[(name.LastIndexOf((byte)':') + 1)..];
                bool isLink = name.SequenceEqual("link"u8);
                Count(isLink ? Item.Link : ItemCalled(name, "node"u8, "edge"u8, "demand"u8), offset);
            }
        }
    }

    /// <summary>Counts the items of the outer lists, and the entries of the matrix <c>graph.demands</c>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void CheckNodeLink()
    {
        const int ListDepth = 2,
            MatrixDepth = 4;
        Item within = Item.None;
        int depth = 0;
        bool awaitsItem = false;
        for (int offset = 0; offset < bytes.Length;)
        {
            byte next = bytes[offset];
            int length = next is (byte)'"' or (byte)'/' ? JsonText.LengthOfStringOrComment(bytes[offset..]) : 1;
            if (next > ' ' && next != '/')
            {
                if (awaitsItem && next is not ((byte)']' or (byte)'}'))
                {
                    Count(within, offset);
                }

                // NetJSON may hold its graph in a list.
                depth -=
                    next == '"'
                    && depth == 1
                    && bytes[offset..].StartsWith("\"collection\""u8)
                    && IsKeyOfList(offset + length)
                        ? 2
                        : 0;
                if (next == '"' && (depth == 1 || (depth == 2 && within is Item.None or Item.Demand)))
                {
                    within = ListCalled(bytes.Slice(offset, length), isOuter: depth == 1);
                }

                depth +=
                    next is (byte)'[' or (byte)'{' ? 1
                    : next is (byte)']' or (byte)'}' ? -1
                    : 0;
                awaitsItem =
                    next is (byte)'[' or (byte)'{' or (byte)','
                    && depth == (within == Item.Demand ? MatrixDepth : ListDepth);
            }

            offset += length;
        }
    }

    /// <summary>SNDlib's native layout and REPETITA, whose sections have an entry a line.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void CheckSections()
    {
        Item within = Item.None;
        for (int offset = 0; bytes[offset..].IndexOfAnyExcept(Spaces) is >= 0 and int distance;)
        {
            offset += distance;
            ReadOnlySpan<byte> line = bytes[offset..];
            line = line.IndexOfAny("\r\n"u8) is >= 0 and int end ? line[..end] : line;
            ReadOnlySpan<byte> word = line.IndexOfAny(SectionNameEnds) is >= 0 and int length ? line[..length] : line;
            Item section = word.SequenceEqual("EDGES"u8)
                ? Item.Link
                : ItemCalled(word, "NODES"u8, "LINKS"u8, "DEMANDS"u8);
            if (section != Item.None || line[0] == ')')
            {
                within = section;
            }
            else if (line[0] != '#' && !word.SequenceEqual("label"u8))
            {
                Count(within, offset);
            }

            offset += line.Length;
        }
    }

    /// <summary>
    /// Counts the edges that are spelt out. The reader counts the nodes, and what subgraphs multiply.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void CheckDot()
    {
        for (int offset = 0; offset < bytes.Length && bytes[offset..].IndexOfAny("-\"/#"u8) is >= 0 and int distance;)
        {
            offset += distance;
            ReadOnlySpan<byte> rest = bytes[offset..];
            bool isEdge = rest is [(byte)'-', (byte)'-' or (byte)'>', ..];
            Count(isEdge ? Item.Link : Item.None, offset);
            offset +=
                isEdge ? 2
                : rest[0] == '-' ? 1
                : rest[0] != '#' ? JsonText.LengthOfStringOrComment(rest)
                : rest.IndexOfAny("\r\n"u8) is >= 0 and int end ? end
                : rest.Length;
        }
    }

    /// <summary>ION's commands. Each is held in memory until all are read, so each counts as a link.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void CheckCommands()
    {
        for (int offset = 0; bytes[offset..].IndexOfAnyExcept(Spaces) is >= 0 and int distance;)
        {
            offset += distance;
            if (bytes[offset] != '#' && ++links > Limits.Arcs)
            {
                string cause = $"has more than the limit of {Wording.Count(Limits.Arcs, "command")}";
                throw new InvalidInputException(TextFile.PlaceOf(bytes, offset), cause);
            }

            offset += bytes[offset..].IndexOfAny("\r\n"u8) is >= 0 and int end ? end : bytes.Length - offset;
        }
    }

    private static Item ItemCalled(
        ReadOnlySpan<byte> word,
        ReadOnlySpan<byte> node,
        ReadOnlySpan<byte> link,
        ReadOnlySpan<byte> demand
    ) =>
        word.IsEmpty ? Item.None
        : Ascii.EqualsIgnoreCase(word, node) ? Item.Node
        : Ascii.EqualsIgnoreCase(word, link) ? Item.Link
        : Ascii.EqualsIgnoreCase(word, demand) ? Item.Demand
        : Item.None;

    private readonly bool IsKeyOfList(int after) => bytes[after..].TrimStart(": \t\r\n"u8) is [(byte)'[', ..];

    private Item ListCalled(ReadOnlySpan<byte> quoted, bool isOuter)
    {
        if (!isOuter)
        {
            return quoted.SequenceEqual("\"demands\""u8) ? Item.Demand : Item.None;
        }

        // The same links may be there under both names.
        links = 0;
        return quoted.SequenceEqual("\"edges\""u8) ? Item.Link : ItemCalled(quoted, "\"nodes\""u8, "\"links\""u8, []);
    }

    private void Count(Item item, int offset)
    {
        string? cause = item switch
        {
            Item.Node => SizeLimit.Nodes.FaultOf(++nodes, steps),
            Item.Link => SizeLimit.Arcs.FaultOf(++links, steps),
            Item.Demand => SizeLimit.Commodities.FaultOf(++demands, steps),
            _ => null,
        };
        if (cause is not null)
        {
            throw new InvalidInputException(TextFile.PlaceOf(bytes, offset), cause);
        }
    }
}
