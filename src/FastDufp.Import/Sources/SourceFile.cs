using FastDufp.Model;

namespace FastDufp.Import.Sources;

/// <summary>
/// What one file says, in the same terms for every format. Nothing is yet matched against other files.
/// </summary>
internal sealed class SourceFile(string path, string format)
{
    public string Path => path;

    public string Format => format;

    public string? Name { get; set; }

    /// <summary>Empty when the nodes are those that the links mention.</summary>
    public List<NodeEntry> Nodes { get; } = [];

    public List<LinkEntry> Links { get; } = [];

    /// <summary>Delays that a contact plan gives apart from its contacts.</summary>
    public List<LinkEntry> Ranges { get; } = [];

    public List<DemandEntry> Demands { get; } = [];

    /// <summary>Steps that it has, with or without a demand at them.</summary>
    public List<Field> Steps { get; } = [];

    /// <summary>Nodes that head a matrix, with or without traffic.</summary>
    public List<Field> Mentioned { get; } = [];

    /// <summary>Whether it is a contact plan.</summary>
    public bool HasWindows => Links is [{ Window: not null }, ..];

    /// <summary>The one time for which all of its demands hold, when it says so.</summary>
    public Field? Time { get; set; }

    public bool HasStepColumn { get; init; }

    /// <summary>How its demands refer to nodes.</summary>
    public NodeReference DemandsReferBy { get; init; }

    /// <summary>What was assumed or set aside.</summary>
    public List<string> Notes { get; } = [];

    /// <summary>Its <see cref="Nodes"/>, or else those of its links as they first appear.</summary>
    public IReadOnlyList<NodeEntry> AllNodes() =>
        Nodes.Count > 0
            ? Nodes
            :
            [
                .. Links
                    .SelectMany(link => new[] { link.From, link.To })
                    .DistinctBy(end => end.Name)
                    .Select(end => new NodeEntry(end)),
            ];

    /// <summary>
    /// Notes that <paramref name="count"/> things are as <paramref name="what"/> says, with a few of them by name.
    /// </summary>
    public static string Tally(int count, string noun, string what, IEnumerable<string> names) =>
        $"{Wording.Count(count, noun)} {what}: "
        + $"{string.Join(", ", names.Take(3).Select(Wording.Quote))}{(count > 3 ? ", ..." : "")}";
}

internal enum NodeReference
{
    /// <summary>By name, or failing that by the id in the network file.</summary>
    Name,
    Id,

    /// <summary>By position in the network file, from 0.</summary>
    Position,
}

/// <param name="Id">What the file's links call it.</param>
/// <param name="Label">What people call it; labels may repeat.</param>
/// <param name="Position">Where it is drawn.</param>
/// <param name="IsJunction">A point where lines meet, which is no site and has no traffic of its own.</param>
internal sealed record NodeEntry(Field Id, string? Label = null, Position? Position = null, bool IsJunction = false);

/// <param name="From">A node's id.</param>
/// <param name="To">A node's id.</param>
/// <param name="Capacity">Null when the file states none.</param>
/// <param name="Directed">Null when the format does not say.</param>
/// <param name="Id">Tells parallel links apart from step to step.</param>
/// <param name="Step">Null when it holds for all steps.</param>
internal sealed record LinkEntry(
    Field From,
    Field To,
    Amount? Capacity,
    bool? Directed,
    Field? Id = null,
    Field? Step = null
)
{
    /// <summary>When it is up, in a contact plan.</summary>
    public Window? Window { get; init; }

    public Delay? Delay { get; init; }

    public string[] Groups { get; init; } = [];
}

internal sealed record DemandEntry(Field? Id, Field Origin, Field Destination, Amount Demand, Field? Step = null)
{
    public FlowRules? Rules { get; init; }

    /// <summary>Whether a step without an entry for its pair has a demand of 0, as in a matrix.</summary>
    public bool NeverPauses { get; init; }
}
