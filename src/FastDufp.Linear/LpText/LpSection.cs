using System.Text.RegularExpressions;

namespace FastDufp.Linear.LpText;

/// <summary>In the order in which a file must have them, except that those from Bounds on may mix.</summary>
internal enum LpSection
{
    None,
    Minimize,
    Maximize,
    Rows,

    /// <summary>Rows that only help a solver, and rule out no solution.</summary>
    Cuts,
    Bounds,
    Generals,
    Binaries,

    /// <summary>Something that is not linear. Some writers put the heading down with nothing under it.</summary>
    Unsupported,
    End,
}

internal static partial class LpSections
{
    private const string Headings = """
        \G(?: (?<Minimize> min(imi[sz]e|imum)? ) | (?<Maximize> max(imi[sz]e|imum)? )
        | (?<Rows> (subject\s+to | such\s+that) (\s*:)? | s\.t\.? | st\.? | lazy\s+constraints (\s+[123]\s*$)? )
        | (?<Cuts> user\s+cuts ) | (?<Bounds> bounds? )
        | (?<Unsupported> semi-continuous | semis? | sos[12]? | pwl(obj)? | scenario | gen(eral)?\s+con(s|straints?) )
        | (?<Generals> gen(erals?)? | int(egers?)? ) | (?<Binaries> bin(ary|aries)? ) | (?<End> end )
        ) (?= [\s\\:\x00-\x1f] | $ )
        """;

    /// <summary>The section whose keyword stands at this place of the line, if any.</summary>
    public static (LpSection Section, int Length) At(string line, int start) =>
        Heading().Match(line, start) is { Success: true } match
            ? (Enum.GetValues<LpSection>().First(section => match.Groups[section.ToString()].Success), match.Length)
            : (LpSection.None, 0);

    [GeneratedRegex(
        Headings,
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant | RegexOptions.IgnorePatternWhitespace
    )]
    private static partial Regex Heading();
}
