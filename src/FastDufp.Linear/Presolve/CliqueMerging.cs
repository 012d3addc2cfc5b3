using System.Runtime.CompilerServices;
using FastDufp.Linear.Sparse;

namespace FastDufp.Linear.Presolve;

/// <summary>
/// Extends each row that allows at most one of its literals by others that conflict with them all, and drops the rows
/// that it then covers (Achterberg et al., 2020). Literal 2j + 1 is binary column j, and 2j its complement.
/// </summary>
internal sealed class CliqueMerging
{
    private readonly ShrinkingProblem problem;
    private readonly SparseLists cliques = new();
    private readonly SparseLists cliquesOf = new();

    // The row that says no more than each clique, or -1.
    private readonly List<int> rowOf = [];
    private readonly List<int> members = [];
    private readonly List<int> candidates = [];
    private readonly List<int> covered = [];
    private readonly int[] stamps;
    private readonly int[] hits;
    private readonly long[] neighbourCounts;
    private int stamp;
    private long end;

    private CliqueMerging(ShrinkingProblem problem)
    {
        this.problem = problem;
        for (int row = 0; row < problem.Numbers.RowCount; row++)
        {
            for (int sign = -1; sign <= 1 && !problem.RowIsGone[row]; sign += 2)
            {
                Collect(row, sign);
            }
        }

        stamps = new int[2 * problem.Numbers.ColumnCount];
        (hits, neighbourCounts) = (new int[cliques.Count], new long[stamps.Length]);
        cliquesOf.Transpose(cliques, stamps.Length);
        for (int clique = 0; clique < cliques.Count; clique++)
        {
            foreach (int literal in cliques.Indexes(clique))
            {
                neighbourCounts[literal] += cliques.Length(clique);
            }
        }
    }

    private bool MayGoOn => problem.Work < end && problem.MayGoOn;

    public static void Apply(ShrinkingProblem problem, long allowance)
    {
        var merging = new CliqueMerging(problem);
        merging.end = problem.Work + allowance;
        for (int clique = 0; clique < merging.cliques.Count && merging.MayGoOn; clique++)
        {
            if (merging.rowOf[clique] is >= 0 and int row && !problem.RowIsGone[row])
            {
                int before = problem.Size;
                merging.Merge(clique, row);
                merging.end += (before - problem.Size) * (allowance / 1000);
            }
        }
    }

    // Any two binaries that each take more than half of a side's room conflict.
    private void Collect(int row, int sign)
    {
        ActivityRange range = problem.Range(row);
        double side = problem.Side(row, sign),
            room = sign > 0 ? side - range.Least : range.Greatest - side;
        if (!(room is > 1e-3 and < 1e7))
        {
            return;
        }

        Line entries = problem.Row(row);
        bool isPlain = room == 1 && (problem.IsEquation(row) || double.IsInfinity(problem.Side(row, -sign)));
        members.Clear();
        for (int k = 0; k < entries.Length; k++)
        {
            isPlain &= Math.Abs(entries.Value(k)) == 1;
            if (Math.Abs(entries.Value(k)) > (0.5 * room) + 1e-5 && problem.IsBinary(entries.Index(k)))
            {
                members.Add((2 * entries.Index(k)) + (sign * entries.Value(k) > 0 ? 1 : 0));
            }
        }

        if (members.Count > 1)
        {
            int clique = cliques.AddList(members.Count);
            foreach (int literal in members)
            {
                cliques.Append(clique, literal, sign);
            }

            rowOf.Add(isPlain && members.Count == entries.Length ? row : -1);
        }
    }

    private void Merge(int clique, int row)
    {
        members.Clear();
        members.AddRange(cliques.Indexes(clique));
        FindCandidates();
        if (problem.IsEquation(row))
        {
            // One of the members holds, so nothing that conflicts with them all can.
            candidates.ForEach(Forbid);
        }

        while (candidates.Count > 0 && !problem.IsEquation(row) && MayGoOn)
        {
            members.Add(candidates[0]);
            KeepNeighboursOf(candidates[0]);
        }

        FindCovered(row);

        // Only literals that help to drop a row are worth their entries.
        stamp++;
        foreach (int other in covered)
        {
            Stamp(cliques.Indexes(other));
            problem.RemoveRow(rowOf[other]);
        }

        double sign = cliques.Values(clique)[0];
        for (int k = cliques.Length(clique); k < members.Count; k++)
        {
            int literal = members[k];
            if (stamps[literal] == stamp)
            {
                problem.AddToEntry(row, literal / 2, literal % 2 == 1 ? sign : -sign);
                problem.ShiftRow(row, literal % 2 == 1 ? 0 : -sign);

                // The row now says more than its clique, so covering that is no reason to drop it.
                rowOf[clique] = -1;
            }
        }
    }

    private void Forbid(int literal) => problem.Tighten(literal / 2, 1 - (literal % 2), 1 - (literal % 2));

    [MethodImpl(Hot.Loop)]
    private void FindCandidates()
    {
        int loneliest = members[0];
        stamp++;
        foreach (int literal in members)
        {
            loneliest = neighbourCounts[literal] < neighbourCounts[loneliest] ? literal : loneliest;
            stamps[literal] = stamps[literal ^ 1] = stamp;
        }

        candidates.Clear();
        foreach (int clique in cliquesOf.Indexes(loneliest))
        {
            foreach (int literal in cliques.Indexes(clique))
            {
                if (stamps[literal] != stamp)
                {
                    stamps[literal] = stamp;
                    candidates.Add(literal);
                }
            }
        }

        problem.Work += 2 * (neighbourCounts[loneliest] + members.Count);
        for (int k = 0; k < members.Count && candidates.Count > 0 && MayGoOn; k++)
        {
            if (members[k] != loneliest)
            {
                KeepNeighboursOf(members[k]);
            }
        }

        if (!MayGoOn)
        {
            candidates.Clear();
        }
    }

    [MethodImpl(Hot.Loop)]
    private void KeepNeighboursOf(int member)
    {
        stamp++;
        foreach (int clique in cliquesOf.Indexes(member))
        {
            Stamp(cliques.Indexes(clique));
        }

        int kept = 0;
        for (int k = 0; k < candidates.Count; k++)
        {
            if (stamps[candidates[k]] == stamp && candidates[k] / 2 != member / 2)
            {
                candidates[kept++] = candidates[k];
            }
        }

        problem.Work += neighbourCounts[member] + (2 * candidates.Count) + (4 * cliquesOf.Length(member));
        candidates.RemoveRange(kept, candidates.Count - kept);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Stamp(ReadOnlySpan<int> literals)
    {
        foreach (int literal in literals)
        {
            stamps[literal] = stamp;
        }
    }

    [MethodImpl(Hot.Loop)]
    private void FindCovered(int row)
    {
        covered.Clear();
        foreach (int literal in members)
        {
            problem.Work += 4 * cliquesOf.Length(literal);
            foreach (int clique in cliquesOf.Indexes(literal))
            {
                if (
                    ++hits[clique] == cliques.Length(clique)
                    && rowOf[clique] is >= 0 and int other
                    && other != row
                    && !problem.RowIsGone[other]
                    && !problem.IsEquation(other)
                )
                {
                    covered.Add(clique);
                }
            }
        }

        foreach (int literal in members)
        {
            foreach (int clique in cliquesOf.Indexes(literal))
            {
                hits[clique] = 0;
            }
        }
    }
}
