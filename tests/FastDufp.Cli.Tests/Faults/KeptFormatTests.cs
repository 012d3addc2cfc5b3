namespace FastDufp.Cli.Tests.Faults;

/// <summary>An output that names an instance or a plan which the command does not read.</summary>
public sealed class KeptFormatTests : IDisposable
{
    private readonly ScratchFolder folder = new();

    public KeptFormatTests()
    {
        var instance = Instance.Load(folder.Write("net.json", Examples.Detour));
        instance.Save(folder.PathOf("other.json"));
        instance.Save(folder.PathOf("other.json.gz"));
        Solution plan = Solver.Solve(instance);
        plan.Save(folder.PathOf("plan.json"));
        plan.Save(folder.PathOf("monday.json"));
        folder.Write("links.csv", "from,to,capacity\nA,B,1\n");
        folder.Write("demands.csv", "origin,destination,demand\nA,B,1\n");
        folder.Write("model.mps", "NAME m\nROWS\n N z\nCOLUMNS\n x z 1\nENDATA\n");
        folder.Write("results.csv", "instance,solver,objective\na,auto,1\n");
    }

    public void Dispose() => folder.Dispose();

    [Theory]
    [InlineData("solve @net.json -o", "other.json", "an instance")]
    [InlineData("solve @net.json -o", "other.json.gz", "an instance")]
    [InlineData("solve @net.json --report", "monday.json", "a plan")]
    [InlineData("report @net.json @plan.json -o", "monday.json", "a plan")]
    [InlineData("report @net.json @plan.json --routes", "other.json", "an instance")]
    [InlineData("export @net.json --formulation arc-node -o", "monday.json", "a plan")]
    [InlineData("compare @results.csv -o", "monday.json", "a plan")]
    [InlineData("import --network @links.csv --demands @demands.csv -o", "monday.json", "a plan")]
    [InlineData("generate grid --side 3 -o", "monday.json", "a plan")]
    [InlineData("lp @model.mps -o", "monday.json", "a plan")]
    [InlineData("lp @model.mps -o", "other.json.gz", "an instance")]
    public void A_file_of_another_kind_does_not_replace_it(string command, string output, string held)
    {
        byte[] before = File.ReadAllBytes(folder.PathOf(output));

        CliRun.Of(folder.Words($"{command} @{output}")).AssertRefused($"would replace {held}");

        Assert.Equal(before, File.ReadAllBytes(folder.PathOf(output)));
    }

    [Fact]
    public void An_instance_replaces_an_instance()
    {
        CliRun.Of(folder.Words("import --network @links.csv --demands @demands.csv -o @other.json")).AssertDone();

        Assert.Equal(1, Instance.Load(folder.PathOf("other.json")).ArcCount);
    }

    [Fact]
    public void A_plan_replaces_a_plan()
    {
        CliRun.Of(folder.Words("solve @net.json --seed 5 -o @monday.json")).AssertDone();

        Assert.Equal(5, Solution.Load(folder.PathOf("monday.json")).Seed);
    }
}
