using System.Runtime.InteropServices;
using FastDufp.Paths;

namespace FastDufp.Solvers.Exact;

/// <summary>What a branch asks of one leg: a range for its number of changes, and cells to stay off.</summary>
internal sealed record Rule(int Leg, int FewestChanges, int MostChanges, int[] ForbiddenCells)
{
    public const int Any = int.MaxValue;
}

/// <summary>All rules that hold at one node of the tree, by leg.</summary>
internal sealed class Rules(Problem problem, PathStore store)
{
    private readonly List<int>?[] forbidden = new List<int>[problem.Legs.Length];

    public int[] FewestChanges { get; } = new int[problem.Legs.Length];

    public int[] MostChanges { get; } = new int[problem.Legs.Length];

    public ReadOnlySpan<int> ForbiddenCells(int leg) => CollectionsMarshal.AsSpan(forbidden[leg]);

    public void MoveTo(Node node)
    {
        Array.Clear(FewestChanges);
        Array.Fill(MostChanges, Rule.Any);
        Array.ForEach(forbidden, static cells => cells?.Clear());
        for (Node? above = node; above is not null; above = above.Parent)
        {
            above.Rules.ForEach(Add);
        }
    }

    public void Add(Rule rule)
    {
        FewestChanges[rule.Leg] = Math.Max(FewestChanges[rule.Leg], rule.FewestChanges);
        MostChanges[rule.Leg] = Math.Min(MostChanges[rule.Leg], rule.MostChanges);
        if (rule.ForbiddenCells.Length > 0)
        {
            (forbidden[rule.Leg] ??= []).AddRange(rule.ForbiddenCells);
        }
    }

    public bool Allow(Sequence sequence) => Allow(sequence, FewestChanges[sequence.Leg], MostChanges[sequence.Leg], ForbiddenCells(sequence.Leg));

    public bool Allow(Sequence sequence, Rule rule) => sequence.Leg != rule.Leg || Allow(sequence, rule.FewestChanges, rule.MostChanges, rule.ForbiddenCells);

    private bool Allow(Sequence sequence, int fewest, int most, ReadOnlySpan<int> cells)
    {
        foreach (int cell in cells)
        {
            if (sequence.Uses(cell, problem, store))
            {
                return false;
            }
        }

        return fewest <= sequence.Changes && sequence.Changes <= most;
    }
}
