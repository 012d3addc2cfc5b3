using System.CommandLine;
using System.Globalization;
using System.Text.RegularExpressions;
using FastDufp.Formats;
using FastDufp.Model;

namespace FastDufp.Cli.Commands;

/// <summary>
/// Flags that take several values, between commas or by being repeated. Each gives an empty list when it is not used.
/// </summary>
internal static partial class ListFlags
{
    private const int LongestRange = 100_000;

    /// <summary>Whole numbers, and ranges such as 0-9.</summary>
    public static Option<int[]> Integers(string name, string description) =>
        Of(name, "N,N", description, "whole numbers or ranges, as in 1,2,5-9", RangeOf);

    public static Option<T[]> Choices<T>(string name, string description)
        where T : struct, Enum =>
        Of<T>(name, "NAME,NAME", description, $"names among {string.Join(", ", EnumNames.All<T>())}", text =>
            EnumNames.Parse<T>(text) is { } value ? [value] : null
        );

    public static Option<string[]> Names(string name, string description) =>
        Of<string>(name, "NAME,NAME", description, "names", text => text.Length > 0 ? [text] : null);

    private static Option<T[]> Of<T>(
        string name,
        string valueName,
        string description,
        string rule,
        Func<string, IEnumerable<T>?> parse
    ) =>
        new(name)
        {
            Description = description,
            HelpName = valueName,
            Arity = ArgumentArity.OneOrMore,
            CustomParser = result =>
            {
                List<T> values = [];
                foreach (
                    string text in result.Tokens.SelectMany(token =>
                        token.Value.Split(',', StringSplitOptions.TrimEntries)
                    )
                )
                {
                    if (parse(text) is not { } parsed)
                    {
                        result.AddError($"{name} must list {rule}, but has {Wording.Quote(text)}.");
                        break;
                    }

                    values.AddRange(parsed);
                }

                return [.. values.Distinct()];
            },
        };

    private static IEnumerable<int>? RangeOf(string text)
    {
        GroupCollection ends = Range().Match(text).Groups;
        return
            int.TryParse(ends[1].Value, CultureInfo.InvariantCulture, out int first)
            && int.TryParse(ends[ends[2].Success ? 2 : 1].Value, CultureInfo.InvariantCulture, out int last)
            && (long)last - first is >= 0 and < LongestRange
            ? Enumerable.Range(first, last - first + 1)
            : null;
    }

    [GeneratedRegex("^(-?[0-9]+)(?:-([0-9]+))?$")]
    private static partial Regex Range();
}
