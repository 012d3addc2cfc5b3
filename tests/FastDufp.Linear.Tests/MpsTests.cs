using System.Text;
using static FastDufp.Linear.Tests.RandomModels;

namespace FastDufp.Linear.Tests;

public sealed class MpsTests : IDisposable
{
    private const string Small = """
        NAME small
        ROWS
         N cost
         L limit
        COLUMNS
         x cost -1 limit 2
        RHS
         rhs limit 5
        BOUNDS
         UP bnd x 4
        ENDATA
        """;

    private readonly ScratchFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData("model.mps")]
    [InlineData("model.mps.gz")]
    public void A_written_model_reads_back_the_same(string name)
    {
        for (int seed = 0; seed < 40; seed++)
        {
            var random = new Random(seed);
            LinearModel model = Lp(random, 8, 10, feasible: true);
            model.SetInteger(random.Next(10), true);
            model.SetCost(0, Math.PI / 1e7);
            model.Save(_folder.PathOf(name));
            LinearModel read = LinearModel.Load(_folder.PathOf(name));
            Assert.Equal(
                (model.Maximize, model.ObjectiveConstant, 8, 10),
                (read.Maximize, read.ObjectiveConstant, read.RowCount, read.ColumnCount)
            );
            Assert.All(Enumerable.Range(0, 8), row =>
                Assert.Equal(model.GetRow(row), read.GetRow(row) with { Name = null })
            );
            for (int column = 0; column < 10; column++)
            {
                Assert.Equal(model.GetColumn(column), read.GetColumn(column) with { Name = null });
                Assert.Equal(model.GetColumnRows(column), read.GetColumnRows(column));
                Assert.Equal(model.GetColumnValues(column), read.GetColumnValues(column));
            }
        }

        Assert.Single(Directory.GetFiles(_folder.Root));
    }

    [Theory]
    [InlineData(-1e20, 5)]
    [InlineData(-5, 1e20)]
    [InlineData(-1e12, 0.001)]
    [InlineData(-1e20, -7)]
    [InlineData(0.1, 0.8)]
    public void A_written_row_keeps_its_near_side_beside_a_far_one(double lower, double upper)
    {
        var model = new LinearModel();
        model.AddRow(lower, upper, name: "row");
        model.Save(_folder.PathOf("range.mps"));
        Assert.Equal(model.GetRow(0), LinearModel.Load(_folder.PathOf("range.mps")).GetRow(0));
    }

    [Fact]
    public void A_stream_is_read_like_a_file_and_left_open()
    {
        Read(Small).Save(_folder.PathOf("model.mps.gz"));
        using var stream = new MemoryStream(File.ReadAllBytes(_folder.PathOf("model.mps.gz")));
        Assert.Equal((4, true), (LinearModel.Load(stream).GetColumn(0).Upper, stream.CanRead));

        using var malformed = new MemoryStream(Encoding.UTF8.GetBytes(Changed("limit 2", "limit two")));
        MpsFormatException fault = Assert.Throws<MpsFormatException>(() => LinearModel.Load(malformed));
        Assert.Equal("line 6: 'two' is not a number", fault.Message);
    }

    [Fact]
    public void Names_that_the_format_cannot_hold_are_replaced_and_kept_apart()
    {
        var model = new LinearModel();
        string?[] names = ["a b", "a_b", "a_b", null, "*star", "C3", "line\nbreak"];
        Array.ForEach(names, name => model.AddColumn(1, name: name));
        model.AddRow(0, 1, name: "OBJECTIVE");
        model.Save(_folder.PathOf("names.mps"));
        LinearModel read = LinearModel.Load(_folder.PathOf("names.mps"));
        Assert.Equal((1, names.Length, "a_b"), (read.RowCount, read.ColumnCount, read.GetColumn(0).Name));
    }

    [Theory]
    [InlineData("UP bnd x 4", 0, 4, false)]
    [InlineData("UP x 4", 0, 4, false)]
    [InlineData("UP bnd x -4", -Infinity, -4, false)]
    [InlineData("UP bnd x 1e30", 0, Infinity, false)]
    [InlineData("LO bnd x -1.5D1", -15, Infinity, false)]
    [InlineData("LO bnd x -inf", -Infinity, Infinity, false)]
    [InlineData("FX bnd x 3", 3, 3, false)]
    [InlineData("FR bnd x", -Infinity, Infinity, false)]
    [InlineData("MI x", -Infinity, Infinity, false)]
    [InlineData("PL bnd x", 0, Infinity, false)]
    [InlineData("BV bnd x", 0, 1, true)]
    [InlineData("BV bnd x 1", 0, 1, true)]
    [InlineData("LI bnd x 2", 2, Infinity, true)]
    [InlineData("UI bnd x 7", 0, 7, true)]
    public void Every_bound_type_is_read(string line, double lower, double upper, bool isInteger) =>
        Assert.Equal(
            new LinearColumn(-1, lower, upper, isInteger, "x"),
            Read(Changed("UP bnd x 4", line)).GetColumn(0)
        );

    [Theory]
    [InlineData(2, -2.5)]
    [InlineData(3, 0)]
    public void A_semicontinuous_column_is_zero_or_within_its_bounds(int least, double optimum) =>
        Assert.Equal(
            optimum,
            MipSolver.Solve(Read(Changed("UP bnd x 4", $"LO bnd x {least}\n SC bnd x 4"))).Objective,
            1e-9
        );

    [Theory]
    [InlineData("L", 2, 3, 5)]
    [InlineData("L", -2, 3, 5)]
    [InlineData("G", -2, 5, 7)]
    [InlineData("E", 2, 5, 7)]
    [InlineData("E", -2, 3, 5)]
    [InlineData("L", 4.9, 0.1, 5)]
    public void A_range_widens_its_row_by_the_rule_of_its_type(string kind, double range, double lower, double upper)
    {
        string text = Changed("L limit", $"{kind} limit")
            .Replace(
                "BOUNDS",
                FormattableString.Invariant($"RANGES\n rng limit {range}\nBOUNDS"),
                StringComparison.Ordinal
            );
        Assert.Equal(new LinearRow(lower, upper, "limit"), Read(text).GetRow(0));
    }

    [Theory]
    [InlineData("OBJSENSE\n    MAX\nROWS")]
    [InlineData("OBJSENSE MAXIMIZE\nROWS")]
    [InlineData("OBJSENSE\nMAX\nROWS")]
    public void The_sense_and_the_constant_of_the_objective_are_read(string sense)
    {
        LinearModel model = Read(
            Changed("ROWS", sense).Replace("limit 5", "limit 5 cost -7", StringComparison.Ordinal)
        );
        Assert.Equal((true, 7, -1), (model.Maximize, model.ObjectiveConstant, model.GetColumn(0).Cost));
    }

    [Fact]
    public void The_fixed_format_allows_spaces_in_names_and_blank_set_names()
    {
        LinearModel model = Read(
            """
            * a comment
            NAME          FIXED
            ROWS
             N  COST
             G  ROW 1
            COLUMNS
                M1        'MARKER'                 'INTORG'
                COL 1     COST                1.   ROW 1               2.
                M2        'MARKER'                 'INTEND'
            RHS
                          ROW 1               3.
            ENDATA
            IMPORTANCES
            """
        );
        Assert.Equal(
            (new LinearColumn(1, 0, Infinity, true, "COL 1"), 2),
            (model.GetColumn(0), MipSolver.Solve(model).Objective)
        );
    }

    [Theory]
    [InlineData("utf-8")]
    [InlineData("utf-16")]
    [InlineData("latin1")]
    public void A_file_as_Windows_saves_it_is_read(string name)
    {
        var encoding = Encoding.GetEncoding(name);
        string text = Changed(" x ", "\tcoût\t").ReplaceLineEndings("\r\n\r\n");
        Assert.Equal(
            "coût",
            LinearModel
                .Load(_folder.Write("saved.mps", [.. encoding.Preamble, .. encoding.GetBytes(text)]))
                .GetColumn(0)
                .Name
        );
    }

    [Theory]
    [InlineData("NAME small", "Minimize", 1, "not an MPS section")]
    [InlineData("L limit", "X limit", 4, "N, L, G or E")]
    [InlineData("L limit", "L cost", 4, "declared twice")]
    [InlineData("limit 2", "limt 2", 6, "'limt' is not declared")]
    [InlineData("limit 2", "limit 2,5", 6, "'2,5' is not a number")]
    [InlineData("limit 2", "limit NaN", 6, "not a number")]
    [InlineData("limit 2", "limit 1e400", 6, "below 1e30")]
    [InlineData("limit 2", "limit", 6, "pairs")]
    [InlineData("limit 2", "cost 2", 6, "two entries")]
    [InlineData("limit 5", "limit 5 limit 6", 8, "twice")]
    [InlineData("BOUNDS", "QUADOBJ", 10, "not supported")]
    [InlineData("UP bnd x 4", "FR y", 10, "'y' does not appear")]
    [InlineData("ENDATA", "ENDATA\nNAME q\nQUADOBJ\n x x 1\nENDATA", 11, "quadratic")]
    [InlineData("UP bnd x 4", "UP bnd x", 10, "needs a number")]
    [InlineData("UP bnd x 4", "XX bnd x 4", 10, "bound type")]
    [InlineData("\nENDATA", "", 10, "without ENDATA")]
    public void A_malformed_file_is_refused_with_its_line_and_cause(string good, string bad, int line, string cause)
    {
        MpsFormatException fault = Assert.Throws<MpsFormatException>(() => Read(Changed(good, bad)));
        Assert.Equal(line, fault.Line);
        Assert.Contains($"model.mps, line {line}: ", fault.Message, StringComparison.Ordinal);
        Assert.Contains(cause, fault.Message, StringComparison.Ordinal);
    }

    [Fact]
    public void A_damaged_file_is_read_or_refused_and_never_crashes()
    {
        string[] lines = Small.Split('\n');
        int refused = 0;
        for (int seed = 0; seed < 500; seed++)
        {
            var random = new Random(seed);
            List<string> damaged = [.. lines];
            damaged.Insert(random.Next(lines.Length), lines[random.Next(lines.Length)]);
            damaged.RemoveAt(random.Next(lines.Length));
            string text = string.Join('\n', damaged);
            Exception fault = Record.Exception(() =>
                MipSolver.Solve(Read(text.Remove(random.Next(text.Length), seed % 2)))
            );
            Assert.True(fault is null or MpsFormatException, $"seed {seed}: {fault}");
            refused += fault is null ? 0 : 1;
        }

        Assert.InRange(refused, 100, 499);
    }

    private static string Changed(string from, string to) => Small.Replace(from, to, StringComparison.Ordinal);

    private LinearModel Read(string text) => LinearModel.Load(_folder.Write("model.mps", text));
}
