using System.Runtime.InteropServices;

namespace BioGen.Toolkit.MultipleAlignment.Progressive;

/// <summary>
/// The consistency transformation of ProbCons (Do and others 2005), through a few intermediate sequences z from all
/// over the tree, so that its cost is linear in the number of sequences:
/// <code>P'(x[i] ~ y[j]) = Σ over z and k of weight(z) · P(x[i] ~ z[k]) · P(z[k] ~ y[j])</code>
/// </summary>
internal sealed class ConsistencyTransformation
{
    /// <summary>Longer sequences take no part: a table for two of these holds 200 MB in eight lanes.</summary>
    private const int MaxLength = 2500;

    private const int MaxCount = 24;
    private const int Fewest = 8;

    /// <summary>Beyond so many cells in all, fewer intermediates are taken.</summary>
    private const double Budget = 1e10;

    private const double LeastPosterior = 0.04;

    private readonly PairPosteriors _posteriors;
    private readonly int[] _firstKeys;

    public ConsistencyTransformation(GuideTree guide, ProfileScoring scoring)
    {
        var cells = 1.0;
        foreach (var codes in scoring.Codes)
            cells += (double)codes.Length * codes.Length;
        var chosen = guide.Representatives((int)Math.Clamp(Budget / cells, Fewest, MaxCount), scoring.Codes);
        chosen.RemoveAll(intermediate => intermediate.Codes.Length is 0 or > MaxLength);
        chosen.Sort(Intermediate.ByLength);

        var (keys, total) = (0, 0f);
        chosen.ForEach(intermediate => (keys, total) = (keys + intermediate.Codes.Length, total + intermediate.Weight));
        (KeyWeights, _firstKeys, keys) = (new float[keys], new int[chosen.Count], 0);
        for (var index = 0; index < chosen.Count; index++)
        {
            for (_firstKeys[index] = keys; keys < _firstKeys[index] + chosen[index].Codes.Length; keys++)
                KeyWeights[keys] = chosen[index].Weight / total;
        }

        _posteriors = Overlaps.For(scoring)
            .PreparePosteriors(
                chosen.ConvertAll(intermediate => Overlaps.Spell(intermediate.Codes)));
    }

    /// <summary>Each letter of each intermediate is a key, and has its sequence's share of all weight.</summary>
    public float[] KeyWeights { get; }

    public SparsePosteriors PosteriorsOf(byte[] codes, float weight, List<LetterPair> scratch)
    {
        scratch.Clear();
        if (codes.Length <= MaxLength)
            _posteriors.Find(Overlaps.Spell(codes), LeastPosterior, scratch);
        return SortByKey(CollectionsMarshal.AsSpan(scratch), weight);
    }

    /// <summary>A counting sort, which keeps the query's order within each key.</summary>
    private SparsePosteriors SortByKey(ReadOnlySpan<LetterPair> pairs, float weight)
    {
        var (starts, links) = (new int[KeyWeights.Length + 1], new Link[pairs.Length]);
        foreach (var pair in pairs)
            starts[_firstKeys[pair.Target] + pair.TargetPosition]++;
        for (var key = 1; key < starts.Length; key++)
            starts[key] += starts[key - 1];
        for (var index = pairs.Length - 1; index >= 0; index--)
        {
            var (target, column, position, probability) = pairs[index];
            links[--starts[_firstKeys[target] + position]] = new(column, probability);
        }

        return new(starts, links, weight);
    }
}
