using System.Diagnostics;
using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;
using FastDufp.Cli.Tests.Fuzzing;
using FastDufp.Linear;
using FastDufp.Model;

namespace FastDufp.Cli.Tests.Faults;

/// <summary>
/// Between them these cultures have a decimal comma, a dotless i, other minus signs and another calendar.
/// </summary>
public sealed partial class CultureTests : IDisposable
{
    private readonly ScratchFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Theory]
    [InlineData("de-DE")]
    [InlineData("tr-TR")]
    [InlineData("ar-SA")]
    [InlineData("sv-SE")]
    public void The_libraries_give_the_same_files_and_messages(string culture) =>
        Assert.Equal(Under("", UseLibraries), Under(culture, UseLibraries));

    [UnixTheory]
    [InlineData("tr_TR.UTF-8")]
    [InlineData("ar_SA.UTF-8")]
    public void The_commands_give_the_same_files_and_messages(string locale) =>
        Assert.Equal(Under("", () => UseCommands(CliRun.Of)), Under("", () => UseCommands(arguments =>
                {
                    var run = ChildProcess.Run(
                        new ProcessStartInfo("dotnet", [typeof(App).Assembly.Location, .. arguments])
                        {
                            Environment = { ["LC_ALL"] = locale },
                        }
                    );
                    return new CliRun(run.ExitCode, run.Out, run.Error);
                })));

    private static string[] Under(string culture, Func<IEnumerable<string>> work)
    {
        CultureInfo before = CultureInfo.CurrentCulture;
        try
        {
            CultureInfo.CurrentCulture = CultureInfo.GetCultureInfo(culture, predefinedOnly: true);
            Assert.Equal(culture.Length == 0, $"{-1.5}" == "-1.5");
            return
            [
                .. work().Select(text => Seconds().Replace(text, time => Regex.Replace(time.Value, "[0-9]+", "0"))),
            ];
        }
        finally
        {
            CultureInfo.CurrentCulture = before;
        }
    }

    private static string TextOf(Action<Stream> save)
    {
        using var stream = new MemoryStream();
        save(stream);
        return Encoding.UTF8.GetString(stream.ToArray());
    }

    private static string Outcome(Func<string> work)
    {
        try
        {
            return work();
        }
        catch (Exception fault) when (fault is InvalidInputException or MpsFormatException)
        {
            return fault.Message;
        }
    }

    [GeneratedRegex(@"(?s)""trace"": \[.*?\]|""seconds"": ?[0-9.E-]+| *[0-9]+\.[0-9]+ m?s\b")]
    private static partial Regex Seconds();

    private IEnumerable<string> UseLibraries()
    {
        var instance = Instance.Load(folder.Write("a.json", FuzzSamples.Instances[0]));
        (string Parser, Func<byte[], string> Use)[] uses =
        [
            ("instance", bytes => TextOf(Instance.Load(new MemoryStream(bytes)).Save)),
            ("solution", bytes => $"{Solution.Load(new MemoryStream(bytes)).Check(instance).Fault}"),
            ("mps", bytes =>
            {
                using var text = new StringWriter(CultureInfo.CurrentCulture);
                LinearModel.Load(new MemoryStream(bytes)).Save(text);
                return text.ToString();
            }),
        ];
        foreach ((string parser, Func<byte[], string> use) in uses)
        {
            var mutator = new Mutator(FuzzTarget.Named(parser).Samples);
            for (int number = 0; number < 500; number++)
            {
                yield return Outcome(() => use(mutator.Next(new SeededRandom(number))));
            }
        }

        foreach (SolverKind solver in Enum.GetValues<SolverKind>())
        {
            Solution plan = Solver.Solve(
                instance,
                new SolveOptions
                {
                    Solver = solver,
                    WorkLimit = 5,
                    Threads = 1,
                    Seed = -1,
                }
            );
            plan = new Solution(plan) { Trace = [], Elapsed = TimeSpan.FromSeconds(1.5) };
            yield return TextOf(plan.Save);
        }

        yield return Assert.Throws<InvalidInputException>(new InstanceBuilder(-1).Build).Message;
    }

    private IEnumerable<string> UseCommands(Func<string[], CliRun> start)
    {
        folder.Write(
            "links.csv",
            "FROM;TO;CAPACITY (GBIT/S)\nIzmir;istanbul;1,5\nistanbul;Ärhus;2\nIzmir;Ärhus;0,25\n"
        );
        folder.Write(
            "demands.csv",
            "ID,ORIGIN,DESTINATION,DEMAND,TIME\ni,Izmir,Ärhus,1.25,2026-03-30 23:30\nI,Izmir,Ärhus,0.5,2026-03-31 00:30\n"
        );
        folder.Write("results.csv", "instance,solver,objective\na-1-0,Ä,1.5\na-1-0,z,2.5\na-2-0,Ä,1000.5\na-2-0,z,2\n");
        string[] commands =
        [
            "import --network @links.csv --demands @demands.csv -o @n.json",
            "solve @n.json --work-limit 5 --gap 0.001 --threads 1 -o @plan",
            "check @n.json @plan",
            "report @n.json @plan --routes @r.csv --loads @l.csv",
            "export @n.json --formulation arc-node -o @m.mps",
            "lp @m.mps -o @values",
            "compare @results.csv -o @c.html",
            "generate constellation --planes 3 --per-plane 4 --altitude 8000.5 --steps 2 --commodities 3 --seed -1 -o @shell.json",
            "solve @n.json --gap -0.5",
            "bound @n.json --formulation arc-path --json",
        ];
        foreach (string command in commands)
        {
            CliRun run = start([
                .. command.Split(' ').Select(word => word.StartsWith('@') ? folder.PathOf(word[1..]) : word),
            ]);
            Assert.Equal(command.Contains("-0.5", StringComparison.Ordinal) ? 2 : 0, run.ExitCode);
            yield return run.Out
                + (command.StartsWith("solve", StringComparison.Ordinal) ? run.Error.Split('\n')[0] : run.Error);
        }

        foreach (string file in (string[])["n.json", "r.csv", "l.csv", "m.mps", "values", "c.html", "shell.json"])
        {
            yield return File.ReadAllText(folder.PathOf(file));
        }
    }
}
