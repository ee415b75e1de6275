using System.Runtime.CompilerServices;
using BioGen.Kernels;

namespace BioGen.Pairwise.Related;

/// <summary>
/// Cuts a long, similar pair at anchors: exact matches that every best alignment is proved to contain. What lies
/// between them is aligned on its own, so the result is exact and breaks ties as the whole table does.
/// </summary>
/// <remarks>
/// The bound is the seed heuristic with match pruning of A*PA (Groot Koerkamp and Ivanov 2024). A chain of seeds that
/// occur only once gives one alignment. Another that leaves the chain after seed a and returns at seed b matches none
/// of the chain's seeds between them, nor any absent one, so it loses at least the sum of their
/// <see cref="SeedCosts"/>. Call that sum, less what the chain loses there, the margin of (a, b). A seed is an anchor
/// if every (a, b) around it has a positive margin, for then each detour that avoids it is worse than the chain.
/// </remarks>
internal readonly ref struct Anchors
{
    /// <summary>The working memory for each seed, at most.</summary>
    private const int BytesPerSeed = 100;

    private readonly EncodedPair _pair;
    private readonly SeedCosts _costs;
    private readonly double _scale;
    private readonly int _length;
    private readonly bool _seedsTarget;

    private Anchors(EncodedPair pair, Span<double> room)
    {
        // Letters that may stay unaligned weaken the bound, so the shorter sequence is seeded if both have them.
        var model = pair.Model;
        _pair = pair;
        _seedsTarget = pair.Columns < pair.Rows
            && (model.StartsAnywhere || model.EndsAnywhere || model.IsFree(FreeEnds.QueryStart | FreeEnds.QueryEnd));
        (_scale, _length) = (pair.Scale, SeedMatches.LengthFor(model.Codes, Other.Length));
        _costs = new SeedCosts(pair, _scale, _seedsTarget, _length, room);
    }

    private ReadOnlySpan<byte> Seeded => _seedsTarget ? _pair.Target : _pair.Query;

    private ReadOnlySpan<byte> Other => _seedsTarget ? _pair.Query : _pair.Target;

    /// <summary>The proof needs a gap cost that never falls. Proteins are seldom alike enough.</summary>
    public static bool MayPay(scoped in EncodedPair pair) => pair.Model.Shape.Gap != GapKind.General
        && Math.Min(pair.Rows, pair.Columns)
        >= (!pair.Model.HasPieces ? 128 : pair.Model.Codes.IsNucleotide ? 400 : 2000);

    /// <summary>
    /// False if anchors leave most of the table. The chain may then still have raised the known score.
    /// </summary>
    public static bool TrySolve(scoped in EncodedPair pair, ref Traceback path, ref double? knownScore)
    {
        var anchors = new Anchors(pair, stackalloc double[SeedCosts.Room]);
        var seeds = anchors.Seeded.Length / anchors._length;
        if (anchors._costs.Greatest == 0 || (double)seeds * BytesPerSeed > pair.Options.MemoryLimit / 2)
            return false;

        using var places = new Scratch<int>(seeds);
        SeedMatches.Find(pair.Model.Codes, anchors.Seeded, anchors.Other, anchors._length, places.Span);
        pair.Options.CancellationToken.ThrowIfCancellationRequested();
        var chained = SeedMatches.KeepChain(places.Span, anchors._length);

        // With more seeds spoilt than matched, the chain loses more than any detour is sure to.
        if (chained <= places.Span.Count(SeedMatches.Absent))
            return false;

        using var links = new Scratch<Link>(chained + 2);
        var chain = anchors.Place(places.Span, links.Span);
        if (AreaBetween(chain) > (double)pair.Rows * pair.Columns / 8)
            return false;

        anchors.Score(chain);
        knownScore = Math.Max(knownScore ?? double.NegativeInfinity, chain[^1].ScoreAtStart);
        chain = KeepAnchors(chain);
        if (AreaBetween(chain) > (double)pair.Rows * pair.Columns / 2)
            return false;

        SolveBetween(pair, chain, ref path);
        return true;
    }

    private static double AreaBetween(ReadOnlySpan<Link> chain)
    {
        var area = 0.0;
        for (var link = 1; link < chain.Length; link++)
        {
            var (from, to) = (chain[link - 1].End, chain[link].Start);
            area += (double)(to.Row - from.Row) * (to.Column - from.Column);
        }

        return area;
    }

    /// <summary>
    /// The margin of (a, b) is b's at its start less a's at its end, so two running extremes test them all.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static Span<Link> KeepAnchors(Span<Link> chain)
    {
        for (var link = chain.Length - 2; link > 0; link--)
            chain[link].MarginAtStart = Math.Min(chain[link].MarginAtStart, chain[link + 1].MarginAtStart);

        var (count, greatestBefore) = (1, chain[0].MarginAtEnd);
        for (var link = 1; link < chain.Length - 1; link++)
        {
            var isAnchor = chain[link + 1].MarginAtStart > greatestBefore;
            greatestBefore = Math.Max(greatestBefore, chain[link].MarginAtEnd);
            if (isAnchor)
                chain[count++] = chain[link];
        }

        chain[count++] = chain[^1];
        return chain[..count];
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void SolveBetween(scoped in EncodedPair pair, scoped ReadOnlySpan<Link> anchors, ref Traceback path)
    {
        var (total, scale) = (0.0, pair.Scale);
        for (var link = anchors.Length - 1; link > 0; link--)
        {
            ref readonly var before = ref anchors[link - 1];
            ref readonly var next = ref anchors[link];
            var isLast = link == anchors.Length - 1;
            if (before.End != next.Start || isLast)
            {
                var part = pair.Part(before.End, next.Start, link == 1, isLast, scale);
                var known = next.ScoreAtStart - before.ScoreAtStart - before.Score;
                total += PairAligner.SolvePart(part, before.End, isLast, known, ref path);
            }

            total += before.Score;
            if (path.IsWanted)
                path.StepBack(CigarOperation.Match, before.Length);
        }

        path.Score = pair.Model.ToResult(total, scale);
    }

    /// <summary>
    /// Lists the chain between the table's two corners. The margins start as if the chain scored nothing outside its
    /// seeds, and <see cref="Score"/> adds the rest.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Span<Link> Place(scoped ReadOnlySpan<int> places, Span<Link> chain)
    {
        // A free flank may end inside a seed, and then spoils it for less than its cost.
        chain[0] = new Link { MarginAtEnd = _costs.IsStartFree ? _costs.Greatest : 0 };
        var (count, margin) = (1, 0.0);
        var seeded = Seeded;
        for (var seed = 0; seed < places.Length; seed++)
        {
            var (best, cost) = _costs.Of(seeded.Slice(seed * _length, _length));
            if (places[seed] < 0 || cost == 0)
            {
                margin += (places[seed] == SeedMatches.Absent ? cost : 0) - best;
                continue;
            }

            var start = _seedsTarget ? new Cell(places[seed], seed * _length) : new Cell(seed * _length, places[seed]);
            chain[count++] = new Link
            {
                Start = start,
                Length = _length,
                Score = best,
                MarginAtStart = margin,
                MarginAtEnd = margin += cost,
            };
        }

        margin -= _costs.Of(seeded[(places.Length * _length)..]).Best + (_costs.IsEndFree ? _costs.Greatest : 0);
        chain[count++] = new Link { Start = new Cell(_pair.Rows, _pair.Columns), MarginAtStart = margin };
        return chain[..count];
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Score(scoped Span<Link> chain)
    {
        var betweenSeeds = 0.0;
        for (var link = 1; link < chain.Length; link++)
        {
            ref var before = ref chain[link - 1];
            ref var next = ref chain[link];
            var score = before.End == next.Start ? 0
                : link == 1 || link == chain.Length - 1
                    ? BestScore(_pair.Part(before.End, next.Start, link == 1, link == chain.Length - 1, _scale), null)
                : GoodScore(before.End, next.Start);
            betweenSeeds += score;
            next.ScoreAtStart = before.ScoreAtStart + before.Score + score;
            next.MarginAtStart += betweenSeeds;
            next.MarginAtEnd += betweenSeeds;
        }
    }

    /// <summary>The score of some path between two cells. Mostly a single difference lies there.</summary>
    private double GoodScore(Cell from, Cell to)
    {
        var query = _pair.Query[from.Row..to.Row];
        var target = _pair.Target[from.Column..to.Column];
        var prefix = query.CommonPrefixLength(target);
        var suffix = PenaltyTraceback.CommonSuffixLength(query[prefix..], target[prefix..]);
        var matches = _costs.Matches(query[..prefix]) + _costs.Matches(query[^suffix..]);
        var (rows, columns) = (query.Length - prefix - suffix, target.Length - prefix - suffix);
        if (rows == 0 || columns == 0)
            return matches - _costs.Gap(rows + columns);

        var simple = -_costs.Gap(Math.Abs(rows - columns));
        for (var offset = prefix; offset < prefix + Math.Min(rows, columns); offset++)
            simple += _costs.Pair(query[offset], target[offset]);
        var rest = _pair.Part(
            new(from.Row + prefix, from.Column + prefix),
            new(to.Row - suffix, to.Column - suffix),
            false,
            false,
            _scale);
        return matches + (Math.Min(rows, columns) == 1 ? simple : BestScore(rest, simple));
    }

    private double BestScore(scoped in EncodedPair part, double? knownScore)
    {
        var path = default(Traceback);
        PairAligner.Solve(part, ref path, knownScore);
        return part.Model.FromResult(path.Score, _scale);
    }

    /// <summary>A seed of the chain, or a corner of the table.</summary>
    private struct Link
    {
        public Cell Start;
        public int Length;

        /// <summary>The score of its own letters.</summary>
        public double Score;

        /// <summary>The chain's score up to here.</summary>
        public double ScoreAtStart;

        /// <summary>The costs of the seeds before it, less what the chain has lost up to here.</summary>
        public double MarginAtStart;
        public double MarginAtEnd;

        public readonly Cell End => new(Start.Row + Length, Start.Column + Length);
    }
}
