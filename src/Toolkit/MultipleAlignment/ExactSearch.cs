namespace BioGen.Toolkit.MultipleAlignment;

/// <summary>
/// A* through the lattice. No alignment of the suffixes beats the sum of their pairwise optima (Carrillo and Lipman
/// 1988).
/// </summary>
internal sealed class ExactSearch(Lattice lattice, IAligner aligner)
{
    private const int MaxTableCells = 30_000_000;
    private const int MaxCells = 2_000_000;

    /// <summary>In pairs of sequences looked at; a few seconds' worth.</summary>
    private const long MaxWork = 300_000_000;

    private readonly (int I, int J, double[,] Table)[] _tables = SuffixTables(lattice, aligner);
    private long _work;

    /// <summary>Lowers a floor step by step from the bound, because the cells below it need not be kept.</summary>
    /// <param name="known">The score of some alignment, which is the lowest floor.</param>
    public string[] Run(double known)
    {
        var bound = Hope(new int[lattice.Count], 0);
        var widest = Math.Max(0, bound - (lattice.Sign * known)) + (1e-6 * (1 + Math.Abs(known)));
        for (var slack = widest / 32; ; slack *= Math.Sqrt(2))
        {
            if (Search(bound - slack) is { } rows)
                return rows;
        }
    }

    /// <summary>The best alignment; null if none reaches the floor.</summary>
    private string[]? Search(double floor)
    {
        var reached = new Dictionary<long, (double Gain, int Move)> { [0] = (0, 0) };

        // Among equals the farthest cell goes first, which crosses a plateau of ties in a straight line.
        var queue = new PriorityQueue<(long Cell, double Gain), (double, long)>([((0, 0), (0, 0))]);
        var positions = new int[lattice.Count];
        while (queue.TryDequeue(out var best, out _))
        {
            var (cell, gain) = best;
            if (cell == lattice.Last)
                return lattice.Trace(cell, end => reached[end].Move).Rows;

            var open = gain < reached[cell].Gain ? 0 : lattice.Locate(cell, positions);
            for (var move = open; move != 0; move = (move - 1) & open)
            {
                var (next, after) = (cell + lattice.Steps[move], gain + lattice.Gain(positions, move));
                var hope = after + Hope(positions, move);
                if (hope >= floor && (!reached.TryGetValue(next, out var before) || after > before.Gain))
                {
                    reached[next] = (after, move);
                    queue.Enqueue((next, after), (-hope, -next));
                }
            }

            if ((_work += (_tables.Length + 8L) << int.PopCount(open)) > MaxWork || reached.Count > MaxCells)
                throw Lattice.TooLarge("these sequences are too long and too different");
        }

        return null;
    }

    /// <summary>The most that can still be gained after a move.</summary>
    private double Hope(int[] positions, int move)
    {
        var hope = 0.0;
        foreach (var (i, j, table) in _tables)
            hope += table[Left(i, positions, move), Left(j, positions, move)];
        return lattice.Sign * hope;
    }

    private int Left(int index, int[] positions, int move) =>
        lattice.Sequences[index].Length - positions[index] - (move >> index & 1);

    /// <summary>The table of two reversed sequences holds the best scores of their suffixes.</summary>
    private static (int I, int J, double[,] Table)[] SuffixTables(Lattice lattice, IAligner aligner)
    {
        var reversed = Array.ConvertAll(lattice.Sequences, sequence => Enumerable.Reverse(sequence).ToArray());
        var pairs = reversed.SelectMany((_, j) => Enumerable.Range(0, j).Select(i => (I: i, J: j))).ToArray();
        return pairs.Sum(pair => (reversed[pair.I].Length + 1L) * (reversed[pair.J].Length + 1)) <= MaxTableCells
            ? Array.ConvertAll(pairs, pair => (pair.I, pair.J, aligner.FillTable(reversed[pair.I], reversed[pair.J])))
            : throw Lattice.TooLarge("these sequences are too long");
    }
}
