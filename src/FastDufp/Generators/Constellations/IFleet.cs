namespace FastDufp.Generators.Constellations;

/// <summary>The satellites of a constellation, ideal or real.</summary>
internal interface IFleet
{
    /// <summary>For the instance.</summary>
    string Name { get; }

    IReadOnlyList<string> Satellites { get; }

    /// <summary>That of a usual orbit, in degrees.</summary>
    double Inclination { get; }

    /// <summary>Null where the steps have no date.</summary>
    IReadOnlyList<string>? StepLabels { get; }

    /// <summary>What was left out or is in doubt. Complete once the skies have been gone through.</summary>
    IEnumerable<string> Warnings { get; }

    /// <summary>The sky one step before the first, and then at each step.</summary>
    IEnumerable<Sky> Skies(IReadOnlyList<GroundStation> stations, CancellationToken cancellation);
}
