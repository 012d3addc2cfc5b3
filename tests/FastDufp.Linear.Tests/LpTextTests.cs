using System.Text;
using static System.FormattableString;
using static FastDufp.Linear.Tests.RandomModels;

namespace FastDufp.Linear.Tests;

/// <summary>In these files a bar stands for a line break.</summary>
public sealed class LpTextTests : IDisposable
{
    private readonly ScratchFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Theory]
    [InlineData("Maximize| profit: 5 t + 4 c|Subject To| w: 6 t + 4 c <= 24| h: t + 2 c <= 6|Generals| t c|End", 20)]
    [InlineData("MAX 5t+4c|s.t.|6t+4c<24|t+2c=<6|END", 21)]
    [InlineData("maximise:|5 * t \\ tables|+|4|c|such that:|1st: -6 t|- 4 c|>=|-2.4e+1|6 >= t + 2 c|end", 21)]
    [InlineData("min| obj: 2 + x - 0.5|st| c: x + x + 1 >= 7|bounds|bin|gen|semi|sos|end", 4.5)]
    [InlineData(
        "\\* Problem: p *\\|Minimize| z: + x(1,a)|\\* constant term = -7 *\\|Subject To| r: x(1,a) >= 2|End",
        -5
    )]
    [InlineData("Minimize| x[a-b,-1] + 3 Constant|Subject To|Bounds| x[a-b,-1] >= -2| Constant = 1|End", 1)]
    [InlineData("min|x - y|st|r: -3 <= x <= 8|5 >= y + 1 >= 2|bounds|x Free|end", -7)]
    [InlineData("min|x - y|st|x >= -9|y <= 1e30|bounds|-Infinity <= x <= +INF|4 >= y|end", -13)]
    [InlineData("max|x + y + z|st|bounds|y = 0|z <= 7|binaries|x|y z|end", 2)]
    [InlineData("max|x|st|Lazy Constraints| x <= 2.5|User Cuts| x <= 1|Integers| x|end", 2)]
    [InlineData("max| bin + end|st| max: bin + end <= 3.5|bounds|bin <= 1| end free|gen| bin| end|end", 3)]
    [InlineData("min|obj:|st|a: >= -1|b: 0 <= 1|x >= 2|end", 0)]
    [InlineData("min|\u2212x|st|x\u00A0\u2264 2|end", -2)]
    [InlineData("NAME m|ROWS| N z|COLUMNS| x z -1|BOUNDS| UP b x 4|ENDATA", -4)]
    public void Dialects_have_their_optimum(string text, double optimum)
    {
        LinearModel model = Read(text);
        MipResult result = MipSolver.Solve(model);
        Assert.Equal(LinearStatus.Optimal, result.Status);
        Assert.Equal(optimum, result.Objective, 1e-9);
        Assert.Empty(model.Warnings);
    }

    [Theory]
    [InlineData("min|x + [ x ^ 2 ] / 2|end", 2, "quadratic")]
    [InlineData("min|x|st|x * y <= 1|end", 4, "quadratic")]
    [InlineData("min|x|st|c: b = 1 -> x <= 1|end", 4, "indicator")]
    [InlineData("min|x|st|SOS|s: S1:: x:1 y:2|end", 4, "SOS is not supported")]
    [InlineData("min|x|st|semis|x|end", 4, "semi-continuous")]
    [InlineData("min|x|st|General Constraints|g: x = MAX ( y , z )|end", 4, "General Constraints is not")]
    [InlineData("Minimize multi-objectives|a: Priority=1|x|end", 1, "multi-objectives")]
    [InlineData("/* plan */|max: 3x;", 1, "lp_solve")]
    [InlineData("|max: 3x + 2y;|c1: x + y <= 4;", 2, "lp_solve")]
    [InlineData("", 1, "Minimize or Maximize")]
    [InlineData("min|x|st|x >= 1", 4, "cut short")]
    [InlineData("min|x|end|x >= 1", 4, "nothing after End")]
    [InlineData("min|x|max|y|end", 3, "out of place")]
    [InlineData("min|x y|end", 2, "not 'y'")]
    [InlineData("min|1,5x|end", 2, "'1,5x' is not a number")]
    [InlineData("min|1e30 x|end", 2, "below 1e30")]
    [InlineData("min|x|st|x >= y|end", 4, "columns belong on the left")]
    [InlineData("min|x|st|x >= 2 + y|- z <= 3|end", 4, "the end of the row")]
    [InlineData("min|x|st|1 <= x >= 2|end", 4, "a range needs")]
    [InlineData("min|x|st|bounds|x >= inf|end", 5, "infinite")]
    [InlineData("min|x + bin|st|generals|bin|x|end", 5, "a column or a heading")]
    [InlineData("NAME m|ROWS| Q z|ENDATA", 3, "row type")]
    public void A_refusal_names_the_line_and_the_cause(string text, int line, string cause)
    {
        var fault = Assert.Throws<MpsFormatException>(() => Read(text));
        Assert.Contains(cause, fault.Message, StringComparison.Ordinal);
        Assert.Equal(line, fault.Line);
    }

    [Theory]
    [InlineData("min|x|st|generals|y|end", "line 5: the column 'y'")]
    [InlineData("min|x|st|bounds|x <= -1|end", "keeps its lower bound of 0")]
    public void A_doubt_is_a_warning(string text, string doubt) =>
        Assert.Contains(doubt, Assert.Single(Read(text).Warnings), StringComparison.Ordinal);

    [Fact]
    public void Any_other_name_means_mps() =>
        Assert.Throws<MpsFormatException>(() => LinearModel.Load(folder.Write("model.txt", "min\nx\nend\n")));

    [Fact]
    public void A_file_from_windows_opens()
    {
        byte[] bytes = Encoding.Unicode.GetBytes("\uFEFFmin\r\n\tgr\u00F6\u00DFe\r\nend\r\n\u001A");
        Assert.Equal("gr\u00F6\u00DFe", LinearModel.Load(folder.Write("MODEL.LP", bytes)).GetColumn(0).Name);
    }

    [Fact]
    public void The_halves_of_a_range_stay_apart_once_they_differ()
    {
        const string Text = "min|x|st|r: x >= 1|\\fastdufp upper-side u r|u: x <= 4|end";
        Assert.Equal(1, Read(Text).RowCount);
        Assert.Equal(2, Read(Text.Replace("u: x", "u: 2 x", StringComparison.Ordinal)).RowCount);
    }

    [Theory]
    [InlineData("model.lp")]
    [InlineData("model.lp.gz")]
    public void A_written_model_reads_back_the_same(string file)
    {
        string[] names =
        [
            "a b",
            "a_b",
            "a_b",
            "End",
            "free",
            "inf",
            "1",
            "e5",
            "x[1]",
            "\\:\n%41",
            "\u00E9",
            "objective",
            "s.t.",
            new('x', 300),
        ];
        for (int seed = 0; seed < 40; seed++)
        {
            var random = new Random(seed);
            LinearModel model = Lp(random, 8, 10, feasible: true);
            model.Name = names[seed % names.Length];
            foreach (string name in names)
            {
                int column = model.AddColumn(Math.PI / 1e7, -1, -2, [0], [1e-20], random.Next(2) == 0, name);
                model.AddRow(random.Next(3), random.Next(3), [column], [-0.1], name);
            }

            model.AddRow(double.NegativeInfinity, double.PositiveInfinity);
            model.Save(folder.PathOf(file));
            Assert.Equal(Described(model), Described(LinearModel.Load(folder.PathOf(file))));
        }
    }

    private static IEnumerable<object> Described(LinearModel model)
    {
        yield return (model.Name, model.Maximize, model.ObjectiveConstant);
        for (int row = 0; row < model.RowCount; row++)
        {
            yield return model.GetRow(row) with
            {
                Name = model.GetRow(row).Name ?? Invariant($"R{row}"),
            };
        }

        for (int column = 0; column < model.ColumnCount; column++)
        {
            LinearColumn held = model.GetColumn(column);
            yield return held with
            {
                Name = held.Name ?? Invariant($"C{column}"),
            };
            yield return model
                .GetColumnRows(column)
                .ToArray()
                .Zip(model.GetColumnValues(column).ToArray())
                .Order()
                .ToArray();
        }
    }

    private LinearModel Read(string text) => LinearModel.Load(folder.Write("model.lp", text.Replace('|', '\n')));
}
