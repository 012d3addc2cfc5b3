using System.Numerics;
using System.Runtime.CompilerServices;
using CommunityToolkit.HighPerformance;
using FastDufp.Running;

namespace FastDufp.Paths;

/// <summary>
/// Holds each distinct list of arcs once, in one pooled arena, and names it by an integer, so that comparing paths is
/// comparing integers. One thread at a time.
/// </summary>
internal sealed class PathStore
{
    public const int NoPath = -1;

    private readonly Workspace workspace;
    private readonly int pinned;
    private int[] arena;
    private int[] starts;
    private int[] table;
    private int[] newNames = [];

    public PathStore() => (arena, starts, table, workspace) = (new int[32], new int[8], new int[16], Workspace.None);

    /// <summary>A copy in which the paths of <paramref name="basis"/> keep their names for good.</summary>
    /// <param name="basis">What to copy.</param>
    /// <param name="workspace">Lends the arrays; null for a store that outlives the solve.</param>
    public PathStore(PathStore basis, Workspace? workspace = null)
    {
        this.workspace = workspace ??= Workspace.None;
        arena = workspace.CopyOf<int>(
            basis.arena.AsSpan(0, Math.Min(basis.arena.Length, Rounded(basis.starts[basis.Count])))
        );
        starts = workspace.CopyOf<int>(basis.starts);
        table = workspace.CopyOf<int>(basis.table);
        Count = pinned = basis.Count;
    }

    public int Count { get; private set; }

    /// <summary>The arcs of a path, valid until the next <see cref="Reclaim"/>.</summary>
    public ReadOnlySpan<int> this[int path]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => new(arena, starts[path], starts[path + 1] - starts[path]);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int Intern(ReadOnlySpan<int> arcs)
    {
        int slot = SlotOf(arcs);
        if (table[slot] != 0)
        {
            return table[slot] - 1;
        }

        int start = starts[Count];
        if (start + arcs.Length > arena.Length)
        {
            workspace.Integers.Resize(ref arena, Rounded(start + arcs.Length + (start / 2)));
        }

        if (Count + 2 > starts.Length)
        {
            workspace.Integers.Resize(ref starts, 2 * starts.Length);
        }

        arcs.CopyTo(arena.AsSpan(start));
        starts[++Count] = start + arcs.Length;
        table[slot] = Count;
        if (2 * Count > table.Length)
        {
            table = workspace.Take<int>(2 * table.Length);
            Rehash();
        }

        return Count - 1;
    }

    /// <summary>
    /// Forgets every path that none of <paramref name="holders"/> names, and renames the rest within them.
    /// </summary>
    public void Reclaim(params ReadOnlySpan<int[]> holders)
    {
        if (newNames.Length < Count)
        {
            newNames = new int[starts.Length];
        }

        newNames.AsSpan(0, Count).Fill(NoPath);
        foreach (int[] holder in holders)
        {
            foreach (int path in holder)
            {
                if (path >= pinned)
                {
                    newNames[path] = path;
                }
            }
        }

        int kept = pinned;
        for (int path = pinned; path < Count; path++)
        {
            if (newNames[path] != NoPath)
            {
                ReadOnlySpan<int> arcs = this[path];
                arcs.CopyTo(arena.AsSpan(starts[kept]));
                starts[kept + 1] = starts[kept] + arcs.Length;
                newNames[path] = kept++;
            }
        }

        foreach (int[] holder in holders)
        {
            foreach (ref int path in holder.AsSpan())
            {
                path = path >= pinned ? newNames[path] : path;
            }
        }

        Count = kept;
        Array.Clear(table);
        Rehash();
    }

    // Round lengths recur, so a workspace has them in stock. They are at most a quarter too long.
    private static int Rounded(int length)
    {
        int unit = Math.Max(32, 1 << Math.Max(0, BitOperations.Log2((uint)length) - 2));
        return checked((length + unit - 1) / unit * unit);
    }

    private void Rehash()
    {
        for (int path = 0; path < Count; path++)
        {
            table[SlotOf(this[path])] = path + 1;
        }
    }

    // Open addressing; a slot holds a path's name plus one, so that zero is empty.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int SlotOf(ReadOnlySpan<int> arcs)
    {
        ulong hash = 1;
        foreach (int arc in arcs)
        {
            hash = (hash + (uint)arc) * 0x9e3779b97f4a7c15;
        }

        int wrap = table.Length - 1,
            slot = (int)(hash >> 33) & wrap;
        while (table[slot] != 0 && !this[table[slot] - 1].SequenceEqual(arcs))
        {
            slot = (slot + 1) & wrap;
        }

        return slot;
    }
}
