namespace FastDufp.Linear.Propagation;

/// <summary>A new upper or lower bound of a column.</summary>
internal readonly struct BoundChange(int column, bool isUpper, double value)
{
    /// <summary>Numbers the bounds: twice the column for its lower one, and the next for its upper one.</summary>
    public readonly int Slot = SlotOf(column, isUpper);
    public readonly double Value = value;

    public int Column => Slot >> 1;

    public bool IsUpper => (Slot & 1) != 0;

    /// <summary>For an integer column, the change that keeps exactly the values that this one drops.</summary>
    public BoundChange Opposite => new(Column, !IsUpper, IsUpper ? Value + 1 : Value - 1);

    public static int SlotOf(int column, bool isUpper) => (2 * column) + (isUpper ? 1 : 0);

    /// <summary>Rounds a fractional value of a column up or down.</summary>
    public static BoundChange Round(int column, double value, bool up) =>
        new(column, !up, Math.Floor(value) + (up ? 1 : 0));

    /// <summary>Sets a binary column: its lower slot stands for one, and its upper slot for zero.</summary>
    public static BoundChange OfBinary(int slot) => new(slot >> 1, (slot & 1) != 0, 1 - (slot & 1));
}
