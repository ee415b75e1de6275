namespace BioGen.Cli.Frame;

/// <summary>The call is wrong in a way that the parser cannot see. Exit status 2.</summary>
internal sealed class UsageException(string message) : Exception(message);
