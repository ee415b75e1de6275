namespace BioGen.Toolkit.Statistics;

/// <summary>How one pair's score compares with those of the target's letters in random orders.</summary>
/// <param name="Score">The pair's own score, or distance.</param>
/// <param name="Shuffles">The number of shuffled targets.</param>
/// <param name="AsGood">How many of them do at least as well.</param>
/// <param name="FittedPValue">
/// For a local aligner, the chance of the score under an extreme-value fit to theirs.
/// </param>
public sealed record ShuffleTest(double Score, int Shuffles, int AsGood, double? FittedPValue)
{
    private const int LettersAtOnce = 4 << 20;

    /// <summary>(AsGood + 1) / (Shuffles + 1), which assumes nothing but cannot be very small.</summary>
    public double PValue => (AsGood + 1.0) / (Shuffles + 1.0);

    /// <summary>Runs the test, with any aligner. The same seed gives the same result.</summary>
    public static ShuffleTest Run(
        IAligner aligner,
        ReadOnlySpan<byte> query,
        ReadOnlySpan<byte> target,
        int shuffles = 1000,
        int seed = 1,
        CancellationToken cancellation = default)
    {
        ArgumentNullException.ThrowIfNull(aligner);
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(shuffles);
        var options = new AlignmentOptions { CancellationToken = cancellation };
        var (score, scores, random, letters) =
            (aligner.Score(query, target, options), new double[shuffles], new SeededRandom(seed), target.ToArray());
        for (int done = 0, count; done < shuffles; done += count)
        {
            count = Math.Clamp(LettersAtOnce / (letters.Length + 64), 1, shuffles - done);
            var shuffled = Enumerable.Range(0, count).Select(_ =>
            {
                random.Shuffle(letters);
                return (ReadOnlyMemory<byte>)letters.ToArray();
            });
            aligner.Score(query, aligner.Prepare(shuffled), scores.AsSpan(done), options);
        }

        var asGood = scores.Count(other => aligner.Matrix.IsDistance ? other <= score : other >= score);
        return new ShuffleTest(
            score, shuffles, asGood, aligner is ILocalAligner ? Gumbel.Fit(scores)?.ChanceOf(score) : null);
    }

    /// <inheritdoc cref="Run(IAligner, ReadOnlySpan{byte}, ReadOnlySpan{byte}, int, int, CancellationToken)"/>
    public static ShuffleTest Run(
        IAligner aligner,
        ReadOnlySpan<char> query,
        ReadOnlySpan<char> target,
        int shuffles = 1000,
        int seed = 1,
        CancellationToken cancellation = default) =>
        Run(
            aligner,
            Sequences.Nucleotides.ToBytes(query),
            Sequences.Nucleotides.ToBytes(target),
            shuffles,
            seed,
            cancellation);
}
