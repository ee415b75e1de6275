namespace BioGen.Cli.Frame;

/// <summary>The job cannot be done, for a reason that belongs to no line of a file. Exit status 1.</summary>
internal sealed class JobException(string message) : Exception(message);
