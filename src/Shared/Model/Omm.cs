namespace FastDufp.Model;

/// <summary>The keywords of an Orbit Mean-Elements Message that are read.</summary>
[Microsoft.CodeAnalysis.Embedded]
internal static class Omm
{
    public const string Name = "OBJECT_NAME",
        Designator = "OBJECT_ID",
        Number = "NORAD_CAT_ID",
        Epoch = "EPOCH",
        MeanMotion = "MEAN_MOTION",
        Eccentricity = "ECCENTRICITY",
        Inclination = "INCLINATION",
        Node = "RA_OF_ASC_NODE",
        Perigee = "ARG_OF_PERICENTER",
        Anomaly = "MEAN_ANOMALY",
        Drag = "BSTAR",
        Theory = "MEAN_ELEMENT_THEORY",
        Frame = "REF_FRAME",
        Clock = "TIME_SYSTEM",
        Centre = "CENTER_NAME",
        EphemerisType = "EPHEMERIS_TYPE";

    public static IReadOnlyList<string> Required { get; } =
    [Epoch, MeanMotion, Eccentricity, Inclination, Node, Perigee, Anomaly, Drag];

    public static IReadOnlyList<string> Keywords { get; } =
    [Name, Number, Designator, .. Required, Theory, Frame, Clock, Centre, EphemerisType];

    /// <summary>The keyword that this spells in any case, or null.</summary>
    public static string? KeywordOf(string text) =>
        Keywords.FirstOrDefault(keyword => keyword.Equals(text, StringComparison.OrdinalIgnoreCase));
}
