namespace FastDufp.Linear.Sparse;

/// <summary>
/// The names of a model's rows or columns, and a rising serial number for each, by which a solver knows them again
/// after others were removed.
/// </summary>
internal sealed class Labels(string kind)
{
    private string?[] names = [];
    private long[] serials = [];
    private long[] seenIn = [];
    private long nextSerial;
    private long stamp;
    private int count;

    public ReadOnlySpan<long> Serials => new(serials, 0, count);

    /// <summary>How many labels were ever removed.</summary>
    public long Removed => nextSerial - count;

    public string? NameOf(int index) => names[index];

    public int Checked(int index) =>
        (uint)index < (uint)count
            ? index
            : throw new ArgumentOutOfRangeException(kind, $"There is no {kind} {index}: the model has {count}.");

    public void CheckDistinct(ReadOnlySpan<int> indexes)
    {
        stamp++;
        foreach (int index in indexes)
        {
            if (seenIn[Checked(index)] == stamp)
            {
                throw new ArgumentException($"The {kind} {index} is listed twice.");
            }

            seenIn[index] = stamp;
        }
    }

    public void Add(string? name)
    {
        if (count == names.Length)
        {
            Array.Resize(ref names, (2 * count) + 16);
            Array.Resize(ref serials, names.Length);
            Array.Resize(ref seenIn, names.Length);
        }

        names[count] = name;
        serials[count++] = nextSerial++;
    }

    /// <summary>Removes labels, and returns a mark for each one that went.</summary>
    public bool[] Remove(ReadOnlySpan<int> indexes)
    {
        bool[] removed = new bool[count];
        foreach (int index in indexes)
        {
            removed[Checked(index)] = true;
        }

        count = 0;
        for (int index = 0; index < removed.Length; index++)
        {
            if (!removed[index])
            {
                names[count] = names[index];
                serials[count++] = serials[index];
            }
        }

        return removed;
    }
}
