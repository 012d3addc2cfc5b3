using System.IO.Compression;
using System.Text.Json;
using FastDufp.Files;
using FastDufp.Formats;

namespace FastDufp.Cli.Tradeoffs;

/// <summary>
/// The plans of one trade-off, and their list. The list goes first and comes back last, so it never names the plans of
/// another run.
/// </summary>
internal sealed class TradeoffFolder(CommandContext context, string folder, string instancePath)
{
    public const string ListName = "tradeoff.json";

    private const string Format = "dufp-tradeoff/1";
    private const string SolverName = "tradeoff";
    private const int MostPlans = 10;

    private readonly string list = Path.Join(folder, ListName);
    private readonly string instanceName = InstanceFile.NameOf(instancePath);
    private readonly string[] plans =
    [
        .. Enumerable.Range(1, MostPlans).Select(number => Path.Join(folder, $"plan-{number:00}.json")),
    ];
    private bool holdsFinishedPlans;

    /// <summary>Every file that it may write or delete.</summary>
    public string[] Targets => [list, .. plans];

    /// <exception cref="UsageException">A target holds anything but an earlier trade-off of this instance.</exception>
    public void RefuseOthersWork()
    {
        if (EarlierFile.HasContent(list) && ListedInstance() is var listed && listed != instanceName)
        {
            throw Refusal(list, listed is null ? "a file that is no list of plans" : $"the trade-off of {listed}");
        }

        foreach (string path in plans.Where(EarlierFile.HasContent))
        {
            Solution? earlier = EarlierPlan.Read(path);
            holdsFinishedPlans |=
                earlier?.Solver == SolverName
                    ? earlier.StopReason != StopReason.Cancelled
                    : throw Refusal(path, "a file that is no plan of a trade-off");
        }
    }

    /// <summary>Writes the plans in place of all earlier ones. Returns their files.</summary>
    public string[] Save(Tradeoff tradeoff)
    {
        string[] files = plans[..tradeoff.Points.Count];
        try
        {
            if (tradeoff.StopReason == StopReason.Cancelled && holdsFinishedPlans)
            {
                Array.ForEach(Targets, path => EarlierFile.SetAside(context, path));
            }

            File.Delete(list);
            foreach ((TradeoffPoint point, string file) in tradeoff.Points.Zip(files))
            {
                point.Plan.Save(file);
            }

            Array.ForEach(plans[files.Length..], File.Delete);
            OutputFile.Write(list, stream => WriteList(stream, tradeoff));
            return files;
        }
        catch (Exception fault) when (fault is IOException or UnauthorizedAccessException)
        {
            throw Rescue.After(new IOException(fault.Message, fault), "plans.zip", stream =>
                WriteZip(stream, tradeoff)
            );
        }
    }

    private static UsageException Refusal(string path, string held) =>
        new($"{path}: the output would replace {held}; choose another folder, or delete it");

    private string? ListedInstance()
    {
        try
        {
            using var document = JsonDocument.Parse(InputFile.ReadBytes(list));
            JsonElement root = document.RootElement;
            return root.GetProperty("format").ValueEquals(Format) ? root.GetProperty("instance").GetString() : null;
        }
        catch (Exception fault)
            when (fault is JsonException or KeyNotFoundException or InvalidOperationException or InvalidInputException)
        {
            return null;
        }
    }

    private void WriteList(Stream stream, Tradeoff tradeoff)
    {
        using var lines = new JsonLines(stream);
        lines.Field("format").WriteStringValue(Format);
        lines.Field("instance").WriteStringValue(instanceName);
        TradeoffSummary.Write(lines, tradeoff, Array.ConvertAll(plans, path => Path.GetFileName(path)));
        lines.End();
    }

    private void WriteZip(Stream stream, Tradeoff tradeoff)
    {
        using var zip = new ZipArchive(stream, ZipArchiveMode.Create, leaveOpen: true);
        foreach ((TradeoffPoint point, string file) in tradeoff.Points.Zip(plans))
        {
            using Stream entry = zip.CreateEntry(Path.GetFileName(file)).Open();
            point.Plan.Save(entry);
        }
    }
}
