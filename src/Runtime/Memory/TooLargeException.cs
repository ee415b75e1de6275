namespace BioGen;

/// <summary>The work would pass a limit of memory or time. The message names the limit and a way round it.</summary>
/// <param name="message">What is too large, and what to do instead.</param>
public class TooLargeException(string message) : InvalidOperationException(message);
