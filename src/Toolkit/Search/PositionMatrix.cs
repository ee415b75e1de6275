using System.Globalization;
using BioGen.Toolkit.Formats;

namespace BioGen.Toolkit.Search;

/// <summary>
/// A score for each amino acid at each position of a query, as PSI-BLAST makes them. It is immutable.
/// </summary>
public sealed class PositionMatrix
{
    internal const int LargestScore = 1000;

    private const string Format = "biogen-position-matrix";
    private const int Version = 1;

    private readonly int[] _scores;

    internal PositionMatrix(string name, string query, double lambda, int[] scores) =>
        (Name, Query, Lambda, _scores) = (name, query.ToUpperInvariant(), lambda, scores);

    /// <summary>The query's name.</summary>
    public string Name { get; }

    /// <summary>The query's letters, in upper case.</summary>
    public string Query { get; }

    /// <summary>The nats in a unit of score: the ungapped λ of the substitution matrix that it stands in for.</summary>
    public double Lambda { get; }

    /// <summary>The scores, at position · 20 + letter in the order of <see cref="Alphabets.Protein"/>.</summary>
    public IReadOnlyList<int> Scores => _scores.AsReadOnly();

    /// <summary>Reads every matrix that <see cref="Write"/> has put into a file.</summary>
    /// <exception cref="InvalidInputException">The text is malformed, cut off, or of a later version.</exception>
    public static IReadOnlyList<PositionMatrix> Parse(string text, string fileName)
    {
        var lines = new Queue<TextLine>(text.ReplaceLineEndings("\n").Split('\n')
            .Select((line, index) => new TextLine(line.Trim('\ufeff', '\u001a').Trim(), index + 1))
            .Where(line => line.Text is not ("" or ['#', ..])));
        var matrices = new List<PositionMatrix>();
        while (lines.Count > 0)
            matrices.Add(Read(lines, fileName));
        return matrices.Count > 0 ? matrices : throw new InvalidInputException(fileName, 0, "the file holds no matrix");
    }

    /// <summary>Writes it as tab-separated text with a format version. Several may share a file.</summary>
    public void Write(TextWriter output)
    {
        output.Write($"{Format}\t{Version}\nquery\t{Fields.Name(Name)}\nlambda\t{Fields.Number(Lambda, 6)}\n");
        output.Write($"position\tletter\t{string.Join('\t', Alphabets.Protein.ToCharArray())}\n");
        foreach (var (position, row) in _scores.Chunk(Alphabets.Protein.Length).Index())
        {
            var cells = row.Select(score => Fields.Number(score, 0));
            output.Write($"{Fields.Number(position + 1, 0)}\t{Query[position]}\t{string.Join('\t', cells)}\n");
        }

        output.Write("//\n");
    }

    internal int ScoreOf(int position, int letter) => _scores[(position * Alphabets.Protein.Length) + letter];

    private static PositionMatrix Read(Queue<TextLine> lines, string fileName)
    {
        var line = lines.Peek();
        InvalidInputException Error(string cause) => new(fileName, line.Number, cause);
        string[] Next() => lines.Count > 0 ? (line = lines.Dequeue()).Words : throw Error("the matrix is cut off here");
        int Score(string word) =>
            int.TryParse(word, CultureInfo.InvariantCulture, out var score) && Math.Abs((long)score) <= LargestScore
            ? score
            : throw Error($"'{word}' is not a whole number from -{LargestScore} to {LargestScore}");

        if (Next() is not [Format, var version])
            throw Error("this is not a matrix that 'biogen search --save-matrix' wrote");
        if (version != $"{Version}")
            throw Error($"the matrix has format version {version}, but only {Version} can be read; update BioGen");
        var name = Next() is ["query", var given] ? given : throw Error("the query's name should be here");
        if (Next() is not ["lambda", var scale]
            || !double.TryParse(scale, CultureInfo.InvariantCulture, out var lambda))
            throw Error("lambda should be here, with a number");
        if (Next() is not ["position", "letter", .. var letters] || string.Concat(letters) != Alphabets.Protein)
            throw Error($"the header should be here: position, letter and {Alphabets.Protein}");

        var (query, scores) = (new List<char>(), new List<int>());
        for (var row = Next(); row is not ["//"]; row = Next())
        {
            if (row is not [var position, [var letter], .. { Length: 20 } cells] || position != $"{query.Count + 1}")
                throw Error($"position {query.Count + 1} should be here, with its letter and 20 scores");
            query.Add(letter);
            scores.AddRange(cells.Select(Score));
        }

        return new PositionMatrix(name, string.Concat(query), lambda, [.. scores]);
    }
}
