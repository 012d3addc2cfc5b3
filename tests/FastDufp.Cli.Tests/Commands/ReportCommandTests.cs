namespace FastDufp.Cli.Tests.Commands;

public sealed class ReportCommandTests : IDisposable
{
    private readonly SamplePlan sample = new();

    public void Dispose() => sample.Dispose();

    [Fact]
    public void Exported_routes_import_as_the_next_plan_s_initial_paths()
    {
        string next = sample.Folder.PathOf("next.json");
        CliRun
            .Of(
                "import",
                "-o",
                next,
                "--routes",
                Write("--routes", "routes.csv"),
                "--network",
                sample.Folder.Write("links.csv", "<script>,Zürich,1\nZürich,</script>,1\n"),
                "--demands",
                sample.Folder.Write("demands.csv", "id,from,to,demand\n@backup,<script>,</script>,1\n")
            )
            .AssertDone();
        Assert.Equal([0, 1], Instance.Load(next).Flows[0].InitialArcs);
    }

    [Fact]
    public void Solve_writes_the_page_that_report_would()
    {
        string direct = sample.Folder.PathOf("direct.html");
        CliRun
            .Of(
                "solve",
                sample.InstancePath,
                "--work-limit",
                "20",
                "--threads",
                "1",
                "-o",
                sample.SolutionPath,
                "--report",
                direct
            )
            .AssertDone();
        static string Headlines(string path) =>
            File.ReadLines(path)
                .Single(line => line.StartsWith("<section class=\"figures\">", StringComparison.Ordinal));

        Assert.Equal(Headlines(Write("-o", "later.html")), Headlines(direct));
    }

    [Fact]
    public void A_plan_that_fails_its_check_gets_no_page()
    {
        File.WriteAllText(
            sample.SolutionPath,
            File.ReadAllText(sample.SolutionPath)
                .Replace("\"objective\": 7", "\"objective\": 6", StringComparison.Ordinal)
        );
        Report("-o", sample.Folder.PathOf("plan.html")).AssertRefused("solution.json", "is stated as 6 but is 7");
        Assert.False(File.Exists(sample.Folder.PathOf("plan.html")));
    }

    [Fact]
    public void No_output_replaces_another_file_of_the_command()
    {
        string path = sample.Folder.PathOf("out");
        Report().AssertRefused("say what to write");
        Report("--routes", sample.SolutionPath).AssertRefused("would replace an input");
        Report("--routes", path, "--loads", path).AssertRefused("two outputs");
        CliRun.Of("solve", sample.InstancePath, "-o", path, "--report", path).AssertRefused("two outputs");
    }

    [Fact]
    public void Each_flag_writes_its_file_and_a_nameless_instance_is_called_after_its_own()
    {
        string text = File.ReadAllText(sample.InstancePath);
        File.WriteAllText(sample.InstancePath, text.Replace("</title><img src=x>", " ", StringComparison.Ordinal));

        Assert.Contains("<h1>instance.json</h1>", File.ReadLines(Write("-o", "plan.html")));
        Assert.StartsWith("step,arc,", File.ReadAllText(Write("--loads", "loads.csv")), StringComparison.Ordinal);
    }

    private CliRun Report(params string[] flags) =>
        CliRun.Of(["report", sample.InstancePath, sample.SolutionPath, .. flags]);

    /// <summary>Runs report with one output flag, and returns the file.</summary>
    private string Write(string flag, string name)
    {
        Report(flag, sample.Folder.PathOf(name)).AssertDone();
        return sample.Folder.PathOf(name);
    }
}
