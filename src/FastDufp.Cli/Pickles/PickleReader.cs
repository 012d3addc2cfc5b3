using System.Buffers.Binary;
using System.Text;
using FastDufp.Model;

namespace FastDufp.Cli.Pickles;

/// <summary>A Python dict, as its entries in order.</summary>
internal sealed class PickledDict : List<(object? Key, object? Value)>;

/// <summary>
/// Reads a Python pickle as data. Numbers become doubles, lists and tuples become lists, and dicts become <see cref="PickledDict"/>.
/// General unpicklers build the classes that a file names; this one knows the bytes of a NumPy number, and refuses every other name.
/// </summary>
internal sealed class PickleReader(ReadOnlyMemory<byte> bytes)
{
    // Python fills lists a thousand items at a time, but puts all of a tuple on the stack.
    private const int MostOpenValues = 2 * Limits.Commodities;

    private readonly List<object?> stack = [];
    private readonly Stack<int> marks = new();
    private readonly Dictionary<uint, object?> memo = [];
    private int offset;
    private int instructionStart;

    // The names are those of Python's pickletools.
    private enum Opcode : byte
    {
        Mark = (byte)'(',
        EmptyTuple = (byte)')',
        Stop = (byte)'.',
        ShortBinBytes = (byte)'C',
        BinFloat = (byte)'G',
        BinInt = (byte)'J',
        BinInt1 = (byte)'K',
        BinInt2 = (byte)'M',
        None = (byte)'N',
        Reduce = (byte)'R',
        BinUnicode = (byte)'X',
        EmptyList = (byte)']',
        Append = (byte)'a',
        Build = (byte)'b',
        Global = (byte)'c',
        Appends = (byte)'e',
        BinGet = (byte)'h',
        Inst = (byte)'i',
        LongBinGet = (byte)'j',
        BinPut = (byte)'q',
        LongBinPut = (byte)'r',
        SetItem = (byte)'s',
        Tuple = (byte)'t',
        SetItems = (byte)'u',
        EmptyDict = (byte)'}',
        Proto = 0x80,
        Tuple1 = 0x85,
        Tuple2 = 0x86,
        Tuple3 = 0x87,
        NewTrue = 0x88,
        NewFalse = 0x89,
        Long1 = 0x8a,
        ShortBinUnicode = 0x8c,
        StackGlobal = 0x93,
        Memoize = 0x94,
        Frame = 0x95,
    }

    private enum NumPyName
    {
        Scalar,
        DataType,
    }

    /// <summary>Since protocol 2 a pickle begins with a byte that no text does.</summary>
    public static bool IsPickle(ReadOnlySpan<byte> bytes) => bytes is [(byte)Opcode.Proto, ..];

    /// <exception cref="InvalidInputException">The pickle is damaged, or holds more than data.</exception>
    public object? Read()
    {
        while (true)
        {
            instructionStart = offset;
            var opcode = (Opcode)Take(1)[0];
            if (opcode == Opcode.Stop)
            {
                return offset == bytes.Length ? Pop() : throw Fault("more data follows the end of the pickle");
            }

            if (!TryChange(opcode))
            {
                stack.Add(stack.Count < MostOpenValues ? ValueOf(opcode) : throw Fault($"more than the limit of {Wording.Count(MostOpenValues, "value")} are in no list yet"));
            }
        }
    }

    /// <summary>Carries out the instructions that make no new value.</summary>
    private bool TryChange(Opcode opcode)
    {
        switch (opcode)
        {
            case Opcode.Proto or Opcode.Frame:
                Take(opcode == Opcode.Proto ? 1u : 8);
                return true;
            case Opcode.Mark:
                marks.Push(marks.Count < Limits.Nesting ? stack.Count : throw Fault($"the pickle {Limits.TooDeep}"));
                return true;
            case Opcode.Memoize or Opcode.BinPut or Opcode.LongBinPut:
                memo[opcode == Opcode.Memoize ? (uint)memo.Count : Unsigned(opcode == Opcode.BinPut ? 1u : 4)] = stack.Count > 0 ? stack[^1] : throw Damaged();
                return true;
            case Opcode.Append or Opcode.Appends:
                List<object?> items = opcode == Opcode.Append ? Pop(1) : PopToMark();
                Top<List<object?>>().AddRange(items);
                return true;
            case Opcode.SetItem or Opcode.SetItems:
                List<object?> entries = opcode == Opcode.SetItem ? Pop(2) : PopToMark();
                Top<PickledDict>().AddRange(entries.Chunk(2).Select(entry => entry is [var key, var value] ? (key, value) : throw Damaged()));
                return true;
            case Opcode.Build:
                bool isBigEndian = Pop() is List<object?> and [_, ">", ..];
                Top<NumPyType>().IsBigEndian = isBigEndian;
                return true;
            default:
                return false;
        }
    }

    private object? ValueOf(Opcode opcode) => opcode switch
    {
        Opcode.None => null,
        Opcode.NewTrue or Opcode.NewFalse => opcode == Opcode.NewTrue,
        Opcode.BinInt1 => (double)Unsigned(1),
        Opcode.BinInt2 => (double)Unsigned(2),
        Opcode.BinInt => Integer(Take(4), isSigned: true),
        Opcode.Long1 => Integer(Take(Unsigned(1)), isSigned: true),
        Opcode.BinFloat => BinaryPrimitives.ReadDoubleBigEndian(Take(8)),
        Opcode.ShortBinBytes => Take(Unsigned(1)).ToArray(),
        Opcode.ShortBinUnicode => Encoding.UTF8.GetString(Take(Unsigned(1))),
        Opcode.BinUnicode => Encoding.UTF8.GetString(Take(Unsigned(4))),
        Opcode.EmptyList or Opcode.EmptyTuple => new List<object?>(),
        Opcode.EmptyDict => new PickledDict(),
        Opcode.Tuple => PopToMark(),
        Opcode.Tuple1 or Opcode.Tuple2 or Opcode.Tuple3 => Pop(opcode - Opcode.Tuple1 + 1),
        Opcode.BinGet or Opcode.LongBinGet => memo.TryGetValue(Unsigned(opcode == Opcode.BinGet ? 1u : 4), out object? value) ? value : throw Damaged(),
        Opcode.Global or Opcode.Inst => Named(Line(), Line()),
        Opcode.StackGlobal => Pop(2) is [string module, string name] ? Named(module, name) : throw Damaged(),
        Opcode.Reduce => Pop(2) switch
        {
            [NumPyName.DataType, List<object?> and [string code, ..]] => new NumPyType(code),
            [NumPyName.Scalar, List<object?> and [NumPyType type, byte[] raw]] => NumberOf(type, raw),
            _ => throw Damaged(),
        },
        _ => throw Fault($"the pickle instruction 0x{(byte)opcode:x2} is not read: only lists, tuples, dicts and numbers are, in protocols 2 to 5"),
    };

    private static double Integer(ReadOnlySpan<byte> raw, bool isSigned) => (double)new System.Numerics.BigInteger(raw, !isSigned);

    private NumPyName Named(string module, string name) => (module, name) switch
    {
        ("numpy.core.multiarray" or "numpy._core.multiarray", "scalar") => NumPyName.Scalar,
        ("numpy", "dtype") => NumPyName.DataType,
        _ => throw Fault($"the pickle names {Wording.Quote($"{module}.{name}")}; only lists, tuples, dicts and numbers are read, and nothing is run"),
    };

    private double NumberOf(NumPyType type, byte[] raw)
    {
        byte[] littleEndian = type.IsBigEndian ? [.. Enumerable.Reverse(raw)] : raw;
        return (type.Code, raw.Length) switch
        {
            ("f8", 8) => BinaryPrimitives.ReadDoubleLittleEndian(littleEndian),
            ("f4", 4) => BinaryPrimitives.ReadSingleLittleEndian(littleEndian),
            (['i' or 'u', char size], _) when size - '0' == raw.Length => Integer(littleEndian, type.Code[0] == 'i'),
            _ => throw Fault($"a NumPy value of type {Wording.Quote(type.Code)} is not a number"),
        };
    }

    private ReadOnlySpan<byte> Take(uint count)
    {
        if (count > bytes.Length - offset)
        {
            throw Fault("the pickle is cut short");
        }

        offset += (int)count;
        return bytes.Span[(offset - (int)count)..offset];
    }

    private uint Unsigned(uint size) => size switch
    {
        1 => Take(1)[0],
        2 => BinaryPrimitives.ReadUInt16LittleEndian(Take(2)),
        _ => BinaryPrimitives.ReadUInt32LittleEndian(Take(4)),
    };

    // Without a line end the length is -1, which as an unsigned count is more than is left.
    private string Line()
    {
        string line = Encoding.UTF8.GetString(Take((uint)bytes.Span[offset..].IndexOf((byte)'\n')));
        offset++;
        return line;
    }

    private T Top<T>() => stack is [.., T top] ? top : throw Damaged();

    private object? Pop() => Pop(1)[0];

    private List<object?> PopToMark() => marks.TryPop(out int mark) ? Pop(stack.Count - mark) : throw Damaged();

    private List<object?> Pop(int count)
    {
        List<object?> items = count >= 0 && count <= stack.Count ? stack[^count..] : throw Damaged();
        stack.RemoveRange(stack.Count - count, count);
        return items;
    }

    private InvalidInputException Damaged() => Fault("the pickle is damaged");

    private InvalidInputException Fault(string cause) => new($"byte {instructionStart}", cause);

    private sealed record NumPyType(string Code)
    {
        public bool IsBigEndian { get; set; }
    }
}
