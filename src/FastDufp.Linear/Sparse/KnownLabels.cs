namespace FastDufp.Linear.Sparse;

/// <summary>The rows, or the columns, that a model had when a solver last looked.</summary>
internal sealed class KnownLabels(Labels labels)
{
    private long[] serials = [];
    private long removed;

    public int Count { get; private set; }

    /// <summary>Catches up with the model. Unless some were removed, that costs only the new ones.</summary>
    public void Update()
    {
        ReadOnlySpan<long> current = labels.Serials;
        if (current.Length > serials.Length)
        {
            Array.Resize(ref serials, Math.Max(current.Length, 2 * serials.Length));
        }

        int first = removed == labels.Removed ? Count : 0;
        current[first..].CopyTo(serials.AsSpan(first));
        (Count, removed) = (current.Length, labels.Removed);
    }

    /// <summary>A mark for each known one that is gone, or null if the model has lost none.</summary>
    public bool[]? Gone()
    {
        if (removed == labels.Removed)
        {
            return null;
        }

        ReadOnlySpan<long> current = labels.Serials;
        bool[] gone = new bool[Count];
        for (int known = 0, next = 0; known < Count; known++)
        {
            gone[known] = next == current.Length || current[next] != serials[known];
            next += gone[known] ? 0 : 1;
        }

        return gone;
    }
}
