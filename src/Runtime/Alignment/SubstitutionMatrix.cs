using System.Globalization;
using System.Text;
using BioGen.Checks;
using BioGen.Pairwise;
using BioGen.Parsing;

namespace BioGen;

/// <summary>
/// The score of each pair of letters. Declared matrices derive from this; others are made at run time.
/// </summary>
public partial class SubstitutionMatrix
{
    private readonly double[] _scores;

    /// <summary>A matrix with one score for equal letters and one for different ones.</summary>
    /// <param name="alphabet">The letters.</param>
    /// <param name="match">The score of a letter against itself.</param>
    /// <param name="mismatch">The score of two different letters, with its sign.</param>
    /// <param name="ambiguous">The score of an IUPAC code without a row; by default, the worst score.</param>
    /// <param name="isDistance">Whether the numbers are costs.</param>
    public SubstitutionMatrix(
        string alphabet, double match, double mismatch, double? ambiguous = null, bool isDistance = false)
        : this(
            alphabet,
            Uniform(Checked(alphabet).Length, match, mismatch),
            ambiguous ?? Worst([match, mismatch], isDistance),
            isDistance)
    {
    }

    /// <summary>A matrix with any scores.</summary>
    /// <param name="alphabet">The letters.</param>
    /// <param name="scores">Row by row, with a row for each letter of the query.</param>
    /// <param name="ambiguous">The score of an IUPAC code without a row; by default, the worst score.</param>
    /// <param name="isDistance">Whether the numbers are costs.</param>
    public SubstitutionMatrix(
        string alphabet, ReadOnlySpan<double> scores, double? ambiguous = null, bool isDistance = false)
    {
        var size = Checked(alphabet).Length;
        if (scores.Length != size * size)
            throw new ArgumentException(
                $"{size} letters need {size * size} scores, not {scores.Length}.", nameof(scores));
        for (var index = 0; index < scores.Length; index++)
        {
            if (!(Math.Abs(scores[index]) <= ScoreLimits.Largest))
                throw new ArgumentException(
                    $"{ScoreLimits.FindError($"The score of {alphabet[index / size]} against {alphabet[index % size]}", scores[index])}.",
                    nameof(scores));
        }

        Ambiguous = ambiguous ?? Worst(scores, isDistance);
        if (ScoreLimits.FindError(nameof(Ambiguous), Ambiguous) is { } error)
            throw new ArgumentException($"{error}.", nameof(ambiguous));
        _scores = scores.ToArray();
        IsDistance = isDistance;
        Codes = new MatrixCoder(alphabet);
    }

    /// <summary>The letters that have a row and a column.</summary>
    public string Alphabet => Codes.Alphabet;

    /// <summary>The score of an IUPAC code that has no row, and no N or X row to use.</summary>
    public double Ambiguous { get; }

    /// <summary>Whether the numbers are costs, which aligners minimise.</summary>
    public bool IsDistance { get; }

    internal MatrixCoder Codes { get; }

    /// <summary>What <see cref="Parse"/> passed over, other than comments and a title; null if nothing.</summary>
    public string? Note { get; private init; }

    /// <summary>The score of a letter of the query against one of the target, read as an aligner reads them.</summary>
    /// <exception cref="InvalidSymbolException">A letter is unknown.</exception>
    public double this[char query, char target] =>
        ScoreOf(Codes.Encode(query, 0, "the query"), Codes.Encode(target, 0, "the target"));

    /// <summary>Reads a table as NCBI writes it, or as a spreadsheet saves it.</summary>
    /// <param name="text">A line of letters, then a line for each letter of the query with its scores.</param>
    /// <param name="isDistance">Whether the numbers are costs.</param>
    /// <exception cref="FormatException">It cannot be read; the message names the line and the cause.</exception>
    public static SubstitutionMatrix Parse(string text, bool isDistance = false)
    {
        ArgumentNullException.ThrowIfNull(text);
        return TableParser.Parse(text, out var error) is { } parsed && ScoreTable.From(parsed, out error) is { } table
            ? new SubstitutionMatrix(table.Letters, table.Scores, isDistance: isDistance)
            {
                Note = parsed.HasRemarks ? "the remarks to the right of the scores are passed over" : null,
            }
            : throw new FormatException($"Line {error!.LineIn(text)}: {error.Message}.");
    }

    /// <summary>Whether an aligner with this matrix can read the letter.</summary>
    public bool Accepts(char letter) => Codes.Knows(letter);

    /// <summary>The table in NCBI's layout, which <see cref="Parse"/> reads back.</summary>
    public override string ToString()
    {
        var cells = Array.ConvertAll(_scores, score => (score + 0.0).ToString("R", CultureInfo.InvariantCulture));
        var width = 1 + cells.Max(cell => cell.Length);
        var text = new StringBuilder(" ").AppendJoin("", Alphabet.Select(letter => letter.ToString().PadLeft(width)));
        foreach (var (letter, row) in Alphabet.Zip(cells.Chunk(Alphabet.Length)))
            text.Append('\n').Append(letter).AppendJoin("", row.Select(cell => cell.PadLeft(width)));
        return text.Append('\n').ToString();
    }

    internal double ScoreOf(int query, int target) =>
        query < Alphabet.Length && target < Alphabet.Length ? _scores[(query * Alphabet.Length) + target] : Ambiguous;

    private static string Checked(string alphabet)
    {
        ArgumentNullException.ThrowIfNull(alphabet);
        return LetterSet.FindError(alphabet) is var (message, _)
            ? throw new ArgumentException($"{message}.", nameof(alphabet))
            : alphabet;
    }

    private static double[] Uniform(int size, double match, double mismatch)
    {
        var scores = new double[size * size];
        for (var index = 0; index < scores.Length; index++)
            scores[index] = index % (size + 1) == 0 ? match : mismatch;
        return scores;
    }

    private static double Worst(ReadOnlySpan<double> scores, bool isDistance)
    {
        var worst = scores[0];
        foreach (var score in scores)
            worst = isDistance ? Math.Max(worst, score) : Math.Min(worst, score);
        return worst;
    }
}
