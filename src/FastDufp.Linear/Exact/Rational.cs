using System.Numerics;
using FastDufp.Linear.Sparse;

namespace FastDufp.Linear.Exact;

/// <summary>A fraction in lowest terms. The default is zero.</summary>
internal readonly struct Rational : IComparable<Rational>
{
    private readonly BigInteger numerator;
    private readonly BigInteger denominatorOrZero;

    private Rational(BigInteger numerator, BigInteger denominator) =>
        (this.numerator, denominatorOrZero) = (numerator, denominator);

    public int Sign => numerator.Sign;

    public bool IsZero => numerator.IsZero;

    public bool IsWhole => Denominator.IsOne;

    public Rational Size => Sign < 0 ? -this : this;

    public Rational Floor
    {
        get
        {
            var quotient = BigInteger.DivRem(numerator, Denominator, out BigInteger rest);
            return new Rational(rest.Sign < 0 ? quotient - 1 : quotient, 1);
        }
    }

    public Rational Ceiling => -(-this).Floor;

    /// <summary>Roughly what it cost to work out this number, in the ticks of a <see cref="SolveLimit"/>.</summary>
    public long Ticks
    {
        get
        {
            long words = (numerator.GetBitLength() + denominatorOrZero.GetBitLength()) / 32;
            return 200 + (words * (400 + (4 * words)));
        }
    }

    private BigInteger Denominator => denominatorOrZero.IsZero ? BigInteger.One : denominatorOrZero;

    public static implicit operator Rational(int value) => new(value, 1);

    public static Rational operator -(Rational value) => new(-value.numerator, value.denominatorOrZero);

    public static Rational operator +(Rational left, Rational right) =>
        left.IsZero ? right
        : right.IsZero ? left
        : Reduced(
            (left.numerator * right.Denominator) + (right.numerator * left.Denominator),
            left.Denominator * right.Denominator
        );

    public static Rational operator -(Rational left, Rational right) => left + -right;

    public static Rational operator *(Rational left, Rational right) =>
        Reduced(left.numerator * right.numerator, left.Denominator * right.Denominator);

    public static Rational operator /(Rational left, Rational right) =>
        Reduced(left.numerator * right.Denominator * right.Sign, left.Denominator * BigInteger.Abs(right.numerator));

    public static bool operator <(Rational left, Rational right) => left.CompareTo(right) < 0;

    public static bool operator >(Rational left, Rational right) => left.CompareTo(right) > 0;

    public static bool operator <=(Rational left, Rational right) => left.CompareTo(right) <= 0;

    public static bool operator >=(Rational left, Rational right) => left.CompareTo(right) >= 0;

    /// <summary>The number that a finite double stands for: 0.1 is a tenth, though no double is.</summary>
    public static Rational Of(double value)
    {
        if (value == 0)
        {
            return default;
        }

        if (WrittenNumber.Of(value) is { } written)
        {
            return Scaled(written.Digits, 10, written.Exponent);
        }

        int exponent = Math.ILogB(value) - 52;
        return Scaled((long)Math.ScaleB(value, -exponent), 2, exponent);
    }

    /// <summary>Null for an infinity.</summary>
    public static Rational? OfBound(double value) => double.IsFinite(value) ? Of(value) : null;

    /// <summary>The greatest number of which both are whole multiples.</summary>
    public static Rational CommonDivisor(Rational left, Rational right) =>
        Reduced(
            BigInteger.GreatestCommonDivisor(left.numerator * right.Denominator, right.numerator * left.Denominator),
            left.Denominator * right.Denominator
        );

    public int CompareTo(Rational other) =>
        Sign != other.Sign
            ? Sign.CompareTo(other.Sign)
            : (numerator * other.Denominator).CompareTo(other.numerator * Denominator);

    /// <summary>The nearest double, which is infinite beyond their range.</summary>
    public double ToDouble()
    {
        BigInteger top = BigInteger.Abs(numerator),
            bottom = Denominator;
        int shift = (int)(60 - top.GetBitLength() + bottom.GetBitLength());
        var quotient = BigInteger.DivRem(top << Math.Max(0, shift), bottom << Math.Max(0, -shift), out BigInteger rest);

        // The last bit records a remainder, so that the conversion does not take the quotient for a tie.
        return (Sign * Math.ScaleB((long)quotient | (rest.IsZero ? 0L : 1L), -shift)) + 0.0;
    }

    private static Rational Scaled(long digits, int radix, int exponent) =>
        exponent >= 0
            ? new Rational(digits * BigInteger.Pow(radix, exponent), 1)
            : Reduced(digits, BigInteger.Pow(radix, -exponent));

    private static Rational Reduced(BigInteger numerator, BigInteger denominator)
    {
        BigInteger divisor = denominator.IsOne ? denominator : BigInteger.GreatestCommonDivisor(numerator, denominator);
        return divisor.IsOne ? new Rational(numerator, denominator) : new(numerator / divisor, denominator / divisor);
    }
}
