namespace BioGen.Toolkit.MultipleAlignment;

/// <summary>
/// A* through the lattice. No alignment of the suffixes beats the sum of their pairwise optima (Carrillo and Lipman
/// 1988).
/// </summary>
internal sealed class ExactSearch(Lattice lattice, IAligner aligner)
{
    private const int MaxTableCells = 30_000_000;
    private const int MaxCells = 4_000_000;

    /// <summary>In pairs of sequences looked at; a few seconds' worth.</summary>
    private const long MaxWork = 600_000_000;

    private readonly (int I, int J, double[,] Table)[] _tables = SuffixTables(lattice, aligner);

    /// <param name="known">The score of some alignment: a cell that cannot reach it is not kept.</param>
    public string[] Run(double known)
    {
        var floor = (lattice.Sign * known) - (1e-6 * (1 + Math.Abs(known)));
        var reached = new Dictionary<long, (double Gain, int Move)> { [0] = (0, 0) };

        // Among equals the farthest cell goes first, which crosses a plateau of ties in a straight line.
        var queue = new PriorityQueue<(long Cell, double Gain), (double, long)>([((0, 0), (0, 0))]);
        var (positions, work) = (new int[lattice.Count], 0L);
        while (queue.Dequeue() is var (cell, gain) && cell != lattice.Last)
        {
            var open = gain < reached[cell].Gain ? 0 : lattice.Locate(cell, positions);
            for (var move = open; move != 0; move = (move - 1) & open)
            {
                var (next, after) = (cell + lattice.Steps[move], gain + lattice.Gain(positions, move));
                var hope = after;
                foreach (var (i, j, table) in _tables)
                    hope += lattice.Sign * table[Left(i, positions, move), Left(j, positions, move)];
                if (hope >= floor && (!reached.TryGetValue(next, out var before) || after > before.Gain))
                {
                    reached[next] = (after, move);
                    queue.Enqueue((next, after), (-hope, -next));
                }
            }

            if ((work += (long)_tables.Length << int.PopCount(open)) > MaxWork || reached.Count > MaxCells)
                throw Lattice.TooLarge("these sequences are too long and too different");
        }

        return lattice.Trace(lattice.Last, cell => reached[cell].Move).Rows;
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
