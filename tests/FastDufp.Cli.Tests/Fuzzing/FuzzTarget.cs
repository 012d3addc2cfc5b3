using System.IO.Compression;
using System.Text;
using FastDufp.Cli.Compare;
using FastDufp.Formats;
using FastDufp.Import;
using FastDufp.Linear;
using FastDufp.Reports;
using FastDufp.Tables;

namespace FastDufp.Cli.Tests.Fuzzing;

/// <summary>A parser, and valid files for it.</summary>
/// <param name="Name">What it reads.</param>
/// <param name="Samples">Small, and between them with every feature of the format.</param>
/// <param name="Read">
/// Parses and validates a file, and returns what puts the result to use, such as a very short solve.
/// </param>
internal sealed record FuzzTarget(string Name, byte[][] Samples, Func<byte[], Action> Read)
{
    private const string Input = "input",
        Network = "network";
    private const int MostStepsSolved = 100;

    private static readonly CommandContext Silent = new(TextWriter.Null, TextWriter.Null, IsTerminal: false, default);
    private static readonly byte[] Triangle = Bytes(FuzzSamples.Triangle)[0],
        NetworkBytes = Bytes(FuzzSamples.Network)[0];
    private static readonly Instance Planned = InstanceReader.Read(Bytes(FuzzSamples.Instances)[0]);

    public static IReadOnlyList<FuzzTarget> All { get; } =
    [
        new("instance", Bytes(FuzzSamples.Instances), bytes => Solving(InstanceFile.Read(Input, bytes), bytes)),
        new("solution", Bytes(FuzzSamples.Solutions), ReadSolution),
        new(
            "gzip",
            [Gzipped(Triangle), [.. Gzipped(Triangle.AsSpan(..9)), .. Gzipped(Triangle.AsSpan(9..))]],
            ReadGzip
        ),
        new("mps", Bytes(FuzzSamples.Mps), ReadMps),
        new("lp", Bytes(FuzzSamples.LpText), ReadLpText),
        new("pickle", [.. FuzzSamples.Pickles.Select(Convert.FromBase64String)], bytes =>
            Solving(InstanceFile.Read(Input + ".p", bytes), bytes)
        ),
        new("links-csv", Bytes(FuzzSamples.Links), Importing(new() { Network = Input, DefaultCapacity = 1 })),
        new("demands-csv", Bytes(FuzzSamples.Demands), Importing(new() { Network = Network, Demands = [Input] })),
        new("nodes-csv", Bytes(FuzzSamples.Nodes), Importing(new() { Network = Network, Nodes = Input })),
        new("routes-csv", Bytes(FuzzSamples.Routes), Importing(new() { Network = Network, Routes = Input })),
        new("stations-csv", Bytes(FuzzSamples.Stations), ReadStations),
        new("two-line", Bytes(OrbitSamples.TwoLine), ReadOrbits),
        new("omm-csv", Bytes(OrbitSamples.Table), ReadOrbits),
        new("omm-json", Bytes(OrbitSamples.Json), ReadOrbits),
        new("omm-xml", Bytes(OrbitSamples.Xml), ReadOrbits),
        new("orbit-links", Bytes("from,to\nALPHA,BETA\n90002,ALPHA\n", "90001;90002\n"), ReadOrbitLinks),
        new("results-csv", Bytes(FuzzSamples.Results), ReadResults),
        new("gml", Bytes(FuzzSamples.Gml), Importing(new() { Network = Input, DefaultCapacity = 1 })),
        new("graphml", Bytes(FuzzSamples.GraphMl), Importing(new() { Network = Input, DefaultCapacity = 1 })),
        new("node-link", Bytes(FuzzSamples.NodeLink), Importing(new() { Network = Input, DefaultCapacity = 1 })),
        new("netjson", Bytes(FuzzSamples.NetJson), Importing(new() { Network = Input, DefaultCapacity = 1 })),
        new("dot", Bytes(FuzzSamples.Dot), Importing(new() { Network = Input, DefaultCapacity = 1 })),
        new("matrix", Bytes(FuzzSamples.Matrices), Importing(new() { Network = Network, Demands = [Input] })),
        new(
            "link-rules",
            Bytes(FuzzSamples.LinksWithRules),
            Importing(
                new()
                {
                    Network = Input,
                    Rules = true,
                    MaxStretch = 2,
                    DefaultDelay = 1,
                }
            )
        ),
        new(
            "demand-rules",
            Bytes(FuzzSamples.DemandsWithRules),
            Importing(
                new()
                {
                    Network = Network,
                    Demands = [Input],
                    Rules = true,
                    ShortestRoutes = true,
                }
            )
        ),
        new(
            "contacts-csv",
            Bytes(FuzzSamples.Contacts),
            Importing(
                new()
                {
                    Network = Input,
                    StepSeconds = 60,
                    Rules = true,
                }
            )
        ),
        new(
            "ion",
            Bytes(FuzzSamples.Ion),
            Importing(
                new()
                {
                    Network = Input,
                    StepSeconds = 60,
                    Rules = true,
                }
            )
        ),
        new(
            "xlsx",
            [.. FuzzSamples.Sheets.Select(sheet => Workbooks.Of(("Flows", sheet)))],
            Importing(new() { Network = Network, Demands = [Input] })
        ),
        new("xlsx-sheet", Bytes(FuzzSamples.Sheets), bytes =>
            Importing(new() { Network = Network, Demands = [Input] })(
                Workbooks.Of(("Flows", Encoding.UTF8.GetString(bytes)))
            )
        ),
        new("repetita", Bytes(FuzzSamples.Repetita), Importing(new() { Network = Input })),
        new("sndlib-text", Bytes(FuzzSamples.SndlibText), Importing(new() { Network = Input, DefaultCapacity = 1 })),
        new("sndlib-xml", Bytes(FuzzSamples.SndlibXml), Importing(new() { Network = Input, DefaultCapacity = 1 })),
    ];

    public static FuzzTarget Named(string name) => All.Single(target => target.Name == name);

    public static byte[] Gzipped(ReadOnlySpan<byte> bytes)
    {
        using var packed = new MemoryStream();
        using (var gzip = new GZipStream(packed, CompressionLevel.Optimal))
        {
            gzip.Write(bytes);
        }

        return packed.ToArray();
    }

    /// <summary>
    /// Throws unless the plan, once saved and opened again, passes the check; and each change has a cause.
    /// </summary>
    public static void SolveAndCheck(Instance instance, SolveOptions options)
    {
        Solution plan = Solver.Solve(instance, options);
        CheckResult check = Reopened(plan.Save, Solution.Load).Check(instance);
        Require(check.IsValid, $"{options.Solver}: {check.Fault}");

        PlanAnalysis analysis = plan.Analyze(instance);
        int changes = instance.Commodities.Sum(flow =>
            analysis.PathsOf(flow.Id).Count(path => path.Change is not null)
        );
        Require(changes == plan.PathChanges, $"{changes} of {plan.PathChanges} changes have a cause");
    }

    private static byte[][] Bytes(params string[] texts) => [.. texts.Select(Encoding.UTF8.GetBytes)];

    private static TableOptions Holding(byte[] bytes) =>
        new() { ReadBytes = path => path == Input ? bytes : NetworkBytes };

    private static ReadOptions Opening(byte[] bytes) =>
        new() { OpenFile = path => new MemoryStream(path == Input ? bytes : NetworkBytes) };

    private static void Require(bool holds, string? fault)
    {
        if (!holds)
        {
            throw new InvalidOperationException(fault);
        }
    }

    /// <summary>What is written must open again.</summary>
    private static T Reopened<T>(Action<Stream> save, Func<Stream, T> load)
    {
        using var stream = new MemoryStream();
        save(stream);
        stream.Position = 0;
        return load(stream);
    }

    private static Action Solving(Instance instance, byte[] input) =>
        () =>
        {
            if (instance.Steps <= MostStepsSolved)
            {
                // The paper's solvers refuse most service rules.
                SolverKind[] solvers = instance.HasRules ? [SolverKind.Exact] : Enum.GetValues<SolverKind>();
                int choice = input.Sum(value => value);
                var options = new SolveOptions
                {
                    Solver = choice % 2 == 0 ? SolverKind.Auto : solvers[choice / 2 % solvers.Length],
                    WorkLimit = 1,
                    Threads = 1,
                };
                SolveAndCheck(Reopened(instance.Save, Instance.Load).WithoutUnroutable(out _), options);
            }
        };

    private static Func<byte[], Action> Importing(ImportOptions options) =>
        bytes =>
        {
            ImportOptions own = options with { Reading = Opening(bytes) };
            Instance instance = Importer.Import(own).Instance;
            return () =>
                Solving(
                    instance.CommodityCount > 0 || instance.Steps > 1
                        ? instance
                        : Importer.Import(own with { Gravity = new(), Steps = 1 }).Instance,
                    bytes
                )();
        };

    private static Action ReadSolution(byte[] bytes)
    {
        Solution solution = InvalidInputException.Blaming(Input, () => SolutionReader.Read(bytes));
        return () =>
        {
            Reopened(solution.Save, Solution.Load).Check(Planned);
            Solver.Solve(
                Planned,
                new SolveOptions
                {
                    Start = solution,
                    WorkLimit = 0,
                    Threads = 1,
                }
            );
        };
    }

    private static Action ReadGzip(byte[] bytes)
    {
        ReadOnlyMemory<byte> read = InvalidInputException.Blaming(Input, () =>
            InputFile.ReadBytes(new MemoryStream(bytes))
        );
        bool isWholeMembers =
            Encoding
                .Latin1.GetString(read.Span)
                .Replace(FuzzSamples.Triangle[9..], "", StringComparison.Ordinal)
                .Replace(FuzzSamples.Triangle[..9], "", StringComparison.Ordinal)
                .Length == 0;
        Require(isWholeMembers || bytes is not [0x1f, 0x8b, ..], "damaged data was taken for whole");
        return () => { };
    }

    private static Action ReadMps(byte[] bytes)
    {
        LinearModel model = LinearModel.Load(new MemoryStream(bytes));
        return () =>
        {
            MipSolver.Solve(model, limit: new SolveLimit(work: 1));
            Conflict.Find(model, limit: new SolveLimit(work: 1));
            using var text = new StringWriter();
            model.Save(text);
            Require(
                LinearModel.Load(new MemoryStream(Bytes(text.ToString())[0])).NonzeroCount == model.NonzeroCount,
                "the model was saved as another"
            );
        };
    }

    private static Action ReadLpText(byte[] bytes)
    {
        LinearModel model = ModelFile.Read(new MemoryStream(bytes), Input + ".lp");
        return () =>
        {
            MipSolver.Solve(model, limit: new SolveLimit(work: 1));
            using var text = new StringWriter();
            new Linear.LpText.LpTextWriter(model, text, int.MaxValue).Write();
            LinearModel read = ModelFile.Read(new MemoryStream(Encoding.UTF8.GetBytes(text.ToString())), Input + ".lp");
            Require(
                (read.RowCount, read.ColumnCount, read.NonzeroCount)
                    == (model.RowCount, model.ColumnCount, model.NonzeroCount),
                "the model was saved as another"
            );
        };
    }

    private static Action ReadStations(byte[] bytes)
    {
        IReadOnlyList<GroundStation> stations = Importer.ImportStations(Input, reading: Opening(bytes)).Stations;
        return () =>
        {
            var options = new ConstellationOptions
            {
                Shell = new()
                {
                    Planes = 3,
                    PerPlane = 4,
                    Inclination = 60,
                    Altitude = 8000,
                    Mask = 5,
                },
                Stations = stations,
                Demands =
                [
                    new()
                    {
                        Id = "0",
                        Origin = stations[0].Name,
                        Destination = stations[1].Name,
                        Demand = 1,
                    },
                ],
                Steps = 2,
            };
            Solving(InvalidInputException.Blaming(Input, () => Generator.Constellation(options)).Instance, bytes)();
        };
    }

    private static Action ReadOrbits(byte[] bytes) =>
        Flying(Importer.ImportOrbits(Input, reading: Opening(bytes)), bytes);

    private static Action ReadOrbitLinks(byte[] bytes)
    {
        byte[] orbits = Bytes(OrbitSamples.TwoLine)[0];
        var reading = new ReadOptions { OpenFile = path => new MemoryStream(path == Input ? bytes : orbits) };
        return Flying(Importer.ImportOrbits("orbits", Input, reading), bytes);
    }

    private static Action Flying(OrbitImportResult read, byte[] input) =>
        () =>
        {
            var options = new ConstellationOptions
            {
                Orbits = read.Orbits with { Mask = 0 },
                Commodities = 5,
                Steps = 2,
                Delays = true,
            };
            Solving(InvalidInputException.Blaming(Input, () => Generator.Constellation(options)).Instance, input)();
        };

    private static Action ReadResults(byte[] bytes)
    {
        var runs = ResultsFile.ReadAll([Input], Holding(bytes), Silent);
        return () => new Comparison(runs.Select(row => row.Completed())).SavePage(Stream.Null);
    }
}
