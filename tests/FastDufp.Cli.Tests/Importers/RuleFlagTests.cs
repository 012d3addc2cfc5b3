namespace FastDufp.Cli.Tests.Importers;

public sealed class RuleFlagTests : ImportFixture
{
    [Fact]
    public void The_flags_of_rules_and_steps_reach_the_instance()
    {
        const string Contacts = "from,to,start,end,rate,delay\nA,B,0,120,10,2\nB,C,0,120,10,\n";
        string[] flags =
            "--step-seconds 60 --keep-idle --rules --max-stretch 2 --max-utilization 0.8 --delay-price 0.5 --default-delay 3".Split(
                ' '
            );

        Instance instance = Import(
            Contacts,
            out string printed,
            [.. flags, .. DemandFiles("step,from,to,demand,max hops\n2,A,C,4,2\n")]
        );

        CommodityInfo flow = instance.Commodities[0];
        Assert.Equal("[0, 4] 10 2", $"{flow.Demand} {flow.MaxDelay} {flow.MaxHops}");
        Assert.Equal((0.8, 0.5), (instance.MaxUtilization, instance.DelayPrice));
        Assert.Contains("1 flow with a delay limit", printed, StringComparison.Ordinal);
        Assert.Contains("dufp-instance/2", File.ReadAllText(Output), StringComparison.Ordinal);
    }

    [Fact]
    public void Messages_name_the_flags()
    {
        RunOn(Triangle, "--max-stretch", "2").AssertRefused("line 2", "--default-delay");
        RunOn(Triangle, "--max-stretch", "0.5").AssertRefused("--max-stretch");
        RunOn(Triangle, "--max-utilization", "80").AssertRefused("--max-utilization");
        RunOn("a contact +0 +60 1 2 8\n").AssertRefused("--step-seconds");
        Import(Triangle, out string printed, DemandFiles("step,from,to,demand\n1,A,B,1\n2,B,C,1\n"));
        Assert.Contains("a pause frees a reroute, so set --keep-idle", printed, StringComparison.Ordinal);
    }

    [Fact]
    public void The_output_never_replaces_the_workbook_of_a_sheet()
    {
        string book = Folder.Write("book.xlsx", Workbooks.Of(("One", Workbooks.Sheet("from|to|bw\nA|B|1"))));

        Run(book + "#One").AssertDone();
        CliRun.Of("import", "--network", book + "#One", "-o", book).AssertRefused("would replace an input");
    }
}
