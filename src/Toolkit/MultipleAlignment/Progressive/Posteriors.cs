using System.Numerics;
using System.Runtime.CompilerServices;

namespace BioGen.Toolkit.MultipleAlignment.Progressive;

/// <summary>
/// How likely each letter of a sequence pairs with each of a few intermediates', by forward and backward sums.
/// </summary>
/// <param name="intermediates">One for each lane at most.</param>
/// <param name="firstKeys">The key of each one's first letter.</param>
/// <param name="scoring">The odds.</param>
internal sealed class Posteriors(byte[][] intermediates, int[] firstKeys, ProfileScoring scoring)
{
    private const float Least = 0.04f;

    private readonly SequenceLanes _forward = new(intermediates, scoring, isReversed: false);
    private readonly SequenceLanes _backward = new(intermediates, scoring, isReversed: true);

    /// <summary>Adds the pairs that are not negligible, in the order of the sequence's letters.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Collect(byte[] codes, Links found)
    {
        var (size, last) = (_forward.Width * Vector<float>.Count, codes.Length - 1);
        if (found.Table.Length < (codes.Length + 1) * size)
            found.Table = new float[(codes.Length + 1) * size / 4 * 5];

        var table = found.Table;
        var (backward, exponents) = (new PairSweep(_backward, scoring), new Vector<int>[codes.Length]);
        for (var i = last; i >= 0; i--)
        {
            backward.Step(codes[i], i == last, i == 0, table.AsSpan(i * size, size));
            exponents[i] = backward.Exponent;
        }

        var forward = new PairSweep(_forward, scoring);
        var row = table.AsSpan(codes.Length * size, size);
        var before = PairSweep.Vectors(row);
        for (var i = 0; i <= last; i++)
        {
            forward.Step(codes[i], i == 0, i == last, row);
            var share = PairSweep.PowerOfTwo(forward.Exponent + exponents[i] - backward.Exponent) / backward.Total;
            found.Reserve(size);
            var least = new Vector<float>(Least) / share;
            var after = PairSweep.Vectors(table.AsSpan(i * size, size));
            var odds = PairSweep.Vectors(_forward.Odds[codes[i]]);
            for (var j = 0; j < before.Length; j++)
            {
                // The floor keeps the product of two negligible sums from becoming denormal.
                var paths = Vector.MaxNative(before[j] * odds[j], new(1e-14f)) * after[after.Length - 1 - j];
                if (Vector.GreaterThanAny(paths, least))
                {
                    before[j] = paths * share;
                    Keep(row[(j * Vector<float>.Count)..], i, j, found);
                }
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Keep(ReadOnlySpan<float> posteriors, int i, int j, Links found)
    {
        for (var lane = 0; lane < intermediates.Length; lane++)
        {
            // The margin makes sure that a lane is kept on its own account, whichever others share its vector.
            var isWanted = (posteriors[lane] > 1.001f * Least) & (j < intermediates[lane].Length);
            found.AddIf(isWanted, firstKeys[lane] + j, new(i, float.MinNative(posteriors[lane], 1)));
        }
    }
}
