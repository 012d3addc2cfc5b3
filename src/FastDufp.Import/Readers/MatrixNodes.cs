using FastDufp.Import.Sources;
using FastDufp.Model;
using FastDufp.Tables;

namespace FastDufp.Import.Readers;

/// <summary>The nodes of the network, by which a traffic matrix is known for one and gets its rows.</summary>
internal sealed class MatrixNodes
{
    private readonly SourceFile network;
    private readonly IReadOnlyList<NodeEntry> all;
    private readonly NodeEntry[] sites;
    private readonly HashSet<string> names;

    public MatrixNodes(SourceFile network)
    {
        this.network = network;
        all = network.AllNodes();
        sites = [.. all.Where(node => !node.IsJunction)];
        names = [.. all.SelectMany(node => new[] { node.Id.Name, TextFile.CleanName(node.Label ?? node.Id.Text) })];
    }

    public int Count => all.Count;

    public bool Has(string name) => names.Contains(TextFile.CleanName(name));

    /// <summary>Whether a matrix may have so many rows: one for each node, or for each that has traffic.</summary>
    public bool Fit(int side) => side > 1 && (side == all.Count || side == sites.Length);

    /// <summary>YATES gives the traffic between its hosts in bit/s.</summary>
    public TrafficUnit? UnitOf(int side) =>
        network.Format == DotReader.Format
        && side < all.Count
        && network.Links.Exists(link => link.Capacity?.Unit is not null)
            ? TrafficUnit.Bits
            : null;

    /// <summary>The ids of the nodes that the rows of a matrix without headings stand for.</summary>
    /// <exception cref="InvalidInputException">They may be in the order of the network's file, or sorted.</exception>
    public string[] InOrder(int side, Field where)
    {
        string[] listed = [.. (side == all.Count ? all : sites).Select(node => node.Id.Name)];
        string[] sorted = [.. listed.OrderNaturally(id => id)];
        bool areNumbers = listed.All(id => id.All(char.IsAsciiDigit));
        return (IsListed: network.Nodes.Count > 0, areNumbers) switch
        {
            (true, false) => listed,
            (false, true) => sorted,
            _ when listed.SequenceEqual(sorted) => listed,
            _ => throw where.Fault(
                "ambiguous: the matrix has no headings, "
                    + $"so its nodes may be in the order of {network.Path} ({Start(listed)}) "
                    + $"or sorted ({Start(sorted)}); put their names in a first line"
            ),
        };
    }

    public static string Start(string[] ids) =>
        string.Join(", ", ids.Take(5).Select(Wording.Quote)) + (ids.Length > 5 ? ", ..." : "");
}
