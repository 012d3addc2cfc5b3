namespace FastDufp.Cli;

/// <summary>Flags that cannot be used as given. The message is shown, and the exit code is 2.</summary>
internal sealed class UsageException(string message) : Exception(message);
