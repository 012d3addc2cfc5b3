namespace FastDufp.Paths;

/// <summary>
/// The size of an ordinary penalty. A mean would not do: one penalty that pins a commodity to its path would dwarf all
/// others.
/// </summary>
internal static class UsualPenalty
{
    private const int Octaves = 256;

    /// <summary>
    /// The mean of the positive penalties that share their power of two with the median one; zero when there are none.
    /// </summary>
    public static double Of(Leg[] legs)
    {
        Span<(long Count, double Sum)> byOctave = stackalloc (long, double)[Octaves];
        long positive = 0;
        foreach (Leg leg in legs)
        {
            int repeats = leg.Penalty.List is null ? leg.Length : 1;
            for (int step = leg.First; step < leg.End; step += repeats)
            {
                if (leg.Penalty[step] is > 0 and double penalty)
                {
                    ref (long Count, double Sum) octave = ref byOctave[
                        Math.Clamp(Math.ILogB(penalty) + (Octaves / 2), 0, Octaves - 1)
                    ];
                    octave = (octave.Count + repeats, octave.Sum + (repeats * penalty));
                    positive += repeats;
                }
            }
        }

        long seen = 0;
        foreach ((long count, double sum) in byOctave)
        {
            if (count > 0 && 2 * (seen += count) >= positive)
            {
                return sum / count;
            }
        }

        return 0;
    }
}
