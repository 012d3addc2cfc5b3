using System.Runtime.ExceptionServices;

namespace FastDufp.Running;

/// <summary>
/// The threads of one solve. Unlike <see cref="Parallel"/>, a loop allocates nothing and does not queue behind the
/// host's thread pool, which matters at thousands of short loops a second. The threads join on first use.
/// </summary>
internal sealed class WorkerTeam : IDisposable
{
    // Keeps each thread's counter on a cache line of its own.
    private const int Spacing = 32;
    private const int MostRanges = 64;

    private readonly SemaphoreSlim wake = new(0);
    private readonly ManualResetEventSlim finished = new(false, spinCount: 200);
    private readonly List<Worker> helpers = [];
    private readonly int[] unclaimed;
    private readonly Profile? profile;
    private readonly bool sharesCores;
    private readonly bool mustRepeat;
    private Action<int, int>? body;
    private ExceptionDispatchInfo? failure;
    private int count;
    private int unfinished;
    private volatile bool isDisposed;

    /// <param name="threads">Null for a share of the cores, beside the other solves of this process.</param>
    /// <param name="profile">Gets what the threads use.</param>
    /// <param name="mustRepeat">
    /// Keeps <see cref="Searches"/>, on which a result may depend, the same whatever else is running.
    /// </param>
    public WorkerTeam(int? threads, Profile? profile = null, bool mustRepeat = false)
    {
        Cores.Enter();
        Threads = threads ?? Environment.ProcessorCount;
        (this.profile, sharesCores, this.mustRepeat) = (profile, threads is null, mustRepeat);
        unclaimed = new int[Math.Min(Threads, MostRanges) * Spacing];
    }

    /// <summary>The most threads that it uses. While other solves run, it may use fewer.</summary>
    public int Threads { get; }

    /// <summary>How many searches to run side by side now.</summary>
    public int Searches => mustRepeat ? Threads : ThreadsNow;

    private int ThreadsNow => sharesCores ? Math.Min(Threads, Cores.Share) : Threads;

    private int Ranges => unclaimed.Length / Spacing;

    /// <summary>
    /// Runs items 0 to <paramref name="items"/> - 1, on the calling thread too, and waits for them all. Not re-entrant.
    /// </summary>
    /// <param name="items">How many there are.</param>
    /// <param name="run">
    /// Takes an item and the number of its thread, below <see cref="Threads"/>, by which it can keep a workspace in
    /// that thread's cache.
    /// </param>
    public void For(int items, Action<int, int> run)
    {
        int wanted = Math.Min(ThreadsNow, items) - 1;
        if (wanted <= 0)
        {
            for (int item = 0; item < items; item++)
            {
                run(item, 0);
            }

            return;
        }

        while (helpers.Count < wanted)
        {
            helpers.Add(StartHelper(thread: helpers.Count + 1));
        }

        (body, count, unfinished, failure) = (run, items, items, null);
        finished.Reset();
        for (int range = 0; range < Ranges; range++)
        {
            Volatile.Write(ref unclaimed[range * Spacing], StartOf(range + 1) - StartOf(range));
        }

        if (wanted - wake.CurrentCount is > 0 and int asleep)
        {
            wake.Release(asleep);
        }

        RunItems(0);
        using (PhaseClock.Enter(Phase.Waiting))
        {
            finished.Wait();
        }

        failure?.Throw();
    }

    public void Dispose()
    {
        isDisposed = true;
        Cores.Leave();
        wake.Release(Threads);
        helpers.ForEach(helper => helper.Join());
        wake.Dispose();
        finished.Dispose();
    }

    private Worker StartHelper(int thread) => Worker.Start(() => Help(thread));

    private void Help(int thread)
    {
        using PhaseClock? clock = profile?.StartClock();
        using var waiting = PhaseClock.Enter(Phase.Waiting);
        for (wake.Wait(); !isDisposed; wake.Wait())
        {
            using var working = PhaseClock.Enter(Phase.Other);
            RunItems(thread);
        }
    }

    private int StartOf(int range) => (int)((((long)range * count) + Ranges - 1) / Ranges);

    /// <summary>
    /// A thread begins with the same range of items in every loop, whose data its cache may still hold, and then helps
    /// the others.
    /// </summary>
    private void RunItems(int thread)
    {
        for (int turn = 0; turn < Ranges; turn++)
        {
            int range = (thread + turn) % Ranges;
            while (Interlocked.Decrement(ref unclaimed[range * Spacing]) is >= 0 and int left)
            {
                Run(StartOf(range + 1) - 1 - left, thread);
            }
        }
    }

    private void Run(int item, int thread)
    {
        try
        {
            body!(item, thread);
        }
        catch (Exception fault)
        {
            failure ??= ExceptionDispatchInfo.Capture(fault);
        }

        if (Interlocked.Decrement(ref unfinished) == 0)
        {
            finished.Set();
        }
    }
}
