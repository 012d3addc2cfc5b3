using FastDufp.Formulations;

namespace FastDufp.Tests.Formulations;

public class SequenceConversionTests
{
    [Fact]
    public void The_worked_example_gives_the_sequences_of_the_proof()
    {
        (int, double)[][] flows =
        [
            [('a', 0.5), ('b', 0.2), ('c', 0), ('d', 0.3)],
            [('a', 0.3), ('b', 0), ('c', 0.5), ('d', 0.2)],
            [('a', 0.4), ('b', 0), ('c', 0.3), ('d', 0.3)],
        ];
        List<Share> sequences = SequenceConversion.ToSequences(flows);
        Assert.Equal(
            [("aaa", 0.3), ("acc", 0.2), ("bca", 0.1), ("bcc", 0.1), ("dcd", 0.1), ("ddd", 0.2)],
            sequences
                .Select(share =>
                    (Name: string.Concat(share.Paths.Select(path => (char)path)), Math.Round(share.Weight, 9))
                )
                .OrderBy(share => share.Name, StringComparer.Ordinal)
        );
        AssertKeepsFlowAndChanges(flows, sequences);
    }

    [Fact]
    public void Random_flows_keep_their_flow_and_their_changes()
    {
        var random = new Random(1);
        for (int trial = 0; trial < 500; trial++)
        {
            (int, double)[][] flows = [.. Enumerable.Range(0, random.Next(1, 8)).Select(_ => RandomStep())];
            AssertKeepsFlowAndChanges(flows, SequenceConversion.ToSequences(flows));
        }

        (int, double)[] RandomStep()
        {
            (int Path, double Weight)[] drawn =
            [
                .. Enumerable
                    .Range(0, 6)
                    .OrderBy(_ => random.Next())
                    .Take(random.Next(1, 5))
                    .Select(path => (path, random.Next(2) == 0 ? 1 : random.NextDouble())),
            ];
            return [.. drawn.Select(item => (item.Path, item.Weight / drawn.Sum(other => other.Weight)))];
        }
    }

    private static void AssertKeepsFlowAndChanges((int Path, double Flow)[][] flows, List<Share> sequences)
    {
        Assert.Equal(1, sequences.Sum(share => share.Weight), 1e-8);
        for (int step = 0; step < flows.Length; step++)
        {
            Assert.All(flows[step], item =>
                Assert.Equal(
                    item.Flow,
                    sequences.Where(share => share.Paths[step] == item.Path).Sum(share => share.Weight),
                    1e-8
                )
            );
            if (step > 0)
            {
                double growth = flows[step]
                    .Sum(now =>
                        Math.Max(
                            0,
                            now.Flow
                                - flows[step - 1].Where(before => before.Path == now.Path).Sum(before => before.Flow)
                        )
                    );
                Assert.Equal(
                    growth,
                    sequences.Where(share => share.Paths[step] != share.Paths[step - 1]).Sum(share => share.Weight),
                    1e-8
                );
            }
        }
    }
}
