using System.Buffers.Binary;
using System.Runtime.CompilerServices;

namespace FastDufp.Import.Pickles;

/// <summary>Cuts a pickle into its instructions.</summary>
internal sealed class Instructions(ReadOnlyMemory<byte> bytes)
{
    private int offset;
    private int start;

    public bool AreAtEnd => offset == bytes.Length;

    public static uint Unsigned(ReadOnlySpan<byte> raw) =>
        raw.Length switch
        {
            1 => raw[0],
            2 => BinaryPrimitives.ReadUInt16LittleEndian(raw),
            _ => BinaryPrimitives.ReadUInt32LittleEndian(raw),
        };

    /// <param name="operand">The bytes that belong to it, without their count.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Opcode Next(out ReadOnlySpan<byte> operand)
    {
        ReadOnlySpan<byte> all = bytes.Span;
        start = offset;
        var opcode = (Opcode)Take(all, 1)[0];
        operand = Take(
            all,
            opcode switch
            {
                Opcode.Proto or Opcode.BinInt1 or Opcode.BinPut or Opcode.BinGet => 1,
                Opcode.BinInt2 => 2,
                Opcode.BinInt or Opcode.LongBinPut or Opcode.LongBinGet => 4,
                Opcode.Frame or Opcode.BinFloat => 8,
                Opcode.Long1 or Opcode.ShortBinBytes or Opcode.ShortBinUnicode => Unsigned(Take(all, 1)),
                Opcode.BinUnicode => Unsigned(Take(all, 4)),
                Opcode.Global or Opcode.Inst => LengthOfTwoLines(all[offset..]),
                _ => 0,
            }
        );
        return opcode;
    }

    public InvalidInputException Damaged() => Fault("the pickle is damaged");

    public InvalidInputException Fault(string cause) => new($"byte {start}", cause);

    private static uint LengthOfTwoLines(ReadOnlySpan<byte> text)
    {
        int first = text.IndexOf((byte)'\n') + 1,
            second = text[first..].IndexOf((byte)'\n') + 1;
        return second == 0 ? uint.MaxValue : (uint)(first + second);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ReadOnlySpan<byte> Take(ReadOnlySpan<byte> all, uint count)
    {
        if (count > all.Length - offset)
        {
            throw Fault("the pickle is cut short");
        }

        offset += (int)count;
        return all.Slice(offset - (int)count, (int)count);
    }
}
