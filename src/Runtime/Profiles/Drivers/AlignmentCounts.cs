using BioGen.Checks;

namespace BioGen.Profiles;

/// <summary>The weighted emissions and transitions of an alignment's paths. All weights together are 1.</summary>
internal sealed class AlignmentCounts
{
    private const byte Gap = LetterCoder.None;

    private readonly LetterCoder _coder;
    private readonly int _size;
    private readonly int[] _columns;

    /// <summary>The rows have one length, and at least one letter each.</summary>
    public AlignmentCounts(LetterSet letters, List<string> alignment)
    {
        (_coder, _size) = (new LetterCoder(letters), letters.Count);
        var rows = alignment.ConvertAll(Encode);

        // Weights are first found on all columns, and then on the nodes alone, where insertions cannot distort them.
        var all = Enumerable.Range(0, alignment[0].Length).ToArray();
        _columns = NodeColumns(rows, Weights(rows, all), all);
        if (ProfileShape.FindLengthError(_columns.Length) is { } error)
            throw new ArgumentException($"{error}.");

        Emissions = new double[_columns.Length * _size];
        Transitions = new double[(_columns.Length + 1) * ProfileShape.Moves];
        foreach (var (row, weight) in rows.Zip(Weights(rows, _columns)))
            Count(row, weight);
    }

    public double[] Emissions { get; }

    public double[] Transitions { get; }

    private static int[] NodeColumns(List<Row> rows, double[] weights, int[] columns)
    {
        var (filled, spanned) = (new double[columns.Length], new double[columns.Length]);
        foreach (var (row, weight) in rows.Zip(weights))
        {
            for (var column = row.Start; column < row.End; column++)
            {
                spanned[column] += weight;
                filled[column] += row.Codes[column] == Gap ? 0 : weight;
            }
        }

        // If every column is mostly gaps, the fullest ones have to do.
        double Share(int column) => filled[column] > 0 ? filled[column] / spanned[column] : 0;
        var least = Math.Min(0.5, columns.Max(Share)) - 1e-12;
        return Array.FindAll(columns, column => Share(column) >= least);
    }

    private Row Encode(string text)
    {
        byte[] codes = [.. text.Select(_coder.CodeOf)];
        var (start, end) = (codes.IndexOfAnyExcept(Gap), codes.LastIndexOfAnyExcept(Gap) + 1);
        return 2 * (end - start) < codes.Length ? new(codes, start, end) : new(codes, 0, codes.Length);
    }

    /// <summary>
    /// Henikoff and Henikoff (1994): a column is shared equally by its letters, and a letter by its rows.
    /// </summary>
    private double[] Weights(List<Row> rows, int[] columns)
    {
        var (sums, letters, counts) = (new double[rows.Count], new int[rows.Count], new int[byte.MaxValue + 1]);
        foreach (var column in columns)
        {
            Array.Clear(counts);
            foreach (var row in rows)
                counts[row.Codes[column]]++;
            var kinds = _size - counts.AsSpan(0, _size).Count(0);
            for (var index = 0; index < rows.Count; index++)
            {
                if (rows[index].Codes[column] is var code && code < _size)
                    (sums[index], letters[index]) = (sums[index] + (1.0 / (kinds * counts[code])), letters[index] + 1);
            }
        }

        double[] weights = [.. sums.Zip(letters, (sum, count) => sum / Math.Max(count, 1))];
        var total = weights.Sum();
        return Array.ConvertAll(weights, weight => total > 0 ? weight / total : 1.0 / rows.Count);
    }

    private void Count(Row row, double weight)
    {
        var (states, inserts) = PathOf(row);
        for (var node = 0; node <= _columns.Length; node++)
        {
            if (node > 0 && states[node] != Gap)
            {
                var meanings = _coder.Meanings[states[node]];
                foreach (var letter in meanings.Length < _size || _size == 1 ? meanings : [])
                    Emissions[((node - 1) * _size) + letter] += weight / meanings.Length;
            }

            var (from, to) =
                (node == 0 ? 0 : _columns[node - 1], node == _columns.Length ? row.Codes.Length - 1 : _columns[node]);
            if (from < row.Start || to >= row.End)
                continue;

            var moves = Transitions.AsSpan(node * ProfileShape.Moves);
            var (isDelete, toDelete) = (states[node] == Gap, states[node + 1] == Gap);
            moves[isDelete ? (toDelete ? 6 : 5) : toDelete ? 2 : inserts[node] > 0 ? 1 : 0] += weight;
            moves[3] += inserts[node] > 0 ? weight : 0;
            moves[4] += Math.Max(0, inserts[node] - 1) * weight;
        }
    }

    /// <summary>
    /// The code in each node, between a begin and an end that count as matches, and the letters inserted after it. No
    /// transition joins a delete and an insert, so there the nearest inserted letter moves into the node.
    /// </summary>
    private (byte[] States, int[] Inserts) PathOf(Row row)
    {
        byte[] states = [0, .. _columns.Select(column => row.Codes[column]), 0];
        var inserts = new int[_columns.Length + 1];
        for (var node = 0; node < inserts.Length; node++)
        {
            var start = node == 0 ? 0 : _columns[node - 1] + 1;
            var between = row.Codes.AsSpan(start..(node == _columns.Length ? row.Codes.Length : _columns[node]));
            inserts[node] = between.Length - between.Count(Gap);
            if (inserts[node] > 0 && states[node] == Gap)
                (states[node], inserts[node]) = (between[between.IndexOfAnyExcept(Gap)], inserts[node] - 1);
            if (inserts[node] > 0 && states[node + 1] == Gap)
                (states[node + 1], inserts[node]) = (between[between.LastIndexOfAnyExcept(Gap)], inserts[node] - 1);
        }

        return (states, inserts);
    }

    /// <summary>
    /// A fragment, which covers less than half of the columns, says nothing outside its start and end.
    /// </summary>
    private sealed record Row(byte[] Codes, int Start, int End);
}
