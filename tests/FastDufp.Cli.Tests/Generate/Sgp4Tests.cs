using System.Globalization;
using FastDufp.Generators.Constellations;
using FastDufp.Generators.Orbits;
using FastDufp.Import;
using Xunit.Abstractions;

namespace FastDufp.Cli.Tests.Generate;

/// <summary>The reader and the propagator together, against the test vectors of Vallado and others.</summary>
public class Sgp4Tests(ITestOutputHelper output)
{
    private const double Metre = 0.001;

    [DataFact]
    public void Every_near_Earth_vector_is_met_to_a_metre()
    {
        Dictionary<int, Sgp4> near = NearEarth();
        List<double> errors = [];
        Sgp4? theory = null;
        foreach (string line in File.ReadLines(ReferenceData.PathOf("orbits", "sgp4", "tcppver.out")))
        {
            string[] words = line.Split(' ', StringSplitOptions.RemoveEmptyEntries);
            double Number(int word) => double.Parse(words[word], CultureInfo.InvariantCulture);
            if (words[1] == "xx")
            {
                theory = near.GetValueOrDefault((int)Number(0));
            }
            else if (theory is not null)
            {
                errors.Add((theory.At(Number(0))!.Value.Place - new Place(Number(1), Number(2), Number(3))).Length);
            }
        }

        output.WriteLine($"{errors.Count} vectors, the worst off by {errors.Max() / Metre} m");
        Assert.Equal([5, 6251, 22312, 28057, 28350, 28872, 29141, 29238, 88888], near.Keys.Order());
        Assert.InRange(errors.Count, 150, 200);
        Assert.All(errors, error => Assert.InRange(error, 0, Metre));
    }

    // The published vectors end at the step before each of the first four times.
    [DataTheory]
    [InlineData(22312, 494.2028672)]
    [InlineData(28350, 1560)]
    [InlineData(28872, 55)]
    [InlineData(29141, 440)]
    [InlineData(29141, 50_000)]
    public void A_satellite_that_has_decayed_is_nowhere(int number, double minutes) =>
        Assert.Null(NearEarth()[number].At(minutes));

    private static Dictionary<int, Sgp4> NearEarth() =>
        Importer
            .ImportOrbits(ReferenceData.PathOf("orbits", "sgp4", "SGP4-VER.TLE"))
            .Orbits.Satellites.Where(satellite => !new EpochOrbit(satellite).IsDeepSpace)
            .ToDictionary(each => int.Parse(each.Name, CultureInfo.InvariantCulture), each => new Sgp4(each));
}
