namespace FastDufp.Model;

/// <summary>
/// One value for all steps, or one a step. Steps count from 0 inside the library and from 1 outside it.
/// </summary>
internal readonly struct ByStep<T>
{
    private readonly T constant;

    public ByStep(T value) => constant = value;

    /// <summary>Takes ownership of <paramref name="values"/>.</summary>
    public ByStep(T[] values)
    {
        constant = default!;
        List = values;
    }

    /// <summary>The value of each step, or null when one value holds for all.</summary>
    public T[]? List { get; }

    public T this[int step] => List is null ? constant : List[step];

    /// <summary>The value at a step as callers count them, from 1.</summary>
    public T AtPublicStep(int step)
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(step, 1);
        ArgumentOutOfRangeException.ThrowIfGreaterThan(step, List?.Length ?? int.MaxValue);
        return this[step - 1];
    }

    public ByStep<TResult> Select<TResult>(Converter<T, TResult> convert) =>
        List is null ? new(convert(constant)) : new(Array.ConvertAll(List, convert));

    public bool Any(Predicate<T> match) => List is null ? match(constant) : Array.Exists(List, match);

    public override string ToString() => List is null ? $"{constant}" : $"[{string.Join(", ", List)}]";

    /// <summary>The same values, held once when they are all equal.</summary>
    public ByStep<T> Compact()
    {
        if (List is not { Length: > 0 } list)
        {
            return this;
        }

        foreach (T value in list)
        {
            if (!EqualityComparer<T>.Default.Equals(value, list[0]))
            {
                return this;
            }
        }

        return new ByStep<T>(list[0]);
    }
}
