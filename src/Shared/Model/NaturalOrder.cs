using System.Text.RegularExpressions;

namespace FastDufp;

/// <summary>Sorts names as people do, with 2 before 10, and the same in every culture.</summary>
[Microsoft.CodeAnalysis.Embedded]
internal static partial class NaturalOrder
{
    public static IOrderedEnumerable<T> OrderNaturally<T>(this IEnumerable<T> items, Func<T, string> nameOf) =>
        items
            .OrderBy(
                item => Digits().Replace(nameOf(item), digits => digits.Value.PadLeft(20, '0')),
                StringComparer.Ordinal
            )
            .ThenBy(nameOf, StringComparer.Ordinal);

    [GeneratedRegex("[0-9]+")]
    private static partial Regex Digits();
}
