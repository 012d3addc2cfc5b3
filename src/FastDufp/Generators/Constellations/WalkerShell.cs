namespace FastDufp.Generators.Constellations;

internal enum WalkerPattern
{
    /// <summary>Planes spread over 360 degrees; the last is linked to the first.</summary>
    Delta,

    /// <summary>Planes spread over 180 degrees; the last and the first run against each other, and are not linked.</summary>
    Star,
}

/// <summary>Circular orbits around a spherical, turning Earth. Satellites are numbered plane by plane.</summary>
/// <param name="Planes">The number of orbital planes.</param>
/// <param name="PerPlane">The satellites in each.</param>
/// <param name="Inclination">In degrees.</param>
/// <param name="Altitude">In kilometres.</param>
/// <param name="Mask">The least elevation at which a station uses a satellite, in degrees.</param>
internal sealed record WalkerShell(int Planes, int PerPlane, double Inclination, double Altitude, double Mask)
{
    // WGS 84, in kilometres and seconds.
    private const double EarthRadius = 6378.137;
    private const double Gravity = 398_600.4418;
    private const double SiderealDay = 86_164.0905;

    /// <summary>A link between satellites must pass above the dense air.</summary>
    private const double LowestLinkAltitude = 80;

    public static IReadOnlyDictionary<string, WalkerShell> Presets { get; } = new Dictionary<string, WalkerShell>
    {
        ["starlink"] = new(72, 22, 53, 550, 25),
        ["kuiper"] = new(34, 34, 51.9, 630, 30),
        ["telesat"] = new(27, 13, 98.98, 1015, 10) { Pattern = WalkerPattern.Star },
    };

    public WalkerPattern Pattern { get; init; }

    /// <summary>Walker's F: each plane leads the one before by F / planes of a slot. Null staggers them by half a slot.</summary>
    public int? Phasing { get; init; }

    /// <summary>Links between planes are off while either end is beyond this latitude, in degrees.</summary>
    public double PolarCutoff { get; init; } = 75;

    public int Satellites => Planes * PerPlane;

    /// <summary>One orbit, in seconds.</summary>
    public double Period => 2 * Math.PI * Radius * Math.Sqrt(Radius / Gravity);

    /// <summary>The cosine of the widest angle, at the Earth's centre, between a station and a satellite that it sees.</summary>
    public double FootprintCosine
    {
        get
        {
            (double sinMask, double cosMask) = Direction.SinCos(Mask);
            double sinNadir = EarthRadius / Radius * cosMask;
            return (sinNadir * cosMask) + (Math.Sqrt(1 - (sinNadir * sinNadir)) * sinMask);
        }
    }

    private double Radius => EarthRadius + Altitude;

    private int PhaseShift => Phasing ?? Planes / 2;

    /// <summary>Where each satellite is. At time 0 the first crosses the equator northwards at longitude 0.</summary>
    public Direction[] At(double seconds)
    {
        var satellites = new Direction[Satellites];
        (double sinTilt, double cosTilt) = Direction.SinCos(Inclination);
        double spread = Pattern == WalkerPattern.Delta ? 360 : 180;
        for (int plane = 0; plane < Planes; plane++)
        {
            (double sinNode, double cosNode) = Direction.SinCos((spread * plane / Planes) - (360 * seconds / SiderealDay));
            double lead = ((double)PhaseShift * plane / Satellites) + (seconds / Period);
            for (int slot = 0; slot < PerPlane; slot++)
            {
                (double sin, double cos) = Direction.SinCos(360 * (lead + ((double)slot / PerPlane)));
                satellites[(plane * PerPlane) + slot] =
                    new Direction((cosNode * cos) - (sinNode * sin * cosTilt), (sinNode * cos) + (cosNode * sin * cosTilt), sin * sinTilt);
            }
        }

        return satellites;
    }

    /// <summary>The links that work: to the satellites ahead and behind, and to one in each neighbouring plane. Each is given once.</summary>
    public (int Low, int High)[] Links(Direction[] satellites)
    {
        double highest = Direction.SinCos(PolarCutoff).Sin;
        double clearance = (EarthRadius + LowestLinkAltitude) / Radius;
        double leastCosine = (2 * clearance * clearance) - 1;
        List<(int, int)> links = [];
        for (int from = 0; from < Satellites; from++)
        {
            (int plane, int slot) = Math.DivRem(from, PerPlane);
            Link(from, (plane * PerPlane) + ((slot + 1) % PerPlane));

            // Going once round the planes gains F whole slots, which the link from the last plane to the first makes up for.
            int beside = plane + 1 < Planes ? from + PerPlane : Pattern == WalkerPattern.Delta && Planes > 1 ? (slot + PhaseShift) % PerPlane : from;
            if (Math.Max(Math.Abs(satellites[from].Z), Math.Abs(satellites[beside].Z)) <= highest)
            {
                Link(from, beside);
            }
        }

        return [.. links.Distinct()];

        void Link(int a, int b)
        {
            if (a != b && satellites[a].Dot(satellites[b]) >= leastCosine)
            {
                links.Add((Math.Min(a, b), Math.Max(a, b)));
            }
        }
    }
}
