using FastDufp.Model;

namespace FastDufp.Generators;

/// <summary>
/// A small polar constellation: a mesh of satellites that drifts over ground stations. Each station sees three
/// satellites and loses one every few steps, so some reroutes are forced; the links are tight enough that others are
/// worth making.
/// </summary>
internal static class DemoInstance
{
    private const int Steps = 12;
    private const int Planes = 8;
    private const int SatellitesPerPlane = 12;
    private const int Stations = 24;
    private const int Flows = 1200;
    private const int SatellitesInView = 3;
    private const int StepsPerHandover = 5;
    private const double MeshCapacity = 1500;
    private const double GroundCapacity = 1400;

    public static Instance Create()
    {
        var builder = new InstanceBuilder(Steps) { Name = "demo constellation", Directed = false };
        var random = new SeededRandom(1);
        for (int plane = 0; plane < Planes; plane++)
        {
            for (int slot = 0; slot < SatellitesPerPlane; slot++)
            {
                builder.AddArc(Satellite(plane, slot), Satellite(plane, slot + 1), MeshCapacity);
                builder.AddArc(Satellite(plane, slot), Satellite(plane + 1, slot), MeshCapacity);
            }
        }

        for (int station = 0; station < Stations; station++)
        {
            AddStation(
                builder,
                station,
                firstSlot: random.Next(SatellitesPerPlane),
                phase: random.Next(StepsPerHandover)
            );
        }

        for (int flow = 0; flow < Flows; flow++)
        {
            int from = random.Next(Stations),
                to = (from + 1 + random.Next(Stations - 1)) % Stations;
            builder.AddCommodity($"flow {flow + 1}", Station(from), Station(to), 5 + random.Next(60));
        }

        return builder.Build();
    }

    private static void AddStation(InstanceBuilder builder, int station, int firstSlot, int phase)
    {
        builder.MarkTerminal(Station(station));
        for (int pass = 0; pass < SatellitesInView + ((Steps - 1 + phase) / StepsPerHandover); pass++)
        {
            IEnumerable<int> passesDone = Enumerable.Range(phase, Steps).Select(time => time / StepsPerHandover);
            var capacity = Series.ByStep(
                passesDone.Select(done =>
                    done <= pass && pass < done + SatellitesInView ? GroundCapacity : (double?)null
                )
            );
            builder.AddArc(Station(station), Satellite(station % Planes, firstSlot + pass), capacity);
        }
    }

    private static string Satellite(int plane, int slot) =>
        $"satellite {(plane % Planes) + 1}-{(slot % SatellitesPerPlane) + 1}";

    private static string Station(int station) => $"station {station + 1}";
}
