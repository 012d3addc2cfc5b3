using System.Globalization;

namespace FastDufp.Linear.Sparse;

/// <summary>A number as someone wrote it: its digits, without trailing zeros, times a power of ten.</summary>
internal readonly record struct WrittenNumber(long Digits, int Exponent)
{
    private const long LowBits = (1L << 24) - 1;

    /// <summary>
    /// The decimal of at most 15 digits that gives a finite double other than zero. Null if there is none, or if the
    /// double is short in binary, as a power of two is: then it stands for itself.
    /// </summary>
    public static WrittenNumber? Of(double value)
    {
        if (IsShortInBinary(value))
        {
            return null;
        }

        string text = value.ToString("E14", CultureInfo.InvariantCulture);
        if (double.Parse(text, CultureInfo.InvariantCulture) != value)
        {
            return null;
        }

        string[] parts = text.Replace(".", "", StringComparison.Ordinal).Split('E');
        string digits = parts[0].TrimEnd('0');
        int exponent = int.Parse(parts[1], CultureInfo.InvariantCulture) - 14 + parts[0].Length - digits.Length;
        return new WrittenNumber(long.Parse(digits, CultureInfo.InvariantCulture), exponent);
    }

    /// <summary>
    /// The share by which a number may differ from the one that was meant. Whole numbers and those of up to six digits
    /// are taken at their word. A longer one, such as 0.3333333, was rounded or computed.
    /// </summary>
    public static double Rounding(double value)
    {
        const double Computed = 1e-12,
            Coarsest = 1e-7;
        if (!double.IsFinite(value) || double.IsInteger(value) || IsShortInBinary(value))
        {
            return 0;
        }

        double digits = Of(value) is { } written ? Math.Abs(written.Digits) : double.PositiveInfinity;
        return digits < 1e6 ? 0 : Math.Clamp(1 / digits, Computed, Coarsest);
    }

    /// <summary>
    /// The sum of two numbers as they were written: 1000000.7 less 1000000 is 0.7, not 0.69999999995.
    /// </summary>
    public static double Sum(double first, double second) =>
        FitsDecimal(first) && FitsDecimal(second) ? (double)((decimal)first + (decimal)second) : first + second;

    private static bool FitsDecimal(double value) => Math.Abs(value) < 1e15 && (double)(decimal)value == value;

    private static bool IsShortInBinary(double value) => (BitConverter.DoubleToInt64Bits(value) & LowBits) == 0;
}
