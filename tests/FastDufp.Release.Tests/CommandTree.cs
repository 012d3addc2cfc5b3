using System.CommandLine;
using FastDufp.Cli;

namespace FastDufp.Release.Tests;

/// <summary>The commands of <c>fastdufp</c>, to look at and to parse with, but not to run.</summary>
internal static class CommandTree
{
    public static Command Root() =>
        App.CreateRoot(
            [],
            new CommandContext(TextWriter.Null, TextWriter.Null, IsTerminal: false, CancellationToken.None)
        );

    /// <summary>Each command under the words that call it, such as <c>fastdufp generate grid</c>.</summary>
    public static IEnumerable<(string Words, Command Command)> All() => Below("fastdufp", Root());

    private static IEnumerable<(string Words, Command Command)> Below(string words, Command command) =>
        command.Subcommands.SelectMany(child => Below($"{words} {child.Name}", child)).Prepend((words, command));
}
