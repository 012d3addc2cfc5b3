using System.Text.Json;

namespace FastDufp.Cli.Tests;

public sealed class LpCommandTests : IDisposable
{
    private const string Model =
        "NAME\nROWS\n N cost\n L limit\nCOLUMNS\n x cost -1 limit 2\nRHS\n rhs limit 5\nBOUNDS\n UI bnd x 4\nENDATA\n";

    private readonly ScratchFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Fact]
    public void Solves_with_integers_or_without()
    {
        string path = folder.Write("model.mps", Model);
        JsonElement whole = CliRun.Of("lp", path, "--json", "-o", folder.PathOf("values.tsv")).AssertDone().Json;
        Assert.Equal(
            ("optimal", -2, -2),
            (
                whole.GetProperty("status").GetString(),
                whole.GetProperty("objective").GetDouble(),
                whole.GetProperty("bound").GetDouble()
            )
        );
        Assert.True(whole.GetProperty("iterations").GetInt64() >= 0 && whole.GetProperty("seconds").GetDouble() > 0);
        Assert.Equal("x\t2\n", File.ReadAllText(folder.PathOf("values.tsv")));
        Assert.Contains("-2.5", CliRun.Of("lp", path, "--relax").AssertDone().Out, StringComparison.Ordinal);
    }

    [Fact]
    public void Takes_a_number_of_threads_from_one_up()
    {
        string path = folder.Write("model.mps", Model);
        Assert.Equal(
            -2,
            CliRun.Of("lp", path, "--threads", "2", "--json").AssertDone().Json.GetProperty("objective").GetDouble()
        );
        CliRun.Of("lp", path, "--threads", "0").AssertRefused("--threads");
    }

    [Theory]
    [InlineData("limit 5", "limit -5", "infeasible")]
    [InlineData("2\nRHS\n rhs limit 5\nBOUNDS\n UI bnd x 4", "-2", "unbounded")]
    public void Without_a_solution_the_objective_is_null(string from, string to, string status)
    {
        JsonElement json = CliRun
            .Of("lp", folder.Write("model.mps", Model.Replace(from, to, StringComparison.Ordinal)), "--json")
            .AssertDone()
            .Json;
        Assert.Equal(
            (status, JsonValueKind.Null),
            (json.GetProperty("status").GetString(), json.GetProperty("objective").ValueKind)
        );
    }

    [Fact]
    public void An_infeasible_model_gets_its_conflict_by_name()
    {
        string path = folder.Write("model.mps", Model.Replace("L limit", "E limit", StringComparison.Ordinal));
        JsonElement conflict = CliRun.Of("lp", path, "--json").AssertDone().Json.GetProperty("conflict");
        Assert.True(conflict.GetProperty("minimal").GetBoolean());
        Assert.Equal(
            ["row-lower limit 5", "row-upper limit 5", "whole x "],
            conflict
                .GetProperty("conditions")
                .EnumerateArray()
                .Select(item => string.Join(' ', item.EnumerateObject().Select(field => field.Value)))
        );
        Assert.Contains("row limit >= 5", CliRun.Of("lp", path).AssertDone().Out, StringComparison.Ordinal);
        JsonElement relaxed = CliRun.Of("lp", path, "--relax", "--json").AssertDone().Json;
        Assert.Equal(JsonValueKind.Null, relaxed.GetProperty("conflict").ValueKind);
    }

    [Theory]
    [InlineData("=1+1", "values.tsv", "'=1+1")]
    [InlineData("@a;-b", "values.tsv", "'@a;'-b")]
    [InlineData("\"=1\"", "values.tsv", "'\"=1\"")]
    [InlineData("x[1,-2]", "values.tsv", "x[1,-2]")]
    [InlineData("a,=1", "values.csv", "a,'=1")]
    public void Names_stay_text_in_a_spreadsheet(string name, string file, string written)
    {
        string path = folder.Write("model.mps", Model.Replace(" x ", $" {name} ", StringComparison.Ordinal));
        CliRun.Of("lp", path, "-o", folder.PathOf(file)).AssertDone();
        Assert.Equal($"{written}\t2\n", File.ReadAllText(folder.PathOf(file)));
    }

    [Fact]
    public void Lp_text_is_solved_and_duals_need_a_file_and_an_lp()
    {
        string path = folder.Write(
            "model.lp",
            "\\ tables and chairs\nMaximize\n profit: 5 t + 4 c\nSubject To\n wood: 6 t + 4 c <= 24\n"
                + " hours: t + 2 c <= 6\nGenerals\n t c\nEnd\n"
        );
        JsonElement json = CliRun.Of("lp", path, "--json").AssertDone().Json;
        Assert.Equal(
            ("optimal", 20),
            (json.GetProperty("status").GetString(), json.GetProperty("objective").GetDouble())
        );
        CliRun.Of("lp", path, "--duals").AssertRefused("-o FILE");
        CliRun.Of("lp", path, "--duals", "-o", folder.PathOf("duals.tsv")).AssertRefused("--relax");
    }

    [Fact]
    public void Duals_and_reduced_costs_have_the_sense_of_the_objective()
    {
        string path = folder.Write("model.lp", "max\n 3 x + y\nst\n @r: 2 x + 2 y <= 8\n x <= 9\ngen\n x\nend\n");
        CliRun.Of("lp", path, "--relax", "--duals", "-o", folder.PathOf("duals.tsv")).AssertDone();
        Assert.Equal(
            ["name\tvalue\tdual\tkind", "x\t4\t0\tcolumn", "y\t0\t-2\tcolumn", "'@r\t8\t1.5\trow", "R2\t4\t0\trow"],
            File.ReadAllLines(folder.PathOf("duals.tsv"))
        );
    }

    [Fact]
    public void A_doubt_about_the_file_is_a_warning()
    {
        string path = folder.Write("model.mps", Model.Replace("bnd x", "bnd y", StringComparison.Ordinal));
        CliRun run = CliRun.Of("lp", path);
        Assert.Contains("model.mps: line 10: the column 'y'", run.AssertDone().Error, StringComparison.Ordinal);
    }

    [Fact]
    public void A_limit_is_no_failure_but_an_interruption_exits_130()
    {
        string path = folder.Write("model.mps", Model);
        JsonElement json = CliRun.Of("lp", path, "--time-limit", "0", "--json").AssertDone().Json;
        Assert.Equal(
            ("unknown", "time-limit"),
            (json.GetProperty("status").GetString(), json.GetProperty("stopReason").GetString())
        );
        Assert.Equal(130, CliRun.Of(["lp", path], new CancellationToken(true)).ExitCode);
    }

    [Fact]
    public void A_bad_file_exits_2_with_its_line_and_cause()
    {
        CliRun
            .Of("lp", folder.Write("bad.mps", Model.Replace("limit 2", "limit two", StringComparison.Ordinal)))
            .AssertRefused("bad.mps", "line 6", "'two' is not a number");
        CliRun.Of("lp", folder.Write("empty.mps", "")).AssertRefused("empty.mps", "no MPS model");
        CliRun.Of("lp", folder.Write("cut.mps.gz", [0x1f, 0x8b, 8, 0])).AssertRefused("cut.mps.gz", "damaged");
        CliRun.Of("lp", folder.PathOf("missing.mps")).AssertRefused("missing.mps", "no such file");
    }
}
