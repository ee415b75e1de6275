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

    private readonly List<Posteriors> _batches = [];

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
        (KeyWeights, keys) = (new float[keys], 0);
        for (var start = 0; start < chosen.Count; start += SequenceLanes.Count)
        {
            var batch = chosen[start..Math.Min(chosen.Count, start + SequenceLanes.Count)];
            var firstKeys = new int[batch.Count];
            for (var lane = 0; lane < batch.Count; lane++)
            {
                for (firstKeys[lane] = keys; keys < firstKeys[lane] + batch[lane].Codes.Length; keys++)
                    KeyWeights[keys] = batch[lane].Weight / total;
            }

            _batches.Add(new([.. batch.Select(intermediate => intermediate.Codes)], firstKeys, scoring));
        }
    }

    /// <summary>Each letter of each intermediate is a key, and has its sequence's share of all weight.</summary>
    public float[] KeyWeights { get; }

    public SparsePosteriors PosteriorsOf(byte[] codes, float weight, Links scratch)
    {
        if (codes.Length <= MaxLength)
            _batches.ForEach(batch => batch.Collect(codes, scratch));
        return scratch.TakePosteriors(KeyWeights.Length, weight);
    }
}
