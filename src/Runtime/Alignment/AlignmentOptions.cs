namespace BioGen;

/// <summary>Limits on one call of an aligner. The default has no band, 2 GiB of memory and no cancellation.</summary>
public readonly record struct AlignmentOptions
{
    /// <summary>The default of <see cref="MemoryLimit"/>: 2 GiB.</summary>
    public const long DefaultMemoryLimit = 2L << 30;

    /// <summary>Restricts the alignment to a band, which takes time in proportion to its area.</summary>
    public Band? Band { get; init; }

    /// <summary>
    /// The most working memory, in bytes. Work that needs more throws <see cref="MemoryLimitException"/>.
    /// </summary>
    public long MemoryLimit
    {
        get => field == 0 ? DefaultMemoryLimit : field;
        init => field = value > 0
            ? value
            : throw new ArgumentOutOfRangeException(nameof(MemoryLimit), value, "The limit must be positive.");
    }

    /// <summary>Ends the call with <see cref="OperationCanceledException"/>.</summary>
    public CancellationToken CancellationToken { get; init; }

    internal void Require(double bytes, string alternative)
    {
        if (bytes > MemoryLimit)
            throw new MemoryLimitException((long)bytes, MemoryLimit, alternative);
    }
}
