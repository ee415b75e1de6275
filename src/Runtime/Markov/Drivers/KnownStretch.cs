namespace BioGen.Markov;

/// <summary>
/// A stretch of a training sequence whose label is known, with the emitting states that this rules out.
/// </summary>
internal readonly record struct KnownStretch(int Start, int End, int Label, int[] RuledOut)
{
    /// <summary>Those of the ordered, disjoint stretches that overlap a range.</summary>
    public static ReadOnlySpan<KnownStretch> Within(ReadOnlySpan<KnownStretch> known, int start, int end)
    {
        var (first, last) = (0, known.Length);
        while (first < last)
        {
            var middle = (first + last) / 2;
            (first, last) = known[middle].End <= start ? (middle + 1, last) : (first, middle);
        }

        while (last < known.Length && known[last].Start < end)
            last++;
        return known[first..last];
    }
}
