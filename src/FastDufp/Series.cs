using FastDufp.Model;

namespace FastDufp;

/// <summary>A number for every step: one value for all of them, or one value a step. Immutable.</summary>
public readonly struct Series
{
    /// <summary>Takes the values as they are, with NaN for "none at this step".</summary>
    internal Series(ByStep<double> values) => Values = values;

    internal ByStep<double> Values { get; }

    /// <summary>The same value at every step.</summary>
    public static implicit operator Series(double value) => new(new ByStep<double>(Stored(value)));

    /// <summary>One value a step. Null makes an arc absent, or a commodity inactive, at that step.</summary>
    public static Series ByStep(params IEnumerable<double?> values) => new(new ByStep<double>([.. values.Select(Stored)]));

    /// <summary>One value a step.</summary>
    public static Series ByStep(IEnumerable<double> values) => ByStep(values.Select(value => (double?)value));

    // NaN is taken to mean "none", so a caller's own NaN becomes a value that validation refuses.
    private static double Stored(double? value) => value is not { } number ? double.NaN : double.IsNaN(number) ? double.PositiveInfinity : number;
}
