using FastDufp.Import.Sources;
using FastDufp.Model;

namespace FastDufp.Import.Building;

/// <summary>Tells whether a table knows nodes by name or by id, where one node's name is another's id.</summary>
internal static class NodeReferences
{
    /// <param name="nodes">The network's.</param>
    /// <param name="references">All that the table has.</param>
    /// <param name="notes">Gets what was assumed.</param>
    /// <exception cref="InvalidInputException">The table uses both, so some reference may mean either node.</exception>
    public static NodeReference KindOf(NodeNames nodes, IEnumerable<Field> references, List<string> notes)
    {
        Field? doubtful = null,
            onlyName = null,
            onlyId = null;
        foreach (Field reference in nodes.HasNameThatIsAnotherId ? references : [])
        {
            switch (nodes.IsName(reference.Name), nodes.NameOfId(reference.Name))
            {
                case (true, null):
                    onlyName ??= reference;
                    break;
                case (false, not null):
                    onlyId ??= reference;
                    break;
                case (true, var other) when other != reference.Name:
                    doubtful ??= reference;
                    break;
            }
        }

        if (doubtful is null || (onlyName is not null && onlyId is null))
        {
            return NodeReference.Name;
        }

        string both =
            $"{Wording.Quote(doubtful.Name)} is the name of one node "
            + $"and the id of the node {Wording.Quote(nodes.NameOfId(doubtful.Name)!)}";
        if (onlyId is null)
        {
            notes.Add($"{both}; nodes are taken to be given by name");
            return NodeReference.Name;
        }

        if (onlyName is not null)
        {
            throw doubtful.Fault(
                $"ambiguous: {both}, and the table has both names ({Wording.Quote(onlyName.Name)}) "
                    + $"and ids ({Wording.Quote(onlyId.Name)}); use one kind throughout"
            );
        }

        notes.Add($"{both}; nodes are taken to be given by id, since {Wording.Quote(onlyId.Name)} is only an id");
        return NodeReference.Id;
    }
}
