using System.Runtime.CompilerServices;

namespace FastDufp;

/// <summary>Takes in the lists that callers pass to immutable types.</summary>
internal static class Arguments
{
    /// <summary>A copy that nobody can change.</summary>
    /// <exception cref="ArgumentNullException">The list or one of its items is null.</exception>
    public static IReadOnlyList<T> CopyOf<T>(IEnumerable<T> items, [CallerArgumentExpression(nameof(items))] string name = "")
    {
        ArgumentNullException.ThrowIfNull(items, name);
        T[] copy = [.. items];
        return Array.Exists(copy, static item => item is null)
            ? throw new ArgumentNullException(name, "The list holds a null.")
            : copy.AsReadOnly();
    }
}
