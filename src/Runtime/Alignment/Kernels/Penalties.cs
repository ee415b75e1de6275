using System.ComponentModel;
using System.Runtime.CompilerServices;
using BioGen.Pairwise;

namespace BioGen.Kernels;

/// <summary>
/// An aligner's numbers as small whole penalties, with 0 for a match (Eizenga and Paten 2022). Every letter is credited
/// with its share of a match score, and each difference is charged what it forgoes of that. An alignment's score is then
/// the credit for both sequences less its penalties, so the same alignments are best.
/// </summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class Penalties
{
    /// <summary>Each unit of penalty takes a wavefront, so finer numbers are left to other kernels.</summary>
    private const int Largest = 255;

    /// <summary>No letter has these codes, so they match nothing.</summary>
    internal const byte AmbiguousInQuery = 0xFC, PastQuery = 0xFD, PastTarget = 0xFE;

    private readonly (int Open, int Insertion, int Deletion)[] _pieces;
    private readonly double _unit;
    private readonly double _queryCredit;
    private readonly double _targetCredit;

    private Penalties(AlignerModel model, in WholeGap gap, long match, long mismatch)
    {
        // All is doubled, so that a match can be shared. Free letters of the target must have no share.
        (IsStartFree, IsEndFree) = (model.IsFree(FreeEnds.TargetStart), model.IsFree(FreeEnds.TargetEnd));
        var ofTarget = IsStartFree || IsEndFree ? 0 : match;
        var ofQuery = (2 * match) - ofTarget;
        var pieces = new (long Open, long Insertion, long Deletion)[gap.Count];
        var unit = 2 * (match - mismatch);
        for (var piece = 0; piece < pieces.Length; piece++)
        {
            var (open, extend) = (2 * (long)gap.Open(piece), 2 * (long)gap.Extend(piece));
            pieces[piece] = (open, extend + ofQuery, extend + ofTarget);
            unit = Divisor(Divisor(Divisor(unit, open), extend + ofQuery), extend + ofTarget);
        }

        int Reduced(long penalty) => (int)Math.Min(penalty / unit, Largest + 1);
        (_unit, _queryCredit, _targetCredit) = (unit / 2.0, ofQuery / 2.0, ofTarget / 2.0);
        LargestStep = Mismatch = Reduced(2 * (match - mismatch));
        (_pieces, LeastOpen) = (new (int, int, int)[pieces.Length], Largest);
        for (var piece = 0; piece < pieces.Length; piece++)
        {
            var (open, insertion, _) = _pieces[piece] =
                (Reduced(pieces[piece].Open), Reduced(pieces[piece].Insertion), Reduced(pieces[piece].Deletion));
            (LargestStep, LeastOpen) = (Math.Max(LargestStep, open + insertion), Math.Min(LeastOpen, open));
        }

        (_, LeastInsertion, LeastDeletion) = _pieces[^1];
    }

    /// <summary>The penalty of a mismatch.</summary>
    public int Mismatch { get; }

    internal int Pieces => _pieces.Length;

    internal int LeastOpen { get; }

    /// <summary>The least that an inserted letter costs; never less than a deleted one.</summary>
    internal int LeastInsertion { get; }

    internal int LeastDeletion { get; }

    /// <summary>The most that one column of an alignment costs.</summary>
    internal int LargestStep { get; }

    /// <summary>Whether the target's start is free. The query's ends never are.</summary>
    internal bool IsStartFree { get; }

    internal bool IsEndFree { get; }

    /// <summary>The letters with codes below this have one score for a match and one for a mismatch.</summary>
    private byte UniformCodes { get; init; }

    /// <summary>Whether that is all letters, and an ambiguous one is a mismatch with any other.</summary>
    private bool TakesAmbiguous { get; init; }

    /// <summary>The penalty of having a gap.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Open(int piece) => _pieces[piece].Open;

    /// <summary>The penalty of each inserted letter.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Insertion(int piece) => _pieces[piece].Insertion;

    /// <summary>The penalty of each deleted letter.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Deletion(int piece) => _pieces[piece].Deletion;

    internal static Penalties? Of(AlignerModel model)
    {
        if (model.Kernel is not IDiagonalKernel || model.WholeScale is not { } scale || model.StartsAnywhere
            || model.EndsAnywhere || model.IsFree(FreeEnds.QueryStart | FreeEnds.QueryEnd))
            return null;

        var (match, mismatch) = (model.Pair(0, 0), model.Pair(0, 1));
        if (match < 0 || mismatch >= match)
            return null;

        var (letters, uniform) = (model.Codes.Ambiguous, 1);
        while (uniform < letters && model.Pair(uniform, uniform) == match && MismatchesEarlier(model, uniform))
            uniform++;
        var penalties = new Penalties(
            model, model.GapAt(scale), (long)Math.Round(match * scale), (long)Math.Round(mismatch * scale))
        {
            UniformCodes = (byte)uniform,
            TakesAmbiguous =
                uniform == letters && model.Pair(letters, letters) == mismatch && MismatchesEarlier(model, letters),
        };
        return penalties is { LargestStep: <= Largest, LeastDeletion: > 0 } ? penalties : null;
    }

    /// <summary>Whether these penalties hold for all of a sequence's letters.</summary>
    internal bool Covers(ReadOnlySpan<byte> codes) =>
        TakesAmbiguous || !codes.ContainsAnyInRange(UniformCodes, byte.MaxValue);

    /// <summary>Recodes a query, so that only letters that match are equal.</summary>
    internal void MarkAmbiguous(ReadOnlySpan<byte> query, Span<byte> marked) =>
        query.Replace(marked, UniformCodes, AmbiguousInQuery);

    internal double ToScore(int penalty, int rows, int columns) =>
        (_queryCredit * rows) + (_targetCredit * columns) - (_unit * penalty);

    internal double FromScore(double score, int rows, int columns) => (ToScore(0, rows, columns) - score) / _unit;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal long OfGap(bool isInsertion, int length)
    {
        var least = length == 0 ? 0 : long.MaxValue;
        foreach (var (open, insertion, deletion) in _pieces)
            least = Math.Min(least, open + ((long)length * (isInsertion ? insertion : deletion)));
        return least;
    }

    /// <summary>The penalty that the difference in length makes certain.</summary>
    internal long OfSkew(int rows, int columns) =>
        rows < columns && (IsStartFree || IsEndFree) ? 0 : OfGap(rows > columns, Math.Abs(columns - rows));

    /// <summary>
    /// The diagonals (column − row) that an alignment can visit for that penalty, which is at least
    /// <see cref="OfSkew"/>. To stray further takes a gap out and, unless that end is free, another back.
    /// </summary>
    internal (int Lowest, int Highest) DiagonalsWithin(int penalty, int rows, int columns)
    {
        long skew = columns - rows, both = LeastInsertion + LeastDeletion;
        long oneWay = (penalty - LeastOpen) / LeastInsertion, outAndBack = penalty - (2 * LeastOpen);
        var highest = Math.Max(
            Math.Max(0, skew), IsStartFree ? skew + oneWay : (outAndBack + (LeastInsertion * skew)) / both);
        var lowest = Math.Min(Math.Min(0, skew), IsEndFree ? -oneWay : ((LeastDeletion * skew) - outAndBack) / both);
        var deleted = penalty / LeastDeletion;
        return (
            (int)Math.Max(lowest, IsEndFree ? -rows : Math.Max(-rows, skew - deleted)),
            (int)Math.Min(highest, IsStartFree ? columns : Math.Min(columns, deleted)));
    }

    private static bool MismatchesEarlier(AlignerModel model, int code)
    {
        for (var other = 0; other < code; other++)
        {
            if (model.Pair(code, other) != model.Pair(0, 1) || model.Pair(other, code) != model.Pair(0, 1))
                return false;
        }

        return true;
    }

    private static long Divisor(long a, long b) => b == 0 ? a : Divisor(b, a % b);
}
