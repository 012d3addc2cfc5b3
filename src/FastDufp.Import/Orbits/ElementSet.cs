using System.Globalization;
using System.Text.RegularExpressions;
using FastDufp.Import.Times;
using FastDufp.Model;
using FastDufp.Tables;
using static FastDufp.Model.Omm;

namespace FastDufp.Import.Orbits;

/// <summary>
/// Collects one satellite's values under their OMM keywords, whatever the format. Its methods return the cause of a
/// fault, to which the reader adds the place.
/// </summary>
internal sealed partial class ElementSet(DateOrder? dateOrder = null)
{
    private static readonly Dictionary<string, (double Least, double Most)> Ranges = new()
    {
        [MeanMotion] = (OrbitLimits.LeastMeanMotion, OrbitLimits.MostMeanMotion),
        [Eccentricity] = (0, OrbitLimits.MostEccentricity),
        [Inclination] = (0, 180),
        [Node] = (-360, 360),
        [Perigee] = (-360, 360),
        [Anomaly] = (-360, 360),
        [Drag] = (-OrbitLimits.MostDrag, OrbitLimits.MostDrag),
    };

    // Elements for another theory, frame or clock would give wrong places without a sign of it.
    private static readonly Dictionary<string, string[]> Conventions = new()
    {
        [Theory] = ["SGP4", "SGP/SGP4", "SDP4", "TLE"],
        [Frame] = ["TEME"],
        [Clock] = ["UTC"],
        [Centre] = ["EARTH"],
        [EphemerisType] = ["0", "1", "2", "3", "SGP", "SGP4", "0.0"],
    };

    private readonly Dictionary<string, double> numbers = [];
    private readonly Dictionary<string, string> texts = [];
    private DateTimeOffset epoch;

    /// <summary>Why this is no satellite yet, or null.</summary>
    public string? Lack =>
        Required.FirstOrDefault(keyword => !texts.ContainsKey(keyword)) is { } missing
            ? $"the satellite has no {missing}"
        : OwnName is null ? $"the satellite has neither {Name} nor {Number}"
        : null;

    /// <summary>Without leading zeros, so that the formats agree.</summary>
    public string? CatalogueNumber => texts.GetValueOrDefault(Number)?.TrimStart('0');

    private string? OwnName =>
        texts.GetValueOrDefault(Name) ?? texts.GetValueOrDefault(Number) ?? texts.GetValueOrDefault(Designator);

    public static bool IsNumeric(string keyword) => Ranges.ContainsKey(keyword);

    /// <summary>Takes the value of one of the <see cref="Keywords"/>. An empty one is none.</summary>
    /// <returns>Why it is wrong, or null.</returns>
    public string? Put(string keyword, string text)
    {
        text = TextFile.CleanName(text);
        string? cause =
            text.Length == 0 ? null
            : text.Length > Limits.NameLength ? Limits.NameTooLong
            : !texts.TryAdd(keyword, text) ? "is repeated; keep one"
            : keyword == Epoch ? PutEpoch(text)
            : IsNumeric(keyword) ? PutNumber(keyword, text)
            : Conventions.TryGetValue(keyword, out string[]? known) && !known.Contains(text.ToUpperInvariant())
                ? $"must be {known[0]}, since only elements for SGP4 can be used, but is {Wording.Quote(text)}"
            : null;
        return cause is null ? null : $"{keyword} {cause}";
    }

    /// <summary>To be called once there is no <see cref="Lack"/>.</summary>
    public Satellite ToSatellite() =>
        new()
        {
            Name = OwnName!,
            Epoch = epoch,
            MeanMotion = numbers[MeanMotion],
            Eccentricity = numbers[Eccentricity],
            Inclination = numbers[Inclination],
            AscendingNode = numbers[Node],
            ArgumentOfPerigee = numbers[Perigee],
            MeanAnomaly = numbers[Anomaly],
            Drag = numbers[Drag],
        };

    private static double? SecondsOf(string text, DateOrder order)
    {
        if (DayOfYear().Match(text) is not { Success: true } match)
        {
            return TimeStamp.Parse(text, order);
        }

        double day = double.Parse(match.Groups["day"].Value, CultureInfo.InvariantCulture);
        return day < 367
            ? TimeStamp.Parse($"{match.Groups["year"]}-01-01{match.Groups["clock"]}", order)
                + ((day - 1) * TimeSpan.SecondsPerDay)
            : null;
    }

    private string? PutNumber(string keyword, string text)
    {
        (double least, double most) = Ranges[keyword];
        double value = numbers[keyword] = NumberSpelling.Parse(text, DecimalMark.Point) ?? double.NaN;
        return value >= least && value <= most
            ? null
            : $"must be a number from {Wording.Number(least)} to {Wording.Number(most)}, but is {Wording.Quote(text)}";
    }

    private string? PutEpoch(string text)
    {
        double? dayFirst = SecondsOf(text, dateOrder ?? DateOrder.DayFirst),
            monthFirst = dateOrder is null && !TimeStamp.HasPoints(text) ? SecondsOf(text, DateOrder.MonthFirst) : null;
        if (Math.Abs(dayFirst - monthFirst ?? 0) > 0)
        {
            return $"{Wording.Quote(text)} may have the day or the month first; say which with ReadOptions.DateOrder";
        }

        // The time's double is exact to a microsecond, in which a satellite flies 8 mm.
        double seconds = Math.Clamp(dayFirst ?? monthFirst ?? double.MinValue, -1e10, 1e10);
        epoch = DateTimeOffset.UnixEpoch.AddTicks((long)Math.Round(seconds * 1e6) * TimeSpan.TicksPerMicrosecond);
        return OrbitLimits.IsInYears(epoch)
            ? null
            : $"must be a time {OrbitLimits.Years}, such as 2026-05-30T12:00:00, but is {Wording.Quote(text)}";
    }

    [GeneratedRegex(@"^(?<year>[0-9]{4})-(?<day>[0-9]{3}(\.[0-9]+)?)(?<clock>T.*)?$")]
    private static partial Regex DayOfYear();
}
