using System.Text;
using FastDufp.Import.Pickles;
using FastDufp.Model;

namespace FastDufp.Import.Tests;

public sealed class PickleTests
{
    // Python's pickle.dumps of three nodes, two commodities and steps 0 to 2, in protocols 2 and 4.
    private const string Protocol2 =
        "gAJdcQAoXXEBKH1xAihLAUsKSwJLCnV9cQNLAksKc31xBGVdcQUoSwBLAksGh3EGSwBLAU0sAYdxB2WGcQhdcQkofXEKKEsCR0AlAAAAAAAASwFLCnV9cQtLAksKc31xDGVdcQ0oaAZoB2WGcQ5dcQ8ofXEQSwFLCnN9cRFLAkpwEQEAc31xEmVdcRMoaAZLAEsCTSwBh3EUZYZxFWVdcRYoXXEXKEsASwJlXXEYKEsASwFlZYZxGS4=";
    private const string Protocol4 =
        "gASVnQAAAAAAAABdlChdlCh9lChLAUsKSwJLCnV9lEsCSwpzfZRlXZQoSwBLAksGh5RLAEsBTSwBh5RlhpRdlCh9lChLAkdAJQAAAAAAAEsBSwp1fZRLAksKc32UZV2UKGgGaAdlhpRdlCh9lEsBSwpzfZRLAkpwEQEAc32UZV2UKGgGSwBLAk0sAYeUZYaUZV2UKF2UKEsASwJlXZQoSwBLAWVlhpQu";

    [Theory]
    [InlineData(Protocol2)]
    [InlineData(Protocol4)]
    public void A_pickle_gives_the_instance_that_it_describes(string pickle)
    {
        var builder = new InstanceBuilder(2) { Name = "small", OverflowAllowance = 3.06 };
        builder
            .AddArc("0", "1", 10)
            .AddArc("0", "2", Series.ByStep(10.5, null))
            .AddArc("1", "2", Series.ByStep(10, 70_000));
        builder
            .AddCommodity(null, "0", "2", 6, ["0", "2"])
            .AddCommodity(null, "0", NodeSeries.ByStep("1", "2"), 300, ["0", "1"]);

        Assert.Equal(TextOf(builder.Build()), TextOf(Importer.ImportPickle(Convert.FromBase64String(pickle), "small")));
    }

    [DataTheory]
    [InlineData("easy-20-0")]
    [InlineData("hard-6-0")]
    [InlineData("random-30-0")]
    [InlineData("size-10-0")]
    public void The_authors_files_give_the_converted_instances(string name) =>
        Assert.Equal(
            TextOf(Instance.Load(ReferenceData.PathOf("paper", $"{name}.json.gz"))),
            TextOf(
                Importer.ImportPickle(File.ReadAllBytes(ReferenceData.PathOf("paper", "original", $"{name}.p")), name)
            )
        );

    [Fact]
    public void A_pickle_that_is_cut_anywhere_is_refused()
    {
        byte[] whole = Convert.FromBase64String(Protocol4);
        for (int length = 0; length < whole.Length; length++)
        {
            AssertRefused(whole[..length], "cut short");
        }
    }

    [Theory]
    [InlineData("\u0080\u0004\u008c\u000bcollections\u008c\u000bOrderedDict\u0093)R.", "collections.OrderedDict")]
    [InlineData("\u0080\u0002cdatetime\ndate\n)R.", "datetime.date")]
    [InlineData("cfractions\nFraction\n(tR.", "fractions.Fraction")]
    [InlineData("(imodel\nNetwork\n.", "model.Network")]
    [InlineData("\u0080\u0002cnumpy\nndarray\n.", "numpy.ndarray")]
    [InlineData(
        "\u0080\u0002cnumpy.core.multiarray\nscalar\ncnumpy\ndtype\n\u008c\u0002O8\u0085RC\u0001x\u0086R.",
        "\"O8\" is not a number"
    )]
    [InlineData("\u0080\u0004].", "holds no instance")]
    public void Any_other_class_or_shape_is_refused_by_name(string pickle, string cause) =>
        AssertRefused(Encoding.Latin1.GetBytes(pickle), cause);

    [Theory]
    [InlineData("i2", "<", "\u00fe\u00ff", -2)]
    [InlineData("u2", ">", "\u00ff\u00fe", 65_534)]
    [InlineData("f4", "<", "\0\0\u00c0\u003f", 1.5)]
    public void NumPy_numbers_are_decoded(string type, string order, string raw, double expected)
    {
        string pickle =
            $"\u0080\u0003cnumpy._core.multiarray\nscalar\ncnumpy\ndtype\n\u008c\u0002{type}\u0085RK\u0003\u008c\u0001{order}\u0086bC{(char)raw.Length}{raw}\u0086R.";
        Assert.Equal(expected, new PickleReader(Encoding.Latin1.GetBytes(pickle)).Read());
    }

    [Fact]
    public void A_damaged_pickle_never_fails_in_another_way()
    {
        var random = new SeededRandom(0);
        int refused = 0;
        for (int trial = 0; trial < 3000; trial++)
        {
            byte[] bytes = Convert.FromBase64String(trial % 2 == 0 ? Protocol2 : Protocol4);
            bytes[random.Next(bytes.Length)] = bytes[random.Next(bytes.Length)];
            if (Record.Exception(() => Importer.ImportPickle(bytes)) is { } fault)
            {
                Assert.IsType<InvalidInputException>(fault);
                refused++;
            }
        }

        Assert.True(refused > 1000);
    }

    private static void AssertRefused(byte[] pickle, string cause) =>
        Assert.Contains(cause, Assert.Throws<InvalidInputException>(() => Importer.ImportPickle(pickle)).Message);

    private static string TextOf(Instance instance)
    {
        using var stream = new MemoryStream();
        instance.Save(stream);
        return Encoding.UTF8.GetString(stream.ToArray());
    }
}
