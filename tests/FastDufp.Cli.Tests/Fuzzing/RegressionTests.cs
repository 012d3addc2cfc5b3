using System.Text;
using FastDufp.Model;

namespace FastDufp.Cli.Tests.Fuzzing;

/// <summary>Inputs that once gave neither a result nor a clear error.</summary>
public class RegressionTests
{
    [Fact]
    public void Every_solver_makes_a_valid_plan_from_numbers_of_any_size()
    {
        double[] sizes = [0, 1e-320, 1e-160, 1e-40, 1, 1, 1e40, 1e99];
        SolverKind[] solvers = Enum.GetValues<SolverKind>();
        Assert.All(Enumerable.Range(0, 2400), seed =>
        {
            var random = new SeededRandom(seed);
            double[] drawn = [.. Enumerable.Range(0, 6).Select(_ => sizes[random.Next(sizes.Length)])];
            Instance instance = new InstanceBuilder(2)
            {
                ChangePenalty = drawn[0],
                OverflowPrice = drawn[1],
                OverflowAllowance = drawn[2],
            }
                .AddArc("A", "C", Series.ByStep(5 * drawn[3], null))
                .AddArc("A", "B", 4 * drawn[3])
                .AddArc("B", "C", 4 * drawn[3])
                .AddArc("A", "C", drawn[3])
                .AddCommodity(null, "A", "C", 3 * drawn[4], ["A", "B", "C"])
                .AddCommodity(null, "A", "C", 3 * drawn[5])
                .Build();
            var options = new SolveOptions
            {
                Solver = solvers[seed % solvers.Length],
                WorkLimit = 1,
                Threads = 1,
            };
            Exception? fault = Record.Exception(() => FuzzTarget.SolveAndCheck(instance, options));
            Assert.True(fault is null, $"{options.Solver} with {string.Join(' ', drawn)}: {fault}");
        });
    }

    [Theory]
    [InlineData("mps", "ROWS\n N z\nCOLUMNS\n x z 1\nBOUNDS\n UP b x \u2212NaN\nENDATA\n", "is not a number")]
    [InlineData(
        "mps",
        "ROWS\n G  my row\n                                                              COLUMNS\n",
        "fixed format"
    )]
    [InlineData("mps", "ROWS\n \u007f\u009b z\n", "not '??'")]
    [InlineData("repetita", "NODES 0\nEDGES 1\0\n", "1 rows are announced")]
    [InlineData("stations-csv", "sep=\U0001F600\n\U0001F600\n", "no column")]
    [InlineData(
        "graphml",
        "<graphml><key><id>c</id><default>1</default></key><graph><node id='a'/></graph></graphml>",
        "holds no links"
    )]
    public void Is_refused(string parser, string text, string cause)
    {
        Exception fault = Try(parser, text);
        Assert.Null(Fuzzer.WhatIsWrong(fault));
        Assert.Contains(cause, fault.Message, StringComparison.Ordinal);
    }

    [Fact]
    public void A_gzipped_table_that_is_cut_anywhere_is_refused()
    {
        byte[] whole = FuzzTarget.Gzipped(Encoding.UTF8.GetBytes(FuzzSamples.Triangle));
        for (int length = 2; length < whole.Length; length++)
        {
            Assert.Contains(
                "cut short",
                Fuzzer.Try(FuzzTarget.Named("gzip"), whole[..length], isUsed: false)?.Message,
                StringComparison.Ordinal
            );
        }
    }

    private static Exception? Try(string parser, string text) =>
        Fuzzer.Try(FuzzTarget.Named(parser), Encoding.UTF8.GetBytes(text), isUsed: true);
}
