namespace BioGen.Toolkit.MultipleAlignment.Progressive;

/// <summary>
/// Consistency at a cost linear in the number of sequences. Each is compared with a few pivots from all over the tree,
/// and two columns are the likelier to belong together the more they pair with the same letters of the pivots.
/// </summary>
internal sealed class Pivots
{
    /// <summary>Longer sequences take no part: a table for two of these holds 200 MB in eight lanes.</summary>
    private const int MaxLength = 2500;

    private const int MaxCount = 24;
    private const int Fewest = 8;

    /// <summary>Beyond so many cells in all, fewer pivots are taken.</summary>
    private const double Budget = 1e10;

    private readonly List<Posteriors> _batches = [];

    public Pivots(GuideTree guide, ProfileScoring scoring)
    {
        var cells = 1.0;
        foreach (var codes in scoring.Codes)
            cells += (double)codes.Length * codes.Length;
        var chosen = guide.Representatives((int)Math.Clamp(Budget / cells, Fewest, MaxCount), scoring.Codes);
        chosen.RemoveAll(pivot => pivot.Codes.Length is 0 or > MaxLength);
        chosen.Sort(Pivot.ByLength);

        var (keys, total) = (0, 0f);
        chosen.ForEach(pivot => (keys, total) = (keys + pivot.Codes.Length, total + pivot.Weight));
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

            _batches.Add(new([.. batch.Select(pivot => pivot.Codes)], firstKeys, scoring));
        }
    }

    /// <summary>The pivots' letters are numbered through as keys; each has its pivot's share of all weight.</summary>
    public float[] KeyWeights { get; }

    public Evidence EvidenceOf(byte[] codes, float weight, Links scratch)
    {
        if (codes.Length <= MaxLength)
            _batches.ForEach(batch => batch.Collect(codes, scratch));
        return scratch.TakeEvidence(KeyWeights.Length, weight);
    }
}
