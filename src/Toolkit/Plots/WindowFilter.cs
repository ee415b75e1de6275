using System.Numerics;
using System.Runtime.CompilerServices;
using BioGen.Toolkit.Formats;

namespace BioGen.Toolkit.Plots;

/// <summary>Slides a window down a vector of diagonals at a time: one pair enters its sum, and one leaves.</summary>
internal sealed class WindowFilter : DotPlot
{
    private const double MaxCells = 1e12;

    private readonly SubstitutionMatrix _matrix;
    private readonly int _window;
    private readonly int _threshold;

    /// <summary>Makes the scores whole, and larger ones better.</summary>
    private readonly double _scale = 1;

    public WindowFilter(SubstitutionMatrix matrix, int window, double threshold)
    {
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(window);
        double[] scores =
        [
            matrix.Ambiguous,
            .. matrix.Alphabet.SelectMany(_ => matrix.Alphabet, (row, column) => matrix[row, column]),
        ];
        while (_scale < 1e6 && scores.Any(score => Math.Abs((score * _scale) - Math.Round(score * _scale)) > 1e-7))
            _scale *= 10;
        if (scores.Max(Math.Abs) * _scale * (window + 1.0) >= int.MaxValue || double.IsNaN(threshold))
            throw new ArgumentException(
                $"Windows of {window} would overflow; round the matrix to fewer decimals.", nameof(window));

        _scale *= matrix.IsDistance ? -1 : 1;
        (_matrix, _window, _threshold) =
            (matrix, window, int.CreateSaturating(Math.Ceiling((threshold * _scale) - 1e-7)));
    }

    private static int Lanes => Vector<int>.Count;

    private protected override void Scan(DotAxis query, DotAxis target, Action<int, int, int> found)
    {
        if ((double)query.Length * target.Length is > MaxCells and var cells)
            throw new TooLargeException(
                $"Windows would take {cells:0.#e0} steps, past the limit of 1e12; use words.");

        foreach (var (columns, left) in target.Parts.Where(part => part.Record.Length >= _window))
        {
            var profile = new int[128][];
            foreach (var (rows, top) in query.Parts.Where(part => part.Record.Length >= _window))
            {
                foreach (var letter in rows.Letters.Span)
                    profile[letter & 127] ??= ProfileRow(letter, columns);
                Scan(
                    rows.Letters.Span,
                    profile,
                    columns.Length,
                    (row, column, length) => found(top + row, left + column, length));
            }
        }
    }

    /// <summary>A letter's score against each of the target's, with a vector of zeros on either side.</summary>
    private int[] ProfileRow(byte letter, SequenceRecord target)
    {
        var (scores, known) = (new int[target.Length + (2 * Lanes)], new int?[256]);
        for (var column = 0; column < target.Length; column++)
        {
            var other = target.Letters.Span[column];
            scores[Lanes + column] = known[other] ??= (int)Math.Round(_scale * _matrix[(char)letter, (char)other]);
        }

        return scores;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Scan(ReadOnlySpan<byte> query, int[][] profile, int width, Action<int, int, int> found)
    {
        var (window, height, threshold) = (_window, query.Length, new Vector<int>(_threshold));
        Span<int> since = stackalloc int[Lanes];

        // Lane l holds the diagonal column = row + first + l. A sum's window ends at its row.
        for (var first = window - height; first <= width - window; first += Lanes)
        {
            var (top, bottom) = (Math.Max(0, -first - Lanes + 1), Math.Min(height, width - first));
            var (sums, passing) = (Vector<int>.Zero, Vector<int>.Zero);
            for (var row = top; row < bottom; row++)
            {
                sums += new Vector<int>(profile[query[row]], Lanes + first + row);
                if (row - window >= top)
                    sums -= new Vector<int>(profile[query[row - window]], Lanes + first + row - window);

                var now = Vector.GreaterThanOrEqual(sums, threshold);
                if (now != passing)
                    Turn(now ^ passing, now, row, first, since, width, found);
                passing = now;
            }

            Turn(passing, Vector<int>.Zero, bottom, first, since, width, found);
        }
    }

    /// <summary>
    /// Notes where lanes begin to pass, and reports those that stop, without the windows that hang over an edge.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private void Turn(
        Vector<int> changed,
        Vector<int> passing,
        int row,
        int first,
        Span<int> since,
        int width,
        Action<int, int, int> found)
    {
        for (var lane = 0; lane < Lanes; lane++)
        {
            if (changed[lane] == 0)
                continue;

            var diagonal = first + lane;
            var (start, end) =
                (Math.Max(since[lane] + 1 - _window, Math.Max(0, -diagonal)), Math.Min(row, width - diagonal));
            since[lane] = row;
            if (passing[lane] == 0 && end - start >= _window)
                found(start, start + diagonal, end - start);
        }
    }
}
