using System.Runtime.CompilerServices;

namespace BioGen.Pairwise.Columns;

/// <summary>
/// A cell on a path that is walked back, and the step that was just taken: a gap cannot follow its own kind.
/// </summary>
internal readonly record struct PathNode(int Row, int Column, CigarOperation Before = CigarOperation.Match)
{
    /// <summary>The step from here to a later node.</summary>
    public CigarElement StepTo(PathNode later) => new(
        later.Row == Row ? CigarOperation.Deletion
            : later.Column == Column ? CigarOperation.Insertion
            : CigarOperation.Match,
        Math.Max(later.Row - Row, later.Column - Column));
}

/// <summary>
/// Finds the optimal steps back from a cell of a kept table: a pair, then insertions, then deletions, shortest first.
/// </summary>
internal readonly struct ColumnPaths(ColumnTable table)
{
    /// <summary>A linear gap may be cut anywhere, so it is walked a letter at a time.</summary>
    private readonly bool _isLinear = table.Model.Gap.Kind == GapKind.Linear;

    public double ValueOf(PathNode node)
    {
        var (beforeInsertion, beforeDeletion) = table.Kept.At(node.Row, node.Column);
        return node.Before switch
        {
            CigarOperation.Insertion => beforeInsertion,
            CigarOperation.Deletion => beforeDeletion,
            _ => Math.Max(beforeInsertion, beforeDeletion),
        };
    }

    public bool IsStart(PathNode node) => table.MayStartAt(node.Row, node.Column) && ValueOf(node) == 0;

    public void WalkBack(ref Traceback path)
    {
        for (var node = new PathNode(path.Row, path.Column); !IsStart(node);)
        {
            var earlier = NextStep(node, null)
                ?? throw new InvalidOperationException("The table holds a score that no path explains.");
            var step = earlier.StepTo(node);
            path.StepBack(step.Operation, step.Length);
            node = earlier;
        }
    }

    /// <summary>
    /// Where the next optimal step leads, after the one that led to <paramref name="last"/>; null if there is none.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public PathNode? NextStep(PathNode node, PathNode? last)
    {
        var (row, column, value) = (node.Row, node.Column, ValueOf(node));
        if (last is null && row > 0 && column > 0
            && table.Kept.Best(row - 1, column - 1) + table.PairAt(row, column) == value)
            return new PathNode(row - 1, column - 1);

        var tried = last?.StepTo(node) ?? default;
        return (tried.Operation == CigarOperation.Deletion
            ? null
            : NextGap(node, value, CigarOperation.Insertion, tried))
            ?? NextGap(node, value, CigarOperation.Deletion, tried);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private PathNode? NextGap(PathNode node, double value, CigarOperation kind, CigarElement tried)
    {
        var room = node.Before == kind ? 0
            : kind == CigarOperation.Insertion ? node.Row - table.Kept.RowsIn(node.Column).Start
            : node.Column;
        for (var length = tried.Operation == kind
            ? tried.Length + 1
            : 1; length <= (_isLinear ? Math.Min(room, 1) : room); length++)
        {
            var gap = new CigarElement(kind, length);
            var origin = new PathNode(
                node.Row - gap.QueryLength, node.Column - gap.TargetLength, _isLinear ? CigarOperation.Match : kind);
            if (ValueOf(origin) - table.CostOf(length) == value)
                return origin;

            // Where costs never fall, each filled cell that a gap passes holds at least what the gap ends with.
            if (table.Model.HasPieces && table.Kept.Best(origin.Row, origin.Column) is var passed && passed < value
                && double.IsFinite(passed))
                break;
        }

        return null;
    }
}
