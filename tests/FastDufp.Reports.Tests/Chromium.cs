using PuppeteerSharp;

namespace FastDufp.Testing;

/// <summary>Starts the Chromium that is installed, headless and cut off from the network.</summary>
internal static class Chromium
{
    private static readonly string? Executable = (Environment.GetEnvironmentVariable("PATH") ?? "")
        .Split(Path.PathSeparator)
        .Select(folder => Path.Combine(folder, "chromium"))
        .FirstOrDefault(File.Exists);

    /// <summary>Why work that needs the browser is skipped, or null when it is there.</summary>
    public static string? SkipReason => Executable is null ? "chromium is not on PATH" : null;

    public static Task<IBrowser> StartAsync() =>
        Puppeteer.LaunchAsync(
            new LaunchOptions
            {
                ExecutablePath = Executable,
                Headless = true,
                DefaultViewport = new ViewPortOptions { Width = 1360, Height = 1400 },
                Timeout = 120_000,

                // Chromium refuses to start as root with its sandbox on.
                Args =
                [
                    "--disable-gpu",
                    "--disable-quic",
                    "--disable-component-update",
                    "--host-resolver-rules=\"MAP * ~NOTFOUND\"",
                    .. Environment.IsPrivilegedProcess ? ["--no-sandbox"] : Array.Empty<string>(),
                ],
            }
        );
}
