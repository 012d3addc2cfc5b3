using System.CommandLine;
using FastDufp.Cli.Commands;

namespace FastDufp.Cli.Tests.Commands;

public sealed class FlagSpellingTests : IDisposable
{
    private readonly ScratchFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Theory]
    [InlineData("batch @net.json --solver auto --thread 1 -o @runs", "no such flag: \"--thread\"", "--threads")]
    [InlineData("batch @net.json --thread=1 -o @runs", "no such flag: \"--thread\"", "--threads")]
    [InlineData("batch @net.json \u2013threads 1 -o @runs", "no such flag", "--threads")]
    [InlineData("batch @net.json -threads 1 -o @runs", "no such flag", "--threads")]
    [InlineData("batch @net.json --time 1 -o @runs", "no such flag", "--time-limit")]
    [InlineData("batch @net.json -output @runs", "no such flag", "--output")]
    [InlineData("batch @net.json -out @runs", "no such flag", "--output")]
    [InlineData("batch @net.json --seed 1 -2 -o @runs", "no such flag", "-2")]
    [InlineData("batch @net.json --report=page.html -o @runs", "--report takes no value", "page.html")]
    [InlineData("check @net.json --jsno", "no such flag", "--json")]
    [InlineData("import --network @net.json --demands @net.json --capcity 5 -o @out", "no such flag", "--capacity")]
    [InlineData("solve @net.json -o --json", "-o lacks its file", "--json")]
    [InlineData("solve @net.json -o --jsno", "-o lacks its file", "--jsno")]
    [InlineData("solve @net.json -o -- @out", "-o lacks its file", "--output=VALUE")]
    [InlineData("solve @net.json --output= --json", "--output lacks its file", "solve --help")]
    [InlineData("solve @net.json --seed", "--seed lacks its value", "solve --help")]
    public void A_slip_is_named_and_nothing_is_done(string line, string fault, string hint)
    {
        CliRun.Of(Arguments(line)).AssertRefused(fault, hint);
        Assert.Equal([folder.PathOf("net.json")], Directory.GetFileSystemEntries(folder.Root));
    }

    [Theory]
    [InlineData("solve @net.json --seed -3 --json", -3)]
    [InlineData("solve @net.json --seed=-3 --json=true", -3)]
    [InlineData("solve @net.json --seed:4 --json", 4)]
    [InlineData("solve --json --seed 5 -- @net.json", 5)]
    public void Values_are_still_given_in_every_way(string line, int seed) =>
        Assert.Equal(seed, CliRun.Of(Arguments(line)).AssertDone().Json.GetProperty("seed").GetInt32());

    [Theory]
    [InlineData("solve -- --json", "INSTANCE", "--json")]
    [InlineData("solve a --output=--json", "--output", "--json")]
    [InlineData("solve a -oplan.json", "--output", "plan.json")]
    [InlineData("solve a -oresults", "--output", "results")]
    [InlineData("import --network a -o b --separator -", "--separator", "-")]
    public void A_name_with_a_dash_can_be_given(string line, string name, string value)
    {
        ParseResult parsed = Root().Parse(line);
        Assert.Null(new FlagSpelling(parsed.CommandResult.Command).FaultIn(line.Split(' ')));
        Assert.Equal(value, parsed.GetValue<string>(name));
    }

    [Fact]
    public void No_flag_of_any_command_passes_misspelt_or_takes_a_flag_for_its_value()
    {
        (string[] Words, Option Flag)[] flags = [.. FlagsOf(Root(), [])];
        Assert.NotEmpty(flags);
        foreach ((string[] words, Option flag) in flags)
        {
            CliRun.Of([.. words, $"{flag.Name}q"]).AssertRefused("no such flag", $"The nearest is {flag.Name}");
            if (flag.ValueType != typeof(bool))
            {
                CliRun.Of([.. words, flag.Name, "--json"]).AssertRefused($"{flag.Name} lacks its");
            }
        }
    }

    private static Command Root() =>
        App.CreateRoot([], new CommandContext(TextWriter.Null, TextWriter.Null, IsTerminal: false, default));

    private static IEnumerable<(string[], Option)> FlagsOf(Command command, string[] words) =>
        command.Subcommands.Count > 0
            ? command.Subcommands.SelectMany(child => FlagsOf(child, [.. words, child.Name]))
            : command.Options.Select(flag => (words, flag));

    private string[] Arguments(string line)
    {
        folder.Write("net.json", Examples.Detour);
        return folder.Words(line);
    }
}
