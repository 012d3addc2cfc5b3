using FastDufp.Linear;
using FastDufp.Model;

namespace FastDufp.Cli.Tests.Fuzzing;

/// <summary>An input whose outcome was neither a result nor a clear input error.</summary>
internal sealed record Find(int Number, byte[] Input, string Fault);

/// <param name="Accepted">The inputs that gave a result.</param>
/// <param name="Finds">The first input for each different fault.</param>
internal sealed record FuzzResult(int Accepted, IReadOnlyList<Find> Finds);

/// <summary>
/// Feeds damaged files to a parser. An input depends on its number alone, so any one can be run again.
/// </summary>
internal static class Fuzzer
{
    private const int LongestMessage = 3000;

    // An input takes well under a millisecond, so one that takes this long hangs.
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(60);

    /// <param name="target">The parser.</param>
    /// <param name="first">The number of the first input.</param>
    /// <param name="count">How many inputs.</param>
    /// <param name="useEvery">Of the inputs that are accepted, one in so many is also put to use.</param>
    public static FuzzResult Run(FuzzTarget target, int first, int count, int useEvery)
    {
        var mutator = new Mutator(target.Samples);
        var finds = new Dictionary<string, Find>();
        int number = first,
            accepted = 0;
        var worker = new Thread(() =>
        {
            for (; number < first + count; number++)
            {
                byte[] input = mutator.Next(new SeededRandom(number));
                Exception? fault = Try(target, input, isUsed: number % useEvery == 0);
                accepted += fault is null ? 1 : 0;
                if (fault is not null && WhatIsWrong(fault) is { } wrong)
                {
                    finds.TryAdd($"{wrong}{fault.StackTrace}", new Find(number, input, $"{wrong}: {fault}"));
                }
            }
        })
        {
            IsBackground = true,
        };
        worker.Start();
        for (int seen = -1; !worker.Join(Patience); seen = number)
        {
            if (Volatile.Read(ref number) == seen)
            {
                return new FuzzResult(
                    accepted,
                    [.. finds.Values, new Find(seen, mutator.Next(new SeededRandom(seen)), "hang")]
                );
            }
        }

        return new FuzzResult(accepted, [.. finds.Values]);
    }

    /// <summary>Null for a clear input error.</summary>
    public static string? WhatIsWrong(Exception fault) =>
        fault is not (InvalidInputException or UsageException or MpsFormatException) ? "crash"
        : fault is InvalidInputException { File: null } ? "the message names no file"
        : fault.Message.Length > LongestMessage ? "the message is too long to read"
        : fault.Message.Any(letter => char.IsControl(letter) && letter is not ('\n' or '\r'))
            ? "the message could steer a terminal"
        : null;

    /// <summary>Null when the input gives a result.</summary>
    public static Exception? Try(FuzzTarget target, byte[] input, bool isUsed)
    {
        try
        {
            Action use = target.Read(input);
            if (isUsed)
            {
                use();
            }

            return null;
        }
        catch (Exception fault)
        {
            return fault;
        }
    }
}
