using System.Numerics;
using System.Runtime.CompilerServices;

namespace BioGen.Markov;

internal sealed partial class LetterEmissions
{
    /// <summary>By node; null for a state whose emission depends on one letter.</summary>
    private ChainGroup?[] GroupOf => field ??=
        [.. Enumerable.Range(0, _states.Length)
            .Select(node => Array.Find(_groups, group => group.Nodes.Contains(node)))];

    /// <summary>About what share of random words the state can emit.</summary>
    public double ShareOfWords(int node)
    {
        var (state, share) = (_states[node], 1.0);
        var size = (int)Math.Pow(_alphabet.Length, state.Order) * state.Letters.Length;
        for (var place = 0; place < state.Period; place++)
            share *= 1 - ((double)_numbers.AsSpan(_offsets[node] + (place * size), size).Count(0.0) / size);
        return share * state.Letters.Length / _alphabet.Length;
    }

    /// <summary>The codes that the state cannot emit at a place of its word, whatever the context.</summary>
    public IEnumerable<int> CodesRuledOut(int node, int place)
    {
        // After an ambiguous letter a plain chain emits anything.
        var contexts = (int)Math.Pow(_alphabet.Length, _states[node].Order);
        if (contexts > 1 && _states[node].WordLength == 0)
            return [];

        var isPossible = new bool[_alphabet.Length];
        for (var letter = 0; letter < isPossible.Length; letter++)
        {
            for (var context = 0; context < contexts && !isPossible[letter]; context++)
                isPossible[letter] = Probability(node, (place * contexts) + context, letter) > 0;
        }

        return isPossible.Contains(false)
            ? Enumerable.Range(0, _coder.Meanings.Length)
                .Where(code => !Array.Exists(_coder.Meanings[code], letter => isPossible[letter]))
            : [];
    }

    /// <summary>The logarithm of one word.</summary>
    /// <param name="node">The state.</param>
    /// <param name="codes">A whole sequence, after its context.</param>
    /// <param name="words">From <see cref="NumberWords"/>, at the model's order.</param>
    /// <param name="start">Where the word starts.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double LogWord(int node, ReadOnlySpan<byte> codes, ReadOnlySpan<int> words, int start)
    {
        if (GroupOf[node] is not { } group)
            return _logByCode.Span[(codes[_lead + start] * _width) + node];

        var (logs, size, sum, index) = (LogNumbers, group.Size, 0.0, _offsets[node]);
        foreach (var word in words.Slice(start, group.Places.Length))
        {
            if (word < 0)
                return AmbiguousWord(group, codes, start);
            sum += logs[index + LastLetters(word, size)];
            index += size;
        }

        return sum;
    }

    /// <summary>The same for the words that start at 0, 1, 2 and so on.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void LogWords(int node, ReadOnlySpan<byte> codes, ReadOnlySpan<int> words, Span<double> logs)
    {
        var group = GroupOf[node];
        logs.Fill(group is null ? double.NaN : 0);
        for (var place = 0; place < group?.Places.Length && !logs.IsEmpty; place++)
        {
            var table = LogNumbers.AsSpan(_offsets[node] + (place * group.Size), group.Size);
            var shifted = words.Slice(place, logs.Length);
            for (var start = 0; start < logs.Length; start++)
                logs[start] += shifted[start] < 0 ? double.NaN : table[LastLetters(shifted[start], table.Length)];
        }

        for (var start = 0; start < logs.Length; start++)
        {
            if (double.IsNaN(logs[start]))
                logs[start] = LogWord(node, codes, words, start);
        }
    }

    /// <summary>
    /// Where a numbered word's last letter lies among a chain's numbers, if it has a chance; else -1.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int IndexOfPlain(int node, int word, int place) =>
        word >= 0 && GroupOf[node] is { } group
        && _offsets[node] + (place * group.Size) + LastLetters(word, group.Size) is var index && _numbers[index] > 0
            ? index
            : -1;

    /// <summary>
    /// Counts the single letters of a chain for as long as they are plain, and returns how many were.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int CountPlain(int node, ReadOnlySpan<int> words, Span<double> counts)
    {
        var (offset, size, done) = (_offsets[node], GroupOf[node]!.Size, 0);
        for (; done < words.Length && words[done] >= 0; done++)
        {
            var index = offset + LastLetters(words[done], size);
            if (_numbers[index] == 0)
                break;
            counts[index]++;
        }

        return done;
    }

    /// <summary>The number of a word's end, which has so many spellings.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int LastLetters(int word, int spellings) =>
        BitOperations.IsPow2(spellings) ? word & (spellings - 1) : word % spellings;

    /// <summary>The logarithm of each word after each context.</summary>
    private double[] TabulateWords(ChainGroup group)
    {
        var logs = new double[(int)Math.Pow(_alphabet.Length, group.Span)];
        for (var word = 0; word < logs.Length; word++)
        {
            for (int place = group.Places.Length - 1, rest = word; place >= 0; place--, rest /= _alphabet.Length)
                logs[word] += LogNumbers[_offsets[group.Nodes[0]] + (place * group.Size) + (rest % group.Size)];
        }

        return logs;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void FillShortWords(ChainGroup group, ReadOnlySpan<byte> codes, ReadOnlySpan<int> words, Span<double> track)
    {
        var table = group.LogWords ??= TabulateWords(group);
        for (var start = 0; start < track.Length; start++)
        {
            track[start] = start < words.Length && (uint)words[start] < (uint)table.Length
                ? table[words[start]]
                : AmbiguousWord(group, codes, start);
        }
    }

    private double AmbiguousWord(ChainGroup group, ReadOnlySpan<byte> codes, int start)
    {
        var sum = 0.0;
        for (var place = 0; place < group.Places.Length && _lead + start + place < codes.Length; place++)
            sum += Math.Log(Ambiguous(group, place, codes[..(_lead + start + place + 1)]));
        return sum;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void FillWords(ChainGroup group, ReadOnlySpan<byte> codes, ReadOnlySpan<int> words, Span<double> track)
    {
        Span<int> starts = stackalloc int[Chunk];
        for (var position = 0; position < track.Length; position++)
            (starts[position], track[position]) = (position, 0);
        starts = starts[..track.Length];
        foreach (var place in group.Places)
        {
            var table = LogNumbers.AsSpan(_offsets[group.Nodes[0]] + (place * group.Size), group.Size);
            var kept = 0;
            foreach (var start in starts)
            {
                var sum = track[start] += start + place >= words.Length ? 0
                    : words[start + place] is >= 0 and var word ? table[word]
                    : Math.Log(Ambiguous(group, place, codes[..(_lead + start + place + 1)]));
                starts[kept] = start;
                kept += sum > double.NegativeInfinity ? 1 : 0;
            }

            starts = starts[..kept];
        }
    }
}
