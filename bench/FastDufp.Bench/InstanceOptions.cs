using System.CommandLine;
using System.Text.RegularExpressions;

namespace FastDufp.Bench;

/// <summary>The options of a benchmark that solves a set of instances: which of them, and for how long.</summary>
internal sealed class InstanceOptions(double usualSeconds = 10)
{
    public Option<double> Seconds { get; } =
        new("--time-limit") { Description = "Seconds an instance.", DefaultValueFactory = _ => usualSeconds };

    public Option<string> Only { get; } =
        new("--only") { Description = "A regular expression on instance names.", DefaultValueFactory = _ => "" };

    public bool Includes(ParseResult parsed, string name) => Regex.IsMatch(name, parsed.GetRequiredValue(Only));
}
