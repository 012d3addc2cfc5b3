using System.Diagnostics;
using System.Text.Json;
using FastDufp.Audit;

if (!File.Exists(Repository.SolutionName) || args.Length > 1 || (args is [var given] && !Directory.Exists(given)))
{
    Console.Error.WriteLine("Checks the promises of native-free.md. Run it from the top of the repository:");
    Console.Error.WriteLine(
        "  dotnet run --project tools/FastDufp.Audit              packs the source, and audits that"
    );
    Console.Error.WriteLine(
        "  dotnet run --project tools/FastDufp.Audit -- FOLDER    audits what `dotnet pack -o FOLDER` made"
    );
    return 2;
}

string folder = args is [var packed] ? packed : Directory.CreateTempSubdirectory("fastdufp-audit-").FullName;
try
{
    if (args.Length == 0 && !Pack(folder))
    {
        return 2;
    }

    var audit = new NativeFreeAudit(new Repository("."), folder);
    string[] faults = [.. audit.Faults()];
    foreach (
        string line in audit
            .Shipped.Select(package => $"shipped: {package}")
            .Concat(faults.Select(fault => $"fault: {fault}"))
    )
    {
        Console.WriteLine(line);
    }

    Console.WriteLine(
        faults.Length == 0
            ? "Native-free: no native code, no call into any, no solver, and only allowed licences."
            : "The promises of native-free.md do not hold."
    );
    return faults.Length == 0 ? 0 : 1;
}
catch (Exception fault) when (fault is IOException or InvalidDataException or JsonException)
{
    Console.Error.WriteLine($"error: {fault.Message}");
    return 2;
}
finally
{
    if (args.Length == 0)
    {
        Directory.Delete(folder, recursive: true);
    }
}

static bool Pack(string folder)
{
    using Process pack = Process.Start(
        "dotnet",
        ["pack", Repository.SolutionName, "--output", folder, "--verbosity", "quiet"]
    );
    pack.WaitForExit();
    return pack.ExitCode == 0;
}
