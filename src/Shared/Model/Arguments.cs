using System.Numerics;
using System.Runtime.CompilerServices;

namespace FastDufp;

/// <summary>Takes in the values that callers pass to immutable types.</summary>
[Microsoft.CodeAnalysis.Embedded]
internal static class Arguments
{
    /// <summary>A copy that nobody can change.</summary>
    /// <exception cref="ArgumentNullException">The list or one of its items is null.</exception>
    public static IReadOnlyList<T> CopyOf<T>(
        IEnumerable<T> items,
        [CallerArgumentExpression(nameof(items))] string name = ""
    )
    {
        ArgumentNullException.ThrowIfNull(items, name);
        T[] copy = [.. items];
        return Array.Exists(copy, static item => item is null)
            ? throw new ArgumentNullException(name, "The list holds a null.")
            : copy.AsReadOnly();
    }

    public static T NotNull<T>(T value, [CallerMemberName] string name = "")
        where T : class => value ?? throw new ArgumentNullException(name);

    public static T InRange<T>(T value, T least, T most, [CallerMemberName] string name = "")
        where T : struct, INumber<T> =>
        value >= least && value <= most
            ? value
            : throw new ArgumentOutOfRangeException(
                name,
                value,
                FormattableString.Invariant($"Must be from {least} to {most}.")
            );

    public static T? InRange<T>(T? value, T least, T most, [CallerMemberName] string name = "")
        where T : struct, INumber<T> => value is { } given ? InRange(given, least, most, name) : null;

    public static T Defined<T>(T value, [CallerMemberName] string name = "")
        where T : struct, Enum =>
        Enum.IsDefined(value) ? value : throw new ArgumentOutOfRangeException(name, value, $"Is no {typeof(T).Name}.");
}
