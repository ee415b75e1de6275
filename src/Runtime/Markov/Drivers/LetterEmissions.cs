using System.Runtime.CompilerServices;
using BioGen.Checks;
using BioGen.Kernels;
using BioGen.Memory;

namespace BioGen.Markov;

/// <summary>What each emitting state gives to a letter or IUPAC code in its context.</summary>
/// <remarks>
/// A <c>history</c> is the codes up to and including the position, at least the model's order before it. A state
/// that emits words has a table for each place in the word; the contexts of all places are numbered in one run.
/// </remarks>
internal sealed partial class LetterEmissions
{
    /// <summary>The positions that are worked on together, so that their rows stay in the cache.</summary>
    private const int Chunk = 128;

    /// <summary>Words that have no more spellings, with their context, are looked up whole.</summary>
    private const int MaxTabulatedWords = 4096;

    private readonly LetterCoder _coder;
    private readonly double[] _numbers;
    private readonly StateShape[] _states;
    private readonly int[] _offsets;
    private readonly string _alphabet;
    private readonly int _width;
    private readonly int _lead;
    private readonly int _longestWord;
    private readonly AlignedArray _byCode;
    private readonly AlignedArray _logByCode;
    private readonly ChainGroup[] _groups;

    public LetterEmissions(HmmKernel kernel, double[] numbers)
    {
        var shape = kernel.Shape;
        (_coder, _numbers, _alphabet, _width) = (kernel.Coder, numbers, shape.Letters.Letters, kernel.Graph.Width);
        _states = [.. shape.Emitting.Select(state => shape.States[state])];
        _offsets = Array.ConvertAll(shape.Emitting, shape.EmissionOffset);
        (_lead, _longestWord) = (Math.Max(1, shape.Order), shape.LongestWord);
        Chains = [.. Enumerable.Range(0, _states.Length).Where(IsChain)];
        _groups = [.. kernel.Graph.EmissionGroups.Where(group => IsChain(group.Nodes[0]))
            .Select(group => Group(group.Nodes, shape.WordCount(shape.States[group.State].Order + 1)))
            .OrderBy(group => (group.Order, group.Span))];

        Least = 1.0 / _alphabet.Length;
        foreach (var number in numbers.AsSpan(shape.Edges.Count))
            Least = number > 0 && number < Least ? number : Least;
        _byCode = new AlignedArray(_coder.Meanings.Length * _width, 0);
        _logByCode = new AlignedArray(_byCode.Span.Length, double.NegativeInfinity);
        for (var code = 0; code < _coder.Meanings.Length; code++)
        {
            for (var node = 0; node < _states.Length; node++)
            {
                var probability = Probability(node, _states[node].Order == 0 ? 0 : -1, code);
                _byCode.Span[(code * _width) + node] = probability;
                _logByCode.Span[(code * _width) + node] = Math.Log(probability);
            }
        }
    }

    /// <summary>The states whose emissions depend on more than one letter.</summary>
    public int[] Chains { get; }

    /// <summary>No emission that is possible is less likely.</summary>
    public double Least { get; }

    private double[] LogNumbers => field ??= Array.ConvertAll(_numbers, Math.Log);

    /// <summary>A row for each code, where there is no context.</summary>
    public ReadOnlySpan<double> ByCode(bool inLogs) => (inLogs ? _logByCode : _byCode).Span;

    /// <summary>Fills a row for each position. A state that emits words gets the word that starts there.</summary>
    /// <param name="codes">
    /// The context, the positions, and what the longest word needs after them. Where the sequence ends before that,
    /// words count as far as they go.
    /// </param>
    /// <param name="inLogs">Whether the rows get logarithms, which words need.</param>
    /// <param name="rows">The rows.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Fill(ReadOnlySpan<byte> codes, bool inLogs, Span<double> rows)
    {
        var length = rows.Length / _width;
        using var words = new Scratch<int>(Chunk + _longestWord);
        Span<double> track = stackalloc double[Chunk];
        for (var done = 0; done < length; done += Chunk)
        {
            var count = Math.Min(Chunk, length - done);
            var chunk = rows.Slice(done * _width, count * _width);
            var reach = Math.Min(_longestWord - 1, codes.Length - _lead - done - count);
            var letters = codes.Slice(done, _lead + count + reach);
            for (var position = 0; position < count && Chains.Length < _width; position++)
                ByCode(inLogs).Slice(letters[_lead + position] * _width, _width).CopyTo(chunk[(position * _width)..]);

            var numbered = (Order: -1, Span: -1);
            foreach (var group in _groups)
            {
                var available = Math.Max(0, count + reach + group.Order + 1 - group.Span);
                if ((group.Order, group.Span) != numbered)
                    NumberWords(letters[(_lead - group.Order)..], group.Span - 1, words.Span);
                numbered = (group.Order, group.Span);
                if (group.Places.Length == 1)
                    FillLetters(group, letters, words.Span[..count], inLogs, track);
                else if (group.Span > group.Order + 1)
                    FillShortWords(group, letters, words.Span[..Math.Min(count, available)], track[..count]);
                else
                    FillWords(group, letters, words.Span[..available], track[..count]);
                foreach (var node in group.Nodes)
                    Scatter(track[..count], chunk[node..], _width);
            }
        }
    }

    /// <summary>The number of the state's row at that position, or -1 where its context is ambiguous.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int ContextOf(int node, ReadOnlySpan<byte> history, int place = 0)
    {
        var (context, letters) = (place, _alphabet.Length);
        foreach (var code in history[^(_states[node].Order + 1)..^1])
        {
            if (code >= letters)
                return -1;
            context = (context * letters) + code;
        }

        return context;
    }

    public double Probability(int node, int context, int code)
    {
        var letters = _coder.Meanings[code];
        if (context < 0 || letters.Length == _alphabet.Length)
            return (double)letters.Length / _alphabet.Length;

        var sum = 0.0;
        foreach (var letter in letters)
            sum += IndexOf(node, context, letter) is >= 0 and var index ? _numbers[index] : 0;
        return sum;
    }

    /// <summary>Whether the shape lets the state emit one of the code's letters.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool Allows(int node, int context, int code)
    {
        foreach (var letter in _coder.Meanings[code])
        {
            var index = IndexOf(node, Math.Max(0, context), letter);
            if (index >= 0 && (context < 0 || _states[node].WordLength == 0 || _numbers[index] > 0))
                return true;
        }

        return false;
    }

    /// <summary>Counts an emission. An IUPAC code is shared among its letters by their probabilities.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Count(int node, int context, int code, double weight, Span<double> counts)
    {
        if (context < 0 || weight == 0)
            return;

        var letters = _coder.Meanings[code];
        var total = letters.Length == 1 ? 0 : Probability(node, context, code);
        foreach (var letter in letters)
        {
            if (IndexOf(node, context, letter) is >= 0 and var index)
                counts[index] += weight * (total > 0 ? _numbers[index] / total : 1.0 / letters.Length);
        }
    }

    /// <summary>Counts the last letter of a history, at a place of the state's word.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Count(int node, ReadOnlySpan<byte> history, int place, double weight, Span<double> counts)
    {
        var context = ContextOf(node, history, place);
        if (context >= 0)
            Count(node, context, history[^1], weight, counts);
        else if (weight > 0 && TakesMean(node, history[^1]))
            CountOverContexts(node, place, history[^(_states[node].Order + 1)..], weight, counts);
    }

    /// <summary>The probabilities of the letters that the state can emit.</summary>
    public ReadOnlySpan<double> RowOf(int node, int context) =>
        _numbers.AsSpan(_offsets[node] + (context * _states[node].Letters.Length), _states[node].Letters.Length);

    private bool IsChain(int node) => _states[node].Order > 0 || _states[node].Period > 1;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Scatter(ReadOnlySpan<double> track, Span<double> rows, nint width)
    {
        _ = rows[(track.Length - 1) * (int)width];
        ref var first = ref rows[0];
        nint index = 0;
        foreach (var value in track)
        {
            Unsafe.Add(ref first, index) = value;
            index += width;
        }
    }

    private ChainGroup Group(int[] nodes, int size)
    {
        var (state, offset) = (_states[nodes[0]], _offsets[nodes[0]]);
        var isShort = Math.Pow(_alphabet.Length, state.Order + state.Period) <= MaxTabulatedWords;

        // The places that rule out most come first, so that few words are looked at further.
        int[] places = [.. Enumerable.Range(0, state.Period)
            .OrderByDescending(place => _numbers.AsSpan(offset + (place * size), size).Count(0.0))];
        return new(nodes, state.Order, state.Order + (isShort ? state.Period : 1), size, places);
    }

    /// <summary>Numbers each letter together with its context; -1 unless all are plain.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void NumberWords(ReadOnlySpan<byte> codes, int order, Span<int> words)
    {
        var (letters, contexts) = (_alphabet.Length, 1);
        for (var i = 0; i < order; i++)
            contexts *= letters;
        for (int index = 0, context = 0, plain = 0; index < codes.Length; index++)
        {
            var word = (context * letters) + codes[index];
            plain = codes[index] < letters ? plain + 1 : 0;
            if (index >= order)
                words[index - order] = plain > order ? word : -1;
            context = plain > order ? word - (codes[index - order] * contexts) : plain > 0 ? word : 0;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void FillLetters(
        ChainGroup group, ReadOnlySpan<byte> codes, ReadOnlySpan<int> words, bool inLogs, Span<double> track)
    {
        var table = (inLogs ? LogNumbers : _numbers).AsSpan(_offsets[group.Nodes[0]], group.Size);
        for (var position = 0; position < words.Length; position++)
        {
            track[position] = words[position] >= 0 ? table[words[position]]
                : inLogs ? Math.Log(Ambiguous(group, 0, codes[..(_lead + position + 1)]))
                : Ambiguous(group, 0, codes[..(_lead + position + 1)]);
        }
    }

    /// <summary>
    /// After an ambiguous letter a plain chain emits uniformly. That would break a word's pattern, so a state that
    /// emits words takes the mean over the contexts that the letters may stand for.
    /// </summary>
    private double Ambiguous(ChainGroup group, int place, ReadOnlySpan<byte> history)
    {
        var node = group.Nodes[0];
        return TakesMean(node, history[^1])
            ? MeanOverContexts(node, place, history[^(group.Order + 1)..])
            : Probability(node, ContextOf(node, history, place), history[^1]);
    }

    private bool TakesMean(int node, int code) =>
        _states[node].WordLength > 0 && _coder.Meanings[code].Length < _alphabet.Length;

    /// <summary>The contexts share the count by what each adds to the mean.</summary>
    private void CountOverContexts(int node, int place, ReadOnlySpan<byte> word, double weight, Span<double> counts)
    {
        if (MeanOverContexts(node, place, word) is > 0 and var mean)
            MeanOverContexts(node, place, word, weight / mean, counts);
    }

    private double MeanOverContexts(
        int node, int context, ReadOnlySpan<byte> rest, double weight = 0, Span<double> counts = default)
    {
        if (rest.Length == 1)
        {
            var probability = Probability(node, context, rest[0]);
            Count(node, context, rest[0], weight * probability, counts);
            return probability;
        }

        var meanings = rest[0] == LetterCoder.None ? null : _coder.Meanings[rest[0]];
        var (sum, count) = (0.0, meanings?.Length ?? _alphabet.Length);
        for (var index = 0; index < count; index++)
        {
            var longer = (context * _alphabet.Length) + (meanings?[index] ?? index);
            sum += MeanOverContexts(node, longer, rest[1..], weight / count, counts);
        }

        return sum / count;
    }

    /// <summary>Where that probability lies among the numbers, or -1 if the shape rules it out.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int IndexOf(int node, int context, int letter)
    {
        var letters = _states[node].Letters;
        var column = letters.Length == _alphabet.Length ? letter : letters.IndexOf(_alphabet[letter]);
        return column < 0 ? -1 : _offsets[node] + (context * letters.Length) + column;
    }

    /// <param name="Nodes">The states that share the emissions.</param>
    /// <param name="Order">That of their chains.</param>
    /// <param name="Span">The letters that one look-up takes, with their context.</param>
    /// <param name="Size">The numbers for one place.</param>
    /// <param name="Places">The places of their word, in the order in which to look them up.</param>
    private sealed record ChainGroup(int[] Nodes, int Order, int Span, int Size, int[] Places)
    {
        public double[]? LogWords { get; set; }
    }
}
