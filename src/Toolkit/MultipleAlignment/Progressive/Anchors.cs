namespace BioGen.Toolkit.MultipleAlignment.Progressive;

/// <summary>
/// Cuts two long profiles into short pairs of stretches, at long words that each one's consensus has once.
/// </summary>
internal static class Anchors
{
    private const int WordLength = 24;

    /// <summary>The least number of columns between two cuts.</summary>
    private const int Spacing = 200;

    public static Join Align(FrequencyProfile upper, FrequencyProfile lower, ProfileTable table)
    {
        var (upperPlaces, lowerPlaces, length, i, j) = (new List<int>(), new List<int>(), 0, 0, 0);
        foreach (var (nextI, nextJ) in Cuts(upper, lower).Append((upper.Length, lower.Length)))
        {
            var part = table.Align(upper.Slice(i, nextI), lower.Slice(j, nextJ), null, i == 0, nextI == upper.Length);
            upperPlaces.AddRange(part.Upper.Select(place => place + length));
            lowerPlaces.AddRange(part.Lower.Select(place => place + length));
            (length, i, j) = (length + part.Length, nextI, nextJ);
        }

        return new([.. upperPlaces], [.. lowerPlaces], length);
    }

    private static IEnumerable<(int I, int J)> Cuts(FrequencyProfile upper, FrequencyProfile lower)
    {
        var (others, last) = (UniqueWords(lower), 0);
        var matches = UniqueWords(upper)
            .Select(word => (I: word.Value, J: others.GetValueOrDefault(word.Key, -1)))
            .Where(match => match is ( >= 0, >= 0))
            .Order();
        foreach (var match in LongestChain([.. matches]).Where(match => match.I >= last + Spacing))
        {
            last = match.I;
            yield return match;
        }
    }

    /// <summary>
    /// The middle column of each word, or -1 if it repeats. Columns that are mostly gaps are passed over.
    /// </summary>
    private static Dictionary<string, int> UniqueWords(FrequencyProfile profile)
    {
        var columns = Enumerable.Range(0, profile.Length).Where(column => profile.Occupancy[column] >= 0.5f).ToArray();
        var consensus = new char[columns.Length];
        for (var letter = 1; letter < profile.Frequencies.Length; letter++)
        {
            for (var index = 0; index < columns.Length; index++)
            {
                if (profile.Frequencies[letter][columns[index]] > profile.Frequencies[consensus[index]][columns[index]])
                    consensus[index] = (char)letter;
            }
        }

        var words = new Dictionary<string, int>();
        for (var start = 0; start + WordLength <= columns.Length; start++)
        {
            var word = new string(consensus, start, WordLength);
            if (!words.TryAdd(word, columns[start + (WordLength / 2)]))
                words[word] = -1;
        }

        return words;
    }

    /// <summary>The most matches that rise in both profiles, by patience sorting.</summary>
    private static Stack<(int I, int J)> LongestChain((int I, int J)[] matches)
    {
        var (tops, ends, previous) = (new List<int>(), new List<int>(), new int[matches.Length]);
        for (var index = 0; index < matches.Length; index++)
        {
            var pile = ~tops.BinarySearch(matches[index].J);
            previous[index] = pile > 0 ? ends[pile - 1] : -1;
            if (pile == tops.Count)
            {
                tops.Add(0);
                ends.Add(0);
            }

            (tops[pile], ends[pile]) = (matches[index].J, index);
        }

        var chain = new Stack<(int I, int J)>();
        for (var index = ends.Count > 0 ? ends[^1] : -1; index >= 0; index = previous[index])
            chain.Push(matches[index]);
        return chain;
    }
}
