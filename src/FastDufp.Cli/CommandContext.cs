using System.Text;
using FastDufp.Files;
using FastDufp.Formats;

namespace FastDufp.Cli;

/// <summary>All that a command knows of its surroundings, so that tests can run it in their own process.</summary>
/// <param name="Out">Results; with <c>--json</c>, one object and nothing else.</param>
/// <param name="Error">Progress, warnings and errors.</param>
/// <param name="IsTerminal">Whether <paramref name="Error"/> can redraw a line.</param>
/// <param name="Cancellation">Set by Ctrl-C, SIGTERM and SIGHUP.</param>
internal sealed record CommandContext(TextWriter Out, TextWriter Error, bool IsTerminal, CancellationToken Cancellation)
{
    /// <summary>Where the summary goes.</summary>
    public TextWriter Out { get; private set; } = Out;

    /// <summary>Sends the summary to <see cref="Error"/>, since a file is written to standard output.</summary>
    public void LeaveStandardOutput() => Out = Error;

    public void Warn(string file, IEnumerable<string> warnings)
    {
        foreach (string warning in warnings)
        {
            Mention($"warning: {file}: {FlagWording.Of(warning)}{Environment.NewLine}");
        }
    }

    /// <summary>
    /// Writes to <see cref="Error"/> if it can: a log on a full disk is no reason to give up the work.
    /// </summary>
    public void Mention(string text)
    {
        try
        {
            Error.Write(text);
        }
        catch (Exception fault) when (OutputFile.IsWriteFault(fault))
        {
            // There is nowhere left to say so.
        }
    }

    /// <summary>Prints the one JSON object of <c>--json</c>.</summary>
    public void PrintJson(Action<JsonLines> writeFields)
    {
        using var stream = new MemoryStream();
        using var lines = new JsonLines(stream);
        writeFields(lines);
        lines.End();
        Print(Encoding.UTF8.GetString(stream.ToArray()));
    }

    /// <summary>Prints one line of a summary, with the values in a column.</summary>
    public void PrintRow(string label, string value) => Print($"{label,-17}{value}{Environment.NewLine}");

    /// <summary>Reads an instance, and shows its warnings.</summary>
    public Instance LoadInstance(string path)
    {
        Instance instance = InstanceFile.Load(path);
        Warn(path, instance.Warnings);
        return instance;
    }

    /// <exception cref="IOException">It cannot be written, and the command was not interrupted.</exception>
    public void Print(string text)
    {
        try
        {
            Out.Write(text);
        }
        catch (Exception fault) when (OutputFile.IsWriteFault(fault))
        {
            // After a hang-up the terminal is gone, and the exit code alone says how the command ended.
            if (!Cancellation.IsCancellationRequested)
            {
                throw new IOException($"the summary cannot be printed: {fault.GetBaseException().Message}", fault);
            }
        }
    }
}
