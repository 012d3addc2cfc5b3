using System.Globalization;
using FastDufp.Import.Sources;
using FastDufp.Model;
using FastDufp.Tables;

namespace FastDufp.Import.Building;

/// <summary>Gives each node of a network file a unique name, and finds the node that another file means.</summary>
internal sealed class NodeNames
{
    private readonly string networkPath;
    private readonly Dictionary<string, string> nameOfId = [];
    private readonly HashSet<string> known = [];
    private readonly ILookup<string, string> namesOfLabel;

    public NodeNames(SourceFile network)
    {
        networkPath = network.Path;
        Entries = network.AllNodes();
        string[] labels =
        [
            .. Entries.Select(node =>
                TextFile.CleanName(node.Label ?? "") is { Length: > 0 } label ? label : node.Id.Name
            ),
        ];
        HashSet<string> repeated =
        [
            .. labels.CountBy(label => label).Where(count => count.Value > 1).Select(count => count.Key),
        ];
        known.UnionWith(labels.Except(repeated));
        var names = new List<string>();
        foreach ((NodeEntry node, string label) in Entries.Zip(labels))
        {
            names.Add(repeated.Contains(label) ? Unique($"{label} #{node.Id.Name}", known) : label);
            if (!nameOfId.TryAdd(node.Id.Name, names[^1]))
            {
                throw node.Id.Fault($"the node {Wording.Quote(node.Id.Name)} is repeated");
            }
        }

        All = names;
        namesOfLabel = labels.Zip(names).ToLookup(pair => pair.First, pair => pair.Second);
        Renamed = [.. names.Where((name, node) => name != labels[node])];
        HasNameThatIsAnotherId = names.Exists(name => nameOfId.GetValueOrDefault(name, name) != name);
    }

    public IReadOnlyList<NodeEntry> Entries { get; }

    /// <summary>The name of each of <see cref="Entries"/>.</summary>
    public IReadOnlyList<string> All { get; }

    /// <summary>The names that had their id added, since their label repeats.</summary>
    public IReadOnlyList<string> Renamed { get; }

    public bool HasNameThatIsAnotherId { get; }

    /// <summary>
    /// Adds <paramref name="name"/> to <paramref name="taken"/>, with a number after it if it is there already.
    /// </summary>
    public static string Unique(string name, HashSet<string> taken, int firstNumber = 2)
    {
        string unique = name;
        for (int copy = firstNumber; !taken.Add(unique); copy++)
        {
            unique = $"{name} ({copy})";
        }

        return unique;
    }

    public bool IsName(string name) => known.Contains(name);

    public string? NameOfId(string id) => nameOfId.GetValueOrDefault(id);

    /// <summary>The node of this name, or else of this id; or only of this id.</summary>
    public string? Find(string name, NodeReference by = NodeReference.Name) =>
        by == NodeReference.Name && IsName(name) ? name : NameOfId(name);

    public string Resolve(Field reference, NodeReference by) =>
        by switch
        {
            NodeReference.Position => int.TryParse(
                reference.Text,
                NumberStyles.None,
                CultureInfo.InvariantCulture,
                out int position
            )
            && position < All.Count
                ? All[position]
                : throw reference.Fault(
                    $"must be the position of a node of {networkPath}, "
                        + $"from 0 to {All.Count - 1}, but is {Wording.Quote(reference.Text)}"
                ),
            NodeReference.Id => nameOfId.GetValueOrDefault(reference.Name)
                ?? throw reference.Fault($"no node of {networkPath} has the id {Wording.Quote(reference.Name)}"),
            _ => Find(reference.Name)
                ?? throw reference.Fault(
                    namesOfLabel.Contains(reference.Name)
                        ? SourceFile.Tally(
                            namesOfLabel[reference.Name].Count(),
                            "node",
                            $"have the label {Wording.Quote(reference.Name)}; name one",
                            namesOfLabel[reference.Name]
                        )
                        : $"unknown node {Wording.Quote(reference.Name)}; "
                            + $"the nearest in {networkPath} is {Wording.Quote(Wording.Nearest(reference.Name, All))}"
                ),
        };
}
