using System.Runtime.CompilerServices;
using Microsoft.Extensions.ObjectPool;

namespace FastDufp.Running;

/// <summary>
/// A thread that serves one solve after another, since starting one takes longer than a small solve does. It ends when
/// nobody has wanted it for a while.
/// </summary>
internal sealed class Worker
{
    private static readonly TimeSpan LongestIdle = TimeSpan.FromSeconds(20);

    private static readonly ObjectPool<Worker> Idle = new DefaultObjectPool<Worker>(
        new DefaultPooledObjectPolicy<Worker>()
    );

    private readonly object gate = new();
    private Action? job;
    private bool hasThread;

    /// <summary>Begins a job, which must not throw, on a thread that has no other.</summary>
    public static Worker Start(Action job)
    {
        Worker worker = Idle.Get();
        worker.Begin(job);
        return worker;
    }

    /// <summary>Waits until the job has ended. The worker is then no longer the caller's.</summary>
    public void Join()
    {
        lock (gate)
        {
            while (job is not null)
            {
                Monitor.Wait(gate);
            }
        }

        Idle.Return(this);
    }

    private void Begin(Action next)
    {
        lock (gate)
        {
            if (!hasThread)
            {
                // The thread outlives this caller, so it must not take on the caller's ambient state.
                new Thread(Serve) { IsBackground = true, Name = "FastDufp worker" }.UnsafeStart();
                hasThread = true;
            }

            job = next;
            Monitor.PulseAll(gate);
        }
    }

    private void Serve()
    {
        while (WaitForJob())
        {
            RunJob();
        }
    }

    // In a frame of its own, so that the idle thread's stack keeps nothing of the job alive.
    [MethodImpl(MethodImplOptions.NoInlining)]
    private void RunJob()
    {
        job!();
        lock (gate)
        {
            job = null;
            Monitor.PulseAll(gate);
        }
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private bool WaitForJob()
    {
        lock (gate)
        {
            while (job is null && Monitor.Wait(gate, LongestIdle)) { }

            return hasThread = job is not null;
        }
    }
}
