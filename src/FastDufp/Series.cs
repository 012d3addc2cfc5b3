using FastDufp.Model;

namespace FastDufp;

/// <summary>A number for every step: one value for all of them, or one value a step. Immutable.</summary>
public readonly struct Series
{
    /// <summary>Takes the values as they are, with NaN for "none at this step".</summary>
    internal Series(ByStep<double> values) => Values = values;

    internal ByStep<double> Values { get; }

    /// <summary>Whether one value holds for all steps. An instance holds a series so whenever it can.</summary>
    public bool IsConstant => Values.List is null;

    /// <summary>
    /// The value at a step, counted from 1; null where there is none. A constant has any number of steps.
    /// </summary>
    /// <exception cref="ArgumentOutOfRangeException">There is no such step.</exception>
    public double? this[int step] => Values.AtPublicStep(step) is var value && double.IsNaN(value) ? null : value;

    /// <summary>The same value at every step.</summary>
    public static implicit operator Series(double value) => new(new ByStep<double>(Stored(value)));

    /// <summary>One value a step. Null makes an arc absent, or a commodity inactive, at that step.</summary>
    public static Series ByStep(params IEnumerable<double?> values) =>
        new(new ByStep<double>([.. values.Select(Stored)]));

    /// <summary>One value a step.</summary>
    public static Series ByStep(IEnumerable<double> values) => ByStep(values.Select(value => (double?)value));

    /// <summary>One value for each step from 1 to <paramref name="steps"/>, or null for none.</summary>
    public static Series Create(int steps, Func<int, double?> valueAt) =>
        ByStep(Enumerable.Range(1, steps).Select(valueAt));

    /// <summary>Every value multiplied by <paramref name="factor"/>. Steps without a value stay without.</summary>
    public Series Times(double factor) =>
        new(Values.Select(value => double.IsNaN(value) ? value : Stored(value * factor)));

    /// <summary>The one value, or the list of values, as an instance file would state them.</summary>
    public override string ToString() =>
        Values.Select(value => double.IsNaN(value) ? "null" : Wording.Number(value)).ToString();

    // NaN is taken to mean "none", so a caller's own NaN becomes a value that validation refuses.
    private static double Stored(double? value) =>
        value is not { } number ? double.NaN
        : double.IsNaN(number) ? double.PositiveInfinity
        : number;
}
