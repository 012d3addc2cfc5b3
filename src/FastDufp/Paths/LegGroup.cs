namespace FastDufp.Paths;

/// <summary>Legs with one origin, which can share its shortest-path trees.</summary>
internal sealed class LegGroup(int origin)
{
    private int[]? terminals;

    public int Origin => origin;

    /// <summary>Indexes into <see cref="Problem.Legs"/>.</summary>
    public List<int> Legs { get; } = [];

    /// <summary>The legs of each origin that has any.</summary>
    public static List<LegGroup> ByOrigin(Problem problem)
    {
        var groups = new List<LegGroup>();
        var groupOf = new LegGroup?[problem.Network.NodeCount];
        for (int index = 0; index < problem.Legs.Length; index++)
        {
            int origin = problem.Legs[index].Origin;
            if (groupOf[origin] is null)
            {
                groups.Add(groupOf[origin] = new LegGroup(origin));
            }

            groupOf[origin]!.Legs.Add(index);
        }

        return groups;
    }

    /// <summary>The terminals among its destinations. Call it once all legs are added.</summary>
    public int[] TerminalsIn(Problem problem)
    {
        if (terminals is null)
        {
            HashSet<int>? found = null;
            foreach (int index in Legs)
            {
                if (problem.Instance.Topology.IsTerminal[problem.Legs[index].Destination])
                {
                    (found ??= []).Add(problem.Legs[index].Destination);
                }
            }

            terminals = found is null ? [] : [.. found];
        }

        return terminals;
    }
}
