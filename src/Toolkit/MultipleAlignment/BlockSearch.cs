using System.Text;
using BioGen.Toolkit.Formats;
using BioGen.Toolkit.Models;
using BioGen.Toolkit.Phylogeny;

namespace BioGen.Toolkit.MultipleAlignment;

/// <summary>
/// Local multiple alignment: the whole lattice where it is small, else around the most central sequences.
/// </summary>
internal sealed class BlockSearch(IAligner local, int? threads)
{
    private const double MaxMoves = 4e7;
    private const int CentresTried = 3;

    public (string[] Rows, int[] Starts) Find(byte[][] sequences, Func<byte[][], string[]> align)
    {
        if (sequences is [var only])
            return ([Encoding.ASCII.GetString(only)], [0]);
        if (sequences is [var query, var target] && local.Align(query, target) is var pair)
            return ([pair.AlignedQuery, pair.AlignedTarget], [pair.QueryStart, pair.TargetStart]);
        if (local.Gap.Kind == GapKind.Linear && sequences.Length <= Lattice.MaxSequences
            && Lattice.SizeOf(sequences) * (1 << sequences.Length) <= MaxMoves)
        {
            return Exhaust(new Lattice(sequences, local));
        }

        var sums = PairScores.Sums(local, sequences, threads);
        return Enumerable.Range(0, sums.Length).OrderByDescending(index => sums[index]).Take(CentresTried)
            .Select(centre => Around(centre, sequences, align))
            .MaxBy(found => found.Score).Block;
    }

    private static (string[] Rows, int[] Starts) Exhaust(Lattice lattice)
    {
        var (gains, moves, positions, best) =
            (new double[lattice.Last + 1], new short[lattice.Last + 1], new int[lattice.Count], 0L);
        for (var cell = 0L; cell <= lattice.Last; cell++)
        {
            best = gains[cell] > gains[best] ? cell : best;
            var open = lattice.Locate(cell, positions);
            for (var move = open; move != 0; move = (move - 1) & open)
            {
                var (next, gain) = (cell + lattice.Steps[move], gains[cell] + lattice.Gain(positions, move));
                if (gain > gains[next])
                    (gains[next], moves[next]) = (gain, (short)move);
            }
        }

        return lattice.Trace(best, cell => moves[cell]);
    }

    /// <summary>The run of values with the highest sum.</summary>
    private static (int Start, int End, double Sum) BestRun(IEnumerable<double> values)
    {
        var (best, start, sum) = ((Start: 0, End: 0, Sum: 0.0), 0, 0.0);
        foreach (var (index, value) in values.Index())
        {
            (start, sum) = sum + value > 0 ? (start, sum + value) : (index + 1, 0);
            best = sum > best.Sum ? (start, index + 1, sum) : best;
        }

        return best;
    }

    /// <summary>
    /// Takes the stretch of the centre that most sequences match, aligns what each has there, and trims the result.
    /// </summary>
    private ((string[] Rows, int[] Starts) Block, double Score) Around(
        int centre, byte[][] sequences, Func<byte[][], string[]> align)
    {
        var (hub, hits) = (sequences[centre], new Alignment[sequences.Length]);
        Workers.ForEach(hits.Length, threads, index => hits[index] = local.Align(hub, sequences[index]));
        int[] cover = [.. hub.Select((_, at) => hits.Count(hit => hit.QueryStart <= at && at < hit.QueryEnd))];
        var most = cover.DefaultIfEmpty().Max();
        var (from, to, _) = BestRun(cover.Select(count => count - (0.6 * most)));

        Workers.ForEach(
            hits.Length, threads, index => hits[index] = local.Align(hub.AsSpan(from..to), sequences[index]));
        var starts = Array.ConvertAll(hits, hit => Math.Max(0, hit.TargetStart - hit.QueryStart));
        var rows = align([.. hits.Select((hit, index) =>
            sequences[index][starts[index]..Math.Min(
                sequences[index].Length, hit.TargetEnd + to - from - hit.QueryEnd)])]);

        var (first, end, score) = BestRun(
            Enumerable.Range(0, rows[0].Length).Select(column => ColumnScore(rows, column)));
        int[] trimmed = [.. rows.Select((row, index) => starts[index] + first - row.AsSpan(0, first).Count(Msa.Gap))];
        return ((Array.ConvertAll(rows, row => row[first..end]), trimmed), score);
    }

    /// <summary>A column's sum of pairs, in which a row's gap costs what its next letter adds to it.</summary>
    private double ColumnScore(string[] rows, int column)
    {
        var letters = rows.Select(row => row[column]).Where(letter => letter != Msa.Gap).CountBy(letter => letter)
            .ToList();
        var pairs = letters.Sum(a => letters.Sum(
            b => a.Value * (b.Value - (a.Key == b.Key ? 1.0 : 0)) * local.Matrix[a.Key, b.Key])) / 2;
        var gaps = rows.Where(row => row[column] == Msa.Gap)
            .Select(row => column - row.AsSpan(0, column).LastIndexOfAnyExcept(Msa.Gap));
        return pairs - (letters.Sum(letter => letter.Value) * gaps.Sum(
            length => local.Gap.CostOf(length) - local.Gap.CostOf(length - 1)));
    }
}
