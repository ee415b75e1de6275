namespace BioGen.Toolkit.Formats;

/// <summary>Reads small text files, such as matrices, however they were saved.</summary>
public static class TextFile
{
    /// <summary>The most text, in bytes, that is read whole.</summary>
    public const int MaxLength = 64 << 20;

    /// <summary>
    /// The text with LF line ends. Gzip, byte-order marks, UTF-16, UTF-32 and Windows-1252 are recognised by content.
    /// </summary>
    /// <exception cref="InvalidInputException">
    /// It is not text, is cut off, or is longer than <see cref="MaxLength"/>.
    /// </exception>
    public static string ReadAllText(string path) => ReadAllText(LineReader.OpenFile(path), path);

    /// <inheritdoc cref="ReadAllText(string)"/>
    /// <param name="stream">The file's bytes. The stream is closed.</param>
    /// <param name="fileName">What to call it in messages.</param>
    public static string ReadAllText(Stream stream, string fileName)
    {
        using var lines = new LineReader(stream, fileName);
        return lines.ReadToEnd(MaxLength);
    }
}
