using FastDufp.Cli.Importers.Readers;
using FastDufp.Model;
using FastDufp.Tables;

namespace FastDufp.Cli.Importers;

/// <summary>An imported instance, and how it came about.</summary>
/// <param name="Instance">The result.</param>
/// <param name="Network">The network file.</param>
/// <param name="Demands">The files that gave demands.</param>
/// <param name="Links">The links that were kept.</param>
/// <param name="SelfLoops">The links that were set aside.</param>
/// <param name="Unit">Of capacities and demands, when a file names it.</param>
/// <param name="StepLabels">What the files call each step; empty when they name none.</param>
/// <param name="Notes">What was assumed or set aside.</param>
internal sealed record Imported(
    Instance Instance,
    SourceFile Network,
    IReadOnlyList<SourceFile> Demands,
    int Links,
    int SelfLoops,
    TrafficUnit? Unit,
    IReadOnlyList<string> StepLabels,
    IReadOnlyList<string> Notes);

/// <summary>Builds an instance from an operator's files: first the steps, then the network, the traffic and its current routes.</summary>
internal static class Importer
{
    private const int GravitySteps = 24;

    public static Imported Import(ImportSettings settings)
    {
        SourceFile network = SourceReader.ReadNetwork(settings);
        if (network.Links.Count == 0)
        {
            throw new InvalidInputException(null, $"holds no links{(network.Demands.Count > 0 ? ", only demands; pass it to --demands" : "")}", network.Path);
        }

        // Said here, since the want of a capacity would be reported first.
        settings.Tables.Named.RequireFound(Columns.Capacity.Name);
        List<SourceFile> demands = DemandsFor(network, settings);
        if (settings.Nodes is null && settings.Routes is null)
        {
            settings.Tables.RequireObeyed();
        }

        Timeline timeline = TimelineOf(network, demands, settings);
        var nodes = new NodeNames(network);
        var arcs = new ArcAssembler(network, nodes, timeline, settings);
        InstanceBuilder builder = Begin(network, nodes, StepCount(timeline, settings), settings);
        arcs.AddTo(builder);
        List<SourceFile> sources = [network, .. demands.Where(file => file != network)];
        if (settings.Nodes is not null)
        {
            sources.Add(NodeTable.Apply(settings.Nodes, nodes, builder, settings.Tables));
        }

        Instance bare = InvalidInputException.Blaming(network.Path, builder.Build);
        var assembler = new FlowAssembler(nodes, timeline, settings);
        TrafficUnit? unit = assembler.Add(demands, arcs.Unit);
        List<Flow> flows = settings.Gravity is null ? assembler.Flows() : GravityFlows(bare, nodes, settings);
        var routes = new CurrentRoutes(bare.Topology, nodes, flows);
        if (settings.Routes is not null)
        {
            sources.Add(routes.Read(settings.Routes, settings.Tables));
        }

        settings.Tables.RequireObeyed();
        if (settings.ShortestRoutes)
        {
            routes.AddShortest();
        }

        if (unit is not null && arcs.Unit is null)
        {
            network.Notes.Add($"the capacities state no unit, and are taken to be in the demands' {unit}");
        }

        if (UnlimitedLinks.Settle(builder, bare.Topology, flows) is { } ample)
        {
            network.Notes.Add(
                $"links without a limit got the capacity {Wording.Number(ample)}, which no load can reach");
        }

        flows.ForEach(flow => builder.AddCommodity(flow.Id, new(flow.Origin), new(flow.Destination), new(flow.Demand), flow.InitialPath, flow.InitialArcs));
        Instance instance = InvalidInputException.Blaming(demands.FirstOrDefault(network).Path, builder.Build);
        string[] notes = [.. NotesOf(sources), .. timeline.Notes, .. Plausibility.NotesOn(instance, bare.Topology)];
        return new Imported(instance, network, demands, arcs.Links, arcs.SelfLoops, unit, [.. timeline.Labels.Select(label => label.Text)], notes);
    }

    private static List<SourceFile> DemandsFor(SourceFile network, ImportSettings settings)
    {
        bool hasOwn = network.Demands.Count > 0, hasOthers = settings.Demands.Count > 0 || settings.Gravity is not null;
        if (hasOwn && hasOthers && !settings.Demands.Contains(network.Path))
        {
            network.Notes.Add($"set aside its own {Wording.Count(network.Demands.Count, "demand")}, since {(settings.Gravity is null ? "--demands" : "--gravity")} gives others");
        }

        return hasOwn && !hasOthers ? [network] : DemandFiles.Read(settings);
    }

    private static Timeline TimelineOf(SourceFile network, List<SourceFile> demands, ImportSettings settings)
    {
        Field[] linkSteps = [.. network.Links.Select(link => link.Step).OfType<Field>()];
        List<Field> fileSteps = DemandFiles.AssignSteps(demands, demands.Exists(file => !file.HasStepColumn) ? new Timeline(linkSteps, settings.Tables).Labels : []);
        return new Timeline([.. linkSteps, .. fileSteps, .. demands.SelectMany(file => file.Demands).Select(entry => entry.Step).OfType<Field>()], settings.Tables);
    }

    private static int StepCount(Timeline timeline, ImportSettings settings) => timeline.Labels.Count switch
    {
        0 => settings.Steps ?? (settings.Gravity is null ? 1 : GravitySteps),
        var count when count == (settings.Steps ?? count) => count,
        var count => throw new UsageException($"--steps is {settings.Steps}, but the files have {Wording.Count(count, "step")}; leave it out"),
    };

    private static InstanceBuilder Begin(SourceFile network, NodeNames nodes, int steps, ImportSettings settings)
    {
        var builder = new InstanceBuilder(steps)
        {
            Name = network.Name ?? Path.GetFileNameWithoutExtension(network.Path),
            ChangePenalty = settings.ChangePenalty,
            OverflowPrice = settings.OverflowPrice,
            OverflowAllowance = settings.OverflowAllowance is { } allowance ? allowance : (Series?)null,
        };
        foreach ((NodeEntry node, string name) in nodes.Entries.Zip(nodes.All))
        {
            builder.AddNode(name);
            if (node.Position is { } position)
            {
                builder.SetPosition(name, (position.Longitude, position.Latitude));
            }
        }

        if (nodes.Renamed.Count > 0)
        {
            network.Notes.Add(SourceFile.Tally(nodes.Renamed.Count, "node", "share a label, and have their id added", nodes.Renamed));
        }

        return builder;
    }

    private static List<Flow> GravityFlows(Instance bare, NodeNames nodes, ImportSettings settings)
    {
        HashSet<string> junctions = [.. nodes.All.Where((_, node) => nodes.Entries[node].IsJunction)];
        return new GravityTraffic(bare, junctions, settings.Gravity!, settings.Cancellation).Flows();
    }

    // Hundreds of files of one export have the same thing to say, so it is said once.
    private static IEnumerable<string> NotesOf(List<SourceFile> sources) => sources
        .SelectMany(file => file.Notes, (file, note) => (file.Path, Note: note))
        .GroupBy(entry => entry.Note, entry => entry.Path)
        .Select(paths => $"{paths.First()}{(paths.Distinct().Count() is > 1 and int files ? $" and {Wording.Count(files - 1, "other file")}" : "")}: {paths.Key}");
}
