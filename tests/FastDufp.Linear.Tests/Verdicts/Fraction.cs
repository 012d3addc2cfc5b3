using System.Globalization;
using System.Numerics;

namespace FastDufp.Linear.Tests.Verdicts;

/// <summary>The oracle's own fractions, which share no code with the engine's.</summary>
internal readonly record struct Fraction(BigInteger Top, BigInteger Bottom)
{
    public int Sign => Top.Sign;

    public Fraction Size => new(BigInteger.Abs(Top), Bottom);

    public Fraction Floor => new((Top - (((Top % Bottom) + Bottom) % Bottom)) / Bottom, 1);

    public static implicit operator Fraction(int value) => new(value, 1);

    public static Fraction operator -(Fraction a) => new(-a.Top, a.Bottom);

    public static Fraction operator +(Fraction a, Fraction b) =>
        Lowest((a.Top * b.Bottom) + (b.Top * a.Bottom), a.Bottom * b.Bottom);

    public static Fraction operator -(Fraction a, Fraction b) => a + -b;

    public static Fraction operator *(Fraction a, Fraction b) => Lowest(a.Top * b.Top, a.Bottom * b.Bottom);

    public static Fraction operator /(Fraction a, Fraction b) => Lowest(a.Top * b.Bottom, a.Bottom * b.Top);

    public static bool operator <(Fraction a, Fraction b) => a.Top * b.Bottom < b.Top * a.Bottom;

    public static bool operator >(Fraction a, Fraction b) => b < a;

    /// <summary>A finite double as the manual reads it: as a decimal of up to 15 digits, or else as it is.</summary>
    public static Fraction Of(double value)
    {
        string[] parts = value.ToString("R", CultureInfo.InvariantCulture).Split('E');
        string[] digits = [.. parts[0].Split('.'), ""];
        if ((digits[0] + digits[1]).Trim('-', '0').Length > 15)
        {
            int power = Math.ILogB(value) - 52;
            var bits = new BigInteger(Math.ScaleB(value, -power));
            return Lowest(bits << Math.Max(0, power), BigInteger.One << Math.Max(0, -power));
        }

        int exponent = (parts.Length > 1 ? int.Parse(parts[1], CultureInfo.InvariantCulture) : 0) - digits[1].Length;
        var top = BigInteger.Parse(digits[0] + digits[1], CultureInfo.InvariantCulture);
        return Lowest(top * BigInteger.Pow(10, Math.Max(0, exponent)), BigInteger.Pow(10, Math.Max(0, -exponent)));
    }

    /// <summary>Right to about twelve digits, and infinite beyond the doubles.</summary>
    public double Roughly() => Sign * Math.Exp(BigInteger.Log(BigInteger.Abs(Top)) - BigInteger.Log(Bottom));

    private static Fraction Lowest(BigInteger top, BigInteger bottom)
    {
        BigInteger divisor = BigInteger.GreatestCommonDivisor(top, bottom) * bottom.Sign;
        return new(top / divisor, bottom / divisor);
    }
}
