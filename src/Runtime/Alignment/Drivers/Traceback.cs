using System.Diagnostics;
using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace BioGen.Pairwise;

/// <summary>
/// A path that is walked from its end to its start. Its pairs are all matches until the letters are consulted.
/// </summary>
internal ref struct Traceback(Span<CigarElement> room)
{
    private readonly Span<CigarElement> _room = room;
    private int _first = room.Length;

    /// <summary>The result, as the user sees it.</summary>
    public double Score { get; set; }

    public int Row { get; private set; }

    public int Column { get; private set; }

    public int EndRow { get; private set; }

    public int EndColumn { get; private set; }

    /// <summary>False for the default value, which has no room and receives only a score.</summary>
    public readonly bool IsWanted => !_room.IsEmpty;

    public readonly Span<CigarElement> Room => _room;

    public readonly ReadOnlySpan<CigarElement> Runs => _room[_first..];

    public readonly AlignmentSummary Summary => new(Score, Row, EndRow, Column, EndColumn);

    /// <summary>Of two neighbouring runs, at least one takes a letter of the shorter sequence.</summary>
    public static int RoomFor(int rows, int columns) => (int)Math.Min(int.MaxValue, (2L * Math.Min(rows, columns)) + 2);

    public void EndAt(int row, int column) =>
        (Row, EndRow, Column, EndColumn, _first) = (row, row, column, column, _room.Length);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void StepBack(CigarOperation operation, int length = 1)
    {
        var step = new CigarElement(operation, length);
        (Row, Column) = (Row - step.QueryLength, Column - step.TargetLength);
        Debug.Assert(Row >= 0 && Column >= 0, "A path stays inside the table.");
        if (_first < _room.Length && _room[_first].Operation == operation)
            _room[_first] = step with { Length = _room[_first].Length + length };
        else if (length > 0)
            _room[--_first] = step;
    }

    /// <summary>From a cell in row 0 or column 0, goes on to the corner unless that flank is free.</summary>
    public void FinishAlongBorder(AlignerModel model)
    {
        if (!model.StartsAnywhere && !model.IsFree(FreeEnds.QueryStart))
            StepBack(CigarOperation.Insertion, Row);
        if (!model.StartsAnywhere && !model.IsFree(FreeEnds.TargetStart))
            StepBack(CigarOperation.Deletion, Column);
    }

    /// <summary>Takes the result from a copy of this path, which wrote to the same room.</summary>
    public void TakeResultOf(scoped in Traceback copy) =>
        (Score, Row, EndRow, Column, EndColumn, _first) =
            (copy.Score, copy.Row, copy.EndRow, copy.Column, copy.EndColumn, copy._first);

    /// <summary>Goes on along the path of a part of the table, which ends where this one has got to.</summary>
    public void Follow(scoped in Traceback part)
    {
        for (var run = part.Runs.Length - 1; run >= 0; run--)
            StepBack(part.Runs[run].Operation, part.Runs[run].Length);
    }

    /// <summary>Tells matches from mismatches. Writes as many runs as fit, and returns how many there are.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public readonly int WriteCigar<TChar>(
        MatrixCoder codes, ReadOnlySpan<TChar> query, ReadOnlySpan<TChar> target, Span<CigarElement> cigar)
        where TChar : IBinaryInteger<TChar>
    {
        var (row, column, count) = (Row, Column, 0);
        foreach (var run in Runs)
        {
            for (var left = run.Length; left > 0; count++)
            {
                var element = run.Operation == CigarOperation.Match
                    ? FirstRun(codes, query.Slice(row, left), target.Slice(column, left))
                    : run;
                if (count < cigar.Length)
                    cigar[count] = element;
                (row, column, left) = (row + element.QueryLength, column + element.TargetLength, left - element.Length);
            }
        }

        return count;
    }

    public readonly Alignment ToAlignment<TChar>(
        AlignerModel model, ReadOnlySpan<TChar> query, ReadOnlySpan<TChar> target)
        where TChar : IBinaryInteger<TChar> => new(
            Alignment.Join(query[Row..EndRow], target[Column..EndColumn]),
            Summary,
            ToCigar(model.Codes, query, target),
            model.Matrix);

    [SkipLocalsInit]
    private readonly Cigar ToCigar<TChar>(MatrixCoder codes, ReadOnlySpan<TChar> query, ReadOnlySpan<TChar> target)
        where TChar : IBinaryInteger<TChar>
    {
        Span<CigarElement> few = stackalloc CigarElement[256];
        var runs = new CigarElement[WriteCigar(codes, query, target, few)];
        if (runs.Length <= few.Length)
            few[..runs.Length].CopyTo(runs);
        else
            WriteCigar(codes, query, target, runs);
        return new Cigar(runs, EndRow - Row, EndColumn - Column);
    }

    /// <summary>The matches, or else the mismatches, that paired letters begin with.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static CigarElement FirstRun<TChar>(
        MatrixCoder codes, ReadOnlySpan<TChar> query, ReadOnlySpan<TChar> target)
        where TChar : IBinaryInteger<TChar>
    {
        var (areSame, length) = (codes.AreSame(query[0], target[0]), 1);
        while (length < query.Length && codes.AreSame(query[length], target[length]) == areSame)
            length += areSame ? Math.Max(1, CountEqual(query[length..], target[length..])) : 1;
        return new CigarElement(areSame ? CigarOperation.Match : CigarOperation.Mismatch, length);
    }

    /// <summary>The library's count of a common prefix costs more in calls than short runs do in letters.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int CountEqual<TChar>(ReadOnlySpan<TChar> first, ReadOnlySpan<TChar> second)
    {
        const int Block = 16;
        ref var a = ref Unsafe.As<TChar, byte>(ref MemoryMarshal.GetReference(first));
        ref var b = ref Unsafe.As<TChar, byte>(ref MemoryMarshal.GetReference(second));
        var last = ((nint)Math.Min(first.Length, second.Length) * Unsafe.SizeOf<TChar>()) - Block;
        for (nint start = 0; last >= 0; start = Math.Min(start + Block, last))
        {
            var equal =
                Vector128.Equals(Vector128.LoadUnsafe(ref a, (nuint)start), Vector128.LoadUnsafe(ref b, (nuint)start));
            var count = BitOperations.TrailingZeroCount(~equal.ExtractMostSignificantBits());
            if (count < Block || start == last)
                return (int)((start + count) / Unsafe.SizeOf<TChar>());
        }

        return first.CommonPrefixLength(second);
    }
}
