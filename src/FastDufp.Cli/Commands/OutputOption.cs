using System.CommandLine;
using FastDufp.Files;

namespace FastDufp.Cli.Commands;

/// <summary>A flag that names a file to write.</summary>
internal sealed class OutputOption : Option<string?>
{
    private const int StandardOutput = 1;

    public OutputOption(string name, string description, params string[] aliases)
        : base(name, aliases)
    {
        Description = description;
        HelpName = "FILE";
    }

    /// <summary>Whether a file goes to standard output, which then has room for nothing else.</summary>
    public static bool TakesStandardOutput(ParseResult parsed) =>
        parsed
            .CommandResult.Command.Options.OfType<OutputOption>()
            .Select(parsed.GetValue)
            .Any(path => path is { Length: > 0 } && FileLocation.Of(path).Descriptor == StandardOutput);
}
