using System.CommandLine;
using System.CommandLine.Help;
using System.CommandLine.Invocation;
using System.CommandLine.Parsing;
using FastDufp.Cli.Commands;
using FastDufp.Cli.Commands.Generate;

namespace FastDufp.Cli;

/// <summary>The list of commands, and the one place where failures become messages and exit codes.</summary>
internal static class App
{
    public static int Run(string[] args, CommandContext context)
    {
        try
        {
            ParseResult parsed = Parse(args.Length == 0 ? ["--help"] : args, context);
            if (parsed.Action is not HelpAction && OutputOption.TakesStandardOutput(parsed))
            {
                context.LeaveStandardOutput();
            }

            return parsed.Invoke(
                new InvocationConfiguration
                {
                    Output = context.Out,
                    Error = context.Error,
                    EnableDefaultExceptionHandler = false,
                }
            );
        }
        catch (Exception fault) when (fault is InvalidInputException or UsageException or IOException)
        {
            return Fail(context, FlagWording.Of(fault.Message));
        }
        catch (OutOfMemoryException)
        {
            return Fail(context, MemoryShortage.Message);
        }
        catch (OperationCanceledException)
        {
            context.Mention($"interrupted before there was a result{Environment.NewLine}");
            return ExitCode.Interrupted;
        }
    }

    /// <summary>The commands that <paramref name="args"/> may need.</summary>
    public static Command CreateRoot(string[] args, CommandContext context)
    {
        Command root = Flags.Command(
            "fastdufp",
            "Plans routes through a network that changes over time, and proves how good the plan is.",
            "demo --report plan.html"
        );
        root.Add(new HelpOption());
        root.Add(new VersionOption());
        (string Name, Func<Command> Create)[] commands =
        [
            ("demo", () => SolveCommand.CreateDemo(context)),
            ("solve", () => SolveCommand.Create(context)),
            ("tradeoff", () => TradeoffCommand.Create(context)),
            ("check", () => CheckCommand.Create(context)),
            ("lp", () => LpCommand.Create(context)),
            ("import", () => ImportCommand.Create(context)),
            ("generate", () => GenerateCommand.Create(context)),
            ("batch", () => BatchCommand.Create(context)),
            ("compare", () => CompareCommand.Create(context)),
            ("report", () => ReportCommand.Create(context)),
            ("bound", () => BoundCommand.Create(context)),
            ("export", () => ExportCommand.Create(context)),
        ];

        // Building a command costs start-up time, so a run that names one builds no other.
        int named = Array.FindIndex(commands, command => args.Length > 0 && command.Name == args[0]);
        for (int index = 0; index < commands.Length; index++)
        {
            if (named < 0 || index == named)
            {
                root.Add(commands[index].Create());
            }
        }

        return root;
    }

    /// <exception cref="UsageException">The words are no command.</exception>
    private static ParseResult Parse(string[] args, CommandContext context)
    {
        // Response files are off, since a file's name may begin with @.
        var configuration = new ParserConfiguration { ResponseFileTokenReplacer = null };
        ParseResult parsed = CreateRoot(args, context).Parse(args, configuration);

        // A misspelt command has no flags to compare with.
        Command command = parsed.CommandResult.Command;
        if (
            parsed.Action is not HelpAction
            && command.Subcommands.Count == 0
            && new FlagSpelling(command).FaultIn(args) is { } fault
        )
        {
            throw Misuse(parsed, fault);
        }

        return parsed.Action is ParseErrorAction
            ? throw Misuse(parsed, string.Join(" ", parsed.Errors.Select(error => error.Message)))
            : parsed;
    }

    private static UsageException Misuse(ParseResult parsed, string fault)
    {
        string command = "";
        for (SymbolResult? result = parsed.CommandResult; result is CommandResult level; result = level.Parent)
        {
            command = $"{level.Command.Name} {command}";
        }

        return new UsageException($"{fault}{Environment.NewLine}See '{command}--help'.");
    }

    private static int Fail(CommandContext context, string message)
    {
        context.Mention($"error: {message}{Environment.NewLine}");
        return ExitCode.BadInput;
    }
}
