using System.Globalization;
using FastDufp.Model;

namespace FastDufp.Generators.Orbits;

/// <summary>The dates of the steps.</summary>
internal sealed class Schedule
{
    /// <exception cref="InvalidInputException">The steps run too far into the future.</exception>
    public Schedule(DateTimeOffset start, int steps, double stepSeconds)
    {
        double span = (steps - 1) * stepSeconds;
        if (span > (DateTimeOffset.MaxValue - start).TotalSeconds / 2 || !OrbitLimits.IsInYears(start.AddSeconds(span)))
        {
            throw new InvalidInputException(
                null,
                $"every step must be {OrbitLimits.Years}; take fewer or shorter ones"
            );
        }

        Moments =
        [
            .. Enumerable
                .Range(-1, steps + 1)
                .Select(step => start.AddTicks((long)Math.Round(step * stepSeconds * TimeSpan.TicksPerSecond))),
        ];

        const string Format = "yyyy-MM-dd'T'HH:mm:ss.FFF'Z'";
        Labels = [.. Moments.Skip(1).Select(time => time.UtcDateTime.ToString(Format, CultureInfo.InvariantCulture))];
    }

    /// <summary>One step before the first, and then each step.</summary>
    public DateTimeOffset[] Moments { get; }

    /// <summary>For each step, in ISO 8601.</summary>
    public string[] Labels { get; }

    /// <summary>The days from a time to the step farthest from it.</summary>
    public double DaysFrom(DateTimeOffset time) =>
        Math.Max((time - Moments[1]).TotalDays, (Moments[^1] - time).TotalDays);
}
