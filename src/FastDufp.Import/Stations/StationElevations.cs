using System.Text.RegularExpressions;
using FastDufp.Import.Sources;
using FastDufp.Model;
using FastDufp.Tables;

namespace FastDufp.Import.Stations;

/// <summary>
/// Reads the stations' elevations: metres, unless the heading says otherwise. They move a station by little and only
/// under real orbits, so a cell that is no such height draws a note and is no fault.
/// </summary>
internal static partial class StationElevations
{
    private const double MetresInAFoot = 0.3048;

    public static void Raise(GroundStation[] stations, Table table, Column column, List<string> notes)
    {
        double metres = Unit().Match(table.HeadingOf(column)).Value.ToUpperInvariant() switch
        {
            "KM" => 1000,
            "FT" or "FEET" => MetresInAFoot,
            "DEG" or "DEGREES" or "°" => double.NaN,
            _ => 1,
        };
        List<string> unread = [];
        foreach ((int index, TableRow row) in table.Rows.Index())
        {
            if (NumberSpelling.IsMissing(row.Text(column)))
            {
                continue;
            }

            if (
                metres * NumberOf(row, column)
                is >= OrbitLimits.LeastElevation
                    and <= OrbitLimits.MostElevation
                    and var height
            )
            {
                stations[index] = stations[index] with { Elevation = height };
            }
            else
            {
                unread.Add(stations[index].Name);
            }
        }

        if (unread.Count > 0)
        {
            string what =
                $"without a readable height in column {Wording.Quote(table.HeadingOf(column))} got elevation 0";
            notes.Add(SourceFile.Tally(unread.Count, "station", what, unread));
        }
    }

    private static double NumberOf(TableRow row, Column column)
    {
        try
        {
            return row.Number(column);
        }
        catch (InvalidInputException)
        {
            return double.NaN;
        }
    }

    [GeneratedRegex("(?<![a-z])(km|ft|feet|deg|degrees)(?![a-z])|°", RegexOptions.IgnoreCase)]
    private static partial Regex Unit();
}
