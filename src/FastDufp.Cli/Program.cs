using System.CommandLine;

return new RootCommand("Plans routes through a network that changes over time.").Parse(args).Invoke();
