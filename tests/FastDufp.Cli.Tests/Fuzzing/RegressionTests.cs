using System.Text;

namespace FastDufp.Cli.Tests.Fuzzing;

/// <summary>Inputs that once gave neither a result nor a clear error.</summary>
public class RegressionTests
{
    [Theory]
    [InlineData("mps", "ROWS\n N z\nCOLUMNS\n x z 1\nBOUNDS\n UP b x \u2212NaN\nENDATA\n", "is not a number")]
    [InlineData("mps", "ROWS\n \u007f\u009b z\n", "not '??'")]
    [InlineData("graphml", "<graphml><key><id>c</id><default>1</default></key><graph><node id='a'/></graph></graphml>", "holds no links")]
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
            Assert.Contains("cut short", Fuzzer.Try(FuzzTarget.Named("gzip"), whole[..length], isUsed: false)?.Message, StringComparison.Ordinal);
        }
    }

    private static Exception? Try(string parser, string text) => Fuzzer.Try(FuzzTarget.Named(parser), Encoding.UTF8.GetBytes(text), isUsed: true);
}
