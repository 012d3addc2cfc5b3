using System.CommandLine;
using FastDufp.Model;

namespace FastDufp.Cli.Batch;

/// <summary>One of <paramref name="Count"/> parts of a batch, counting from 1.</summary>
internal sealed record Shard(int Number, int Count)
{
    public static Shard Whole { get; } = new(1, 1);

    public static Option<Shard?> Flag() =>
        new("--shard")
        {
            Description =
                "Do only part I of N, from 1/N to N/N. The parts need no contact, and may share the output folder.",
            HelpName = "I/N",
            CustomParser = result =>
            {
                string text = result.Tokens[0].Value;
                if (
                    text.Split('/') is [var first, var second]
                    && int.TryParse(first, out int number)
                    && int.TryParse(second, out int count)
                    && number >= 1
                    && number <= count
                )
                {
                    return new Shard(number, count);
                }

                result.AddError($"--shard must be I/N with I from 1 to N, as in 2/8, but is {Wording.Quote(text)}.");
                return null;
            },
        };

    /// <summary>
    /// Deals the jobs from a fixed shuffle. Dealt in order, they could give one shard every run of the slowest solver.
    /// </summary>
    public BatchJob[] Select(IReadOnlyList<BatchJob> jobs)
    {
        int[] owners = [.. Enumerable.Range(0, jobs.Count).Select(index => 1 + (index % Count))];
        new SeededRandom(0).Shuffle<int>(owners);
        return [.. jobs.Where((_, index) => owners[index] == Number)];
    }
}
