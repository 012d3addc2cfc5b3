using System.Text;

namespace FastDufp.Import.Tests;

/// <summary>Imports files that are held in memory.</summary>
public abstract class ImportFixture
{
    protected const string Triangle = "from,to,capacity\nA,B,10\nB,C,10\nA,C,5\n";

    private const string NetworkFile = "network.txt";

    private readonly Dictionary<string, byte[]> files = [];

    /// <summary>Options that name the network alone.</summary>
    protected ImportOptions Plain =>
        new()
        {
            Network = NetworkFile,
            Reading = new() { OpenFile = name => new MemoryStream(files[name]) },
        };

    /// <summary>Each arc as "from>to capacities".</summary>
    protected static string[] Arcs(Instance instance) =>
        [.. instance.Arcs.Select(arc => $"{arc.From}>{arc.To} {Spelt(arc.Capacity)}")];

    /// <summary>Each commodity as "id demands".</summary>
    protected static string[] Demands(Instance instance) =>
        [.. instance.Commodities.Select(commodity => $"{commodity.Id} {Spelt(commodity.Demand)}")];

    protected string Write(string name, string text) => Write(name, Encoding.UTF8.GetBytes(text));

    protected string Write(string name, byte[] bytes)
    {
        files[name] = bytes;
        return name;
    }

    protected ImportOptions DemandFiles(params string[] texts) =>
        Plain with
        {
            Demands = [.. texts.Select((text, index) => Write($"demands{index + 1}.txt", text))],
        };

    protected Instance Import(string network, ImportOptions? options = null) => Import(network, out _, options);

    protected Instance Import(string network, out string warnings, ImportOptions? options = null)
    {
        Write(NetworkFile, network);
        ImportResult result = Importer.Import(options ?? Plain);
        warnings = string.Join('\n', result.Warnings);
        return result.Instance;
    }

    /// <summary>Returns the message, which must hold every one of <paramref name="words"/>.</summary>
    protected string AssertRefused(string network, ImportOptions options, params string[] words)
    {
        string message = Assert.Throws<InvalidInputException>(() => Import(network, options)).Message;
        Assert.All(words, word => Assert.True(message.Contains(word, StringComparison.Ordinal), message));
        return message;
    }

    private static string Spelt(Series series) => $"{series}".Trim('[', ']').Replace(",", "").Replace("null", "-");
}
