using System.Runtime.InteropServices;

namespace FastDufp.Cli.Terminal;

/// <summary>Turns Ctrl-C, SIGTERM and SIGHUP into cancellation, so that a command can save its work.</summary>
/// <remarks>
/// The runtime handles a signal on another thread, some time after it was raised. One that finds its handler gone
/// kills the process, whatever the exit code was to be. So the handlers stay until the process ends.
/// </remarks>
internal static class Interruption
{
    // Wrappers such as `timeout` and `dotnet run` pass one Ctrl-C on twice; only a later one means "quit now".
    private const long RepeatMilliseconds = 1000;

    // SIGXFSZ, which has this number on Linux, macOS and the BSDs.
    private const PosixSignal FileSizeExceeded = (PosixSignal)25;

    private static readonly CancellationTokenSource Source = new();

    // A registration that nothing refers to is undone by its finalizer.
    private static readonly List<PosixSignalRegistration> Registrations = [];
    private static long firstSignalTime;

    public static CancellationToken Listen()
    {
        Registrations.Add(PosixSignalRegistration.Create(PosixSignal.SIGINT, OnSignal));
        Registrations.Add(PosixSignalRegistration.Create(PosixSignal.SIGTERM, OnSignal));

        // The runtime leaves an ignored signal ignored, so under nohup the command goes on.
        Registrations.Add(PosixSignalRegistration.Create(PosixSignal.SIGHUP, OnHangUp));
        if (!OperatingSystem.IsWindows())
        {
            // By default this signal kills the process. Without it, the write fails like any other.
            Registrations.Add(PosixSignalRegistration.Create(FileSizeExceeded, signal => signal.Cancel = true));
        }

        return Source.Token;
    }

    // Both the shell and the system may send it, and neither means "quit now".
    private static void OnHangUp(PosixSignalContext signal)
    {
        signal.Cancel = true;
        Source.Cancel();
    }

    private static void OnSignal(PosixSignalContext signal)
    {
        Interlocked.CompareExchange(ref firstSignalTime, Environment.TickCount64, 0);
        signal.Cancel = Environment.TickCount64 - firstSignalTime < RepeatMilliseconds;
        Source.Cancel();
    }
}
