using System.Runtime.ExceptionServices;
using BioGen.Kernels;

namespace BioGen.Markov;

/// <summary>
/// Baum–Welch and Viterbi training (Durbin and others 1998, section 3.3): count how often each transition and emission
/// is used, over all paths or along the best one, set the numbers by those counts, and repeat, from each start.
/// </summary>
internal sealed class Trainer
{
    /// <summary>Enough to share among threads, and few enough that summing their counts costs nothing.</summary>
    private const int MaxBatches = 64;

    private const int MinLettersInBatch = 20_000;

    private readonly HmmTables _start;
    private readonly TrainingOptions _options;
    private readonly bool _usesBestPath;
    private readonly Estimator _estimator;
    private readonly TrainingSequence[] _sequences;
    private readonly long[] _lengths;
    private readonly KnownStretch[][] _known;
    private readonly List<Range> _batches = [];

    public Trainer(HmmTables start, IEnumerable<TrainingSequence> sequences, TrainingOptions options, bool usesBestPath)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(options.MaxIterations);
        ArgumentOutOfRangeException.ThrowIfNegative(options.Restarts);
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(options.Threads);
        ArgumentOutOfRangeException.ThrowIfLessThan(options.Tolerance, 0);
        (_start, _options, _usesBestPath) = (start, options, usesBestPath);
        _sequences = [.. sequences];
        _known = [.. _sequences.Select((sequence, index) =>
            start.Kernel.Catalogue.Constraints(sequence.Known, sequence.Observations(start, index)))];
        _lengths = [.. _sequences.Select((sequence, index) => (long)sequence.Observations(start, index).Length)];
        _estimator = new Estimator(start, options, _sequences);

        // Batches depend on the data alone and are summed in order, so that the threads cannot change a bit.
        var size = Math.Max(MinLettersInBatch, _lengths.Sum() / MaxBatches);
        for (int first = 0, end = 0; first < _sequences.Length; first = end)
        {
            for (var letters = 0L; end < _sequences.Length && letters < size; end++)
                letters += _lengths[end];
            _batches.Add(first..end);
        }
    }

    public TrainingResult<TModel> Run<TModel>(Func<double[], TModel> wrap)
    {
        var random = new SeededRandom(_options.Seed);
        var best = Climb(_start, restart: 0);
        var clusters = _start.IsNumeric && _options.Restarts > 0 ? new KMeans(_start, _sequences, random) : null;
        for (var restart = 1; restart <= _options.Restarts; restart++)
        {
            var numbers = RowSet.Randomise(_start.Numbers, _estimator.FreeRows, random);
            if (clusters is not null)
                numbers = FromClusters(new HmmTables(_start.Kernel, numbers), clusters, random, refines: false);
            var other = Climb(new HmmTables(_start.Kernel, numbers), restart);
            best = other.LogLikelihood > best.LogLikelihood ? other : best;
        }

        return new TrainingResult<TModel>(wrap(best.Model), best.LogLikelihoods, best.Converged, best.Restart)
        {
            FreeParameters = _estimator.CountParameters(_start.Numbers),
            Positions = _lengths.Sum(),
        };
    }

    /// <summary>The numbers with the free emissions set by k-means.</summary>
    public double[] StartFromData()
    {
        var random = new SeededRandom(_options.Seed);
        return FromClusters(_start, new KMeans(_start, _sequences, random), random, refines: true);
    }

    /// <summary>The pseudocount keeps a start from ruling out the values that a cluster happens to lack.</summary>
    private double[] FromClusters(HmmTables model, KMeans clusters, SeededRandom random, bool refines) =>
        new Estimator(_start, _options with { Pseudocount = Math.Max(1, _options.Pseudocount) }, _sequences)
            .Reestimate(model.Numbers, clusters.Count(model, random, refines));

    private TrainingResult<double[]> Climb(HmmTables model, int restart)
    {
        var history = new List<double>();
        while (true)
        {
            var isLast = history.Count == _options.MaxIterations;
            var (logLikelihood, counts) = Expect(model, needsCounts: !isLast);
            var converged = _sequences.Length == 0
                || (history.Count > 0 && Math.Abs(logLikelihood - history[^1]) < _options.Tolerance);
            history.Add(logLikelihood);
            _options.Progress?.Report(new TrainingProgress(restart, history.Count - 1, logLikelihood));
            if (converged || isLast)
                return new TrainingResult<double[]>(model.Numbers, history, converged, restart);
            model = new HmmTables(model.Kernel, _estimator.Reestimate(model.Numbers, counts));
        }
    }

    private (double LogLikelihood, Tally Tally) Expect(HmmTables model, bool needsCounts)
    {
        var results = new (double LogLikelihood, Tally? Tally)[_batches.Count];
        var failures = new ExceptionDispatchInfo?[_batches.Count];
        Parallel.For(0, _batches.Count, new ParallelOptions
        {
            MaxDegreeOfParallelism = _options.Threads,
        }, (batch, loop) =>
        {
            try
            {
                results[batch] = Expect(model, _batches[batch], needsCounts ? new Counts(model) : null);
            }
            catch (Exception failure)
            {
                // Earlier batches still run, so that the first bad sequence is the one that is named.
                failures[batch] = ExceptionDispatchInfo.Capture(failure);
                loop.Break();
            }
        });
        Array.Find(failures, failure => failure is not null)?.Throw();

        var sums = new Tally(model.Numbers.Length);
        foreach (var tally in results.Select(result => result.Tally).OfType<Tally>())
            sums.Add(tally);

        return (results.Sum(result => result.LogLikelihood), sums);
    }

    private (double, Tally?) Expect(HmmTables model, Range batch, Counts? counts)
    {
        var total = 0.0;
        for (var index = batch.Start.Value; index < batch.End.Value; index++)
        {
            _options.CancellationToken.ThrowIfCancellationRequested();
            var sequence = _sequences[index].Observations(model, index);
            total += _usesBestPath ? AlongBestPath(model, sequence, _known[index], counts)
                : counts is null ? Likelihood.Of(model, sequence, isForward: true, _known[index])
                : OverAllPaths(model, sequence, _known[index], counts);
            if (double.IsNegativeInfinity(total))
                throw Likelihood.Explain(model, sequence, _known[index]);
        }

        return (total, counts?.Finish());
    }

    private double OverAllPaths(HmmTables model, Observations sequence, KnownStretch[] known, Counts counts)
    {
        using var blocks = new ForwardBackward(model, sequence, known);
        using var posterior = new Scratch<double>(blocks.Capacity * model.Graph.Emitting);
        while (blocks.MoveNext(posterior.Span, counts))
            _options.CancellationToken.ThrowIfCancellationRequested();
        return blocks.LogLikelihood;
    }

    private static double AlongBestPath(HmmTables model, Observations sequence, KnownStretch[] known, Counts? counts)
    {
        using var path = new PathBuffer(model, sequence.Length);
        var logJoint = ViterbiDecoder.Decode(model, sequence, path.Path, known);
        if (counts is not null && double.IsFinite(logJoint))
            KnownPath.Count(model, sequence, path.Path, counts);
        return logJoint;
    }
}
