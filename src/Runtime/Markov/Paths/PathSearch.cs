using System.Runtime.CompilerServices;
using BioGen.Kernels;

namespace BioGen.Markov;

/// <summary>Traces paths through a <see cref="Trellis{TPaths}"/>: the best, the k best, or one at random.</summary>
internal static class PathSearch
{
    /// <inheritdoc cref="ViterbiDecoder.Decode"/>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static double Best(HmmTables model, Observations sequence, StatePath path, ReadOnlySpan<KnownStretch> known)
    {
        using var trellis = new Trellis<BestPath>(model, sequence, known);
        var total = trellis.Fill();
        if (double.IsNegativeInfinity(total))
        {
            Write(model, path, default, sequence.Length);
            return total;
        }

        var choices = trellis.Endings;
        for (var end = sequence.Length; ;)
        {
            var point = choices[PathChoice.Best(choices)].Next;
            if (!Write(model, path, point, end))
                return total;
            end = point.Position;
            choices = trellis.ChoicesAt(point);
        }
    }

    /// <summary>
    /// Stochastic traceback (Durbin and others 1998, section 4.3). Returns the sequence's log-likelihood.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static double Sample(HmmTables model, Observations sequence, StatePath path, int seed)
    {
        Letters.Require(sequence.Length, path.Length, nameof(path));
        if (sequence.Length == 0)
            return double.IsFinite(model.Forward.Empty)
                ? model.Forward.Empty
                : throw Likelihood.Explain(model, sequence);

        using var trellis = new Trellis<AllPathsInLogs>(model, sequence);
        var (total, random) = (trellis.Fill(), SeededRandom.Start(seed));
        if (double.IsNegativeInfinity(total))
            throw Likelihood.Explain(model, sequence);

        var choices = trellis.Endings;
        for (var end = sequence.Length; ;)
        {
            var point = Draw(choices, SeededRandom.NextDouble(ref random));
            if (!Write(model, path, point, end))
                return total;
            end = point.Position;
            choices = trellis.ChoicesAt(point);
        }
    }

    /// <summary>
    /// The likeliest paths, best first, by Lawler's partition (1972): each further path follows one that is already
    /// found from the right, turns off once, and is then the best there is. So tracing a path lists its successors.
    /// </summary>
    public static List<ScoredPath<TState>> Likeliest<TState>(HmmTables model, Observations sequence, int count)
        where TState : unmanaged
    {
        ArgumentOutOfRangeException.ThrowIfNegative(count);
        if (sequence.Length == 0)
            return count > 0 && double.IsFinite(model.Best.Empty) ? [new(model.Best.Empty, [])] : [];

        using var trellis = new Trellis<BestPath>(model, sequence);
        var (total, found, turns) = (trellis.Fill(), new List<ScoredPath<TState>>(), new Turns());
        for (Turn? turn = null; found.Count < count && double.IsFinite(total); total = turn?.Score ?? double.NaN)
        {
            TState[] states = turn is null ? new TState[sequence.Length] : [.. found[turn.Parent].Path];
            var (end, point, isTurning) = (turn?.End ?? sequence.Length, turn?.Next ?? default, turn is not null);
            var choices = trellis.Endings;
            while (true)
            {
                if (!isTurning)
                    point = turns.Choose(choices, total, found.Count, end, room: count - found.Count - 1);
                if (!Write(model, StatePath.Of<TState>(states), point, end))
                    break;
                (end, isTurning) = (point.Position, false);
                choices = trellis.ChoicesAt(point);
            }

            found.Add(new(total, states));
            turn = turns.TakeBest();
        }

        return found;
    }

    /// <summary>Writes a point's state up to <paramref name="end"/>, and returns whether the path goes on.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool Write(HmmTables model, StatePath path, PathPoint point, int end)
    {
        var state = model.Kernel.Shape.Emitting[point.Node];
        for (var position = point.Position; position < end; position++)
            path[position] = state;
        return point.Position > 0;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static PathPoint Draw(ReadOnlySpan<PathChoice> choices, double uniform)
    {
        var total = PathChoice.Merge<AllPathsInLogs>(choices);
        foreach (var choice in choices)
        {
            if ((uniform -= Math.Exp(choice.Score - total)) < 0)
                return choice.Next;
        }

        return choices[PathChoice.Best(choices)].Next;
    }

    /// <summary>A path that follows an earlier one down to <paramref name="End"/>, and then another choice.</summary>
    private sealed record Turn(double Score, long Number, int Parent, int End, PathPoint Next);

    /// <summary>The best turns that have not been taken, and no more than can still be asked for.</summary>
    private sealed class Turns
    {
        private readonly SortedSet<Turn> _turns = new(Comparer<Turn>.Create(
            (x, y) => x.Score != y.Score ? y.Score.CompareTo(x.Score) : x.Number.CompareTo(y.Number)));

        private long _count;

        /// <summary>Returns the best choice, and notes the others.</summary>
        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        public PathPoint Choose(ReadOnlySpan<PathChoice> choices, double total, int parent, int end, int room)
        {
            var best = PathChoice.Best(choices);
            for (var index = 0; index < choices.Length && room > 0; index++)
            {
                var score = total + Math.Min(0, choices[index].Score - choices[best].Score);
                if (index == best || score <= (_turns.Count < room ? double.NegativeInfinity : _turns.Max!.Score))
                    continue;
                _turns.Add(new(score, _count++, parent, end, choices[index].Next));
                if (_turns.Count > room)
                    _turns.Remove(_turns.Max!);
            }

            return choices[best].Next;
        }

        public Turn? TakeBest() => _turns.Min is { } best && _turns.Remove(best) ? best : null;
    }
}
