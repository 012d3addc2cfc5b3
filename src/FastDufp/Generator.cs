using FastDufp.Formats;
using FastDufp.Generators;
using FastDufp.Generators.Constellations;
using FastDufp.Generators.Orbits;
using FastDufp.Generators.Paper;
using FastDufp.Model;

namespace FastDufp;

/// <summary>
/// Makes instances. Every commodity has a route whenever it is active, and the same options give the same instance on
/// every machine. The paper's data sets are in <see cref="PaperDataset"/>.
/// </summary>
public static class Generator
{
    /// <summary>A small polar constellation with 1,200 flows over 12 steps, to try things on.</summary>
    public static Instance Demo() => DemoInstance.Create();

    /// <summary>The paper's torus, fed by one origin for each row, and filled with commodities.</summary>
    /// <param name="side">From 2 to 100. The torus has side x side nodes.</param>
    /// <param name="options">Null for the defaults.</param>
    /// <param name="cancellationToken">Ends the work with an <see cref="OperationCanceledException"/>.</param>
    /// <exception cref="InvalidInputException">The instance would be too large.</exception>
    public static Instance Grid(
        int side,
        GraphOptions? options = null,
        CancellationToken cancellationToken = default
    ) => Graph(new Recipe(GraphKind.Grid, Arguments.InRange(side, 2, 100, nameof(side))), options, cancellationToken);

    /// <summary>The paper's strongly connected random graph, filled with commodities.</summary>
    /// <param name="nodes">From 10 to 10,000. Every tenth is an origin.</param>
    /// <param name="options">Null for the defaults.</param>
    /// <param name="cancellationToken">Ends the work with an <see cref="OperationCanceledException"/>.</param>
    /// <exception cref="InvalidInputException">The instance would be too large.</exception>
    public static Instance Random(
        int nodes,
        GraphOptions? options = null,
        CancellationToken cancellationToken = default
    ) =>
        Graph(
            new Recipe(GraphKind.Random, Arguments.InRange(nodes, 10, 10_000, nameof(nodes))),
            options,
            cancellationToken
        );

    /// <summary>Satellites in an ideal shell or on real orbits, ground stations, and traffic between them.</summary>
    /// <param name="options">Null for the defaults.</param>
    /// <param name="cancellationToken">Ends the work with an <see cref="OperationCanceledException"/>.</param>
    /// <exception cref="InvalidInputException">
    /// The options do not fit together, or the instance would be too large.
    /// </exception>
    public static ConstellationResult Constellation(
        ConstellationOptions? options = null,
        CancellationToken cancellationToken = default
    )
    {
        options ??= new();
        SizeLimit.Commodities.Check(options.Demands?.Count ?? options.Commodities, options.Steps);
        IFleet fleet = options.Orbits is { } orbits
            ? new RealFleet(orbits, options.Steps, options.StepSeconds, cancellationToken)
            : new WalkerFleet(options);
        var random = new SeededRandom(options.Seed);
        if (options.Stations.Count == 0)
        {
            options = options with
            {
                Stations = TrafficModel.Stations(options.RandomStations, fleet.Inclination, random),
            };
        }

        StationTraffic[]? given = options.Demands is { } demands ? StationTraffic.Of(demands, options) : null;
        var generator = new ConstellationGenerator(options, fleet, cancellationToken);
        return generator.Generate(given ?? TrafficModel.Demands(options, generator.Skies, random));
    }

    private static Instance Graph(Recipe recipe, GraphOptions? options, CancellationToken cancellation)
    {
        options ??= new();
        string name = FormattableString.Invariant($"{EnumNames.Of(recipe.Graph)}-{recipe.Nodes}-{options.Seed}");
        recipe = recipe with { Name = name, Options = options };
        return PaperGenerator.Generate(recipe, new SeededRandom(options.Seed), cancellation);
    }
}
