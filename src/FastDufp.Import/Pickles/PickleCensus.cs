using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using FastDufp.Model;

namespace FastDufp.Import.Pickles;

/// <summary>
/// Runs a pickle with only the size of each value, and refuses it where it passes a limit, before its values take
/// memory.
/// It stops at the first fault of any other kind, which the real reading reports.
/// </summary>
internal sealed class PickleCensus
{
    // Python fills lists a thousand items at a time, but puts all of a tuple on the stack.
    private const int MostOpenValues = 2 * Limits.Commodities;

    private readonly Instructions instructions;
    private readonly List<Size> stack = [];
    private readonly Stack<int> marks = new();

    // The first step of a pickle is not planned.
    private int steps = -1;

    private PickleCensus(ReadOnlyMemory<byte> bytes) => instructions = new Instructions(bytes);

    private enum Kind : byte
    {
        Other,
        List,
        Dict,
    }

    /// <exception cref="InvalidInputException">The pickle is past a limit, or cut short.</exception>
    public static void Check(ReadOnlyMemory<byte> bytes) => new PickleCensus(bytes).Run();

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Run()
    {
        bool goesOn = true;
        while (goesOn)
        {
            Opcode opcode = instructions.Next(out ReadOnlySpan<byte> operand);
            goesOn = opcode switch
            {
                Opcode.None
                or Opcode.NewTrue
                or Opcode.NewFalse
                or Opcode.BinGet
                or Opcode.LongBinGet
                or Opcode.BinInt
                or Opcode.BinInt1
                or Opcode.BinInt2
                or Opcode.Long1
                or Opcode.BinFloat
                or Opcode.ShortBinBytes
                or Opcode.ShortBinUnicode
                or Opcode.BinUnicode => Push(default),
                Opcode.Global or Opcode.Inst => operand.StartsWith("numpy"u8) && Push(default),
                Opcode.Proto or Opcode.Frame => true,
                Opcode.Memoize or Opcode.BinPut or Opcode.LongBinPut => Remember(),
                Opcode.EmptyList or Opcode.EmptyTuple => Push(new Size { Kind = Kind.List }),
                Opcode.EmptyDict => Push(new Size { Kind = Kind.Dict }),
                Opcode.Mark => Mark(),
                Opcode.Append => Fill(stack.Count - 1),
                Opcode.SetItem => Fill(stack.Count - 2),
                Opcode.Appends or Opcode.SetItems => marks.TryPop(out int mark) && Fill(mark),
                Opcode.Tuple => marks.TryPop(out int mark) && MakeTuple(mark),
                Opcode.Tuple1 or Opcode.Tuple2 or Opcode.Tuple3 => MakeTuple(
                    stack.Count - (opcode - Opcode.Tuple1 + 1)
                ),
                Opcode.Reduce or Opcode.StackGlobal => DropFrom(stack.Count - 2) && Push(default),
                Opcode.Build => DropFrom(stack.Count - 1),
                _ => false,
            };
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool Push(Size size)
    {
        stack.Add(stack.Count < MostOpenValues ? size : throw TooMany(MostOpenValues, "values are in no list yet"));
        return true;
    }

    private bool DropFrom(int first)
    {
        if ((uint)first > stack.Count)
        {
            return false;
        }

        CollectionsMarshal.SetCount(stack, first);
        return true;
    }

    private bool Mark()
    {
        marks.Push(
            marks.Count < Limits.Nesting ? stack.Count : throw instructions.Fault($"the pickle {Limits.TooDeep}")
        );
        return true;
    }

    // Python remembers a value once. Doing so again and again would take memory without making any.
    private bool Remember()
    {
        if (stack.Count > 0)
        {
            stack[^1] = stack[^1].IsRemembered ? throw instructions.Damaged() : stack[^1] with { IsRemembered = true };
        }

        return stack.Count > 0;
    }

    /// <summary>Moves the values from <paramref name="first"/> on into the list or dict below them.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool Fill(int first)
    {
        if (first < 1 || first > stack.Count)
        {
            return false;
        }

        stack[first - 1] = Filled(stack[first - 1], first);
        return DropFrom(first);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool MakeTuple(int first)
    {
        if ((uint)first > stack.Count)
        {
            return false;
        }

        if (CollectionsMarshal.AsSpan(stack)[first..] is [{ IsGraph: true } graph, { Kind: Kind.List } commodities])
        {
            CountStep(graph, commodities);
        }

        Size tuple = Filled(new Size { Kind = Kind.List }, first);
        return DropFrom(first) && Push(tuple);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Size Filled(Size whole, int first)
    {
        ReadOnlySpan<Size> items = CollectionsMarshal.AsSpan(stack)[first..];
        whole.Count += whole.Kind == Kind.Dict ? items.Length / 2 : items.Length;
        foreach (Size item in items)
        {
            whole.IsGraph |= item.Kind == Kind.Dict;
            whole.Arcs += item.Kind == Kind.Dict ? item.Count : 0;
            Require(SizeLimit.Arcs.FaultOf(whole.Arcs, steps: 0));
        }

        // No list of an instance is longer than that of its nodes or of its commodities may be.
        const int Longest = Limits.Nodes > Limits.Commodities ? Limits.Nodes : Limits.Commodities;
        return whole.Count <= Longest ? whole : throw TooMany(Longest, "items are in one list");
    }

    private void CountStep(Size graph, Size commodities)
    {
        if (++steps > Limits.Steps)
        {
            throw TooMany(Limits.Steps, "steps are in the pickle");
        }

        Require(SizeLimit.Nodes.FaultOf(graph.Count, steps));
        Require(SizeLimit.Arcs.FaultOf(graph.Arcs, steps));
        Require(SizeLimit.Commodities.FaultOf(commodities.Count, steps));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Require(string? fault)
    {
        if (fault is not null)
        {
            throw instructions.Fault(fault);
        }
    }

    private InvalidInputException TooMany(int most, string what) =>
        instructions.Fault($"more than the limit of {Wording.Count(most, what, what)}");

    /// <summary>What is known of a value. Of one that the pickle only refers to again, nothing is.</summary>
    private record struct Size(int Count, int Arcs, Kind Kind, bool IsGraph, bool IsRemembered);
}
