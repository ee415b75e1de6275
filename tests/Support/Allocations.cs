namespace BioGen.Tests.Support;

public static class Allocations
{
    /// <summary>The managed bytes that a warmed-up call allocates.</summary>
    /// <remarks>The least of a few calls, since a collection caused by another test may empty the array pool.</remarks>
    public static long Of(Action call)
    {
        call();
        var least = long.MaxValue;
        for (var attempt = 0; attempt < 3; attempt++)
        {
            var before = GC.GetAllocatedBytesForCurrentThread();
            call();
            least = Math.Min(least, GC.GetAllocatedBytesForCurrentThread() - before);
        }

        return least;
    }
}
