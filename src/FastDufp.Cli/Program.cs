using System.Globalization;
using FastDufp.Cli;
using FastDufp.Cli.Commands;
using FastDufp.Cli.Terminal;

LpRehearsal.StartFor(args);
SolveRehearsal.StartFor(args);

// Numbers are read and shown one way everywhere, so that scripts can rely on them.
CultureInfo.DefaultThreadCurrentCulture = CultureInfo.CurrentCulture = CultureInfo.InvariantCulture;

CancellationToken interrupted = Interruption.Listen();
return App.Run(args, new CommandContext(Console.Out, Console.Error, !Console.IsErrorRedirected, interrupted));
