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

    /// <summary>Best first, and among equals the forward strand first.</summary>
    public List<PairwiseHit> Run(Entry query, Entry target)
    {
        try
        {
            var hits = Strand(query.Letters, target, isReverse: false);
            if (!BothStrands)
                return hits;

            var reverse = Nucleotides.OtherStrand(query.Letters);
            hits.AddRange(Strand(reverse, target, isReverse: true));
            return [.. hits.OrderBy(hit => Aligner.Matrix.IsDistance ? hit.Alignment.Score : -hit.Alignment.Score)
                .Take(Suboptimal ?? 1)];
        }
        catch (InvalidSymbolException failure)
        {
            throw (query.Letters.Contains((byte)failure.Symbol) ? query : target).Error(failure);
        }
        catch (MemoryLimitException failure)
        {
            throw query.Error(
                $"{query.Name} against {target.Name}: {failure.Message.Replace("Raise the limit", "Raise --max-memory", StringComparison.Ordinal)}");
        }
        catch (ArgumentException failure)
        {
            throw query.Error($"{query.Name} against {target.Name}: {App.Describe(failure)}");
        }
    }

    private List<PairwiseHit> Strand(ReadOnlySpan<byte> query, Entry target, bool isReverse)
    {
        var alignments = Suboptimal is { } count
            ? ((ILocalAligner)Aligner).AlignSuboptimal(query, target.Letters, MinScore ?? 0, Options).Take(count)
            : [Aligner.Align(query, target.Letters, Options)];
        var hits = new List<PairwiseHit>();
        foreach (var alignment in alignments)
        {
            if (!(alignment.Score < MinScore))
                hits.Add(new PairwiseHit(target.Reference, alignment, isReverse));
        }

        return hits;
    }
}
