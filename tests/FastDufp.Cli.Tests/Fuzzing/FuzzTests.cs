using System.Text;

namespace FastDufp.Cli.Tests.Fuzzing;

public class FuzzTests
{
    private const int Inputs = 2000;

    public static TheoryData<string> Parsers => [.. FuzzTarget.All.Select(target => target.Name)];

    [Theory]
    [MemberData(nameof(Parsers))]
    public void A_damaged_file_gives_a_result_or_a_clear_error(string parser)
    {
        var target = FuzzTarget.Named(parser);
        Assert.All(target.Samples, sample => target.Read(sample));

        FuzzResult result = Fuzzer.Run(target, first: 0, Inputs, useEvery: 20);

        Assert.True(
            result.Finds.Count == 0,
            string.Join(
                "\n\n",
                result.Finds.Select(find =>
                    $"input {find.Number}:\n{Encoding.Latin1.GetString(find.Input)}\n{find.Fault}"
                )
            )
        );
        Assert.InRange(result.Accepted, Inputs / 100, Inputs * 9 / 10);
    }

    [Fact]
    public void The_fuzzer_finds_a_parser_that_crashes()
    {
        FuzzTarget careless = FuzzTarget.Named("repetita") with
        {
            Read = bytes => () => _ = Encoding.UTF8.GetString(bytes).Split('\n')[9],
        };
        Assert.StartsWith(
            "crash",
            Assert.Single(Fuzzer.Run(careless, first: 0, count: 100, useEvery: 1).Finds).Fault,
            StringComparison.Ordinal
        );
    }
}
