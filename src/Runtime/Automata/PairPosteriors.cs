using System.Collections.Concurrent;
using System.Numerics;
using BioGen.Automata;
using BioGen.Kernels;

namespace BioGen;

/// <summary>A letter of the query with one of a target, and the share of all paths that pair them.</summary>
/// <param name="Target">The target's index.</param>
/// <param name="QueryPosition">Zero-based.</param>
/// <param name="TargetPosition">Zero-based.</param>
/// <param name="Probability">Their posterior.</param>
public readonly record struct LetterPair(int Target, int QueryPosition, int TargetPosition, float Probability);

/// <summary>
/// Targets that an automaton has made ready for the posteriors of any query's letters. Threads may share it.
/// </summary>
/// <example>
/// <code>
/// var pairs = new List&lt;LetterPair&gt;();
/// AffineGaps.Default.PreparePosteriors(["GATTACA", "GATACA"], lambda: 0.6).Find("GATTAC", least: 0.1, pairs);
/// </code>
/// </example>
public sealed class PairPosteriors
{
    /// <summary>In nats. A step that weighs more, or less, would leave the range of floats within one row.</summary>
    private const double MaxLogOdds = 27;

    private readonly AutomatonModel _model;
    private readonly byte[][] _targets;
    private readonly double _lambda;
    private readonly bool _fitsFloats;
    private readonly bool _fitsDoubles;
    private readonly List<TargetLanes<ScaledOdds>> _batches = [];
    private readonly ConcurrentDictionary<int, TargetLanes<WideOdds>> _wideBatches = [];

    internal PairPosteriors(AutomatonModel model, TargetSet targets, double lambda)
    {
        if (!double.IsFinite(lambda))
            throw new ArgumentOutOfRangeException(nameof(lambda), lambda, "λ must be a finite number.");

        (_model, _targets, _lambda) = (model, targets.Letters!, lambda);
        var largest = LargestScore(model) * Math.Abs(lambda);
        (_fitsFloats, _fitsDoubles) = (largest <= MaxLogOdds, largest <= 8 * MaxLogOdds);

        // A batch takes as long as its longest target.
        var (lengths, byLength) = (new int[_targets.Length], new int[_targets.Length]);
        for (var index = 0; index < _targets.Length; index++)
            (lengths[index], byLength[index]) = (_targets[index].Length, index);
        Array.Sort(lengths, byLength);
        for (var first = 0; first < byLength.Length; first += ScaledOdds.Count)
            _batches.Add(
                new(model, _targets, byLength[first..Math.Min(byLength.Length, first + ScaledOdds.Count)], lambda));
    }

    /// <summary>
    /// Adds each pair whose posterior is above a threshold. Those of one target come in the query's order.
    /// </summary>
    /// <param name="query">The query.</param>
    /// <param name="least">The threshold, from 0.0001 to 1.</param>
    /// <param name="found">Receives the pairs. A target without a path has none.</param>
    /// <param name="options">A memory limit and cancellation, but no band.</param>
    public void Find(
        ReadOnlySpan<char> query, double least, List<LetterPair> found, AlignmentOptions options = default) =>
        Find<char>(query, least, found, options);

    /// <inheritdoc cref="Find(ReadOnlySpan{char}, double, List{LetterPair}, AlignmentOptions)"/>
    public void Find(
        ReadOnlySpan<byte> query, double least, List<LetterPair> found, AlignmentOptions options = default) =>
        Find<byte>(query, least, found, options);

    private void Find<TChar>(ReadOnlySpan<TChar> query, double least, List<LetterPair> found, AlignmentOptions options)
        where TChar : IBinaryInteger<TChar>
    {
        ArgumentNullException.ThrowIfNull(found);
        if (least is not (>= 1e-4 and <= 1))
            throw new ArgumentOutOfRangeException(nameof(least), least, "The threshold is from 0.0001 to 1.");
        if (options.Band is not null)
            throw new ArgumentException("Posteriors are summed over the whole table; give no band.", nameof(options));
        if (query.IsEmpty)
            return;

        using var letters = new Scratch<byte>(query.Length);
        _model.Query.Alphabet.Copy(query, letters.Span, "the query");
        foreach (var batch in _batches)
        {
            var start = found.Count;
            var unsure = _fitsFloats ? Find(batch, letters.Span, least, found, options) : uint.MaxValue;
            for (var lane = 0; lane < batch.Indices.Length; lane += WideOdds.Count)
            {
                if ((unsure >> lane & ((1u << WideOdds.Count) - 1)) != 0)
                    FindInWiderRange(batch.Indices.AsSpan(lane), start, letters.Span, least, found, options);
            }
        }
    }

    private static double LargestScore(AutomatonModel model)
    {
        var largest = 0.0;
        for (var number = 0; number < model.Steps.Count; number++)
        {
            var (constant, ofMatrix) = (model.Steps[number].Score, 0.0);
            var matrix = model.Kernel.Steps[number].Matrix is { } index ? model.Matrices[index] : null;
            for (var row = 0; row <= matrix?.Alphabet.Length; row++)
            {
                for (var column = 0; column <= matrix.Alphabet.Length; column++)
                    ofMatrix = Math.Max(ofMatrix, Math.Abs(matrix.ScoreOf(row, column)));
            }

            largest = Math.Max(largest, double.IsFinite(constant) ? Math.Abs(constant) + ofMatrix : 0);
        }

        return largest;
    }

    private static uint Find<TOdds>(
        TargetLanes<TOdds> lanes, ReadOnlySpan<byte> query, double least, List<LetterPair> found,
        AlignmentOptions options)
        where TOdds : unmanaged, IScalableOdds<TOdds> =>
        ForwardBackwardRows<TOdds>.Find(lanes, query, TargetLanes<TOdds>.Everywhere(Math.Log(least)), found, options);

    private static void Forget(ReadOnlySpan<int> targets, List<LetterPair> found, int start)
    {
        var kept = start;
        for (var index = start; index < found.Count; index++)
        {
            if (!targets.Contains(found[index].Target))
                found[kept++] = found[index];
        }

        found.RemoveRange(kept, found.Count - kept);
    }

    /// <summary>
    /// Replaces the pairs of the first few targets: by those in doubles, or if need be in logarithms.
    /// </summary>
    private void FindInWiderRange(
        ReadOnlySpan<int> targets,
        int start,
        ReadOnlySpan<byte> query,
        double least,
        List<LetterPair> found,
        AlignmentOptions options)
    {
        targets = targets[..Math.Min(targets.Length, WideOdds.Count)];
        if (!_wideBatches.TryGetValue(targets[0], out var batch))
            _wideBatches[targets[0]] = batch = new(_model, _targets, targets.ToArray(), _lambda);

        Forget(targets, found, start);
        var unsure = _fitsDoubles ? Find(batch, query, least, found, options) : (1u << targets.Length) - 1;
        for (; unsure != 0; unsure &= unsure - 1)
        {
            int[] one = [targets[BitOperations.TrailingZeroCount(unsure)]];
            Forget(one, found, start);
            Find(new TargetLanes<LogarithmicOdds>(_model, _targets, one, _lambda), query, least, found, options);
        }
    }
}
