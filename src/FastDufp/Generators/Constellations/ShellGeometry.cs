namespace FastDufp.Generators.Constellations;

/// <summary>Where a shell's satellites are, and which of them are linked. They are numbered plane by plane.</summary>
internal static class ShellGeometry
{
    private const double SiderealDay = 86_164.0905;

    /// <summary>
    /// The cosine of the widest angle, at the Earth's centre, between a station and a satellite that it sees.
    /// </summary>
    public static double FootprintCosine(this WalkerShell shell)
    {
        (double sinMask, double cosMask) = Direction.SinCos(shell.Mask);
        double sinNadir = WalkerShell.EarthRadius / shell.Radius * cosMask;
        return (sinNadir * cosMask) + (Math.Sqrt(1 - (sinNadir * sinNadir)) * sinMask);
    }

    /// <summary>Where each satellite is. At time 0 the first crosses the equator northwards at longitude 0.</summary>
    public static Direction[] At(this WalkerShell shell, double seconds)
    {
        var satellites = new Direction[shell.Satellites];
        (double sinTilt, double cosTilt) = Direction.SinCos(shell.Inclination);
        double spread = shell.Pattern == WalkerPattern.Delta ? 360 : 180;
        for (int plane = 0; plane < shell.Planes; plane++)
        {
            (double sinNode, double cosNode) = Direction.SinCos(
                (spread * plane / shell.Planes) - (360 * seconds / SiderealDay)
            );
            double lead = ((double)PhaseShift(shell) * plane / shell.Satellites) + (seconds / shell.OrbitSeconds);
            for (int slot = 0; slot < shell.PerPlane; slot++)
            {
                (double sin, double cos) = Direction.SinCos(360 * (lead + ((double)slot / shell.PerPlane)));
                satellites[(plane * shell.PerPlane) + slot] = new Direction(
                    (cosNode * cos) - (sinNode * sin * cosTilt),
                    (sinNode * cos) + (cosNode * sin * cosTilt),
                    sin * sinTilt
                );
            }
        }

        return satellites;
    }

    /// <summary>
    /// The links that work: to the satellites ahead and behind, and to one in each neighbouring plane. Each is given
    /// once.
    /// </summary>
    public static (int Low, int High)[] Links(this WalkerShell shell, Direction[] satellites)
    {
        double highest = Direction.SinCos(shell.PolarCutoff).Sin;
        double clearance = Sky.LowestLinkRadius / shell.Radius;
        double leastCosine = (2 * clearance * clearance) - 1;
        List<(int, int)> links = [];
        for (int from = 0; from < shell.Satellites; from++)
        {
            (int plane, int slot) = Math.DivRem(from, shell.PerPlane);
            Link(from, (plane * shell.PerPlane) + ((slot + 1) % shell.PerPlane));

            // Going once round the planes gains F whole slots, which the link from the last plane to the first makes up
            // for.
            bool wrapsRound = shell.Pattern == WalkerPattern.Delta && shell.Planes > 1;
            int beside =
                plane + 1 < shell.Planes ? from + shell.PerPlane
                : wrapsRound ? (slot + PhaseShift(shell)) % shell.PerPlane
                : from;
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

    private static int PhaseShift(WalkerShell shell) => shell.Phasing ?? shell.Planes / 2;
}
