using System.Runtime.InteropServices;

namespace FastDufp.Cli.Terminal;

/// <summary>Turns Ctrl-C and SIGTERM into cancellation, so that a command can save its work before it ends.</summary>
internal sealed class Interruption : IDisposable
{
    // Wrappers such as `timeout` and `dotnet run` pass one Ctrl-C on twice; only a later one means "quit now".
    private const long RepeatMilliseconds = 1000;

    // SIGXFSZ, which has this number on Linux, macOS and the BSDs.
    private const PosixSignal FileSizeExceeded = (PosixSignal)25;

    private readonly CancellationTokenSource source = new();
    private readonly List<PosixSignalRegistration> registrations;
    private long firstSignalTime;

    public Interruption()
    {
        registrations = [PosixSignalRegistration.Create(PosixSignal.SIGINT, OnSignal), PosixSignalRegistration.Create(PosixSignal.SIGTERM, OnSignal)];
        if (!OperatingSystem.IsWindows())
        {
            // By default this signal kills the process. Without it, the write fails like any other.
            registrations.Add(PosixSignalRegistration.Create(FileSizeExceeded, signal => signal.Cancel = true));
        }
    }

    public CancellationToken Token => source.Token;

    public void Dispose()
    {
        registrations.ForEach(registration => registration.Dispose());
        source.Dispose();
    }

    private void OnSignal(PosixSignalContext signal)
    {
        Interlocked.CompareExchange(ref firstSignalTime, Environment.TickCount64, 0);
        signal.Cancel = Environment.TickCount64 - firstSignalTime < RepeatMilliseconds;
        source.Cancel();
    }
}
