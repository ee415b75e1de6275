namespace BioGen.Checks;

/// <summary>Checks a gap cost, one length after another.</summary>
internal static class GapShape
{
    /// <summary>Why the cost at that length is not allowed; null if it is.</summary>
    /// <param name="costs">The costs by length, from index 1 up to <paramref name="length"/> at least.</param>
    /// <param name="length">The length to check against those before it.</param>
    /// <param name="mustBeConcave">Whether the cost must also rise, by ever smaller or equal steps.</param>
    public static string? FindError(double[] costs, int length, bool mustBeConcave)
    {
        var cost = costs[length];
        if (!(cost is >= 0 and <= ScoreLimits.Largest * ScoreLimits.Largest))
            return $"Cost({length}) is {ScoreLimits.Show(cost)}; a gap cost is finite and not negative";
        if (!mustBeConcave || length < 2)
            return null;

        var step = cost - costs[length - 1];
        var rounding = 1e-13 + (cost * 4e-15);
        if (step < -rounding)
            return $"The cost falls at length {length}, from {ScoreLimits.Show(costs[length - 1])} to {ScoreLimits.Show(cost)}; use [GeneralGap]";

        var stepBefore = costs[length - 1] - costs[length - 2];
        return length > 2 && step > stepBefore + rounding
            ? $"The cost stops being concave at length {length}: it rises by {ScoreLimits.Show(step)} after {ScoreLimits.Show(stepBefore)}; use [GeneralGap]"
            : null;
    }
}
