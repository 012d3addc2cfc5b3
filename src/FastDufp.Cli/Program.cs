using System.Globalization;
using System.Runtime.CompilerServices;
using FastDufp.Cli;
using FastDufp.Cli.Commands;
using FastDufp.Cli.Terminal;

// A build that was compiled ahead of time has nothing to rehearse.
if (RuntimeFeature.IsDynamicCodeCompiled)
{
    LpRehearsal.StartFor(args);
    SolveRehearsal.StartFor(args);
}

// Numbers are read and shown one way everywhere, so that scripts can rely on them.
CultureInfo.DefaultThreadCurrentCulture = CultureInfo.CurrentCulture = CultureInfo.InvariantCulture;

CancellationToken interrupted = Interruption.Listen();
return App.Run(args, new CommandContext(Console.Out, Console.Error, !Console.IsErrorRedirected, interrupted));
