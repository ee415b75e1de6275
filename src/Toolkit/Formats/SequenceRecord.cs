using System.Text;

namespace BioGen.Toolkit.Formats;

/// <summary>A named sequence.</summary>
/// <param name="name">The first word of its header.</param>
/// <param name="letters">Its ASCII letters, which are not copied.</param>
public sealed class SequenceRecord(string name, ReadOnlyMemory<byte> letters)
{
    /// <summary>A record of the given ASCII letters.</summary>
    /// <exception cref="ArgumentException">A letter is not ASCII.</exception>
    public SequenceRecord(string name, string letters)
        : this(name, Ascii.IsValid(letters)
            ? Encoding.ASCII.GetBytes(letters)
            : throw new ArgumentException("A letter is not ASCII.", nameof(letters)))
    {
    }

    /// <summary>The first word of the header; in a flat file, the accession and version.</summary>
    public string Name { get; } = name;

    /// <summary>The rest of the header.</summary>
    public string Description { get; init; } = "";

    /// <summary>
    /// The ASCII letters in the case that the file gives them. Every model takes their span as it is.
    /// </summary>
    public ReadOnlyMemory<byte> Letters { get; } = letters;

    /// <summary>FASTQ's quality characters, one for each letter; empty for other formats.</summary>
    public ReadOnlyMemory<byte> Qualities { get; init; }

    /// <summary>The one-based line on which the record starts; 0 if it comes from no file.</summary>
    public long Line { get; init; }

    /// <summary>The number of letters.</summary>
    public int Length => Letters.Length;

    /// <summary>The letters as a string.</summary>
    public override string ToString() => Encoding.ASCII.GetString(Letters.Span);
}
