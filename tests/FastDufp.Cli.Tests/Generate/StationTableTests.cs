using FastDufp.Cli.Commands.Generate;
using FastDufp.Tables;

namespace FastDufp.Cli.Tests.Generate;

public sealed class StationTableTests
{
    [Theory]
    [InlineData("")]
    [InlineData("NaN")]
    [InlineData("n/a")]
    public void A_city_without_a_population_gets_the_least_and_is_named(string population)
    {
        using var folder = new ScratchFolder();
        using var warnings = new StringWriter();
        string path = folder.Write(
            "cities.csv",
            $"name,lat,lon,population\nPorto,41.1,-8.6,230000\nGraz,47.1,15.4,{population}\nTurin,45.1,7.7,850000\n");
        var context = new CommandContext(TextWriter.Null, warnings, IsTerminal: false, default);
        Assert.Equal(
            [230_000, 230_000, 850_000],
            StationTable.Read(path, new TableOptions(), context).Select(city => city.Weight));
        Assert.Contains("\"Graz\"", warnings.ToString(), StringComparison.Ordinal);
    }
}
