using System.Numerics;
using System.Runtime.CompilerServices;

namespace BioGen.Toolkit.MultipleAlignment.Progressive;

/// <summary>
/// The global alignment of two profiles, with a byte of traceback for each cell.
/// <code>
/// down[i, j]   = max(down[i − 1, j], best[i − 1, j] − upper.Opening[i − 1]) − the extension of the upper column
/// across[i, j] = the same along the row
/// best[i, j]   = max(best[i − 1, j − 1] + score, down − upper.Closing[i], across − lower.Closing[j])
/// </code>
/// </summary>
internal sealed class ProfileTable(ProfileScoring scoring)
{
    private const float Never = -1e30f;
    private const int FromDown = 1;
    private const int FromAcross = 2;
    private const int DownGoesOn = 4;
    private const int AcrossGoesOn = 8;

    private byte[] _trace = [];

    /// <summary>The flags tell whether these are the profiles' true ends, where gaps are cheaper.</summary>
    public Join Align(
        FrequencyProfile upper, FrequencyProfile lower, float[]? agreement, bool isStart = true, bool isEnd = true)
    {
        var cells = (upper.Length + 1L) * (lower.Length + 1);
        if (cells > Array.MaxLength)
        {
            throw new TooLargeException(
                $"Stretches of {upper.Length} and {lower.Length} columns share no anchor, and their table would "
                + "take more than 2 GiB; use the centre star.");
        }

        if (cells > _trace.Length)
            _trace = new byte[Math.Min(Array.MaxLength, cells + (cells / 4))];
        var scores = new ColumnScores(upper, lower, scoring, agreement);
        Fill(upper, lower, scores, new(upper, scoring, isStart, isEnd), new(lower, scoring, isStart, isEnd));
        return Trace(upper.Length, lower.Length);
    }

    /// <summary>The gaps along a row, each of which depends on the one before.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void SweepRow(
        GapCosts costs, float[] occupancy, float extend, float[] entering, int[] flags, float[] best, Span<byte> trace)
    {
        var (opening, closing, across) = (costs.Opening, costs.Closing, Never);
        (best[0], trace[0]) = (entering[0], (byte)flags[0]);
        for (var j = 1; j < trace.Length; j++)
        {
            var opened = entering[j - 1] - opening[j - 1];
            var goesOn = across > opened ? 1 : 0;
            across = float.MaxNative(across, opened) - (extend * occupancy[j - 1]);
            var closed = across - closing[j];
            var wins = closed > entering[j] ? 1 : 0;
            best[j] = float.MaxNative(entering[j], closed);
            trace[j] = (byte)(flags[j] | (goesOn * AcrossGoesOn) | (wins * FromAcross));
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Fill(
        FrequencyProfile upper, FrequencyProfile lower, ColumnScores scores, GapCosts above, GapCosts beside)
    {
        var (width, size) = (lower.Length + 1, lower.Occupancy.Length + 1);
        var (best, down, entering, pairs) = (new float[size], new float[size], new float[size], new float[size]);
        var flags = new int[size];
        for (var j = 0; j < size; j++)
            (down[j], entering[j], pairs[j]) = (Never, j == 0 ? 0 : Never, Never);
        SweepRow(beside, lower.Occupancy, above.Insertion[0], entering, flags, best, _trace.AsSpan(0, width));
        for (var i = 1; i <= upper.Length; i++)
        {
            scores.AddRow(i - 1, best, pairs);
            Vector<float> opening = new(above.Opening[i - 1]), closing = new(above.Closing[i]);
            for (var j = 0; j < width; j += Vector<float>.Count)
            {
                var (kept, opened) = (new Vector<float>(down, j), new Vector<float>(best, j) - opening);
                var gap = Vector.MaxNative(kept, opened) - (upper.Occupancy[i - 1] * new Vector<float>(
                    beside.Insertion, j));
                var (paired, closed) = (new Vector<float>(pairs, j), gap - closing);
                gap.CopyTo(down, j);
                Vector.MaxNative(paired, closed).CopyTo(entering, j);
                ((Vector.GreaterThan(closed, paired) & new Vector<int>(FromDown))
                    | (Vector.GreaterThan(kept, opened) & new Vector<int>(DownGoesOn))).CopyTo(flags, j);
            }

            SweepRow(
                beside, lower.Occupancy, above.Insertion[i], entering, flags, best, _trace.AsSpan(i * width, width));
        }
    }

    private Join Trace(int i, int j)
    {
        var (upper, lower, width) = (new int[i], new int[j], j + 1);
        var (steps, state, allowed) = (0, 0, FromDown | FromAcross);
        while (i > 0 || j > 0)
        {
            var cell = _trace[(i * width) + j];
            state = i == 0 ? FromAcross : j == 0 ? FromDown : state != 0 ? state : Math.Min(cell & allowed, FromAcross);
            steps++;
            if (state != FromAcross)
                upper[--i] = steps;
            if (state != FromDown)
                lower[--j] = steps;
            allowed = state == FromAcross ? FromDown : FromDown | FromAcross;
            state = (cell & (state == FromDown ? DownGoesOn : AcrossGoesOn)) != 0 ? state : 0;
        }

        foreach (var places in new[] { upper, lower })
        {
            for (var column = 0; column < places.Length; column++)
                places[column] = steps - places[column];
        }

        return new(upper, lower, steps);
    }
}
