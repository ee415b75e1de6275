using System.Runtime.ExceptionServices;

namespace BioGen.Toolkit.Models;

internal static class Workers
{
    /// <summary>A loop on so many threads, by default on all cores. The first failure is thrown as it is.</summary>
    public static void ForEach(int count, int? threads, Action<int> work)
    {
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(threads ?? 1, nameof(threads));
        var (taken, failure) = (-1, (ExceptionDispatchInfo?)null);
        void Work()
        {
            try
            {
                for (int index; failure is null && (index = Interlocked.Increment(ref taken)) < count;)
                    work(index);
            }
            catch (Exception thrown)
            {
                failure ??= ExceptionDispatchInfo.Capture(thrown);
            }
        }

        var others = new List<Thread>();
        while (others.Count + 1 < Math.Min(count, threads ?? Environment.ProcessorCount))
        {
            others.Add(new Thread(Work) { IsBackground = true });
            others[^1].Start();
        }

        Work();
        others.ForEach(thread => thread.Join());
        failure?.Throw();
    }
}
