using System.Globalization;
using System.Text.RegularExpressions;
using FastDufp.Model;

namespace FastDufp.Tables;

/// <summary>Units as headings, attributes and cells spell them: Gbps, MB/s, bytes_per_sec, MBITPERSEC, 10G.</summary>
internal static partial class UnitSpelling
{
    private const string Prefixes = "KMGTP";

    // The patterns take quadratic time at worst.
    private const int LongestText = 200;

    private const string WordStart =
        "(?:(?<![A-Za-z])|(?<=[a-z])(?=[A-Z])|(?<=(?i:capacity|bandwidth|speed|demand|traffic)))";

    // A lone letter is a unit only after a prefix or before a time, and "to" is no tera-octet.
    private const string Unit =
        "(?i:(?:(?<prefix>kilo|mega|giga|tera|peta|[kmgtp][ei]bi)[ _-]?|(?<prefix>[kmgtp]i?))?"
        + "(?<what>bits?|bytes?|octets?|packets?|pkts?|erlangs?|p(?=ps)|o(?=/s)|(?(prefix)b|b(?=ps|/s)))"
        + "(?:(?<time>ps)|[ _](?<time>s|sec)|[ _]?(?:/|per)[ _]?(?<times>[1-9][0-9]{0,5})?[ _]?(?<time>[a-z]+))?)"
        + "(?![a-z])";

    /// <summary>The unit that stands anywhere in a heading or in an attribute's name.</summary>
    public static TrafficUnit? FoundIn(string? heading)
    {
        heading = TextFile.Plain(heading ?? "");
        IEnumerable<Match> matches = heading.Length > LongestText ? Array.Empty<Match>() : Anywhere().Matches(heading);
        if ((matches.LastOrDefault(each => each.Groups["time"].Success) ?? matches.LastOrDefault()) is not { } match)
        {
            return Percent().IsMatch(heading) ? Unconvertible("%") : Parse(PrefixInBrackets().Match(heading).Value);
        }

        return Factor().Match(heading[..match.Index]) is { Success: true } factor
            ? Unconvertible(factor.Value + match.Value)
            : UnitOf(match);
    }

    /// <summary>The rate that a title gives its table: "Traffic in Mbit/s", but not "Our 10 Gbit/s ring".</summary>
    public static TrafficUnit? OfTitle(string title) =>
        title.Length <= LongestText
        && Anywhere().Matches(title) is [var only]
        && BeforeUnitOfTitle().IsMatch(title.AsSpan(0, only.Index))
        && UnitOf(only) is { Measure: TrafficUnit.BitRate } unit
            ? unit
            : null;

    /// <summary>The unit that the whole text spells. A lone prefix counts bits a second, as in 10G and 100GE.</summary>
    public static TrafficUnit? Parse(string text)
    {
        text = TextFile.Plain(text);
        return text.Length is 0 or > LongestText ? null
            : LonePrefix().Match(text) is { Success: true } lone ? Parse(lone.Groups[1].Value + TrafficUnit.BitRate)
            : Whole().Match(text) is { Success: true } match ? UnitOf(match)
            : null;
    }

    /// <summary>The unit that a column or an attribute of units gives the amounts beside it.</summary>
    /// <param name="amountKey">The key of the amounts' heading.</param>
    /// <param name="unitKey">The key of its own heading. A plain "unit" may be that of a length, such as m.</param>
    /// <param name="text">Its value.</param>
    /// <param name="isNamed">Whether the user said that it belongs to the amounts.</param>
    public static TrafficUnit? Beside(string amountKey, string unitKey, string text, bool isNamed)
    {
        if (isNamed || unitKey.TrimEnd('S') == amountKey + "UNIT")
        {
            // A word such as "wavelengths" is a unit all the same, and must not pass for the other file's.
            return NumberSpelling.IsMissing(text)
                ? null
                : Parse(text) ?? Unconvertible(Wording.Printable(Wording.Start(text)));
        }

        return unitKey is "UNIT" or "UNITS" && text.Length > 1 ? Parse(text) : null;
    }

    /// <summary>Parts a cell such as <c>2.5 Gbit/s</c>. Without a known unit, all of it is the number.</summary>
    public static (string Number, TrafficUnit? Unit) Split(string cell)
    {
        if (cell.Length is 0 or > LongestText || char.IsAsciiDigit(cell[^1]))
        {
            return (cell, null);
        }

        Match parts = NumberThenWord().Match(TextFile.Plain(cell));
        return Parse(parts.Groups[2].Value) is { } unit ? (parts.Groups[1].Value, unit) : (cell, null);
    }

    /// <summary>The heading without the rate at its end.</summary>
    public static string WithoutRate(string heading) =>
        AtEnd().Match(heading) is { Success: true } match && UnitOf(match).Measure == TrafficUnit.BitRate
            ? heading[..match.Index]
            : heading;

    private static TrafficUnit Unconvertible(string name) => new(name, name, 1);

    private static TrafficUnit UnitOf(Match match)
    {
        (string prefix, double size) = PrefixOf(match.Groups["prefix"].Value.ToUpperInvariant());
        string what = match.Groups["what"].Value,
            time = match.Groups["time"].Value;

        // A capital B means bytes, except in a word of capitals such as MBPS.
        string thing = what.ToUpperInvariant() switch
        {
            "B" when what == "B" && time != "PS" => "B",
            "BYTE" or "BYTES" or ['O', ..] => "B",
            ['B', ..] => "bit",
            ['P', ..] => "packet",
            _ => "erlang",
        };
        if (time.Length == 0)
        {
            // People say Gbit for Gbit/s, but GB is a volume, and gb may be either.
            bool isRate = thing == "bit" && !(what == "b" && match.Value.All(char.IsLower));
            return isRate ? new($"{prefix}bit/s", TrafficUnit.BitRate, size) : new(match.Value, thing, size);
        }

        (string period, double seconds) = PeriodOf(match.Groups["times"].Value, time.ToUpperInvariant());
        size *= thing == "B" ? 8 : 1;
        string counted = thing == "B" ? "bit" : thing;
        return double.IsNaN(seconds)
            ? new(match.Value, $"{counted}/{period}", size)
            : new($"{prefix}{thing}/{period}", $"{counted}/s", size / seconds);
    }

    private static (string Symbol, double Size) PrefixOf(string prefix)
    {
        if (prefix.Length == 0)
        {
            return ("", 1);
        }

        int power = Prefixes.IndexOf(prefix[0], StringComparison.Ordinal) + 1;
        return prefix[^1] == 'I'
            ? ($"{prefix[0]}i", Math.Pow(1024, power))
            : (prefix[0] == 'K' ? "k" : prefix[..1], Math.Pow(1000, power));
    }

    /// <summary>The seconds are NaN for a word such as "step".</summary>
    private static (string Symbol, double Seconds) PeriodOf(string times, string word)
    {
        (string symbol, double seconds) = word switch
        {
            "PS" or "S" or "SEC" or "SECS" or "SECOND" or "SECONDS" => ("s", 1),
            "MIN" or "MINUTE" or "MINUTES" => ("min", 60),
            "H" or "HR" or "HOUR" or "HOURS" => ("h", 3600),
            "D" or "DAY" or "DAYS" => ("day", 86_400),
            _ => (word, double.NaN),
        };
        return (times + symbol, seconds * (times.Length > 0 ? int.Parse(times, CultureInfo.InvariantCulture) : 1));
    }

    [GeneratedRegex(WordStart + Unit, RegexOptions.CultureInvariant)]
    private static partial Regex Anywhere();

    [GeneratedRegex("^" + Unit + "$", RegexOptions.CultureInvariant)]
    private static partial Regex Whole();

    [GeneratedRegex("(?<=.)(?:[ _-]in[ _])?" + WordStart + Unit + "$", RegexOptions.CultureInvariant)]
    private static partial Regex AtEnd();

    [GeneratedRegex("^([KMGTkmgt])(?i:E|bE|igE?)?$", RegexOptions.CultureInvariant)]
    private static partial Regex LonePrefix();

    [GeneratedRegex(@"^([-+0-9.,' \u2019]*[0-9](?:[eE][-+]?[0-9]+)?) ?([A-Za-z].*)$")]
    private static partial Regex NumberThenWord();

    // As in "(1000 Mbit/s)", "[x10^6 bit/s]" or "thousands of Mbit/s".
    [GeneratedRegex(
        @"(?:(?<=[(\[] ?(?:in |x ?|\u00d7 ?)?)[0-9][0-9.,^eE]*|(?i:(?:hundred|thousand|[mb]illion)s?(?: of)?)) ?$"
    )]
    private static partial Regex Factor();

    // As in "Capacity (G)". A T or an m there may be a time or a length.
    [GeneratedRegex(@"(?<=[(\[])[kKMG](?=[)\]])")]
    private static partial Regex PrefixInBrackets();

    [GeneratedRegex(@"(?:\bin|\bunits? ?[:=]?|[(\[]) ?$", RegexOptions.IgnoreCase)]
    private static partial Regex BeforeUnitOfTitle();

    [GeneratedRegex(@"(?<![0-9] ?)%")]
    private static partial Regex Percent();
}
