using System.CommandLine;
using System.Text.RegularExpressions;
using FastDufp.Cli.Commands;
using FastDufp.Cli.Tests;

namespace FastDufp.Release.Tests.Manual;

public partial class CommandExampleTests
{
    public static TheoryData<string> Commands => [.. CommandTree.All().Select(command => command.Words)];

    [Theory]
    [MemberData(nameof(Commands))]
    public void The_help_of_each_command_has_an_example_of_it_that_parses(string words)
    {
        string help = CliRun.Of([.. words.Split(' ').Skip(1), "--help"]).AssertDone().Out;

        // The command's own description comes first; the list of its subcommands has their examples too.
        Match example = Example().Match(help[..help.IndexOf("Usage:", StringComparison.Ordinal)]);
        Assert.True(example.Success, help);
        Assert.StartsWith($"{words} ", example.Groups[1].Value, StringComparison.Ordinal);
        AssertParses(example.Groups[1].Value);
    }

    [Theory]
    [InlineData("README.md")]
    [InlineData("docs/getting-started.md")]
    [InlineData("src/FastDufp.Cli/README.md")]
    public void The_commands_that_a_new_user_meets_parse(string page)
    {
        string[] lines =
        [
            .. Markdown
                .CodeBlocks(page, "sh")
                .SelectMany(block => block.Split('\n'))
                .Where(line => line.StartsWith("fastdufp ", StringComparison.Ordinal)),
        ];
        Assert.NotEmpty(lines);
        Assert.All(lines, line => AssertParses(line.Split('#')[0]));
    }

    private static void AssertParses(string line)
    {
        string[] args = line.Split(' ', StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries)[1..];
        ParseResult parsed = CommandTree.Root().Parse(args);
        Assert.Empty(parsed.Errors.Select(error => error.Message));
        Assert.Null(new FlagSpelling(parsed.CommandResult.Command).FaultIn(args));
    }

    [GeneratedRegex(@"Example: (.+?)\r?\n\s*\n", RegexOptions.Singleline)]
    private static partial Regex Example();
}
