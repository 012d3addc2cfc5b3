using FastDufp.Import.Sources;
using FastDufp.Model;

namespace FastDufp.Import.Readers;

/// <summary>
/// Finds how the links of node-link JSON know their nodes: by id, by name or by position, but all alike.
/// </summary>
internal sealed class NodeLinkEnds
{
    private readonly Dictionary<string, string?> byId = [];
    private readonly Dictionary<string, string?> byPosition = [];
    private readonly Dictionary<string, string?> byName = [];
    private readonly Dictionary<string, string?> byLabel = [];
    private bool hasIds;

    /// <param name="id">Its position, when it states no id.</param>
    /// <param name="statesId">Whether it does.</param>
    /// <param name="node">Its attributes.</param>
    public void AddNode(Field id, bool statesId, Attributes node)
    {
        hasIds |= statesId;
        byId[id.Name] = id.Name;
        byPosition[$"{byPosition.Count}"] = id.Name;
        Add(byName, node.Called("name"), id);
        Add(byLabel, node.Called("label"), id);
    }

    /// <summary>
    /// Makes all links refer to ids. Ends that fit no reading stay, and are reported as unknown later.
    /// </summary>
    /// <param name="source">The file.</param>
    /// <param name="areNumbers">Whether all ends are numbers in the JSON, and not text.</param>
    public void Resolve(SourceFile source, bool areNumbers)
    {
        Field[] ends = [.. source.Links.SelectMany(link => new[] { link.From, link.To })];
        bool Fits(Dictionary<string, string?> ids) => ends.All(end => ids.GetValueOrDefault(end.Name) is not null);

        // Without ids, a number is a position, but a text is a name first.
        if (byId.Count == 0 || (Fits(byId) && (hasIds || areNumbers)))
        {
            return;
        }

        (string How, Dictionary<string, string?> Ids)[] readings =
        [
            ("name", byName),
            ("label", byLabel),
            ("position, from 0", areNumbers ? byPosition : []),
        ];
        (string, Dictionary<string, string?>)[] fitting = Array.FindAll(readings, reading => Fits(reading.Ids));
        if (fitting is not [var (how, idOf), ..])
        {
            BlameName(ends);
            return;
        }

        // Where some ends are the ids of other nodes, one wrong id is as likely.
        if (hasIds && Array.Find(ends, end => byId.ContainsKey(end.Name) && idOf[end.Name] != end.Name) is { } doubtful)
        {
            Field stray = Array.Find(ends, end => !byId.ContainsKey(end.Name))!;
            throw stray.Fault(
                $"ambiguous: no node has the id {Wording.Quote(stray.Name)}; the links may know nodes by "
                    + $"{how}, but then {Wording.Quote(doubtful.Name)} is not the node with that id; "
                    + "give them ids throughout"
            );
        }

        source.Notes.Add($"the links know their nodes by {how}");
        for (int i = 0; i < source.Links.Count; i++)
        {
            LinkEntry link = source.Links[i];
            source.Links[i] = link with
            {
                From = link.From with { Text = idOf[link.From.Name]! },
                To = link.To with { Text = idOf[link.To.Name]! },
            };
        }
    }

    // A name that repeats stands for no node.
    private static void Add(Dictionary<string, string?> ids, Field? name, Field id)
    {
        if (name is not null)
        {
            string key = Tables.TextFile.CleanName(name.Text);
            ids[key] = ids.ContainsKey(key) ? null : id.Name;
        }
    }

    /// <summary>Where most ends are names, the fault lies with one that is not.</summary>
    private void BlameName(Field[] ends)
    {
        if (ends.Count(end => byName.ContainsKey(end.Name)) > ends.Count(end => byId.ContainsKey(end.Name)))
        {
            Field stray = Array.Find(ends, end => byName.GetValueOrDefault(end.Name) is null)!;
            string cause = byName.ContainsKey(stray.Name) ? "several nodes have" : "no node has";
            throw stray.Fault($"{cause} the name {Wording.Quote(stray.Name)}");
        }
    }
}
