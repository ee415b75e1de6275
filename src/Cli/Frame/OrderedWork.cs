using System.Runtime.ExceptionServices;

namespace BioGen.Cli.Frame;

/// <summary>What an item takes.</summary>
/// <param name="Letters">The letters that it keeps in memory.</param>
/// <param name="Steps">Its work, in cells of a table or the like: about a nanosecond each.</param>
internal readonly record struct Load(long Letters, long Steps);

/// <summary>
/// Works on a stream of items with several threads, and gives just what one thread would: the results in input order,
/// and a failure, of an item or of the input, after the results that come before it.
/// </summary>
internal static class OrderedWork
{
    /// <summary>Enough work to outweigh handing it to another thread.</summary>
    private const long StepsInBatch = 2_000_000;

    private const long StepsInAnyItem = 2_000;

    /// <summary>No more is started while this much is under way, so that memory follows the longest record.</summary>
    private const long LettersUnderWay = 128_000_000;

    public static IEnumerable<TResult> Map<T, TResult>(
        IEnumerable<T> items, Func<T, Load> load, Func<T, TResult> work, int threads) =>
        threads == 1 ? items.Select(work) : InParallel(items, load, work, threads);

    private static IEnumerable<TResult> InParallel<T, TResult>(
        IEnumerable<T> items, Func<T, Load> load, Func<T, TResult> work, int threads)
    {
        using var source = items.GetEnumerator();
        using var stop = new CancellationTokenSource();
        var pending = new Queue<Batch<T, TResult>>();
        var (letters, hasMore) = (0L, true);
        TaskFactory? workers = null;
        try
        {
            while (hasMore || pending.Count > 0)
            {
                if (hasMore && (pending.Count == 0 || (pending.Count < 4 * threads && letters < LettersUnderWay)))
                {
                    var batch = new Batch<T, TResult>();
                    hasMore = batch.Fill(source, load);

                    // A small job ends before threads would have started.
                    if (hasMore || workers is not null)
                        batch.Start(workers ??= Workers(threads, stop.Token), work);
                    pending.Enqueue(batch);
                    letters += batch.Letters;
                    continue;
                }

                letters -= pending.Peek().Letters;
                foreach (var result in pending.Dequeue().Results(work))
                    yield return result;
            }
        }
        finally
        {
            stop.Cancel();
        }
    }

    private static TaskFactory Workers(int threads, CancellationToken stop) => new(
        stop, TaskCreationOptions.None, TaskContinuationOptions.None,
        new ConcurrentExclusiveSchedulerPair(TaskScheduler.Default, threads).ConcurrentScheduler);

    private sealed class Batch<T, TResult>
    {
        private readonly List<T> _items = [];
        private readonly List<TResult> _results = [];
        private ExceptionDispatchInfo? _failure;
        private Task? _task;

        public long Letters { get; private set; }

        /// <summary>Returns whether the source may have more.</summary>
        public bool Fill(IEnumerator<T> source, Func<T, Load> load)
        {
            try
            {
                for (var steps = 0L; steps < StepsInBatch;)
                {
                    if (!source.MoveNext())
                        return false;

                    var each = load(source.Current);
                    _items.Add(source.Current);
                    Letters += each.Letters;
                    steps += StepsInAnyItem + each.Letters + each.Steps;
                }

                return true;
            }
            catch (Exception failure)
            {
                _failure = ExceptionDispatchInfo.Capture(failure);
                return false;
            }
        }

        public void Start(TaskFactory workers, Func<T, TResult> work) => _task = workers.StartNew(() => Run(work));

        public IEnumerable<TResult> Results(Func<T, TResult> work)
        {
            if (_task is null)
                Run(work);
            _task?.Wait();
            foreach (var result in _results)
                yield return result;
            _failure?.Throw();
        }

        private void Run(Func<T, TResult> work)
        {
            try
            {
                foreach (var item in _items)
                    _results.Add(work(item));
                _items.Clear();
            }
            catch (Exception failure)
            {
                _failure = ExceptionDispatchInfo.Capture(failure);
            }
        }
    }
}
