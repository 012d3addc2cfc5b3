using FastDufp.Import.Building;
using FastDufp.Import.Sources;
using FastDufp.Model;
using FastDufp.Tables;

namespace FastDufp.Import.Stations;

/// <summary>A user's list of ground stations.</summary>
internal static class StationTable
{
    private static readonly Column Name = new(
        "name",
        "station",
        "station name",
        "ground station",
        "gateway",
        "city",
        "site",
        "label",
        "id"
    );
    private static readonly Column Latitude = new("latitude", "lat");
    private static readonly Column Longitude = new("longitude", "lon", "lng", "long");
    private static readonly Column Weight = new("weight", "population", "pop", "users") { Optional = true };
    private static readonly Column Elevation = new(
        "elevation",
        "altitude",
        "height",
        "elev",
        "alt",
        "elevation m",
        "altitude m",
        "height m",
        "elevation km",
        "altitude km",
        "elevation ft",
        "altitude ft"
    )
    {
        Optional = true,
    };

    // The lists of the Hypatia simulator have no header. Only their five columns tell them from other lists.
    private static readonly Column FifthColumn = new("elevation");
    private static readonly Column[] WithoutHeader = [new("id"), Name, Latitude, Longitude, FifthColumn];

    /// <exception cref="InvalidInputException">A row cannot be read, or there are fewer than two.</exception>
    public static StationImportResult Read(string path, TableOptions options)
    {
        Table table = Table.ReadNodes(path, [Name, Latitude, Longitude, Weight, Elevation], options, WithoutHeader);
        if (
            table.Rows is [.., var last]
            && last.Name(Name).ToUpperInvariant() is "TOTAL" or "TOTALS" or "GRAND TOTAL" or "SUM"
        )
        {
            // Summed coordinates can be valid ones, so only the name gives such a row away.
            throw last.Fault(Name, "this looks like a row of totals; remove it, or rename the station");
        }

        double?[] weights = [.. table.Rows.Select(WeightOf)];
        double least = weights.Where(weight => weight > 0).Min() ?? 1;
        GroundStation[] stations = [.. table.Rows.Select((row, index) => StationOf(row, weights[index] ?? least))];
        if (stations.Length < 2)
        {
            throw new InvalidInputException(
                null,
                $"lists {Wording.Count(stations.Length, "station")}, but traffic needs two",
                path
            );
        }

        List<string> notes = [.. table.Notes];
        string[] unweighted = [.. stations.Where((_, index) => weights[index] is null).Select(station => station.Name)];
        if (table.Has(Weight) && unweighted.Length > 0)
        {
            string what = $"without a weight got {Wording.Number(least)}, the least of the others";
            notes.Add(SourceFile.Tally(unweighted.Length, "station", what, unweighted));
        }

        StationElevations.Raise(stations, table, table.Has(FifthColumn) ? FifthColumn : Elevation, notes);
        NumberRepeatedNames(stations, table, notes);
        return new StationImportResult(stations.AsReadOnly())
        {
            Warnings = [.. notes.Select(note => $"{path}: {note}")],
        };
    }

    private static GroundStation StationOf(TableRow row, double weight) =>
        new()
        {
            Name = row.Name(Name),
            Longitude = Within(row, Longitude, -180, 360) is var east && east > 180 ? east - 360 : east,
            Latitude = Within(row, Latitude, -90, 90),
            Weight = weight,
        };

    private static void NumberRepeatedNames(GroundStation[] stations, Table table, List<string> notes)
    {
        HashSet<string> taken = [.. stations.Select(station => station.Name)];
        Dictionary<string, int> copies = [];
        for (int i = 0; i < stations.Length; i++)
        {
            string name = stations[i].Name;
            copies[name] = copies.GetValueOrDefault(name) + 1;
            if (copies[name] > 1)
            {
                stations[i] = stations[i] with { Name = NodeNames.Unique(name, taken, firstNumber: copies[name]) };
                notes.Add(
                    $"line {table.Rows[i].Line}: the name {Wording.Quote(name)} is repeated, "
                        + $"so this station is called {Wording.Quote(stations[i].Name)}"
                );
            }
        }
    }

    private static double? WeightOf(TableRow row) =>
        NumberSpelling.IsMissing(row.Text(Weight)) ? null : Within(row, Weight, 0, Limits.Number);

    private static double Within(TableRow row, Column column, double least, double most)
    {
        double value = row.Number(column);
        return value >= least && value <= most
            ? value
            : throw row.Fault(
                column,
                $"the {column.Name} must be from {least} to {most}, but is {Wording.Number(value)}"
            );
    }
}
