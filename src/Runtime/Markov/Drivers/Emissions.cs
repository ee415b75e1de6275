using System.Runtime.CompilerServices;
using BioGen.Checks;
using BioGen.Kernels;
using BioGen.Memory;

namespace BioGen.Markov;

/// <summary>What each emitting state gives to a letter or IUPAC code in its context.</summary>
/// <remarks>
/// A <c>history</c> is the codes up to and including the position, at least the model's order before it.
/// </remarks>
internal sealed class Emissions
{
    private readonly LetterCoder _coder;
    private readonly double[] _numbers;
    private readonly StateShape[] _states;
    private readonly int[] _offsets;
    private readonly string _alphabet;
    private readonly int _width;
    private readonly AlignedArray _byCode;
    private readonly AlignedArray _logByCode;

    public Emissions(HmmKernel kernel, double[] numbers)
    {
        var shape = kernel.Shape;
        (_coder, _numbers, _alphabet, _width) = (kernel.Coder, numbers, shape.Letters.Letters, kernel.Graph.Width);
        _states = [.. shape.Emitting.Select(state => shape.States[state])];
        _offsets = new int[_states.Length];
        for (int node = 0, offset = shape.Edges.Count; node < _states.Length; node++)
        {
            _offsets[node] = offset;
            offset += shape.EmissionCount(_states[node]);
        }

        Chains = [.. Enumerable.Range(0, _states.Length).Where(node => _states[node].Order > 0)];
        Least = numbers.Skip(shape.Edges.Count).Where(number => number > 0).Append(1.0 / _alphabet.Length).Min();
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

    /// <summary>The states whose emissions depend on context.</summary>
    public int[] Chains { get; }

    /// <summary>No emission that is possible is less likely.</summary>
    public double Least { get; }

    private double[] LogNumbers => field ??= [.. _numbers.Select(number => Math.Log(number))];

    /// <summary>A row for each code, where there is no context.</summary>
    public ReadOnlySpan<double> ByCode(bool inLogs) => (inLogs ? _logByCode : _byCode).Span;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Fill(ReadOnlySpan<byte> history, bool inLogs, Span<double> row)
    {
        var code = history[^1];
        ByCode(inLogs).Slice(code * _width, _width).CopyTo(row);
        var (order, context) = (0, 0);
        foreach (var node in Chains)
        {
            if (_states[node].Order != order)
                (order, context) = (_states[node].Order, ContextOf(node, history));
            if (context < 0)
                continue;

            if (code < _alphabet.Length)
                row[node] = (inLogs ? LogNumbers : _numbers)[_offsets[node] + (context * _alphabet.Length) + code];
            else
                row[node] = inLogs ? Math.Log(Probability(node, context, code)) : Probability(node, context, code);
        }
    }

    /// <summary>The number of the state's row at that position, or -1 where it emits uniformly.</summary>
    public int ContextOf(int node, ReadOnlySpan<byte> history) =>
        _coder.WordOf(history[^(_states[node].Order + 1)..^1]);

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
    public bool Allows(int node, int code)
    {
        foreach (var letter in _coder.Meanings[code])
        {
            if (IndexOf(node, 0, letter) >= 0)
                return true;
        }

        return false;
    }

    /// <summary>Counts an emission. An IUPAC code is shared among its letters by their probabilities.</summary>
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

    /// <summary>The probabilities of the letters that the state can emit.</summary>
    public ReadOnlySpan<double> RowOf(int node, int context) =>
        _numbers.AsSpan(_offsets[node] + (context * _states[node].Letters.Length), _states[node].Letters.Length);

    /// <summary>Where that probability lies among the numbers, or -1 if the shape rules it out.</summary>
    private int IndexOf(int node, int context, int letter)
    {
        var letters = _states[node].Letters;
        var column = letters.Length == _alphabet.Length ? letter : letters.IndexOf(_alphabet[letter]);
        return column < 0 ? -1 : _offsets[node] + (context * letters.Length) + column;
    }
}
