namespace FastDufp.Formulations;

/// <summary>
/// The construction behind Proposition 1: it threads an arc-path solution into sequences with the same flow on each
/// path at each step, and the same amount of change.
/// </summary>
internal static class SequenceConversion
{
    private const double Negligible = 1e-9;

    /// <param name="flowsByStep">
    /// For each step of one leg, its distinct paths and their flows, which sum to one.
    /// </param>
    public static List<Share> ToSequences(IReadOnlyList<IReadOnlyList<(int Path, double Flow)>> flowsByStep)
    {
        List<Share> sequences = [new Share(new int[flowsByStep.Count], 1)];
        for (int step = 0; step < flowsByStep.Count; step++)
        {
            (int Path, double Flow)[] room = [.. flowsByStep[step]];
            double[] unplaced = [.. sequences.Select(sequence => sequence.Weight)];
            List<Share> extended = [];

            // As much as possible stays on its path, before anything takes the room that is left.
            foreach (bool mustStay in (ReadOnlySpan<bool>)[true, false])
            {
                for (int i = 0; i < sequences.Count; i++)
                {
                    foreach (ref (int Path, double Flow) target in room.AsSpan())
                    {
                        double weight = Math.Min(unplaced[i], target.Flow);
                        if (
                            weight > Negligible
                            && (!mustStay || (step > 0 && sequences[i].Paths[step - 1] == target.Path))
                        )
                        {
                            (unplaced[i], target.Flow) = (unplaced[i] - weight, target.Flow - weight);
                            extended.Add(
                                new Share(
                                    unplaced[i] > Negligible ? [.. sequences[i].Paths] : sequences[i].Paths,
                                    weight
                                )
                            );
                            extended[^1].Paths[step] = target.Path;
                        }
                    }
                }
            }

            sequences = extended;
        }

        return sequences;
    }
}
