using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace FastDufp.Linear.Sparse;

/// <summary>
/// The columns, or the rows, of a sparse matrix: lists of (index, value) in one pool. A list that outgrows its room
/// moves to the end of the pool, so the pool's arrays must be read again after anything is added.
/// </summary>
internal sealed class SparseLists
{
    public int[] Start = [];
    public int[] End = [];
    public int[] Index = [];
    public double[] Value = [];
    private int[] roomEnd = [];
    private int used;

    public int Count { get; private set; }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Length(int list) => End[list] - Start[list];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Span<int> Indexes(int list) => new(Index, Start[list], Length(list));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Span<double> Values(int list) => new(Value, Start[list], Length(list));

    public int CountEntries()
    {
        int entries = 0;
        for (int list = 0; list < Count; list++)
        {
            entries += End[list] - Start[list];
        }

        return entries;
    }

    /// <summary>Drops all lists, and makes room for so many lists and entries.</summary>
    public void Clear(int lists = 0, int entries = 0)
    {
        Count = used = 0;
        ReserveLists(lists);
        ReservePool(entries);
    }

    /// <summary>Starts again with empty lists, each with room for its length and some to spare.</summary>
    [MethodImpl(Hot.Loop)]
    public void Reset(int[] lengths, int count, int spare = 0)
    {
        Clear(count);
        int used = 0;
        for (int list = 0; list < count; list++)
        {
            int room = lengths[list] + spare;
            Start[list] = End[list] = used;
            roomEnd[list] = used += room;
        }

        ReservePool(used);
        (Count, this.used) = (count, used);
    }

    public int AddList(int room)
    {
        ReserveLists(Count + 1);
        ReservePool(used + room);
        Start[Count] = End[Count] = used;
        roomEnd[Count] = used += room;
        return Count++;
    }

    /// <summary>Puts empty lists without room before a list, whose number and all later ones rise.</summary>
    public void InsertLists(int before, int count)
    {
        ReserveLists(Count + count);
        foreach (int[] places in (ReadOnlySpan<int[]>)[Start, End, roomEnd])
        {
            Array.Copy(places, before, places, before + count, Count - before);
            Array.Clear(places, before, count);
        }

        Count += count;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Append(int list, int index, double value)
    {
        if (End[list] == roomEnd[list])
        {
            Reserve(list, 1);
        }

        int at = End[list]++;
        Index[at] = index;
        Value[at] = value;
    }

    [MethodImpl(Hot.Loop)]
    public void Reserve(int list, int extra)
    {
        if (End[list] + extra <= roomEnd[list])
        {
            return;
        }

        int length = Length(list);
        int room = length + Math.Max(extra, length + 1);
        ReservePool(used + room);
        if (length > 0)
        {
            Array.Copy(Index, Start[list], Index, used, length);
            Array.Copy(Value, Start[list], Value, used, length);
        }

        Start[list] = used;
        End[list] = used + length;
        roomEnd[list] = used += room;
    }

    /// <summary>The place in the pool of a list's entry, or -1.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Find(int list, int index)
    {
        int offset = Indexes(list).IndexOf(index);
        return offset < 0 ? -1 : Start[list] + offset;
    }

    /// <summary>Removes an entry that exists and returns its value. The last entry takes its place.</summary>
    [MethodImpl(Hot.Loop)]
    public double Remove(int list, int index)
    {
        int at = Find(list, index);
        double value = Value[at];
        RemoveAt(list, at);
        return value;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void RemoveAt(int list, int at)
    {
        int last = --End[list];
        Index[at] = Index[last];
        Value[at] = Value[last];
    }

    public void CopyFrom(SparseLists other)
    {
        Clear(other.Count, other.used);
        (Count, used) = (other.Count, other.used);
        Array.Copy(other.Start, Start, Count);
        Array.Copy(other.End, End, Count);
        Array.Copy(other.roomEnd, roomEnd, Count);
        Array.Copy(other.Index, Index, used);
        Array.Copy(other.Value, Value, used);
    }

    /// <summary>
    /// Becomes the transpose of a matrix, or of its first lists, whose indexes lie below <paramref name="count"/>.
    /// </summary>
    [MethodImpl(Hot.Loop)]
    public SparseLists Transpose(SparseLists other, int count, int spare = 0, int lists = int.MaxValue)
    {
        lists = Math.Min(lists, other.Count);
        ReserveLists(count);
        int[] start = other.Start,
            end = other.End,
            index = other.Index,
            next = End;
        Array.Clear(next, 0, count);
        for (int list = 0; list < lists; list++)
        {
            for (int at = start[list], last = end[list]; at < last; at++)
            {
                next[index[at]]++;
            }
        }

        Reset(next, count, spare);
        int[] newIndex = Index;
        double[] value = other.Value,
            newValue = Value;
        for (int list = 0; list < lists; list++)
        {
            for (int at = start[list], last = end[list]; at < last; at++)
            {
                int to = next[index[at]]++;
                newIndex[to] = list;
                newValue[to] = value[at];
            }
        }

        return this;
    }

    /// <summary>The product of a list and a dense vector, which must cover its indexes: nothing is checked.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Dot(int list, double[] dense)
    {
        ref int index = ref MemoryMarshal.GetArrayDataReference(Index);
        ref double value = ref MemoryMarshal.GetArrayDataReference(Value);
        ref double vector = ref MemoryMarshal.GetArrayDataReference(dense);
        double sum = 0;
        for (nint at = Start[list], end = End[list]; at < end; at++)
        {
            sum += Unsafe.Add(ref value, at) * Unsafe.Add(ref vector, Unsafe.Add(ref index, at));
        }

        return sum;
    }

    /// <summary>
    /// Adds a multiple of a list to a dense vector, which must cover its indexes: nothing is checked.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int AddTo(int list, double multiple, double[] dense) => AddTo(Start[list], End[list], multiple, dense);

    /// <summary>Does the same for a stretch of the pool.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int AddTo(int start, int end, double multiple, double[] dense)
    {
        ref int index = ref MemoryMarshal.GetArrayDataReference(Index);
        ref double value = ref MemoryMarshal.GetArrayDataReference(Value);
        ref double vector = ref MemoryMarshal.GetArrayDataReference(dense);
        for (nint at = start; at < end; at++)
        {
            Unsafe.Add(ref vector, Unsafe.Add(ref index, at)) += multiple * Unsafe.Add(ref value, at);
        }

        return end - start;
    }

    private void ReserveLists(int count)
    {
        if (count > Start.Length)
        {
            int size = Math.Max(count, 2 * Start.Length);
            Array.Resize(ref Start, size);
            Array.Resize(ref End, size);
            Array.Resize(ref roomEnd, size);
        }
    }

    private void ReservePool(int entries)
    {
        if (entries > Index.Length)
        {
            int size = Math.Max(entries, (int)Math.Min(2L * Index.Length, Array.MaxLength));
            Array.Resize(ref Index, size);
            Array.Resize(ref Value, size);
        }
    }
}
