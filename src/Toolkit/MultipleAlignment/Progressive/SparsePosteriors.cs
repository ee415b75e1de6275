namespace BioGen.Toolkit.MultipleAlignment.Progressive;

/// <summary>The probability that an intermediate's letter pairs with a column.</summary>
internal readonly record struct Link(int Column, float Weight);

/// <summary>
/// For each letter of each intermediate, the columns of a group that it may pair with, in order, and how likely.
/// </summary>
/// <param name="starts">Where each key's entries start, and so where those of the key before end.</param>
/// <param name="entries">Each is a mean over the group's sequences.</param>
/// <param name="weight">That of all those sequences.</param>
internal sealed class SparsePosteriors(int[] starts, Link[] entries, float weight)
{
    /// <summary>Lighter entries are dropped, which keeps a large group as sparse as a small one.</summary>
    private const float Least = 0.02f;

    private readonly int[] _starts = starts;
    private readonly Link[] _entries = entries;
    private readonly float _weight = weight;

    /// <summary>Adds to each pair of columns the weight of the intermediates' letters that pair with both.</summary>
    public void AddAgreement(SparsePosteriors lower, float[] keyWeights, float[] table, int width)
    {
        var others = lower._entries;
        for (var key = 0; key < keyWeights.Length; key++)
        {
            var (first, end) = (lower._starts[key], lower._starts[key + 1]);
            for (var own = _starts[key]; own < _starts[key + 1]; own++)
            {
                var (row, share) = (_entries[own].Column * width, _entries[own].Weight * keyWeights[key]);
                for (var other = first; other < end; other++)
                    table[row + others[other].Column] += share * others[other].Weight;
            }
        }
    }

    /// <summary>The posteriors of this group and a lower one, once they are joined.</summary>
    public SparsePosteriors Merge(SparsePosteriors lower, Join join)
    {
        var (merged, count, total) = (new int[_starts.Length], 0, _weight + lower._weight);
        var (first, second, both) = (_entries, lower._entries, new Link[_starts[^1] + lower._starts[^1]]);
        var (firstShare, secondShare) = (_weight / total, lower._weight / total);
        for (int key = 1, a = 0, b = 0; key < merged.Length; merged[key++] = count)
        {
            for (int firstEnd = _starts[key], secondEnd = lower._starts[key]; a < firstEnd || b < secondEnd;)
            {
                var left = a < firstEnd ? join.Upper[first[a].Column] : int.MaxValue;
                var right = b < secondEnd ? join.Lower[second[b].Column] : int.MaxValue;
                var sum = (left <= right ? firstShare * first[a++].Weight : 0)
                    + (right <= left ? secondShare * second[b++].Weight : 0);
                both[count] = new(left < right ? left : right, sum);
                count += sum >= Least ? 1 : 0;
            }
        }

        return new(merged, both, total);
    }
}
