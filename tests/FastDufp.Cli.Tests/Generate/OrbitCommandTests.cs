namespace FastDufp.Cli.Tests.Generate;

public sealed class OrbitCommandTests : IDisposable
{
    private const string Generate = "generate constellation --commodities 20 --steps 2 -o @out.json";

    private readonly ScratchFolder folder = new();

    public OrbitCommandTests() =>
        File.Copy(Path.Combine(ReferenceData.RepositoryRoot, "samples", "orbits.csv"), folder.PathOf("orbits.csv"));

    public void Dispose() => folder.Dispose();

    [Theory]
    [InlineData("", "2026-03-01T12:00:00Z")]
    [InlineData(" --start 2026-03-02", "2026-03-02T00:00:00Z")]
    [InlineData(" --start 2026-03-02T09:15Z", "2026-03-02T09:15:00Z")]
    [InlineData(" --start 2026-03-02T09:15:00.25+02:00", "2026-03-02T07:15:00.25Z")]
    public void Step_one_is_at_the_start(string flag, string label)
    {
        Assert.Equal(label, Made($"--orbits @orbits.csv --mask 5{flag}").StepLabels![0]);
        CliRun.Of(folder.Words("solve @out.json --work-limit 5 -o @plan.json")).AssertDone();
        CliRun.Of(folder.Words("check @out.json @plan.json")).AssertDone();
    }

    [Fact]
    public void Each_table_gets_the_columns_that_are_named_for_it()
    {
        folder.Write("links.csv", "left,right\nPOLAR A1,POLAR A2\n");
        folder.Write("towns.csv", "town,lat,lon\nAlert,82.5,-62.3\nVostok,-78.5,106.8\n");

        Instance instance = Made(
            "--orbits @orbits.csv --mask 0 --links @links.csv --stations @towns.csv "
                + "--column from=left --column to=right --column name=town"
        );

        Assert.Equal(2, instance.Arcs.Count(arc => arc.From[..2] == "PO" && arc.To[..2] == "PO"));
    }

    [Theory]
    [InlineData("--preset telesat", false, false)]
    [InlineData("--preset telesat --delays", true, false)]
    [InlineData("--orbits @orbits.csv --mask 5 --max-stretch 1.2", true, true)]
    public void Delays_are_written_only_when_asked_for(string flags, bool hasDelays, bool hasLimits)
    {
        Made(flags);
        string text = File.ReadAllText(folder.PathOf("out.json"));

        Assert.Equal(hasDelays, text.Contains("dufp-instance/2", StringComparison.Ordinal));
        Assert.Equal(hasLimits, text.Contains("maxDelay", StringComparison.Ordinal));
    }

    [Theory]
    [InlineData("--start 2026-03-01", "--start needs --orbits")]
    [InlineData("--orbits @orbits.csv --start 01/03/2026", "--start must be a time")]
    [InlineData("--orbits @orbits.csv --altitude 550", "--min-altitude")]
    [InlineData("--orbits @orbits.csv --max-inclination 60", "86.4 to 86.4 degrees")]
    [InlineData("--orbits @orbits.csv --links @orbits.csv --terminals 3", "cannot be used together")]
    [InlineData("--orbits @orbits.csv --column from=left", "--column from=left")]
    [InlineData("--orbits @orbits.csv --start 2199-12-31T23:59:59", "every step must be")]
    public void Flags_that_do_not_fit_are_refused(string flags, string cause) =>
        CliRun.Of(folder.Words($"{Generate} {flags}")).AssertRefused(cause);

    [Fact]
    public void The_output_never_replaces_the_orbits() =>
        CliRun.Of(folder.Words("generate constellation --orbits @orbits.csv -o @orbits.csv")).AssertRefused("replace");

    private Instance Made(string flags)
    {
        CliRun.Of(folder.Words($"{Generate} {flags}")).AssertDone();
        return Instance.Load(folder.PathOf("out.json"));
    }
}
