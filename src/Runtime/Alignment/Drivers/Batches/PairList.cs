using System.Numerics;
using System.Runtime.CompilerServices;
using BioGen.Kernels;
using BioGen.Simd;

namespace BioGen.Pairwise.Batches;

/// <summary>
/// Scores or aligns the ith query with the ith target. Short pairs share the lanes of a vector, first in a band that
/// would have done for most pairs so far. Those that it does not settle get a wider one, and the rest go one by one.
/// </summary>
/// <typeparam name="TText">A string, or memory of bytes.</typeparam>
/// <typeparam name="TChar">Its letters.</typeparam>
internal readonly ref struct PairList<TText, TChar> : ILaneWork
    where TChar : IBinaryInteger<TChar>
{
    /// <summary>The pairs after which the band is chosen anew.</summary>
    private const int Chunk = 1024;

    /// <summary>Fewer pairs are faster one by one.</summary>
    private const int FewestInLanes = 6;

    private readonly AlignerModel _model;
    private readonly IReadOnlyList<TText> _queries;
    private readonly IReadOnlyList<TText> _targets;
    private readonly AlignmentOptions _options;
    private readonly Span<double> _scores;
    private readonly Alignment[]? _alignments;

    private PairList(
        AlignerModel model,
        IReadOnlyList<TText> queries,
        IReadOnlyList<TText> targets,
        in AlignmentOptions options,
        Span<double> scores,
        Alignment[]? alignments)
    {
        (_model, _queries, _targets, _options, _alignments) = (model, queries, targets, options, alignments);
        _scores = scores;
    }

    public static void Score(
        AlignerModel model,
        IReadOnlyList<TText> queries,
        IReadOnlyList<TText> targets,
        Span<double> scores,
        in AlignmentOptions options)
    {
        Letters.Require(PairCount.Of(queries, targets), scores.Length, nameof(scores));
        new PairList<TText, TChar>(model, queries, targets, options, scores, null).Solve();
    }

    public static Alignment[] Align(
        AlignerModel model, IReadOnlyList<TText> queries, IReadOnlyList<TText> targets, in AlignmentOptions options)
    {
        var alignments = new Alignment[PairCount.Of(queries, targets)];
        new PairList<TText, TChar>(model, queries, targets, options, [], alignments).Solve();
        return alignments;
    }

    public bool Run<TLanes>()
        where TLanes : unmanaged, ILanes<TLanes>
    {
        var length = PairLanes<TLanes>.RoomFor(_model.Penalties!, _alignments is not null);
        if ((long)length * TLanes.Count > _options.MemoryLimit)
            return false;

        using var room = new Scratch<TLanes>(length);
        var lanes =
            new PairLanes<TLanes>(_model, _alignments is not null, stackalloc LanePair[TLanes.Count], room.Span);

        // Each is a pair's penalty, or as much as is known of it, above its place in the chunk.
        Span<int> open = stackalloc int[Chunk];
        Span<int> histogram = stackalloc int[PairLanes<TLanes>.MaxPenalty + 2];
        var usual = Math.Min(8 * _model.Penalties!.LargestStep, PairLanes<TLanes>.MaxPenalty);
        for (int start = 0, count; start < _queries.Count; start += count)
        {
            count = Math.Min(start == 0 ? 2 * TLanes.Count : Chunk, _queries.Count - start);
            for (var offset = 0; offset < count; offset++)
                open[offset] = (usual * Chunk) + offset;
            histogram.Clear();
            var left = SolveInLanes(ref lanes, start, open[..count], histogram);

            // A band's result is a penalty that can be had, so the second band is wide enough.
            left.Sort();
            foreach (var entry in SolveInLanes(ref lanes, start, left, histogram))
                SolveAlone(start + (entry % Chunk));
            usual = Percentile(histogram, count * 7 / 8) ?? usual;
        }

        return true;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ReadOnlySpan<TChar> SpanOf(TText text) => typeof(TChar) == typeof(char)
        ? Unsafe.BitCast<ReadOnlySpan<char>, ReadOnlySpan<TChar>>(Unsafe.As<TText, string>(ref text))
        : Unsafe.As<TText, ReadOnlyMemory<TChar>>(ref text).Span;

    private static int? Percentile(ReadOnlySpan<int> histogram, int count)
    {
        for (var penalty = 0; penalty < histogram.Length; penalty++)
        {
            if ((count -= histogram[penalty]) < 0)
                return penalty;
        }

        return null;
    }

    private void Solve()
    {
        var work = this;
        var hasLanes = _model.Penalties is { LargestStep: <= sbyte.MaxValue } && _options.Band is null
            && VectorWidth.Bits > 0 && _queries.Count >= FewestInLanes;
        if (hasLanes && LaneChoice.RunOnVectors<PairList<TText, TChar>, sbyte>(ref work))
            return;
        for (var index = 0; index < _queries.Count; index++)
            SolveAlone(index);
    }

    /// <summary>Returns the entries whose band was too narrow, each with the penalty that it gave.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Span<int> SolveInLanes<TLanes>(
        scoped ref PairLanes<TLanes> lanes, int start, Span<int> entries, scoped Span<int> histogram)
        where TLanes : unmanaged, ILanes<TLanes>
    {
        Span<(int Penalty, int Column)> ends = stackalloc (int, int)[TLanes.Count];
        Span<int> limits = stackalloc int[TLanes.Count];
        using var room = new Scratch<CigarElement>(Traceback.RoomFor(PairLanes<TLanes>.LongestQuery, int.MaxValue));
        var (left, penalties, scale) = (0, _model.Penalties!, _model.WholeScale!.Value);
        for (var next = 0; next < entries.Length; lanes.Clear())
        {
            _options.CancellationToken.ThrowIfCancellationRequested();
            for (; next < entries.Length && lanes.Count < TLanes.Count; next++)
            {
                var (limit, offset) = Math.DivRem(entries[next], Chunk);
                if (!TryAdd(ref lanes, start + offset, limit, out limits[lanes.Count]))
                    SolveAlone(start + offset);
            }

            if (lanes.Count >= FewestInLanes)
                lanes.Fill(ends);
            for (var lane = 0; lane < lanes.Count; lane++)
            {
                var (pair, (penalty, column)) = (lanes[lane], ends[lane]);
                if (lanes.Count < FewestInLanes)
                {
                    SolveAlone(pair.Index);
                }
                else if (penalty > limits[lane])
                {
                    entries[left++] = (Math.Min(penalty, PairLanes<TLanes>.MaxPenalty) * Chunk) + pair.Index - start;
                }
                else
                {
                    histogram[penalty]++;
                    var path = new Traceback(room.Span)
                    {
                        Score = _model.ToResult(penalties.ToScore(penalty, pair.Rows, pair.Columns), scale),
                    };
                    if (_alignments is not null)
                    {
                        path.EndAt(pair.Rows, column);
                        lanes.WalkBack(lane, penalty, ref path);
                        path.FinishAlongBorder(_model);
                    }

                    Store(pair.Index, path);
                }
            }
        }

        return entries[..left];
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool TryAdd<TLanes>(scoped ref PairLanes<TLanes> lanes, int index, int wanted, out int limit)
        where TLanes : unmanaged, ILanes<TLanes>
    {
        var query = SpanOf(_queries[index]);
        var target = SpanOf(_targets[index]);
        var ofSkew = _model.Penalties!.OfSkew(query.Length, target.Length);
        limit = (int)Math.Min(Math.Max(wanted, ofSkew), PairLanes<TLanes>.MaxPenalty);
        return ofSkew <= limit && lanes.TryPlace(index, query.Length, target.Length, limit)
            && _model.Codes.TryEncode(query, lanes.QueryOf(lanes.Count))
            && _model.Codes.TryEncode(target, lanes.TargetOf(lanes.Count)) && lanes.TryKeep();
    }

    private void SolveAlone(int index)
    {
        if (_queries[index] is null || _targets[index] is null)
            throw new ArgumentException($"The query or the target of pair {index} is null.");

        var query = SpanOf(_queries[index]);
        var target = SpanOf(_targets[index]);
        using var codes = PairCalls<TChar>.RoomForCodes(query, target, _options);
        if (!_model.Codes.TryEncode(query, codes.Span))
            _model.Codes.Encode(query, codes.Span, $"query {index}");
        if (!_model.Codes.TryEncode(target, codes.Span[query.Length..]))
            _model.Codes.Encode(target, codes.Span[query.Length..], $"target {index}");

        using var room = _alignments is null
            ? default
            : new Scratch<CigarElement>(Traceback.RoomFor(query.Length, target.Length));
        var path = new Traceback(room.Span);
        PairAligner.Solve(
            new EncodedPair(_model, codes.Span[..query.Length], codes.Span[query.Length..], _options), ref path);
        Store(index, path);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Store(int index, scoped in Traceback path)
    {
        if (_alignments is null)
            _scores[index] = path.Score;
        else
            _alignments[index] = path.ToAlignment(_model, SpanOf(_queries[index]), SpanOf(_targets[index]));
    }
}

internal static class PairCount
{
    /// <exception cref="ArgumentException">The lists differ in length.</exception>
    public static int Of<TText>(IReadOnlyList<TText> queries, IReadOnlyList<TText> targets)
    {
        ArgumentNullException.ThrowIfNull(queries);
        ArgumentNullException.ThrowIfNull(targets);
        return queries.Count == targets.Count
            ? queries.Count
            : throw new ArgumentException(
                $"Each query needs one target, but there are {queries.Count} queries and {targets.Count} targets.");
    }
}
