using FastDufp.Import.Readers;
using FastDufp.Import.Sources;
using FastDufp.Import.Times;
using FastDufp.Model;
using FastDufp.Tables;

namespace FastDufp.Import.Building;

/// <summary>
/// Builds an instance from an operator's files: first the steps, then the network, the traffic and its current routes.
/// </summary>
internal sealed class InstanceAssembler
{
    private const int GravitySteps = 24;

    private readonly ImportJob job;
    private readonly ImportOptions options;
    private readonly SourceFile network;
    private readonly List<SourceFile> demands;
    private readonly List<SourceFile> sources;
    private readonly Timeline timeline;
    private readonly NodeNames nodes;

    private InstanceAssembler(ImportJob job)
    {
        this.job = job;
        options = job.Options;
        network = ReadNetwork();
        demands = ReadDemands();
        sources = [network, .. demands.Where(file => file != network)];

        // An option that fits no file explains the faults that would follow, so it is reported as soon as that is
        // known.
        if (options.Nodes is null && options.Routes is null)
        {
            job.Tables.RequireObeyed();
        }

        timeline = FindSteps();
        nodes = new NodeNames(network);
    }

    public static ImportResult Import(ImportJob job)
    {
        ImportOptions options = job.Options;
        RefuseTogether(options is { Undirected: true, Duplex: true }, "Undirected", "Duplex");
        RefuseTogether(options is { Gravity: not null, Demands.Count: > 0 }, "Gravity", "Demands");
        RefuseTogether(options is { Gravity: not null, DemandScale: not null }, "Gravity", "DemandScale");
        if (options.DefaultDelay is not null && !job.ReadsDelays)
        {
            throw new InvalidInputException(
                null,
                "ImportOptions.DefaultDelay needs a service rule, such as ImportOptions.MaxStretch or ImportOptions.Rules"
            );
        }

        return new InstanceAssembler(job).Assemble();
    }

    private static void RefuseTogether(bool areBothSet, string one, string other)
    {
        if (areBothSet)
        {
            throw new InvalidInputException(
                null,
                $"ImportOptions.{one} and ImportOptions.{other} cannot be used together"
            );
        }
    }

    private ImportResult Assemble()
    {
        int steps = CountSteps();
        var delays = new LinkDelays(network, options);
        var arcs = new ArcAssembler(network, nodes, timeline, delays, options);
        InstanceBuilder builder = Begin(steps);
        arcs.AddTo(builder);
        if (options.Nodes is not null)
        {
            sources.Add(NodeTable.Apply(options.Nodes, nodes, builder, job.TablesOn("node", "site")));
        }

        job.Cancellation.ThrowIfCancellationRequested();
        var graph = new Graph(InvalidInputException.Blaming(network.Path, builder.Build));
        var assembler = new FlowAssembler(nodes, timeline, options);
        TrafficUnit? unit = assembler.Add(demands, arcs.Unit);
        List<Flow> flows = options.Gravity is { } gravity ? GravityFlows(graph, gravity) : assembler.Flows();
        AddRoutes(graph, flows);
        if (unit is not null && arcs.Unit is null)
        {
            network.Notes.Add($"the capacities state no unit, and are taken to be in the demands' {unit}");
        }

        if (UnlimitedLinks.Settle(builder, graph, flows) is { } ample)
        {
            network.Notes.Add(
                $"links without a limit got the capacity {Wording.Number(ample)}, which no load can reach"
            );
        }

        job.Cancellation.ThrowIfCancellationRequested();
        var rules = new RuleAssembler(nodes, graph, delays, options);
        flows.ForEach(flow => builder.AddCommodity(rules.CommodityOf(flow)));
        if (job.ReadsDelays)
        {
            delays.AddTo(builder, graph, arcs.Tracks, NeedDelays(flows));
        }

        Instance instance = InvalidInputException.Blaming(demands.FirstOrDefault(network).Path, builder.Build);
        return new ImportResult(
            options.MaxStretch is { } stretch ? instance.WithMaxStretch(stretch, job.Cancellation) : instance
        )
        {
            Warnings =
            [
                .. job.Notes,
                .. NotesOfFiles(),
                .. timeline.Notes,
                .. new[] { assembler.NoteOnPauses }.OfType<string>(),
                .. Plausibility.NotesOn(graph, flows, job.Cancellation),
            ],
            NetworkFormat = network.Format,
            DemandFiles = [.. demands.Select(file => (file.Path, file.Format, file.Demands.Count))],
            Links = arcs.Links,
            SelfLoops = arcs.SelfLoops,
            Unit = unit?.Name,
            StepLabels = [.. timeline.Labels.Select(label => label.Text)],
        };
    }

    private bool NeedDelays(List<Flow> flows) =>
        options.MaxStretch is not null
        || options.DelayPrice > 0
        || flows.Exists(flow => flow.Rules.Any(row => row?.MaxDelay is not null));

    private SourceFile ReadNetwork()
    {
        SourceFile file = SourceReader.ReadNetwork(job);
        if (file.Links.Count == 0)
        {
            string advice = file.Demands.Count > 0 ? ", only demands; give it as ImportOptions.Demands" : "";
            throw new InvalidInputException(null, $"holds no links{advice}", file.Path);
        }

        if (file.HasWindows != options.StepSeconds.HasValue)
        {
            throw new InvalidInputException(
                null,
                file.HasWindows
                    ? "is a contact plan, whose links have a start and an end; "
                        + "set ImportOptions.StepSeconds to cut it into steps"
                    : "ImportOptions.StepSeconds needs a contact plan: "
                        + "a table with the columns start and end, or ION's commands",
                file.Path
            );
        }

        // Said here, since the want of a capacity would be reported first.
        job.Tables.Named.RequireFound(Columns.Capacity.Name);
        return file;
    }

    private List<SourceFile> ReadDemands()
    {
        bool hasOwn = network.Demands.Count > 0;
        bool hasOthers = options.Demands.Count > 0 || options.Gravity is not null;
        if (hasOwn && hasOthers && !options.Demands.Contains(network.Path))
        {
            string other = options.Gravity is null ? "ImportOptions.Demands" : "ImportOptions.Gravity";
            network.Notes.Add(
                $"set aside its own {Wording.Count(network.Demands.Count, "demand")}, since {other} gives others"
            );
        }

        return hasOwn && !hasOthers ? [network] : DemandFiles.Read(job, network);
    }

    private Timeline FindSteps()
    {
        StepGrid? grid = network.HasWindows ? new StepGrid(network, job) : null;
        Field[] ofLinks = grid is null
            ? [.. network.Links.Select(link => link.Step).OfType<Field>()]
            : [.. grid.Labels.Select((label, step) => label with { Text = $"{step + 1}" })];
        bool filesAreSteps = demands.Exists(file => !file.HasStepColumn);
        List<Field> ofFiles = DemandFiles.AssignSteps(demands, filesAreSteps ? new Timeline(ofLinks, job).Labels : []);
        IEnumerable<Field> ofRows = demands
            .SelectMany(file => file.Demands)
            .Select(entry => entry.Step)
            .OfType<Field>()
            .Concat(demands.SelectMany(file => file.Steps));
        return grid is null
            ? new Timeline([.. ofLinks, .. ofFiles, .. ofRows], job)
            : new Timeline(grid, [.. ofFiles, .. ofRows], job);
    }

    private int CountSteps()
    {
        int stated = timeline.Labels.Count;
        if (stated == 0)
        {
            return options.Steps ?? (options.Gravity is null ? 1 : GravitySteps);
        }

        return stated == (options.Steps ?? stated)
            ? stated
            : throw new InvalidInputException(
                null,
                $"ImportOptions.Steps is {options.Steps}, but the files have {Wording.Count(stated, "step")}; leave it out"
            );
    }

    private InstanceBuilder Begin(int steps)
    {
        var builder = new InstanceBuilder(steps)
        {
            Name = network.Name ?? Path.GetFileNameWithoutExtension(network.Path),
            ChangePenalty = options.ChangePenalty,
            OverflowPrice = options.OverflowPrice,
            OverflowAllowance = options.OverflowAllowance is { } allowance ? allowance : (Series?)null,
            DelayPrice = options.DelayPrice ?? 0,
            MaxUtilization = options.MaxUtilization ?? 1,
            StepLabels = timeline.LabelsToShow(),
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
            const string What = "share a label, and have their id added";
            network.Notes.Add(SourceFile.Tally(nodes.Renamed.Count, "node", What, nodes.Renamed));
        }

        return builder;
    }

    private List<Flow> GravityFlows(Graph graph, GravityOptions gravity)
    {
        HashSet<string> junctions = [.. nodes.All.Where((_, node) => nodes.Entries[node].IsJunction)];
        return InvalidInputException.Blaming(network.Path, () =>
            new GravityTraffic(graph, junctions, gravity, job.Cancellation).Flows()
        );
    }

    private void AddRoutes(Graph graph, List<Flow> flows)
    {
        if (options.Routes is not null)
        {
            sources.Add(new CurrentRoutes(graph, nodes, flows).Read(options.Routes, job.TablesOn("route", "path")));
        }

        job.Tables.RequireObeyed();
        if (options.ShortestRoutes)
        {
            AddShortestRoutes(graph, flows);
        }
    }

    /// <summary>Routes every commodity that is active at the first step and has no initial path yet.</summary>
    private void AddShortestRoutes(Graph graph, List<Flow> flows)
    {
        var tree = new HopTree(graph);
        IEnumerable<Flow> unrouted = flows.Where(flow => flow.InitialPath is null && flow.Demand[1] is not null);
        foreach (IGrouping<string, Flow> group in unrouted.GroupBy(flow => flow.FirstEnds.Origin))
        {
            job.Cancellation.ThrowIfCancellationRequested();
            tree.Grow(graph.IndexOf(group.Key), step: 1);
            foreach (Flow flow in group)
            {
                int destination = graph.IndexOf(flow.FirstEnds.Destination);
                if (tree.Reaches(destination))
                {
                    (flow.InitialPath, flow.InitialArcs) = tree.PathTo(destination);
                }
            }
        }
    }

    // Hundreds of files of one export have the same thing to say, so it is said once.
    private IEnumerable<string> NotesOfFiles()
    {
        IEnumerable<IGrouping<string, string>> pathsByNote = sources
            .SelectMany(file => file.Notes, (file, note) => (file.Path, Note: note))
            .GroupBy(entry => entry.Note, entry => entry.Path);
        foreach (IGrouping<string, string> paths in pathsByNote)
        {
            int others = paths.Distinct().Count() - 1;
            string more = others > 0 ? $" and {Wording.Count(others, "other file")}" : "";
            yield return $"{paths.First()}{more}: {paths.Key}";
        }
    }
}
