using BioGen.Cli.Frame;
using BioGen.Toolkit.Formats;
using BioGen.Toolkit.Sequences;

namespace BioGen.Cli.Pairwise;

/// <summary>Finds what is wanted of one query and one target.</summary>
internal sealed record PairSearch(IAligner Aligner, AlignmentOptions Options)
{
    public bool BothStrands { get; init; }

    /// <summary>How many of Waterman and Eggert's alignments to give; null for just the optimal one.</summary>
    public int? Suboptimal { get; init; }

    public double? MinScore { get; init; }

    /// <summary>Each pair's hits: best first, and among equals the forward strand first.</summary>
    public IEnumerable<(SequencePair Pair, List<PairwiseHit> Hits)> Run(List<SequencePair> pairs)
    {
        try
        {
            if (Suboptimal is not null)
                return [.. OneByOne(pairs)];

            var targets = pairs.ConvertAll(pair => pair.Target.Record.Letters);
            var forward = Aligner.AlignPairs(pairs.ConvertAll(pair => pair.Query.Record.Letters), targets, Options);
            var reverse = BothStrands ? Aligner.AlignPairs(pairs.ConvertAll(OtherStrand), targets, Options) : null;
            return [.. pairs.Select((pair, index) =>
                (pair, Best(pair.Target, [forward[index]], reverse is null ? [] : [reverse[index]])))];
        }
        catch (Exception failure) when (failure is ArgumentException or MemoryLimitException or InvalidInputException)
        {
            // As they are read, the pairs before the one at fault give their hits, and that one its name.
            return OneByOne(pairs);
        }
    }

    private static ReadOnlyMemory<byte> OtherStrand(SequencePair pair) => Nucleotides.OtherStrand(pair.Query.Letters);

    private IEnumerable<(SequencePair, List<PairwiseHit>)> OneByOne(List<SequencePair> pairs) =>
        pairs.Select(pair => (pair, Run(pair.Query, pair.Target)));

    private List<PairwiseHit> Run(Entry query, Entry target) => PairErrors.Blaming(query, target, () =>
    {
        var forward = Align(query.Letters, target);
        return Best(target, forward, BothStrands ? Align(Nucleotides.OtherStrand(query.Letters), target) : []);
    });

    private IEnumerable<Alignment> Align(ReadOnlySpan<byte> query, Entry target) => Suboptimal is { } count
        ? ((ILocalAligner)Aligner).AlignSuboptimal(query, target.Letters, MinScore ?? 0, Options).Take(count)
        : [Aligner.Align(query, target.Letters, Options)];

    private List<PairwiseHit> Best(Entry target, IEnumerable<Alignment> forward, IEnumerable<Alignment> reverse) =>
    [
        .. forward.Select(alignment => new PairwiseHit(target.Reference, alignment, false))
            .Concat(reverse.Select(alignment => new PairwiseHit(target.Reference, alignment, true)))
            .Where(hit => !(hit.Alignment.Score < MinScore))
            .OrderBy(hit => Aligner.Matrix.IsDistance ? hit.Alignment.Score : -hit.Alignment.Score)
            .Take(Suboptimal ?? 1),
    ];
}
