namespace FastDufp;

/// <summary>How the planes of a <see cref="WalkerShell"/> are spread round the Earth.</summary>
public enum WalkerPattern
{
    /// <summary>Over 360 degrees; the last is linked to the first.</summary>
    Delta,

    /// <summary>Over 180 degrees; the last and the first run against each other, and are not linked.</summary>
    Star,
}
