using FastDufp.Paths;

namespace FastDufp.Pricing;

/// <summary>
/// Legs with one origin and proportional demands: under any prices they have the same shortest paths over an interval.
/// </summary>
/// <param name="Members">The legs.</param>
/// <param name="Shape">How their demands vary; null when they are constant.</param>
internal sealed record TreeGroup(LegGroup Members, DemandShape? Shape)
{
    /// <param name="problem">The legs to group.</param>
    /// <param name="peaks">Filled with each leg's highest demand.</param>
    public static List<TreeGroup> Of(Problem problem, double[] peaks)
    {
        var groups = new List<TreeGroup>();
        foreach (LegGroup sameOrigin in LegGroup.ByOrigin(problem))
        {
            TreeGroup? constant = null;
            var byHash = new Dictionary<long, TreeGroup>();
            foreach (int index in sameOrigin.Legs)
            {
                var shape = DemandShape.Of(problem.Legs[index], out peaks[index]);
                long hash = shape?.Hash() ?? 0;
                TreeGroup? group = shape is null ? constant : byHash.GetValueOrDefault(hash);
                if (group is null || shape?.IsSameAs(group.Shape!) == false)
                {
                    groups.Add(group = new TreeGroup(new LegGroup(sameOrigin.Origin), shape));
                    if (shape is null)
                    {
                        constant = group;
                    }
                    else
                    {
                        byHash[hash] = group;
                    }
                }

                group.Members.Legs.Add(index);
            }
        }

        return groups;
    }
}
