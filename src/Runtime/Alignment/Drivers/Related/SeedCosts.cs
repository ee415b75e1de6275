using System.Runtime.CompilerServices;
using BioGen.Kernels;

namespace BioGen.Pairwise.Related;

/// <summary>
/// The least that an alignment loses on a seed that it does not match letter for letter. Its loss is what it falls
/// short of the best pair score for every letter of the seeded sequence. All numbers are whole.
/// </summary>
internal readonly ref struct SeedCosts
{
    /// <summary>The room that it needs: three numbers for each code.</summary>
    public const int Room = 3 * 128;

    private readonly Span<double> _best;
    private readonly Span<double> _ofMismatch;
    private readonly Span<double> _ofMatch;
    private readonly AlignerModel _model;
    private readonly WholeGap _gap;
    private readonly double _scale;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public SeedCosts(scoped in EncodedPair pair, double scale, bool seedsTarget, int length, Span<double> room)
    {
        (_model, _scale, _gap) = (pair.Model, scale, pair.Model.GapAt(scale));
        _best = room[..128];
        _ofMismatch = room[128..256];
        _ofMatch = room[256..];
        Span<bool> isSeeded = stackalloc bool[256], isInOther = stackalloc bool[256];
        var seeded = seedsTarget ? pair.Target : pair.Query;
        Mark(seeded, isSeeded);
        Mark(seedsTarget ? pair.Query : pair.Target, isInOther);

        var leastBest = double.PositiveInfinity;
        for (var code = 0; code < _model.Size; code++)
        {
            var mismatch = double.NegativeInfinity;
            for (var other = 0; other < _model.Size && isSeeded[code]; other++)
            {
                if (other != code && isInOther[other])
                    mismatch = Math.Max(mismatch, seedsTarget ? Pair(other, code) : Pair(code, other));
            }

            _ofMatch[code] = Pair(code, code);
            _best[code] = Math.Max(0, Math.Max(_ofMatch[code], mismatch));
            _ofMismatch[code] = _ofMatch[code] == _best[code] ? _best[code] - mismatch : 0;
            if (isSeeded[code] && _ofMismatch[code] > 0)
                leastBest = Math.Min(leastBest, _best[code]);
        }

        // One gap can spoil several seeds: two with two letters, and one more with each seed's length.
        Greatest = Gap(1);
        for (var spoilt = 2; spoilt <= seeded.Length / length; spoilt += 1 + (spoilt / 8))
        {
            var letters = 2 + ((spoilt - 2) * length);
            Greatest = Math.Min(Greatest, (Gap(letters) + (leastBest * letters)) / (spoilt + (spoilt / 8)));
        }

        var (start, end) = seedsTarget
            ? (FreeEnds.TargetStart, FreeEnds.TargetEnd)
            : (FreeEnds.QueryStart, FreeEnds.QueryEnd);
        (IsStartFree, IsEndFree) = (_model.StartsAnywhere || _model.IsFree(start), _model.EndsAnywhere || _model.IsFree(end));
        if (IsStartFree || IsEndFree)
            Greatest = Math.Min(Greatest, leastBest * length);

        // A concave cost may fall by a rounding error.
        Greatest = Math.Max(0, Math.Floor(_model.HasPieces ? Greatest : Greatest * 0.999));
    }

    /// <summary>No seed costs more, since a gap or a free flank would be cheaper.</summary>
    public double Greatest { get; }

    /// <summary>Whether the seeded sequence may start with unaligned letters.</summary>
    public bool IsStartFree { get; }

    public bool IsEndFree { get; }

    /// <summary>The best score of some letters, and the least that is lost of it unless they all match.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public (double Best, double Cost) Of(ReadOnlySpan<byte> letters)
    {
        var (best, cost) = (0.0, Greatest);
        foreach (var code in letters)
            (best, cost) = (best + _best[code], double.MinNative(cost, _ofMismatch[code]));
        return (best, cost);
    }

    /// <summary>The score of letters against themselves.</summary>
    public double Matches(ReadOnlySpan<byte> letters)
    {
        var score = 0.0;
        foreach (var code in letters)
            score += _ofMatch[code];
        return score;
    }

    public double Pair(int query, int target) => Math.Round(_model.Pair(query, target) * _scale);

    public double Gap(int length) =>
        _model.HasPieces ? _gap.CostOf(length) : Math.Round(_model.Gap.CostOf(length) * _scale);

    private static void Mark(ReadOnlySpan<byte> letters, Span<bool> isPresent)
    {
        // A search for the next new code skips many letters at a time where codes are few and low, as in DNA.
        for (int unseen = 0, next; letters.Length > 0; letters = letters[next..])
        {
            isPresent[letters[0]] = true;
            while (isPresent[unseen])
                unseen++;
            next = letters[1..].IndexOfAnyInRange((byte)unseen, byte.MaxValue) is >= 0 and var found
                ? found + 1
                : letters.Length;
        }
    }
}
