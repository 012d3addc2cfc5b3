namespace FastDufp.Import.Sources;

/// <summary>A delay as a file gives it.</summary>
internal readonly record struct Delay(double Value, DelayUnit Unit);

internal enum DelayUnit
{
    Milliseconds,

    /// <summary>A time without a unit.</summary>
    Unstated,
    Kilometres,

    /// <summary>A length without a unit.</summary>
    UnstatedLength,
}
