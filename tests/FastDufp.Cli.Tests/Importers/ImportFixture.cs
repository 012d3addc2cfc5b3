namespace FastDufp.Cli.Tests.Importers;

/// <summary>Runs import on files in a scratch folder.</summary>
public abstract class ImportFixture : IDisposable
{
    protected const string Triangle = "from,to,capacity\nA,B,10\nB,C,10\nA,C,5\n";

    private protected ScratchFolder Folder { get; } = new();

    protected string Output => Folder.PathOf("out.json");

    public void Dispose()
    {
        Folder.Dispose();
        GC.SuppressFinalize(this);
    }

    /// <summary>Each arc as "from>to capacities".</summary>
    protected static string[] Arcs(Instance instance) =>
        [.. instance.Arcs.Select(arc => $"{arc.From}>{arc.To} {Spelt(arc.Capacity)}")];

    /// <summary>Each commodity as "id demands".</summary>
    protected static string[] Demands(Instance instance) =>
        [.. instance.Commodities.Select(commodity => $"{commodity.Id} {Spelt(commodity.Demand)}")];

    private protected CliRun Run(string networkPath, params string[] more) =>
        CliRun.Of(["import", "--network", networkPath, "-o", Output, .. more]);

    private protected CliRun RunOn(string network, params string[] more) =>
        Run(Folder.Write("network.txt", network), more);

    protected Instance Import(string network, params string[] more) => Import(network, out _, more);

    protected Instance Import(string network, out string printed, params string[] more)
    {
        printed = RunOn(network, more).AssertDone().Out;
        return Instance.Load(Output);
    }

    protected string[] DemandFiles(params string[] texts) =>
        ["--demands", .. texts.Select((text, index) => Folder.Write($"demands{index + 1}.txt", text))];

    private static string Spelt(Series series) => $"{series}".Trim('[', ']').Replace(",", "").Replace("null", "-");
}
