using System.Collections.Concurrent;
using System.Runtime.ExceptionServices;

namespace BioGen.Toolkit.Models;

internal static class Workers
{
    /// <summary>
    /// A parallel loop, by default on all cores. Indices are handed out singly and in order, so long tasks should come
    /// first. The first failure is thrown as it is.
    /// </summary>
    public static void ForEach(int count, int? threads, Action<int> work)
    {
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(threads ?? 1, nameof(threads));
        try
        {
            Parallel.ForEach(
                Partitioner.Create(Enumerable.Range(0, count), EnumerablePartitionerOptions.NoBuffering),
                new ParallelOptions { MaxDegreeOfParallelism = threads ?? Environment.ProcessorCount },
                work);
        }
        catch (AggregateException failures)
        {
            ExceptionDispatchInfo.Throw(failures.InnerExceptions[0]);
        }
    }
}
