using System.CommandLine;
using FastDufp.Files;
using FastDufp.Linear;

namespace FastDufp.Cli.Commands;

internal static class LpCommand
{
    public static Command Create(CommandContext context)
    {
        Command command = Flags.Command(
            "lp",
            "Solve a linear or mixed-integer program from an MPS or LP file.",
            "lp model.mps.gz --time-limit 60"
        );
        Argument<string> file = Flags.File(
            "FILE",
            "The model, in fixed or free MPS or, if named .lp, in the CPLEX LP format; gzipped or not."
        );
        var relax = new Option<bool>("--relax") { Description = "Let integer columns take any value." };
        Option<double?> timeLimit = Flags.TimeLimit(
            "Stop after this long, with the best solution and bound so far. Default: none."
        );
        Option<long?> workLimit = Flags.Number(
            "--work-limit",
            "N",
            "Stop after this much work, in units of roughly a millisecond. It repeats exactly.",
            0,
            long.MaxValue
        );
        Option<double?> gap = Flags.Number(
            "--gap",
            "FRACTION",
            "Call an integer solution optimal once it is proven within this share of the optimum. Default: 0.0001.",
            0.0,
            1.0
        );
        Option<int?> threads = Flags.Number(
            "--threads",
            "N",
            "Threads that search an integer model. With the same number, a work limit still repeats. Default: 1.",
            1,
            64
        );
        Option<string?> output = Flags.Output(
            "Write the solution: a line for each column, with its name, a tab and its value."
        );
        var duals = new Option<bool>("--duals")
        {
            Description = "Make -o a table of columns and rows, with reduced costs and duals. Not for integer models.",
        };
        Option<bool> json = Flags.Json();
        command.Add(file);
        foreach (Option flag in new Option[] { relax, timeLimit, workLimit, gap, threads, output, duals, json })
        {
            command.Add(flag);
        }

        command.SetAction(parsed =>
        {
            string path = parsed.GetRequiredValue(file);
            string? outputPath = parsed.GetValue(output);
            bool withDuals = parsed.GetValue(duals);
            if (withDuals && outputPath is null)
            {
                throw new UsageException("--duals needs -o FILE, to write them to");
            }

            Flags.CheckOutput(outputPath, path);
            KeptFormats.Protect(outputPath);
            LinearModel model = Load(path);
            context.Warn(path, model.Warnings);

            var job = new LpJob(model, context)
            {
                Relax = parsed.GetValue(relax),
                TimeLimit = parsed.GetValue(timeLimit) is { } seconds ? TimeSpan.FromSeconds(seconds) : null,
                WorkLimit = parsed.GetValue(workLimit),
                Gap = parsed.GetValue(gap),
                Threads = parsed.GetValue(threads) ?? 1,
            };
            LpRehearsal.NoteRead(job.IsMip);
            if (withDuals && job.IsMip)
            {
                throw new UsageException(
                    $"{path}: a model with integer columns has no duals; add --relax for its LP's"
                );
            }

            LpAnswer answer = job.Solve();
            var summary = new LpSummary(model, answer, job.Elapsed.TotalSeconds);
            if (outputPath is not null)
            {
                LpValuesFile.Save(context, outputPath, model, answer, withDuals);
            }

            bool isInfeasible = answer.Status == LinearStatus.Infeasible;
            if (parsed.GetValue(json))
            {
                summary.PrintJson(context, isInfeasible ? job.FindConflict() : null);
            }
            else
            {
                summary.Print(context);
                if (isInfeasible)
                {
                    LpConflict.Print(context, job.FindConflict());
                }
            }

            return context.Cancellation.IsCancellationRequested ? ExitCode.Interrupted : ExitCode.Done;
        });
        return command;
    }

    private static LinearModel Load(string path)
    {
        try
        {
            return LinearModel.Load(path);
        }
        catch (MpsFormatException fault)
        {
            throw new UsageException(fault.Message);
        }
        catch (Exception fault) when (FileBytes.CauseOf(fault, path) is { } cause)
        {
            throw new UsageException($"{path}: {cause}");
        }
    }
}
