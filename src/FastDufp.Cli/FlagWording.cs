using System.Text.Json;
using System.Text.RegularExpressions;

namespace FastDufp.Cli;

/// <summary>
/// The libraries' messages name options as a C# caller knows them. Here they get the names of their flags.
/// </summary>
internal static partial class FlagWording
{
    // Every other flag is its option in kebab case.
    private static readonly Dictionary<string, string> Irregular = new()
    {
        ["Columns"] = "column",
        ["DecimalMark"] = "decimal",
        ["DemandScale"] = "scale-demands",
    };

    public static string Of(string message) =>
        message.Contains("Options.", StringComparison.Ordinal) ? OptionName().Replace(message, FlagOf) : message;

    private static string FlagOf(Match match)
    {
        string option = match.Groups[1].Value;
        return "--" + (Irregular.GetValueOrDefault(option) ?? JsonNamingPolicy.KebabCaseLower.ConvertName(option));
    }

    // What follows a quote or a slash is a user's own text.
    [GeneratedRegex("""(?<![\w"/\\])(?:Import|Read|Gravity|Constellation)Options\.([A-Z][A-Za-z]+)""")]
    private static partial Regex OptionName();
}
