namespace BioGen.Cli.Frame;

/// <summary>The input is bad, and the messages that say why are written already. Exit status 1.</summary>
internal sealed class ReportedException : Exception;
