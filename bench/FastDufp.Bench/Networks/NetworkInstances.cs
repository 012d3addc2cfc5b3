namespace FastDufp.Bench.Networks;

/// <summary>
/// Makes the benchmark's instances with the commands that a user would run. Each method returns a file.
/// </summary>
internal sealed class NetworkInstances : IDisposable
{
    private readonly ScratchFolder folder = new();

    /// <summary>The Starlink shell over the 100 or the 1,000 largest cities.</summary>
    public string Starlink(int stations, int commodities, int steps, params string[] flags) =>
        Make(
            $"starlink-{stations}-{commodities}-{steps}",
            [
                "generate",
                "constellation",
                "--preset",
                "starlink",
                "--commodities",
                $"{commodities}",
                "--steps",
                $"{steps}",
                .. flags,
                "--stations",
                ReferenceData.PathOf(
                    "networks",
                    "ground-stations",
                    $"ground_stations_cities_sorted_by_estimated_2025_pop_top_{stations}.basic.txt"
                ),
            ]
        );

    /// <summary>
    /// Gravity traffic in steps of five minutes, which at its peak would put <paramref name="load"/> times its capacity
    /// on a link of the shortest paths.
    /// </summary>
    public string Geant(int pairs, int steps, double load = 1.5) =>
        Make(
            $"geant-{pairs}-{steps}-{load}",
            "import",
            "--network",
            ReferenceData.PathOf("networks", "repetita", "Geant2012.graph"),
            "--gravity",
            "--load",
            $"{load}",
            "--shortest-routes",
            "--pairs",
            $"{pairs}",
            "--steps",
            $"{steps}",
            "--step-minutes",
            "5"
        );

    public void Dispose() => folder.Dispose();

    private string Make(string name, params string[] command)
    {
        string file = folder.PathOf(name + ".json");
        FreshProcess.OfCommand([.. command, "-o", file]);
        return file;
    }
}
