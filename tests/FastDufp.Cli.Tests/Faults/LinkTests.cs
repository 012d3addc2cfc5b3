using System.Runtime.Versioning;

namespace FastDufp.Cli.Tests.Faults;

/// <summary>One file under several names.</summary>
[UnsupportedOSPlatform("windows")]
public sealed class LinkTests : IDisposable
{
    private readonly ScratchFolder folder = new();

    public LinkTests()
    {
        Directory.CreateDirectory(folder.PathOf("in/deep"));
        folder.Write("net.json", Examples.Detour);
        CliRun.Of(folder.Words("solve @net.json -o @plan.json")).AssertDone();
        folder.Write("links.csv", "from,to,capacity\nA,B,1\n");
        folder.Write("results.csv", "instance,solver,objective\na,auto,1\n");
        folder.Write("model.mps", "ROWS\n N z\nCOLUMNS\n x z 1\nENDATA\n");
        folder.Write("cities.csv", "name,latitude,longitude\nA,0,0\nB,10,10\n");
    }

    public void Dispose() => folder.Dispose();

    [UnixTheory]
    [InlineData("net.json", "solve IN -o OUT")]
    [InlineData("net.json", "solve IN --report OUT")]
    [InlineData("net.json", "solve IN --skip-unroutable --reduced-instance OUT")]
    [InlineData("plan.json", "solve @net.json --start IN --report OUT")]
    [InlineData("plan.json", "demo --start IN --save-instance OUT")]
    [InlineData("links.csv", "import --network IN -o OUT")]
    [InlineData("cities.csv", "generate constellation --stations IN -o OUT")]
    [InlineData("net.json", "export IN --formulation arc-node -o OUT")]
    [InlineData("plan.json", "report @net.json IN --routes OUT")]
    [InlineData("results.csv", "compare IN -o OUT")]
    [InlineData("model.mps", "lp IN -o OUT")]
    public void An_input_is_not_replaced_under_any_of_its_names(string source, string command)
    {
        string text = File.ReadAllText(folder.PathOf(source)),
            file = folder.Write("in/file", text);
        File.CreateSymbolicLink(folder.PathOf("latest"), "in/file");
        Directory.CreateSymbolicLink(folder.PathOf("linked"), "in");

        // This link's ".." starts from where it really is.
        Directory.CreateSymbolicLink(folder.PathOf("short"), "in/deep");
        File.CreateSymbolicLink(folder.PathOf("in/deep/up"), "../file");
        Assert.Equal(0, ChildProcess.Run("ln", file, folder.PathOf("hard")).ExitCode);

        foreach (string other in new[] { "@latest", "@linked/file", "@short/up", "@hard" })
        {
            foreach ((string input, string output) in new[] { (other, "@in/file"), ("@in/file", other) })
            {
                CliRun
                    .Of(folder.Words(command.Replace("IN", input).Replace("OUT", output)))
                    .AssertRefused("would replace an input");
                Assert.Equal(text, File.ReadAllText(file));
            }
        }
    }

    [UnixTheory]
    [InlineData("solve @net.json -o @in/new --report @linked/new")]
    [InlineData("solve @net.json -o @in/new --report @dangling")]
    [InlineData("solve @net.json -o @in/new --skip-unroutable --reduced-instance @dangling")]
    [InlineData("demo --save-instance @in/new -o @linked/new")]
    [InlineData("report @net.json @plan.json --routes @in/new --loads @dangling")]
    public void Two_outputs_do_not_share_a_file(string command)
    {
        Directory.CreateSymbolicLink(folder.PathOf("linked"), "in");
        File.CreateSymbolicLink(folder.PathOf("dangling"), "in/new");

        CliRun.Of(folder.Words(command)).AssertRefused("two outputs");
        Assert.False(File.Exists(folder.PathOf("in/new")));
    }

    [LinuxFact]
    public void Any_number_of_outputs_can_be_thrown_away()
    {
        CliRun.Of(folder.Words("solve @net.json -o /dev/null --report /dev/null --skip-unroutable")).AssertDone();
        Assert.Equal(0, ChildProcess.Run("test", "-c", "/dev/null").ExitCode);
        Assert.False(File.Exists("/dev/null.instance.json"));
    }

    [LinuxFact]
    public void A_copy_of_an_input_is_another_file_though_it_keeps_the_time()
    {
        Assert.Equal(0, ChildProcess.Run("cp", folder.Words("-p @results.csv @copy.csv")).ExitCode);
        CliRun.Of(folder.Words("compare @results.csv -o @copy.csv")).AssertDone();
        Assert.Contains("<html", File.ReadAllText(folder.PathOf("copy.csv")), StringComparison.Ordinal);
    }

    [UnixTheory]
    [InlineData("600")]
    [InlineData("666")]
    public void Saving_through_links_keeps_them_and_the_mode(string octal)
    {
        var mode = (UnixFileMode)Convert.ToInt32(octal, 8);
        string file = folder.Write("in/file", "");
        File.SetUnixFileMode(file, mode);
        Directory.CreateSymbolicLink(folder.PathOf("short"), "in/deep");
        File.CreateSymbolicLink(folder.PathOf("in/deep/up"), "../file");

        Instance.Load(folder.PathOf("net.json")).Save(folder.PathOf("short/up"));

        Assert.Equal(("detour", mode), (Instance.Load(file).Name, File.GetUnixFileMode(file)));
        Assert.Equal("../file", new FileInfo(folder.PathOf("in/deep/up")).LinkTarget);
    }

    [LinuxFact]
    public void Links_in_a_circle_are_refused()
    {
        File.CreateSymbolicLink(folder.PathOf("loop"), "loop");
        CliRun.Of(folder.Words("solve @net.json -o @loop")).AssertRefused("loop", "circle");
    }
}
