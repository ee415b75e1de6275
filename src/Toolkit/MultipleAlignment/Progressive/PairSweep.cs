using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace BioGen.Toolkit.MultipleAlignment.Progressive;

/// <summary>
/// Sums the odds of all overlaps of a sequence with each lane's, row by row, with short and long gaps.
/// <code>
/// paths[i, j] = all[i − 1, j − 1] + entry[j]
/// pair[i, j]  = paths[i, j] · odds[i, j]
/// down[i, j]  = pair[i − 1, j] · open + down[i − 1, j] · extend       and across likewise, for both kinds of gap
/// all[i, j]   = pair[i, j] + down[i, j] + across[i, j]
/// </code>
/// Each lane is scaled by its own power of two, so no result depends on the width of the vectors.
/// </summary>
internal sealed class PairSweep
{
    /// <summary>An entry is never scaled below this power of two, so nothing becomes denormal.</summary>
    private const int Floor = -45;

    /// <summary>A lane is scaled down once it passes this power of two.</summary>
    private const int Ceiling = 24;

    /// <summary>In nats; it stands for any higher cost.</summary>
    private const double Prohibitive = 25;

    private readonly SequenceLanes _lanes;
    private readonly Cell[] _cells;
    private readonly float _shortOpen, _shortExtend, _longOpen, _longExtend;
    private Vector<int> _excess;

    public PairSweep(SequenceLanes lanes, ProfileScoring scoring)
    {
        (_lanes, _cells) = (lanes, new Cell[lanes.Width]);

        // Summed over all their places and lengths, gaps must cost more than in a single best alignment.
        static float Chance(double cost) => (float)Math.Exp(-Math.Clamp(cost, 0.02, Prohibitive));
        var (open, extend) = (scoring.Open, scoring.Extend);
        (_shortOpen, _shortExtend) = (Chance(Math.Max(2, (1.3 * open) + extend)), Chance(2 * extend));
        _longOpen = Chance(Math.Max(3, (1.9 * open) + extend));
        _longExtend = Chance(open > 0 ? extend / 5 : extend);
    }

    /// <summary>The last row's values stand for 2 to this power times as much.</summary>
    public Vector<int> Exponent { get; private set; }

    /// <summary>
    /// The odds of all paths that have ended, scaled as the last row. Only reversed lanes end together.
    /// </summary>
    public Vector<float> Total { get; private set; }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector<float> PowerOfTwo(Vector<int> exponent) =>
        Vector.AsVectorSingle((Vector.Min(Vector.Max(exponent, new(-100)), new(100)) + new Vector<int>(127)) << 23);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Span<Vector<float>> Vectors(Span<float> values) => MemoryMarshal.Cast<float, Vector<float>>(values);

    /// <summary>Adds the next letter's row, and writes the odds of the paths that lead to each of its pairs.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Step(int letter, bool isFirst, bool isLast, Span<float> row)
    {
        var cells = _cells;
        if (_excess != Vector<int>.Zero)
        {
            var scale = PowerOfTwo(-_excess);
            (Exponent, Total) = (Exponent + _excess, Vector.MaxNative(Total * scale, new(1e-30f)));
            foreach (ref var cell in cells.AsSpan())
            {
                cell.All *= scale;
                cell.ShortDown *= scale;
                cell.LongDown *= scale;
            }
        }

        var odds = Vectors(_lanes.Odds[letter])[..cells.Length];
        var entries = Vectors(isFirst ? _lanes.EveryColumn : _lanes.FirstColumn)[..cells.Length];
        var leading = Vectors(row)[..cells.Length];
        var entry = PowerOfTwo(Vector.Max(-Exponent, new(Floor)));
        Vector<float> shortOpen = new(_shortOpen), shortExtend = new(_shortExtend);
        Vector<float> longOpen = new(_longOpen), longExtend = new(_longExtend);
        Vector<float> diagonal = default, shortAcross = default, longAcross = default, largest = default;
        for (var j = 0; j < cells.Length; j++)
        {
            ref var cell = ref cells[j];
            var paths = leading[j] = Vector.FusedMultiplyAdd(entries[j], entry, diagonal);
            var pair = paths * odds[j];
            diagonal = cell.All;
            cell.All = pair + (cell.ShortDown + cell.LongDown) + (shortAcross + longAcross);
            var (shortGap, longGap) = (pair * shortOpen, pair * longOpen);
            cell.ShortDown = Vector.FusedMultiplyAdd(cell.ShortDown, shortExtend, shortGap);
            cell.LongDown = Vector.FusedMultiplyAdd(cell.LongDown, longExtend, longGap);
            shortAcross = Vector.FusedMultiplyAdd(shortAcross, shortExtend, shortGap);
            longAcross = Vector.FusedMultiplyAdd(longAcross, longExtend, longGap);
            largest = Vector.MaxNative(largest, paths);
        }

        var exits = Vectors(_lanes.EveryColumn);
        for (var j = isLast ? 0 : cells.Length - 1; j < cells.Length; j++)
            Total += leading[j] * odds[j] * exits[j];

        var size = (Vector.AsVectorInt32(largest) >> 23) - new Vector<int>(127);
        _excess = size & Vector.GreaterThan(size, new Vector<int>(Ceiling));
    }

    private struct Cell
    {
        public Vector<float> All;
        public Vector<float> ShortDown;
        public Vector<float> LongDown;
    }
}
