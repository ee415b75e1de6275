namespace BioGen.Toolkit.MultipleAlignment.Progressive;

/// <summary>
/// What a gap costs at each place of a profile: less in hydrophilic loops, and where members have one.
/// </summary>
internal sealed class GapCosts
{
    /// <summary>How far to each side a stretch is judged as a loop.</summary>
    private const int Window = 2;

    private const float LoopDiscount = 0.4f;

    /// <param name="profile">The columns.</param>
    /// <param name="scoring">The costs.</param>
    /// <param name="startsFreely">
    /// Whether the sequences start here, so that a gap may just be a fragment's flank.
    /// </param>
    /// <param name="endsFreely">Whether they end here.</param>
    public GapCosts(FrequencyProfile profile, ProfileScoring scoring, bool startsFreely, bool endsFreely)
    {
        var (length, size) = (profile.Length, profile.Occupancy.Length);
        (Opening, Closing, Insertion) = (new float[size], new float[size], new float[size]);
        var propensity = new float[length];
        for (var letter = 0; letter < scoring.Letters; letter++)
        {
            var (frequencies, own) = (profile.Frequencies[letter], scoring.LoopPropensity[letter]);
            for (var column = 0; column < length; column++)
                propensity[column] += own * frequencies[column];
        }

        for (var place = 0; place <= length; place++)
        {
            var (loop, letters) = (0f, 1e-6f);
            for (var column = Math.Max(0, place - Window); column < Math.Min(length, place + Window); column++)
                (loop, letters) = (loop + propensity[column], letters + profile.Occupancy[column]);

            var half = (1 - (LoopDiscount * loop / letters)) * scoring.Open / 2;
            var (isStart, isEnd) = (place == 0 && startsFreely, place == length && endsFreely);
            Opening[place] = isStart ? 0 : half * (place == 0 ? 1 : 1 - profile.GapStarts(place));
            Closing[place] = isEnd ? 0 : half * (1 - profile.GapEnds(place));
            Insertion[place] = (isStart || isEnd ? 0.5f : 1) * scoring.Extend;
        }
    }

    /// <summary>The cost of starting a run of unmatched columns before each column.</summary>
    public float[] Opening { get; }

    /// <summary>The same for ending a run before each column.</summary>
    public float[] Closing { get; }

    /// <summary>The cost of each full column of the other profile that is put before each column.</summary>
    public float[] Insertion { get; }
}
