using System.Buffers;
using BioGen.Toolkit.Sequences;
using State = BioGen.Toolkit.Genes.Eukaryotic.GeneHmm.State;

namespace BioGen.Toolkit.Genes.Eukaryotic;

/// <summary>The likeliest path through a part of a contig.</summary>
internal sealed record DecodedWindow(int Start, int End, List<StateRun> Runs);

/// <summary>
/// Decodes a contig in overlapping windows, which threads can share, and joins them where their paths agree.
/// </summary>
/// <param name="model">The numbers.</param>
/// <param name="contig">The letters.</param>
/// <param name="usesMask">Whether lower case marks repeats.</param>
internal sealed class GeneSearch(GeneHmm model, ReadOnlyMemory<byte> contig, bool usesMask)
{
    /// <summary>A run of N that is this long is a gap in the assembly.</summary>
    private const int MinGap = 10;

    /// <summary>A shorter masked run is likely to be a simple repeat, which many proteins have.</summary>
    private const int MinRepeat = 150;

    /// <summary>An exon or its signals may reach this far into a repeat.</summary>
    private const int RepeatMargin = 40;

    private static readonly SearchValues<byte> Unknown = SearchValues.Create("NnXx-."u8);
    private static readonly SearchValues<byte> Masked = SearchValues.Create("acgtunryswkmbdhvx"u8);

    /// <summary>GenBank and EMBL write everything in lower case, and mean nothing by it.</summary>
    private readonly bool _isMasked = usesMask && contig.Span.ContainsAny("ACGT"u8);

    public required int WindowLength { get; init; }

    /// <summary>They depend on the length alone, so threads never change the result.</summary>
    public IReadOnlyList<(int Start, int End)> Windows()
    {
        var (count, margin) = (Math.Max(1, (int)Math.Round((double)contig.Length / WindowLength)), WindowLength / 16);
        long Cut(int index) => (long)contig.Length * index / count;
        return [.. Enumerable.Range(0, count).Select(index =>
            ((int)Math.Max(0, Cut(index) - margin), (int)Math.Min(contig.Length, Cut(index + 1) + margin)))];
    }

    public DecodedWindow Decode(int start, int end)
    {
        var letters = contig.Span[start..end];
        if (letters.ContainsAnyExcept(Bases))
        {
            Nucleotides.Check(contig.Span);
            letters = Array.ConvertAll(letters.ToArray(), letter => Unknown.Contains(letter) ? (byte)'N' : letter);
        }

        var (known, path, runs) = (Noncoding(letters), new State[letters.Length], new List<StateRun>());
        if (letters.IsEmpty)
            return new(start, end, runs);

        model.Viterbi(letters, path, known);
        var position = 0;
        foreach (var posterior in model.RunPosteriors(letters, path, known))
        {
            var length = path.AsSpan(position).IndexOfAnyExcept(path[position]);
            var next = length < 0 ? path.Length : position + length;
            runs.Add(new(path[position], start + position, start + next, posterior));
            position = next;
        }

        return new(start, end, runs);
    }

    /// <summary>Takes all the windows in order. Two whose paths never meet are decoded again as one.</summary>
    public IReadOnlyList<SplicedGene> Join(IEnumerable<DecodedWindow> windows)
    {
        var joined = new List<(DecodedWindow Window, int From)>();
        foreach (var next in windows)
        {
            var (window, from) = (next, (int?)null);
            while (joined.Count > 0 && (from = Meeting(joined[^1].Window, window)) is null)
            {
                window = Decode(joined[^1].Window.Start, window.End);
                joined.RemoveAt(joined.Count - 1);
            }

            joined.Add((window, from ?? 0));
        }

        return [.. GenePath.Genes(joined.SelectMany((part, index) => part.Window.Runs.Where(run =>
            run.End > part.From && (index == joined.Count - 1 || run.End <= joined[index + 1].From))))];
    }

    private static SearchValues<byte> Bases { get; } = SearchValues.Create("ACGTUNRYSWKMBDHVacgtunryswkmbdhv"u8);

    /// <summary>
    /// The position nearest to the middle of the overlap where both paths are in one noncoding state.
    /// </summary>
    private static int? Meeting(DecodedWindow left, DecodedWindow right)
    {
        var middle = right.Start + ((left.End - right.Start) / 2);
        var others = right.Runs.FindAll(run => run.Start < left.End && run.State.Has(GeneHmm.Noncoding));
        var meetings =
            from run in left.Runs
            where run.End > right.Start
            from other in others
            where run.State == other.State && run.Start < other.End && other.Start < run.End
            select (int?)Math.Clamp(middle, Math.Max(run.Start, other.Start), Math.Min(run.End, other.End) - 1);
        return meetings.MinBy(position => Math.Abs(position!.Value - middle));
    }

    private static void AddRuns(
        ReadOnlySpan<byte> letters, SearchValues<byte> marks, int minLength, int margin, List<Segment> found)
    {
        for (var end = 0; letters[end..].IndexOfAny(marks) is >= 0 and var skipped;)
        {
            var start = end + skipped;
            end = letters[start..].IndexOfAnyExcept(marks) is >= 0 and var length ? start + length : letters.Length;
            if (end - start >= minLength)
                found.Add(new(start + margin, end - margin, GeneHmm.Noncoding));
        }
    }

    /// <summary>Gaps and repeats may lie in introns and between genes.</summary>
    private List<Segment> Noncoding(ReadOnlySpan<byte> letters)
    {
        var (found, merged) = (new List<Segment>(), new List<Segment>());
        AddRuns(letters, Unknown, MinGap, 0, found);
        if (_isMasked)
            AddRuns(letters, Masked, MinRepeat, RepeatMargin, found);
        foreach (var segment in found.OrderBy(segment => segment.Start))
        {
            if (merged.Count > 0 && segment.Start <= merged[^1].End)
                merged[^1] = merged[^1] with { End = Math.Max(merged[^1].End, segment.End) };
            else
                merged.Add(segment);
        }

        return merged;
    }
}
