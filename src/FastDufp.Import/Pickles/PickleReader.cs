using System.Buffers.Binary;
using System.Text;
using FastDufp.Model;

namespace FastDufp.Import.Pickles;

/// <summary>A Python dict, as its entries in order.</summary>
internal sealed class PickledDict : List<(object? Key, object? Value)>;

/// <summary>
/// Reads a Python pickle as data. Numbers become doubles, lists and tuples become lists, and dicts become
/// <see cref="PickledDict"/>. General unpicklers build the classes that a file names; this one knows the bytes of a
/// NumPy number, and refuses every other name.
/// </summary>
internal sealed class PickleReader(ReadOnlyMemory<byte> bytes)
{
    private readonly List<object?> stack = [];
    private readonly Stack<int> marks = new();
    private readonly Dictionary<uint, object?> memo = [];
    private readonly Instructions instructions = new(bytes);

    private enum NumPyName
    {
        Scalar,
        DataType,
    }

    /// <exception cref="InvalidInputException">The pickle is damaged, or holds more than data.</exception>
    public object? Read()
    {
        PickleCensus.Check(bytes);
        while (true)
        {
            Opcode opcode = instructions.Next(out ReadOnlySpan<byte> operand);
            if (opcode == Opcode.Stop)
            {
                return instructions.AreAtEnd ? Pop() : throw Fault("more data follows the end of the pickle");
            }

            if (!TryChange(opcode, operand))
            {
                stack.Add(ValueOf(opcode, operand));
            }
        }
    }

    /// <summary>Carries out the instructions that make no new value.</summary>
    private bool TryChange(Opcode opcode, ReadOnlySpan<byte> operand)
    {
        switch (opcode)
        {
            case Opcode.Proto or Opcode.Frame:
                return true;
            case Opcode.Mark:
                marks.Push(stack.Count);
                return true;
            case Opcode.Memoize or Opcode.BinPut or Opcode.LongBinPut:
                uint key = opcode == Opcode.Memoize ? (uint)memo.Count : Instructions.Unsigned(operand);
                memo[key] = stack.Count > 0 ? stack[^1] : throw Damaged();
                return true;
            case Opcode.Append or Opcode.Appends:
                List<object?> items = opcode == Opcode.Append ? Pop(1) : PopToMark();
                Top<List<object?>>().AddRange(items);
                return true;
            case Opcode.SetItem or Opcode.SetItems:
                List<object?> entries = opcode == Opcode.SetItem ? Pop(2) : PopToMark();
                Top<PickledDict>()
                    .AddRange(
                        entries.Chunk(2).Select(entry => entry is [var key, var value] ? (key, value) : throw Damaged())
                    );
                return true;
            case Opcode.Build:
                bool isBigEndian = Pop() is List<object?> and [_, ">", ..];
                Top<NumPyType>().IsBigEndian = isBigEndian;
                return true;
            default:
                return false;
        }
    }

    private object? ValueOf(Opcode opcode, ReadOnlySpan<byte> operand) =>
        opcode switch
        {
            Opcode.None => null,
            Opcode.NewTrue or Opcode.NewFalse => opcode == Opcode.NewTrue,
            Opcode.BinInt1 or Opcode.BinInt2 => (double)Instructions.Unsigned(operand),
            Opcode.BinInt or Opcode.Long1 => Integer(operand, isSigned: true),
            Opcode.BinFloat => BinaryPrimitives.ReadDoubleBigEndian(operand),
            Opcode.ShortBinBytes => operand.ToArray(),
            Opcode.ShortBinUnicode or Opcode.BinUnicode => Encoding.UTF8.GetString(operand),
            Opcode.EmptyList or Opcode.EmptyTuple => new List<object?>(),
            Opcode.EmptyDict => new PickledDict(),
            Opcode.Tuple => PopToMark(),
            Opcode.Tuple1 or Opcode.Tuple2 or Opcode.Tuple3 => Pop(opcode - Opcode.Tuple1 + 1),
            Opcode.BinGet or Opcode.LongBinGet => memo.TryGetValue(Instructions.Unsigned(operand), out object? value)
                ? value
                : throw Damaged(),
            Opcode.Global or Opcode.Inst => Encoding.UTF8.GetString(operand).Split('\n') is [var from, var called, _]
                ? Named(from, called)
                : throw Damaged(),
            Opcode.StackGlobal => Pop(2) is [string module, string name] ? Named(module, name) : throw Damaged(),
            Opcode.Reduce => Pop(2) switch
            {
                [NumPyName.DataType, List<object?> and [string code, ..]] => new NumPyType(code),
                [NumPyName.Scalar, List<object?> and [NumPyType type, byte[] raw]] => NumberOf(type, raw),
                _ => throw Damaged(),
            },
            _ => throw Fault(
                $"the pickle instruction 0x{(byte)opcode:x2} is not read: "
                    + "only lists, tuples, dicts and numbers are, in protocols 2 to 5"
            ),
        };

    private static double Integer(ReadOnlySpan<byte> raw, bool isSigned) =>
        (double)new System.Numerics.BigInteger(raw, !isSigned);

    private NumPyName Named(string module, string name) =>
        (module, name) switch
        {
            ("numpy.core.multiarray" or "numpy._core.multiarray", "scalar") => NumPyName.Scalar,
            ("numpy", "dtype") => NumPyName.DataType,
            _ => throw Fault(
                $"the pickle names {Wording.Quote($"{module}.{name}")}; "
                    + "only lists, tuples, dicts and numbers are read, and nothing is run"
            ),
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

    private T Top<T>() => stack is [.., T top] ? top : throw Damaged();

    private object? Pop() => Pop(1)[0];

    private List<object?> PopToMark() => marks.TryPop(out int mark) ? Pop(stack.Count - mark) : throw Damaged();

    private List<object?> Pop(int count)
    {
        List<object?> items = count >= 0 && count <= stack.Count ? stack[^count..] : throw Damaged();
        stack.RemoveRange(stack.Count - count, count);
        return items;
    }

    private InvalidInputException Damaged() => instructions.Damaged();

    private InvalidInputException Fault(string cause) => instructions.Fault(cause);

    private sealed record NumPyType(string Code)
    {
        public bool IsBigEndian { get; set; }
    }
}
