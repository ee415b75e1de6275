namespace BioGen.Toolkit.Formats;

/// <summary>A multiple alignment: named rows of equal length, with <c>-</c> for gaps. It is immutable.</summary>
public sealed class Msa
{
    internal const char Gap = '-';

    /// <summary>Letters keep their case; <c>.</c> and <c>~</c> become <c>-</c>. Names may repeat.</summary>
    /// <param name="names">A name for each row.</param>
    /// <param name="rows">At least one row of printable ASCII.</param>
    /// <param name="descriptions">The rest of each row's header, if there is any.</param>
    /// <exception cref="ArgumentException">
    /// The counts or the lengths differ, or a letter is not printable ASCII.
    /// </exception>
    public Msa(IEnumerable<string> names, IEnumerable<string> rows, IEnumerable<string>? descriptions = null)
    {
        Names = [.. names];
        Rows = [.. rows.Select(row => row.Replace('.', Gap).Replace('~', Gap))];
        Descriptions = [.. descriptions ?? Enumerable.Repeat("", Count)];
        if (Count == 0 || Names.Count != Count || Descriptions.Count != Count)
        {
            throw new ArgumentException(
                "An alignment needs at least one row, and as many names and descriptions as rows.");
        }

        foreach (var (name, row) in Names.Zip(Rows))
        {
            if (row.Length != Length)
            {
                throw new ArgumentException(
                    $"{name} has {row.Length} columns, but {Names[0]} has {Length}.", nameof(rows));
            }

            if (row.AsSpan().IndexOfAnyExceptInRange('!', '~') is >= 0 and var column)
                throw new ArgumentException($"Column {column} of {name} is neither a letter nor a gap.", nameof(rows));
        }
    }

    /// <summary>The name of each row.</summary>
    public IReadOnlyList<string> Names { get; }

    /// <summary>The rows, with <c>-</c> for gaps.</summary>
    public IReadOnlyList<string> Rows { get; }

    /// <summary>The rest of each row's header; empty where there is none.</summary>
    public IReadOnlyList<string> Descriptions { get; }

    /// <summary>The family's name, from Stockholm's <c>#=GF ID</c>; otherwise empty.</summary>
    public string Title { get; init; } = "";

    /// <summary>What Stockholm's <c>#=GF</c> lines say, by their tags.</summary>
    internal Dictionary<string, TextLine> Annotations { get; init; } = [];

    /// <summary>The number of rows.</summary>
    public int Count => Rows.Count;

    /// <summary>The number of columns.</summary>
    public int Length => Rows[0].Length;

    /// <summary>A row's sequence, without its gaps.</summary>
    public SequenceRecord Ungapped(int row) =>
        new(Names[row], Rows[row].Replace("-", "", StringComparison.Ordinal)) { Description = Descriptions[row] };

    /// <summary>
    /// The alignment that this one induces on some rows: they alone, without the columns where all have a gap.
    /// </summary>
    public Msa Induced(params IReadOnlyList<int> rows)
    {
        var kept = Enumerable.Range(0, Length).Where(column => rows.Any(row => Rows[row][column] != Gap)).ToArray();
        return new Msa(
            rows.Select(row => Names[row]),
            rows.Select(row => new string(Array.ConvertAll(kept, column => Rows[row][column]))),
            rows.Select(row => Descriptions[row]));
    }

    /// <summary>
    /// Each column's commonest letter in upper case, the first in the alphabet among equals; a gap where gaps are
    /// commoner.
    /// </summary>
    public string Consensus() => string.Concat(Enumerable.Range(0, Length).Select(column =>
        Commonest(column) is var (letter, count) && count >= Rows.Count(row => row[column] == Gap) ? letter : Gap));

    /// <summary>For each column, the share of all rows that have its commonest letter.</summary>
    public double[] Conservation() =>
        [.. Enumerable.Range(0, Length).Select(column => (double)Commonest(column).Count / Count)];

    /// <summary>A line for each row: its name and its letters.</summary>
    public override string ToString()
    {
        var width = Names.Max(name => name.Length);
        return string.Concat(Names.Zip(Rows, (name, row) => $"{name.PadRight(width)}  {row}\n"));
    }

    internal Msa Pick(int[] columns) =>
        new(Names, Rows.Select(row => new string(Array.ConvertAll(columns, column => row[column]))));

    private (char Letter, int Count) Commonest(int column)
    {
        var counts = new int[128];
        foreach (var row in Rows)
            counts[char.ToUpperInvariant(row[column])]++;
        counts[Gap] = 0;
        return ((char)Array.IndexOf(counts, counts.Max()), counts.Max());
    }
}
