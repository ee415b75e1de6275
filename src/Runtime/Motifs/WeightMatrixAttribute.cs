namespace BioGen;

/// <summary>
/// Declares a weight matrix from one of <see cref="Counts"/>, <see cref="Frequencies"/>, <see cref="Sites"/> and
/// <see cref="File"/>. With none of them it is filled at run time: for one <see cref="Width"/>, or else for any.
/// </summary>
/// <param name="alphabet">The letters. A table or a file brings its own.</param>
/// <example>
/// <code>
/// [WeightMatrix(Alphabets.Dna, Sites = ["TATAAT", "TATAAT", "TACAAT", "TATGAT"])]
/// partial class Pribnow;
///
/// double bits = Pribnow.Default.InformationBits;
/// </code>
/// </example>
[AttributeUsage(AttributeTargets.Class, Inherited = false)]
public sealed class WeightMatrixAttribute(string? alphabet = null) : Attribute
{
    /// <summary>The letters.</summary>
    public string? Alphabet { get; } = alphabet;

    /// <summary>A row for each letter: the letter, then how often it was seen at each position.</summary>
    public string? Counts { get; set; }

    /// <summary>A row for each letter: the letter, then its frequency at each position.</summary>
    public string? Frequencies { get; set; }

    /// <summary>Aligned examples of equal length.</summary>
    public string[]? Sites { get; set; }

    /// <summary>An additional file: JASPAR, MEME, or a table.</summary>
    public string? File { get; set; }

    /// <summary>The name of the motif to take from a file that holds several.</summary>
    public string? Motif { get; set; }

    /// <summary>The number of positions of a matrix that is filled at run time.</summary>
    public int Width { get; set; }

    /// <summary>Added to each position, shared out by the background. Unless given: 1, or 0 for frequencies.</summary>
    public double Pseudocount { get; set; }

    /// <summary>The probability of each letter outside sites. Unless given: a MEME file's, or uniform.</summary>
    public double[]? Background { get; set; }
}
