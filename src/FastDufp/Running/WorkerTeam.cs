using System.Runtime.ExceptionServices;
using FastDufp.Linear.Profiling;

namespace FastDufp.Running;

/// <summary>
/// The threads of one solve. Unlike <see cref="Parallel"/>, a loop allocates nothing and does not queue behind the host's
/// thread pool, which matters at thousands of short loops a second. The threads start on first use.
/// </summary>
internal sealed class WorkerTeam(int threads, Profile? profile = null) : IDisposable
{
    private readonly SemaphoreSlim wake = new(0);
    private readonly ManualResetEventSlim finished = new(false, spinCount: 200);
    private readonly List<Thread> helpers = [];
    private Action<int>? body;
    private ExceptionDispatchInfo? failure;
    private int count;
    private int unclaimed;
    private int unfinished;
    private volatile bool isDisposed;

    public int Threads => threads;

    /// <summary>Runs items 0 to <paramref name="items"/> - 1, on the calling thread too, and waits for them all. Not re-entrant.</summary>
    public void For(int items, Action<int> run)
    {
        int wanted = Math.Min(threads, items) - 1;
        if (wanted <= 0)
        {
            for (int item = 0; item < items; item++)
            {
                run(item);
            }

            return;
        }

        while (helpers.Count < wanted)
        {
            helpers.Add(new Thread(Help) { IsBackground = true, Name = "FastDufp worker" });
            helpers[^1].Start();
        }

        (body, count, unfinished, failure) = (run, items, items, null);
        finished.Reset();
        Volatile.Write(ref unclaimed, items);
        if (wanted - wake.CurrentCount is > 0 and int asleep)
        {
            wake.Release(asleep);
        }

        RunItems();
        using (PhaseClock.Enter(Phase.Waiting))
        {
            finished.Wait();
        }

        failure?.Throw();
    }

    public void Dispose()
    {
        isDisposed = true;
        wake.Release(threads);
        helpers.ForEach(helper => helper.Join());
        wake.Dispose();
        finished.Dispose();
    }

    private void Help()
    {
        using PhaseClock? clock = profile?.StartClock();
        using var waiting = PhaseClock.Enter(Phase.Waiting);
        for (wake.Wait(); !isDisposed; wake.Wait())
        {
            using var working = PhaseClock.Enter(Phase.Other);
            RunItems();
        }
    }

    private void RunItems()
    {
        while (Interlocked.Decrement(ref unclaimed) is >= 0 and int left)
        {
            try
            {
                body!(count - 1 - left);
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
}
