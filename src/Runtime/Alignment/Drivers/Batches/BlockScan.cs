using System.Diagnostics;
using System.Runtime.CompilerServices;
using BioGen.Checks;
using BioGen.Kernels;
using BioGen.Simd;

namespace BioGen.Pairwise.Batches;

/// <summary>
/// Scores a query against one block of targets, a target to a lane. A score that overflows is left as NaN.
/// </summary>
internal readonly ref struct BlockScan(
    TableNumbers numbers, ReadOnlySpan<byte> query, TargetBlock block, Span<double> scores) : ILaneWork
{
    private const int Width = BatchLayout.PassWidth;

    private readonly TableNumbers _numbers = numbers;
    private readonly ReadOnlySpan<byte> _query = query;
    private readonly Span<double> _scores = scores;

    /// <summary>Whether upper bounds will do.</summary>
    public bool IsBound { get; init; }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool Run<TLanes>()
        where TLanes : unmanaged, ILanes<TLanes>
    {
        Debug.Assert(block.Stride == TargetBlock.Lanes && TargetBlock.Lanes % TLanes.Count == 0);
        var model = _numbers.Model;
        var origin = _numbers.Origin<TLanes>();
        var columns = block.Lengths[0] + Width;
        var perRow = model.Shape.Gap == GapKind.Linear ? 1 : 1 + _numbers.Gap.Count;
        using var vectors = new Scratch<TLanes>((model.Size * Width) + (_query.Length * perRow) + columns);
        using var top = new Scratch<double>(columns + 1);
        var letterScores = vectors.Span[..(model.Size * Width)];
        var rows = vectors.Span.Slice(letterScores.Length, _query.Length * perRow);
        var ends = vectors.Span[^columns..];
        var isTopFree = model.IsLocal || model.IsFree(FreeEnds.TargetStart);
        for (var column = 0; column <= columns; column++)
            top.Span[column] = origin + _numbers.Border(column, isTopFree);

        var kernel = (BatchKernel)model.Kernel;
        var profile = new Profile<TLanes>(_numbers, letterScores, Width, TargetBlock.Lanes, holdsQuery: false);
        var batch = new Batch<TLanes>
        {
            Gap = _numbers.Gap,
            Tilt = _numbers.Tilt,
            Query = _query,
            Profile = letterScores,
            Rows = rows,
        };
        for (var first = 0; first < block.Indices.Length; first += TLanes.Count)
        {
            StartRows(rows, perRow, origin);
            batch.Best = rows[^perRow];
            for (var column = 0; column < block.Lengths[first]; column += Width)
            {
                profile.Source = block.Codes.AsSpan((column * TargetBlock.Lanes) + first);
                kernel.FillProfile(ref profile);
                batch.Top = top.Span.Slice(column, Width + 1);
                batch.Ends = ends.Slice(column, Width);
                if (IsBound)
                    kernel.BoundBatch(ref batch);
                else
                    kernel.FillBatch(ref batch);
            }

            var best = batch.Best;
            for (var lane = first; lane < Math.Min(first + TLanes.Count, block.Indices.Length); lane++)
            {
                var value = TLanes.Read(ref model.IsLocal ? ref best : ref ends[block.Lengths[lane] - 1], lane - first);
                var score = value - origin - (_numbers.Tilt * (_query.Length + block.Lengths[lane]));
                _scores[block.Indices[lane]] = model.IsLocal && TLanes.Saturates && value == -1 - TLanes.Lowest
                    ? double.NaN
                    : model.ToResult(score, _numbers.Scale);
            }
        }

        return true;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void StartRows<TLanes>(Span<TLanes> rows, int perRow, double origin)
        where TLanes : unmanaged, ILanes<TLanes>
    {
        var isFree = _numbers.Model.IsLocal || _numbers.Model.IsFree(FreeEnds.QueryStart);
        for (var row = 0; row < _query.Length; row++)
        {
            var value = origin + _numbers.Border(row + 1, isFree);
            rows[row * perRow] = TLanes.Broadcast(value);
            for (var piece = 1; piece < perRow; piece++)
                rows[(row * perRow) + piece] = TLanes.Broadcast(value - _numbers.Gap.First(piece - 1));
        }
    }
}
