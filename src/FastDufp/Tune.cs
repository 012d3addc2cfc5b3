namespace FastDufp;

internal static class Tune
{
    private static readonly System.Collections.Concurrent.ConcurrentDictionary<string, double> Known = new();

    public static readonly bool Logs = Environment.GetEnvironmentVariable("LOG") is not null;

    public static double Get(string name, double usual) => Known.GetOrAdd(name, static (n, u) => Environment.GetEnvironmentVariable(n) is { } s ? double.Parse(s, System.Globalization.CultureInfo.InvariantCulture) : u, usual);

    public static void Log(Running.Budget budget, string text)
    {
        if (Logs)
        {
            Console.Error.WriteLine($"{budget.Elapsed.TotalSeconds:F3} w{budget.TicksUsed / 1e9:F3} {text}");
        }
    }
}
