namespace FastDufp.Import.Tests;

public sealed class StationTableTests : ImportFixture
{
    [Theory]
    [InlineData("")]
    [InlineData("NaN")]
    [InlineData("n/a")]
    public void A_city_without_a_population_gets_the_least_and_is_named(string population)
    {
        string cities = Write(
            "cities.csv",
            $"name,lat,lon,population\nPorto,41.1,-8.6,230000\nGraz,47.1,15.4,{population}\nTurin,45.1,7.7,850000\n"
        );

        StationImportResult ground = Importer.ImportStations(cities, reading: Plain.Reading);

        Assert.Equal([230_000, 230_000, 850_000], ground.Stations.Select(city => city.Weight));
        Assert.Contains("\"Graz\"", Assert.Single(ground.Warnings), StringComparison.Ordinal);
    }

    [Fact]
    public void A_list_without_a_header_must_have_all_five_columns()
    {
        StationImportResult Read(string text) =>
            Importer.ImportStations(Write("cities.txt", text), reading: Plain.Reading);

        Assert.Equal(353, Read("0,Porto,41.1,-8.6,80\n1,Graz,47.1,15.4,353\n").Stations[1].Elevation);
        Assert.Throws<InvalidInputException>(() => Read("Porto,41.1,-8.6,2\nGraz,47.1,15.4,3\n"));
    }

    [Fact]
    public void Stations_and_their_traffic_make_a_constellation()
    {
        StationImportResult ground = Importer.ImportStations(
            Write("cities.csv", "name,lat,lon\nPorto,41.1,351.5\nGraz,47.1,15.4\n"),
            Write("calls.csv", "step,from,to,demand\n1,Porto,Graz,3\n2,Porto,Graz,4\n"),
            Plain.Reading
        );
        var options = new ConstellationOptions
        {
            Shell = WalkerShell.Telesat,
            Stations = ground.Stations,
            Demands = ground.Demands,
            Steps = ground.Steps!.Value,
        };

        Instance instance = Generator.Constellation(options).Instance;

        Assert.Equal(["Porto->Graz 3 4"], Demands(instance));
        Assert.Equal([(-8.5, 41.1)], instance.FindNode("Porto")!.Positions);
    }
}
