namespace FastDufp.Import.Tests;

public sealed class OrbitFileTests : ImportFixture
{
    private static readonly string[] Lines = OrbitSamples.TwoLine.Split('\n');

    private static readonly Satellite Alpha = new()
    {
        Name = "ALPHA",
        Epoch = new DateTimeOffset(2026, 3, 1, 12, 0, 0, TimeSpan.Zero),
        MeanMotion = 15.1,
        Eccentricity = 0.00015,
        Inclination = 53,
        AscendingNode = 120.5,
        ArgumentOfPerigee = 90,
        MeanAnomaly = 10.5,
        Drag = 1.2345e-4,
    };
    private static readonly Satellite Beta = Alpha with { Name = "BETA", MeanAnomaly = 30.25, Drag = -2e-5 };

    public static TheoryData<string> Spellings =>
        [
            OrbitSamples.TwoLine,
            OrbitSamples.TwoLine.Replace("ALPHA", "# mine\n\n0 ALPHA   ").Replace("\n", "\r\n  "),
            OrbitSamples.TwoLine.Replace(' ', '\u00a0'),
            OrbitSamples.Table,
            OrbitSamples.Table.Replace(',', ';').Replace(".000000", "").Replace('.', ','),
            OrbitSamples.Json,
            OrbitSamples.Xml,
        ];

    [Theory]
    [MemberData(nameof(Spellings))]
    public void Every_format_gives_the_same_satellites(string text)
    {
        OrbitImportResult read = Read(text);

        Assert.Equal([Alpha, Beta], read.Orbits.Satellites);
        Assert.Empty(read.Warnings);
    }

    [Fact]
    public void Without_a_name_line_a_satellite_is_called_by_its_number() =>
        Assert.Equal(
            ["90001", "BETA"],
            Read(string.Join('\n', Lines[1..])).Orbits.Satellites.Select(satellite => satellite.Name)
        );

    [Fact]
    public void A_bad_checksum_and_a_stray_line_draw_warnings()
    {
        OrbitImportResult read = Read("2 1\n" + OrbitSamples.TwoLine.Replace("30.2500", "30.2501"));

        Assert.Equal(30.2501, read.Orbits.Satellites[1].MeanAnomaly);
        Assert.Collection(
            read.Warnings,
            stray => Assert.EndsWith("at line 1: \"2 1\"", stray, StringComparison.Ordinal),
            sum => Assert.EndsWith("checksum may be damaged: \"BETA, line 7\"", sum, StringComparison.Ordinal)
        );
    }

    [Fact]
    public void A_repeated_name_is_numbered_and_a_repeated_satellite_keeps_its_newest_elements()
    {
        string[] rows = OrbitSamples.Table.Replace("BETA", "ALPHA").Split('\n');

        OrbitImportResult read = Read(string.Join('\n', [.. rows, rows[1].Replace("03-01", "03-02"), rows[2]]));

        Assert.Equal(
            [Alpha with { Epoch = Alpha.Epoch.AddDays(1) }, Beta with { Name = "ALPHA (2)" }],
            read.Orbits.Satellites
        );
        Assert.Equal(2, read.Warnings.Count);
    }

    [Theory]
    [InlineData(OrbitSamples.TwoLine, "  53.0000", " 53.0000", "line 3, column 12", "fixed columns")]
    [InlineData(OrbitSamples.TwoLine, "2 90002", "2 90003", "line 6, column 3", "another satellite")]
    [InlineData(OrbitSamples.TwoLine, "1 90002", "l 90002", "line 6, column 1", "lacks its first line")]
    [InlineData(
        OrbitSamples.TwoLine,
        " 53.0",
        "253.0",
        "line 3, column 9",
        "INCLINATION must be a number from 0 to 180"
    )]
    [InlineData(OrbitSamples.TwoLine, "-3 0", "-3 4", "line 2, column 63", "only elements for SGP4")]
    [InlineData(OrbitSamples.Table, ".00015", "1.5", "line 2, column 5", "ECCENTRICITY")]
    [InlineData(OrbitSamples.Table, "2026-03-01T12:00:00.000000", "00:00.0", "line 2, column 3", "must be a time")]
    [InlineData(OrbitSamples.Table, "2026-03-01T", "01/03/2026 ", "line 2, column 3", "the day or the month")]
    [InlineData(OrbitSamples.Json, "TEME", "GCRF", "REF_FRAME", "must be TEME")]
    [InlineData(OrbitSamples.Json, "MEAN_ANOMALY", "ANOMALY", "line 3", "no MEAN_ANOMALY")]
    [InlineData(OrbitSamples.Xml, ">SGP4<", ">SGP4-XP<", "line 4", "only elements for SGP4")]
    public void A_fault_is_named_with_its_place(string text, string right, string wrong, string place, string cause)
    {
        InvalidInputException fault = Assert.Throws<InvalidInputException>(() => Read(text.Replace(right, wrong)));

        Assert.Contains(place, fault.Place, StringComparison.Ordinal);
        Assert.Contains(cause, fault.Message, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("No GP data found")]
    [InlineData("<html><body>Not found</body></html>")]
    [InlineData("CCSDS_OMM_VERS = 2.0\nINCLINATION    = 53")]
    public void Another_kind_of_file_is_told_the_formats(string text) =>
        Assert.Contains(
            "two-line",
            Assert.Throws<InvalidInputException>(() => Read(text)).Message,
            StringComparison.Ordinal
        );

    [Fact]
    public void A_link_names_its_ends_or_gives_their_numbers()
    {
        Assert.Equal(
            [("ALPHA", "BETA"), ("BETA", "ALPHA")],
            Read(OrbitSamples.Json, "source,target\nALPHA,90002\nBETA,090001\n").Orbits.Links!
        );
        Assert.Contains(
            "the nearest name is \"BETA\"",
            Assert.Throws<InvalidInputException>(() => Read(OrbitSamples.Json, "from,to\nALPHA,BETTA\n")).Message,
            StringComparison.Ordinal
        );
    }

    [DataTheory]
    [InlineData("csv", 10.84869164)]
    [InlineData("json", 10.85873516)]
    [InlineData("xml", 10.84869164)]
    public void The_published_messages_are_read(string format, double meanMotion)
    {
        OrbitImportResult read = Importer.ImportOrbits(ReferenceData.PathOf("orbits", "sgp4", $"sample_omm.{format}"));

        Satellite satellite = Assert.Single(read.Orbits.Satellites);
        Assert.Equal(("VANGUARD 1", meanMotion, 48), (satellite.Name, satellite.MeanMotion, satellite.Epoch.Second));
    }

    [Theory]
    [InlineData("elevation", "2850", 2850, 0)]
    [InlineData("Altitude (km)", "2.85", 2850, 0)]
    [InlineData("height [ft]", "1000", 304.8, 0)]
    [InlineData("elevation", "", 0, 0)]
    [InlineData("elevation", "high", 0, 1)]
    [InlineData("elevation (deg)", "25", 0, 1)]
    public void A_station_has_its_elevation_in_metres(string heading, string cell, double metres, int warnings)
    {
        StationImportResult ground = Importer.ImportStations(
            Write("cities.csv", $"name,lat,lon,{heading}\nQuito,-0.2,-78.5,{cell}\nPorto,41.1,-8.6,\n"),
            reading: Plain.Reading
        );

        Assert.Equal(metres, ground.Stations[0].Elevation, 1e-9);
        Assert.Equal(warnings, ground.Warnings.Count);
    }

    private OrbitImportResult Read(string text, string? links = null) =>
        Importer.ImportOrbits(Write("orbits", text), links is null ? null : Write("links.csv", links), Plain.Reading);
}
