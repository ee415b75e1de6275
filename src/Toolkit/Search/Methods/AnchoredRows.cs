namespace BioGen.Toolkit.Search.Methods;

/// <summary>A query and its hits as an alignment with one column for each of the query's letters.</summary>
internal sealed class AnchoredRows
{
    /// <summary>The code of a gap, or of a letter that is none of the 20.</summary>
    private const byte Other = 20;

    /// <summary>A row that is at least this identical to one that is kept, and lies within it, adds nothing.</summary>
    private const double Redundant = 0.94;

    private readonly List<Row> _rows = [];
    private readonly HashSet<int> _borders = [];

    public AnchoredRows(string query, IEnumerable<HitAlignment> alignments)
    {
        _rows.Add(new Row(0, [.. query.Select(Code)]));
        foreach (var alignment in alignments)
        {
            var paired = alignment.AlignedTarget.Where((_, column) => alignment.AlignedQuery[column] != '-');
            var row = new Row(alignment.Summary.QueryStart, [.. paired.Select(Code)]);
            if (!_rows.Exists(kept => Repeats(row, kept)))
                _rows.Add(row);
        }

        _borders.UnionWith(_rows.SelectMany(row => new[] { row.Start, row.End }));
    }

    /// <summary>
    /// For each column, the weighted share of each amino acid, and how many independent sequences besides the query
    /// they amount to. Both come from the rows that cover the column, over the stretch that all of those cover.
    /// </summary>
    public IEnumerable<(double[] Shares, double Sequences)> Columns()
    {
        var (rows, weights, sequences) = (_rows, Array.Empty<double>(), 0.0);
        for (var column = 0; column < _rows[0].End; column++)
        {
            if (_borders.Contains(column))
            {
                rows = _rows.FindAll(row => row.Start <= column && column < row.End);
                (weights, sequences) = Weigh(rows);
            }

            var shares = new double[Other + 1];
            for (var index = 0; index < rows.Count; index++)
                shares[rows[index][column]] += weights[index];
            var total = shares[..Other].Sum();
            yield return total > 0 ? (Array.ConvertAll(shares[..Other], share => share / total), sequences) : ([], 0);
        }
    }

    private static byte Code(char letter) =>
        (byte)Math.Min((uint)Alphabets.Protein.IndexOf(char.ToUpperInvariant(letter), StringComparison.Ordinal), Other);

    private static bool Repeats(Row row, Row kept) => kept.Start <= row.Start && row.End <= kept.End
        && row.Codes.Length - CountSame(row, kept) <= (1 - Redundant) * row.Codes.Length;

    private static int CountSame(Row row, Row kept)
    {
        var same = 0;
        for (var column = row.Start; column < row.End; column++)
            same += row[column] == kept[column] ? 1 : 0;
        return same;
    }

    /// <summary>
    /// Position-based weights (Henikoff and Henikoff 1994), and the mean number of kinds in a column, less 1.
    /// </summary>
    private static (double[] Weights, double Sequences) Weigh(List<Row> rows)
    {
        var (start, end) = (rows.Max(row => row.Start), rows.Min(row => row.End));
        var (weights, counts, allKinds) = (new double[rows.Count], new int[Other + 1], 0.0);
        for (var column = start; column < end; column++)
        {
            Array.Clear(counts);
            var kinds = 0;
            foreach (var row in rows)
                kinds += counts[row[column]]++ == 0 ? 1 : 0;
            for (var index = 0; index < rows.Count; index++)
                weights[index] += 1.0 / (kinds * counts[rows[index][column]]);
            allKinds += kinds;
        }

        return (weights, (allKinds / (end - start)) - 1);
    }

    private sealed record Row(int Start, byte[] Codes)
    {
        public int End => Start + Codes.Length;

        public byte this[int column] => Codes[column - Start];
    }
}
