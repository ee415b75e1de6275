namespace BioGen.Toolkit.Formats;

/// <summary>A file cannot be read. The message is one line: <c>file:line: cause</c>.</summary>
/// <param name="fileName">What to call the file.</param>
/// <param name="line">The one-based line at fault, or 0 if the fault is not on a line.</param>
/// <param name="cause">What is wrong and how to fix it, without a closing full stop.</param>
public sealed class InvalidInputException(string fileName, long line, string cause)
    : FormatException(line > 0 ? $"{fileName}:{line}: {cause}" : $"{fileName}: {cause}")
{
    /// <summary>What the file is called.</summary>
    public string FileName { get; } = fileName;

    /// <summary>The one-based line at fault, or 0 if the fault is not on a line.</summary>
    public long Line { get; } = line;

    /// <summary>What is wrong, without the place.</summary>
    public string Cause { get; } = cause;
}
