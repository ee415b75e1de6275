using System.Diagnostics;
using System.Numerics;
using System.Runtime.CompilerServices;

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
        if (!model.IsLocal && !model.IsFree(FreeEnds.QueryStart))
            StepBack(CigarOperation.Insertion, Row);
        if (!model.IsLocal && !model.IsFree(FreeEnds.TargetStart))
            StepBack(CigarOperation.Deletion, Column);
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
                var element = run;
                if (run.Operation == CigarOperation.Match)
                {
                    var (areSame, length) = (codes.AreSame(query[row], target[column]), 1);
                    while (length < left && codes.AreSame(query[row + length], target[column + length]) == areSame)
                        length++;
                    element = new CigarElement(areSame ? CigarOperation.Match : CigarOperation.Mismatch, length);
                }

                if (count < cigar.Length)
                    cigar[count] = element;
                (row, column, left) = (row + element.QueryLength, column + element.TargetLength, left - element.Length);
            }
        }

        return count;
    }

    public readonly Alignment ToAlignment<TChar>(
        AlignerModel model, ReadOnlySpan<TChar> query, ReadOnlySpan<TChar> target)
        where TChar : IBinaryInteger<TChar>
    {
        var cigar = new CigarElement[WriteCigar(model.Codes, query, target, [])];
        WriteCigar(model.Codes, query, target, cigar);
        return new Alignment(
            Letters.ToText(query[Row..EndRow]),
            Letters.ToText(target[Column..EndColumn]),
            Summary,
            new Cigar(cigar),
            model.Matrix);
    }
}
