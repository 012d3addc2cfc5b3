using FastDufp.Formats;

namespace FastDufp.Running;

/// <summary>What one solve has used in each phase, over all its threads.</summary>
internal sealed class Profile
{
    private readonly PhaseTotal[] totals = new PhaseTotal[(int)Phase.Other + 1];
    private readonly Lock gate = new();

    /// <summary>The phases that were entered. Read it once the solve has ended.</summary>
    public IEnumerable<(Phase Phase, PhaseTotal Used)> Phases =>
        totals.Select((used, phase) => ((Phase)phase, used)).Where(entry => entry.used != default);

    /// <summary>Profiles the calling thread until the clock is disposed.</summary>
    public PhaseClock StartClock() => new(Add);

    /// <summary>As users see it.</summary>
    public SolveProfile Summary(int vectorBits) =>
        new(vectorBits, [.. Phases.Select(entry => UseOf(entry.Phase, entry.Used))]);

    private static PhaseUse UseOf(Phase phase, PhaseTotal used) =>
        new(EnumNames.Of(phase), TimeSpan.FromSeconds(used.Seconds), used.Calls, used.Bytes);

    private void Add(PhaseTotal[] used)
    {
        for (int phase = 0; phase < used.Length; phase++)
        {
            lock (gate)
            {
                totals[phase] = new(
                    totals[phase].Seconds + used[phase].Seconds,
                    totals[phase].Calls + used[phase].Calls,
                    totals[phase].Bytes + used[phase].Bytes
                );
            }

            Telemetry.Publish((Phase)phase, used[phase]);
        }
    }
}
