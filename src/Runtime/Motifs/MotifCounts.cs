using BioGen.Checks;
using BioGen.Motifs;
using BioGen.Parsing;

namespace BioGen;

/// <summary>How often each letter was seen at each position of a motif: what a weight matrix is filled with.</summary>
public sealed class MotifCounts
{
    private readonly double[] _counts;

    /// <summary>Copies counts, or frequencies, which count as one site.</summary>
    /// <param name="alphabet">The letters.</param>
    /// <param name="counts">At position · alphabet's length + letter, for 1 to 1,000 positions.</param>
    public MotifCounts(string alphabet, params ReadOnlySpan<double> counts)
    {
        Letters = LettersOf(alphabet);
        _counts = [.. counts];
        var error = counts.Length % alphabet.Length == 0
            ? MotifShape.FindWidthError(Width)
            : $"{counts.Length} counts do not make whole positions of {alphabet.Length} letters";
        for (var cell = 0; cell < counts.Length && error is null; cell++)
        {
            error = MotifShape.FindCountError(
                $"The count of {alphabet[cell % alphabet.Length]} at position {cell / alphabet.Length}", counts[cell]);
        }

        if (error is not null)
            throw new ArgumentException($"{error}.", nameof(counts));
    }

    /// <summary>The motif's identifier; empty if it has none.</summary>
    public string Name { get; init; } = "";

    /// <summary>The rest of its header, such as the name of a transcription factor.</summary>
    public string Description { get; init; } = "";

    /// <summary>The probability of each letter outside sites, where a MEME file gives it.</summary>
    public IReadOnlyList<double>? Background { get; init; }

    /// <summary>
    /// Whether a MEME file says that sites lie on the given strand alone: by <c>strands: +</c>, or as RNA.
    /// </summary>
    public bool IsSingleStranded { get; init; }

    /// <summary>What <see cref="Parse(string)"/> had to guess; null if the text left no doubt.</summary>
    public string? Note { get; private init; }

    /// <summary>The letters.</summary>
    public string Alphabet => Letters.Letters;

    /// <summary>The number of positions.</summary>
    public int Width => _counts.Length / Letters.Count;

    /// <summary>The counts, at position · alphabet's length + letter.</summary>
    public IReadOnlyList<double> Values => _counts.AsReadOnly();

    internal LetterSet Letters { get; }

    /// <summary>
    /// Counts aligned sites. A gap counts for nothing, and an IUPAC code is shared among its letters.
    /// </summary>
    /// <exception cref="ArgumentException">There is no site, lengths differ, or a letter is unknown.</exception>
    public static MotifCounts FromSites(string alphabet, IEnumerable<string> sites, string name = "")
    {
        var letters = LettersOf(alphabet);
        double[]? counts = null;
        foreach (var (index, site) in sites.Index())
        {
            if (counts is null && MotifShape.FindWidthError(site.Length) is { } error)
                throw new ArgumentException($"{error}.", nameof(sites));
            counts ??= new double[site.Length * letters.Count];
            if (counts.Length / letters.Count is var width && site.Length != width)
                throw new ArgumentException($"Site {index} has {site.Length} letters, not {width}.", nameof(sites));
            if (MotifShape.Count(site, letters, counts) is >= 0 and var position)
                throw new InvalidSymbolException(site[position], position, $"site {index}", alphabet);
        }

        return new(alphabet, counts ?? throw new ArgumentException("There is no site.", nameof(sites))) { Name = name };
    }

    /// <summary>
    /// Reads every motif of a JASPAR, MEME, TRANSFAC, HOMER, HOCOMOCO or Cluster-Buster file, or one bare table.
    /// </summary>
    /// <exception cref="InvalidDataException">The message names the line and the cause.</exception>
    public static IReadOnlyList<MotifCounts> Parse(string text) => Read(text, null);

    /// <inheritdoc cref="Parse(string)"/>
    /// <param name="text">The file's text.</param>
    /// <param name="rows">What the rows are, in motifs that have no letters as labels.</param>
    public static IReadOnlyList<MotifCounts> Parse(string text, MotifRows rows) =>
        Read(text, rows == MotifRows.Positions);

    /// <summary>The motifs as a minimal MEME file, with the alphabet and background of the first.</summary>
    /// <exception cref="ArgumentException">There is none, or their alphabets differ.</exception>
    public static string ToMeme(params IReadOnlyList<MotifCounts> motifs) => MotifWriter.Meme(motifs);

    /// <summary>The motif in JASPAR's format: a header, and a row in brackets for each letter.</summary>
    public string ToJaspar() => MotifWriter.Jaspar(this);

    internal static LetterSet LettersOf(string alphabet) => LetterSet.FindError(alphabet) is var (message, _)
        ? throw new ArgumentException($"{message}.", nameof(alphabet))
        : new LetterSet(alphabet);

    private static List<MotifCounts> Read(string text, bool? rowsArePositions)
    {
        try
        {
            return MotifParser.Parse(text, rowsArePositions).ConvertAll(From);
        }
        catch (TextErrorException error)
        {
            throw error.In(text);
        }
    }

    private static MotifCounts From(MotifTable table)
    {
        foreach (var cell in table.Positions.SelectMany(cells => cells))
        {
            if (MotifShape.FindCountError("A count", cell.Value * table.Sites) is { } error)
                throw new TextErrorException(error, cell.Word);
        }

        return new(table.Letters, table.Counts)
        {
            Name = table.Name,
            Description = table.Description,
            Background = table.Background,
            IsSingleStranded = table.IsSingleStranded,
            Note = table.Note,
        };
    }
}
