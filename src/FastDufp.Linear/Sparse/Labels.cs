namespace FastDufp.Linear.Sparse;

/// <summary>
/// The names of a model's rows or columns, and a rising serial number for each, by which a solver knows them again
/// after others were removed.
/// </summary>
internal sealed class Labels(string kind)
{
    private string?[] _names = [];
    private long[] _serials = [];
    private long[] _seenIn = [];
    private long _nextSerial;
    private long _stamp;
    private int _count;

    public ReadOnlySpan<long> Serials => new(_serials, 0, _count);

    public string? NameOf(int index) => _names[index];

    public int Checked(int index) => (uint)index < (uint)_count
        ? index
        : throw new ArgumentOutOfRangeException(kind, $"There is no {kind} {index}: the model has {_count}.");

    public void CheckDistinct(ReadOnlySpan<int> indexes)
    {
        _stamp++;
        foreach (int index in indexes)
        {
            if (_seenIn[Checked(index)] == _stamp)
            {
                throw new ArgumentException($"The {kind} {index} is listed twice.");
            }

            _seenIn[index] = _stamp;
        }
    }

    public void Add(string? name)
    {
        if (_count == _names.Length)
        {
            Array.Resize(ref _names, (2 * _count) + 16);
            Array.Resize(ref _serials, _names.Length);
            Array.Resize(ref _seenIn, _names.Length);
        }

        _names[_count] = name;
        _serials[_count++] = _nextSerial++;
    }

    /// <summary>Removes labels, and returns a mark for each one that went.</summary>
    public bool[] Remove(ReadOnlySpan<int> indexes)
    {
        bool[] removed = new bool[_count];
        foreach (int index in indexes)
        {
            removed[Checked(index)] = true;
        }

        _count = 0;
        for (int index = 0; index < removed.Length; index++)
        {
            if (!removed[index])
            {
                _names[_count] = _names[index];
                _serials[_count++] = _serials[index];
            }
        }

        return removed;
    }
}
