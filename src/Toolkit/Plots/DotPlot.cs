using BioGen.Toolkit.Sequences;

namespace BioGen.Toolkit.Plots;

/// <summary>A diagonal line of a dot plot. Both starts are zero-based and on the forward strand.</summary>
/// <param name="QueryStart">Its first position in the query.</param>
/// <param name="TargetStart">Its first position in the target.</param>
/// <param name="Length">The letters that it covers in each.</param>
/// <param name="IsReverse">Whether it is the query's reverse complement that matches.</param>
public readonly record struct DotMatch(int QueryStart, int TargetStart, int Length, bool IsReverse);

/// <summary>A filter that decides which cells of a dot plot get a dot.</summary>
public abstract class DotPlot
{
    private protected DotPlot()
    {
    }

    /// <summary>
    /// Wilbur and Lipman's filter: every whole run of at least so many identical letters, from sorted words in
    /// O(n log n) time and 9 bytes a letter. An ambiguous letter matches nothing.
    /// </summary>
    /// <param name="alphabet">One of <see cref="Alphabets"/>.</param>
    /// <param name="minLength">The shortest run; 1 gives the plain identity plot.</param>
    public static DotPlot Words(string alphabet, int minLength) => new WordFilter(Symbols.Of(alphabet), minLength);

    /// <summary>
    /// Maizel and Lenk's filter: every window along a diagonal that scores at least the threshold, in O(nm) time
    /// whatever its length. Windows that follow one another directly are one match.
    /// </summary>
    /// <param name="matrix">The scores; with 1 for a match and 0 otherwise, the threshold counts identities.</param>
    /// <param name="window">The pairs in a window.</param>
    /// <param name="threshold">The least score; for distances, the most.</param>
    public static DotPlot Windows(SubstitutionMatrix matrix, int window, double threshold) =>
        new WindowFilter(matrix, window, threshold);

    /// <summary>The matches, by query position, then target position.</summary>
    /// <param name="query">One sequence.</param>
    /// <param name="target">The other.</param>
    /// <param name="bothStrands">Whether to match the query's reverse complement too.</param>
    /// <exception cref="TooLargeException">
    /// There would be too many; the message says what to change.
    /// </exception>
    public IReadOnlyList<DotMatch> Find(
        ReadOnlySpan<char> query, ReadOnlySpan<char> target, bool bothStrands = false) =>
        Find(Nucleotides.ToBytes(query), Nucleotides.ToBytes(target), bothStrands);

    /// <inheritdoc cref="Find(ReadOnlySpan{char}, ReadOnlySpan{char}, bool)"/>
    public IReadOnlyList<DotMatch> Find(ReadOnlySpan<byte> query, ReadOnlySpan<byte> target, bool bothStrands = false)
    {
        var matches = new DotList();
        DotAxis rows = new([new("query", query.ToArray())]), columns = new([new("target", target.ToArray())]);
        Scan(rows, columns, bothStrands, matches.Add);
        return matches.Sorted();
    }

    /// <summary>Reports the matches in no order, at positions along the axes.</summary>
    internal void Scan(DotAxis query, DotAxis target, bool bothStrands, Action<DotMatch> found)
    {
        Scan(query, target, (row, column, length) => found(new(row, column, length, false)));
        if (bothStrands)
        {
            Scan(query.Reversed(), target, (row, column, length) =>
                found(new(query.Length - row - length, column, length, true)));
        }
    }

    private protected abstract void Scan(DotAxis query, DotAxis target, Action<int, int, int> found);
}
