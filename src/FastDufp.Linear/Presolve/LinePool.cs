using System.Runtime.CompilerServices;

namespace FastDufp.Linear.Presolve;

/// <summary>Holds copies of lines in a few large arrays, which spares the garbage collector many small ones.</summary>
internal sealed class LinePool
{
    private int[] indexes = [];
    private double[] values = [];
    private int used;

    [MethodImpl(Hot.Loop)]
    public Line Add(Line line)
    {
        if (used + line.Length > indexes.Length)
        {
            int size = Math.Max(line.Length, Math.Clamp(2 * indexes.Length, 256, 32_768));
            (indexes, values, used) = (new int[size], new double[size], 0);
        }

        line.CopyTo(indexes, values, used);
        used += line.Length;
        return new Line(indexes, values, used - line.Length, line.Length);
    }
}
