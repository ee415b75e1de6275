using System.Runtime.ExceptionServices;
using BioGen.Checks;
using BioGen.Markov;

namespace BioGen.PairHmm;

/// <summary>Expectation maximisation for a pair HMM, over all alignments of each pair or along a given one.</summary>
internal sealed class PairTrainer
{
    /// <summary>
    /// Enough to share among threads. They are summed in order, so that the threads cannot change a bit.
    /// </summary>
    private const int Batches = 32;

    private readonly PairTables _start;
    private readonly TrainingOptions _options;
    private readonly RowSet _rows;
    private readonly int _examples;
    private readonly Func<PairCounts, int, double> _count;

    private PairTrainer(PairTables start, TrainingOptions options, int examples, Func<PairCounts, int, double> count)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(options.MaxIterations);
        ArgumentOutOfRangeException.ThrowIfNegative(options.Restarts);
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(options.Threads);
        ArgumentOutOfRangeException.ThrowIfLessThan(options.Tolerance, 0);
        (_start, _options, _examples, _count) = (start, options, examples, count);
        _rows = new RowSet(start.Kernel.Shape, options.FixedRows, options.Pseudocount);
    }

    public static TrainingResult<TModel> BaumWelch<TModel>(
        PairTables start, (string Query, string Target)[] pairs, TrainingOptions options, Func<double[], TModel> wrap)
    {
        var trainer = new PairTrainer(start, options, pairs.Length, (counts, index) => counts.AddAllAlignments(
            new(pairs[index].Query, $"the query of pair {index}"),
            new(pairs[index].Target, $"the target of pair {index}"),
            $"pair {index}",
            options.CancellationToken));
        var best = trainer.Run(start.Numbers);
        return new(wrap(best.Model), best.LogLikelihoods, best.Converged, best.Restart)
        {
            // The background has no part in the likelihood.
            FreeParameters = trainer._rows.Free.Where(row => row != start.Kernel.Shape.Rows[^1])
                .Sum(row => row.Outcomes.Count - 1),
            Positions = pairs.Sum(pair => (long)pair.Query.Length + pair.Target.Length),
        };
    }

    /// <summary>Where each column has only one state that can emit it, the first round is plain counting.</summary>
    public static double[] Estimate(PairTables start, IEnumerable<(string, string)> alignments, TrainingOptions options)
    {
        var columns = alignments.Select((rows, index) => Columns(start.Kernel.Coder, rows, index)).ToArray();
        var trainer = new PairTrainer(
            start, options, columns.Length,
            (counts, index) => counts.AddAlignment(columns[index], $"alignment {index}"));

        // What the examples show must be counted, even if the declared numbers rule it out.
        const double Trace = 1e-9;
        double[] possible = [.. start.Numbers];
        foreach (var row in trainer._rows.Free.Where(_ => columns.Length > 0))
        {
            foreach (ref var number in possible.AsSpan(row.Offset, row.Outcomes.Count))
                number = number > 0 ? number : Trace;
        }

        return trainer.Run(possible).Model;
    }

    private static PairColumn[] Columns(LetterCoder coder, (string Query, string Target) rows, int index)
    {
        if (rows.Query.Length != rows.Target.Length)
        {
            throw new ArgumentException(
                $"The rows of alignment {index} have {rows.Query.Length} and {rows.Target.Length} columns.");
        }

        bool IsGap(char letter) => letter is '-' or '.' && !coder.Alphabet.Contains(letter);
        var (columns, name) = (new List<PairColumn>(), $"alignment {index}");
        for (var at = 0; at < rows.Query.Length; at++)
        {
            var (query, target) = (rows.Query[at], rows.Target[at]);
            var reads = (IsGap(query) ? 0 : Reads.Query) | (IsGap(target) ? 0 : Reads.Target);
            byte Code(char letter) => (byte)(IsGap(letter) ? 0 : coder.Encode(letter, at, name));

            // Two rows of a multiple alignment may both have a gap.
            if (reads != 0)
                columns.Add(new(reads, Code(query), Code(target)));
        }

        return [.. columns];
    }

    private TrainingResult<double[]> Run(double[] first)
    {
        var (random, best) = (new SeededRandom(_options.Seed), Climb(first, restart: 0));
        for (var restart = 1; restart <= _options.Restarts; restart++)
        {
            var other = Climb(RowSet.Randomise(first, _rows.Free, random), restart);
            best = other.LogLikelihood > best.LogLikelihood ? other : best;
        }

        return best;
    }

    private TrainingResult<double[]> Climb(double[] numbers, int restart)
    {
        var history = new List<double>();
        while (true)
        {
            var counts = new double[numbers.Length];
            var logLikelihood = Expect(new PairTables(_start.Kernel, numbers), counts);
            var converged = _examples == 0
                || (history.Count > 0 && Math.Abs(logLikelihood - history[^1]) < _options.Tolerance);
            history.Add(logLikelihood);
            _options.Progress?.Report(new TrainingProgress(restart, history.Count - 1, logLikelihood));
            if (converged || history.Count > _options.MaxIterations)
                return new(numbers, history, converged, restart);
            numbers = _rows.Reestimate(numbers, counts);
        }
    }

    private double Expect(PairTables model, double[] counts)
    {
        var results = new (PairCounts Counts, double LogLikelihood, ExceptionDispatchInfo? Failure)[Math.Min(
            Batches, _examples)];
        int FirstOf(int batch) => (int)((long)batch * _examples / results.Length);
        Parallel.For(
            0, results.Length, new ParallelOptions { MaxDegreeOfParallelism = _options.Threads }, (batch, loop) =>
        {
            try
            {
                results[batch].Counts = new PairCounts(model);
                for (var index = FirstOf(batch); index < FirstOf(batch + 1); index++)
                {
                    _options.CancellationToken.ThrowIfCancellationRequested();
                    results[batch].LogLikelihood += _count(results[batch].Counts, index);
                }
            }
            catch (Exception failure)
            {
                // Earlier batches still run, so that the first bad example is the one that is named.
                results[batch].Failure = ExceptionDispatchInfo.Capture(failure);
                loop.Break();
            }
        });
        foreach (var (batch, _, failure) in results)
        {
            failure?.Throw();
            batch.AddTo(counts);
        }

        return results.Sum(result => result.LogLikelihood);
    }
}
