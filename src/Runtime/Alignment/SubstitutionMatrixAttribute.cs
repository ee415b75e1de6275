namespace BioGen;

/// <summary>
/// Declares the score of each pair of letters: by <see cref="Match"/> and <see cref="Mismatch"/> over an alphabet, by
/// a <see cref="Table"/>, or by a <see cref="File"/>.
/// </summary>
/// <example>
/// <code>
/// [SubstitutionMatrix(Alphabets.Dna, Match = 2, Mismatch = -3)]
/// partial class DnaScores;
/// </code>
/// </example>
[AttributeUsage(AttributeTargets.Class, Inherited = false)]
public sealed class SubstitutionMatrixAttribute : Attribute
{
    /// <summary>Declares a matrix whose table names its letters.</summary>
    public SubstitutionMatrixAttribute()
    {
    }

    /// <summary>Declares a matrix over an alphabet.</summary>
    /// <param name="alphabet">Its letters, such as <see cref="Alphabets.Dna"/>.</param>
    public SubstitutionMatrixAttribute(string alphabet) => Alphabet = alphabet;

    /// <summary>The letters, if they were given.</summary>
    public string? Alphabet { get; }

    /// <summary>The score of a letter against itself.</summary>
    public new double Match { get; set; }

    /// <summary>The score of two different letters, with its sign.</summary>
    public double Mismatch { get; set; }

    /// <summary>A line of letters, then a line for each letter of the query with its scores.</summary>
    public string? Table { get; set; }

    /// <summary>A file with such a table, as NCBI writes them. List it under <c>AdditionalFiles</c>.</summary>
    public string? File { get; set; }

    /// <summary>
    /// The score of an IUPAC code that has no row, and no N or X row to use. By default, the worst score.
    /// </summary>
    public double Ambiguous { get; set; }

    /// <summary>Whether the numbers are costs, which aligners add to the gap costs and minimise.</summary>
    public bool IsDistance { get; set; }
}
