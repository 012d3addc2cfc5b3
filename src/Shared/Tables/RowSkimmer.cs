using System.Runtime.CompilerServices;
using FastDufp.Model;

namespace FastDufp.Tables;

/// <summary>
/// Goes through the rows of a large table without taking memory, so that they can be counted. Of each cell it keeps
/// only a hash. It passes over rows that lack a required cell, and leaves faults of syntax to the real reading.
/// </summary>
internal ref struct RowSkimmer
{
    private const ulong Mixer = 0x9e3779b97f4a7c15;

    // A character takes up to three bytes.
    private const int LongestName = 3 * Limits.NameLength;

    private readonly ReadOnlySpan<byte> bytes;
    private readonly byte separator;
    private readonly int[] required;
    private readonly bool[] isRequiredAt;
    private readonly ulong[] hashes;
    private int rowStart;
    private int offset;

    public RowSkimmer(ReadOnlySpan<byte> bytes, TableLayout layout, IEnumerable<Column> columns)
    {
        // A separator beyond ASCII is no single byte, so such rows are never found filled, and are not counted.
        this.bytes = bytes;
        separator = char.IsAscii(layout.Separator) ? (byte)layout.Separator : (byte)0;
        required = [.. columns.Where(column => !column.Optional).Select(column => layout.Positions[column])];
        isRequiredAt = [.. Enumerable.Range(0, layout.Width).Select(required.Contains)];
        hashes = new ulong[layout.Width];
        for (int line = 0; line < layout.Header?.Line; line++)
        {
            int length = bytes[offset..].IndexOfAny("\r\n"u8);
            offset += length + (length >= 0 && bytes[(offset + length)..].StartsWith("\r\n"u8) ? 2 : 1);
        }
    }

    /// <summary>One hash for two, in their order.</summary>
    public static ulong Joined(ulong first, ulong second) => (ulong.RotateLeft(first, 23) ^ second) * Mixer;

    /// <summary>The hash of a cell without its spaces and quotes; 0 when it is empty, or the position is -1.</summary>
    public readonly ulong HashAt(int position) => position < 0 ? 0 : hashes[position];

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool Next()
    {
        while (offset < bytes.Length)
        {
            ReadRow();
            bool isFilled = true;
            foreach (int position in required)
            {
                isFilled &= hashes[position] != 0;
            }

            if (isFilled)
            {
                return true;
            }
        }

        return false;
    }

    /// <exception cref="InvalidInputException">With this row there are too many.</exception>
    public readonly void Check(SizeLimit limit, long count, int steps)
    {
        if (limit.FaultOf(count, steps) is { } cause)
        {
            throw Fault(cause);
        }
    }

    public readonly InvalidInputException Fault(string cause) => new(TextFile.PlaceOf(bytes, rowStart), cause);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void ReadRow()
    {
        rowStart = offset;
        Array.Clear(hashes);
        int column = 0;
        do
        {
            int start = offset;
            bool isRequired = column < hashes.Length && isRequiredAt[column];
            ulong hash = ReadCell(isRequired ? Math.Min(bytes.Length, start + LongestName + 1) : bytes.Length);
            if (column < hashes.Length)
            {
                hashes[column] = hash;
            }

            if (isRequired && offset - start > LongestName)
            {
                throw Fault($"the cell in column {column + 1} {Limits.NameTooLong}, or its quote is not closed");
            }

            if (++column > Limits.Columns)
            {
                throw Fault(CsvSplitter.TooManyCells);
            }
        } while (offset < bytes.Length && bytes[offset++] == separator);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ulong ReadCell(int end)
    {
        ReadOnlySpan<byte> text = bytes[..end];
        ulong hash = 0;
        bool isQuoted = false,
            isOpen = false;
        int at = offset;
        for (; at < text.Length; at++)
        {
            byte next = text[at];
            if (!isOpen && (next == separator || next == '\n' || next == '\r'))
            {
                break;
            }

            if (next == '"')
            {
                isQuoted |= hash == 0;
                isOpen = isQuoted && !isOpen;
            }
            else if (next > ' ')
            {
                hash = Joined(hash, next);
            }
        }

        offset = at;
        return hash;
    }
}
