using System.Runtime.CompilerServices;
using BioGen.Kernels;

namespace BioGen.Markov;

/// <summary>
/// A sequence with the running sums of its content states' emissions, so that any stay is scored by a subtraction.
/// </summary>
internal ref struct ScoredSequence
{
    private const ushort Unlabelled = 0;

    private readonly HmmTables _model;
    private readonly int _lead;
    private Scratch<byte> _codes;
    private Scratch<int> _words;
    private Scratch<ushort> _labels;
    private Scratch<double> _sums;
    private Scratch<int> _barriers;

    public ScoredSequence(
        HmmTables model, SiteGraph graph, scoped Letters letters, scoped ReadOnlySpan<KnownStretch> known)
    {
        (_model, Length) = (model, letters.Length);
        _lead = Math.Max(1, model.Kernel.Shape.Order);
        _codes = new(_lead + Length);
        model.Kernel.Coder.Encode(letters, -_lead, _codes.Span);
        _words = new(Length);
        model.Emissions.NumberWords(Codes[(_lead - model.Kernel.Shape.Order)..], model.Kernel.Shape.Order, _words.Span);
        _labels = new(known.IsEmpty ? 0 : Length);
        _labels.Span.Clear();
        foreach (var stretch in known)
            _labels.Span[stretch.Start..stretch.End].Fill((ushort)(1 + stretch.Label));

        _sums = new(checked(graph.Tracks.Length * (Length + 1)));
        _barriers = new(_sums.Span.Length);
        for (var track = 0; track < graph.Tracks.Length; track++)
            Sum(graph.Tracks[track], track * (Length + 1));
    }

    public int Length { get; }

    /// <summary>[track · (length + 1) + boundary]: the logarithms of the words before it in its frame.</summary>
    public readonly ReadOnlySpan<double> Sums => _sums.Span;

    /// <summary>Likewise, how many of those words are impossible, and so left out of the sum.</summary>
    public readonly ReadOnlySpan<int> Barriers => _barriers.Span;

    /// <summary>The code at each position.</summary>
    public readonly ReadOnlySpan<byte> Letters => Codes[_lead..];

    private readonly ReadOnlySpan<byte> Codes => _codes.Span;

    /// <summary>The logarithm of a state's word, which lies within the sequence.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly double Word(int node, int start, int length) =>
        _labels.Span.IsEmpty || IsAllowed(node, start, length)
        ? _model.Emissions.LogWord(node, Codes, _words.Span, start)
        : double.NegativeInfinity;

    public void Dispose()
    {
        _codes.Dispose();
        _words.Dispose();
        _labels.Dispose();
        _sums.Dispose();
        _barriers.Dispose();
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private readonly bool IsAllowed(int node, int start, int length)
    {
        var own = 1 + _model.Kernel.Catalogue.LabelOfNode[node];
        foreach (var label in _labels.Span.Slice(start, length))
        {
            if (label != Unlabelled && label != own)
                return false;
        }

        return true;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private readonly void Sum(int node, int first)
    {
        var period = _model.StayOf[node]?.Period ?? 1;
        var sums = _sums.Span.Slice(first, Length + 1);
        var barriers = _barriers.Span.Slice(first, Length + 1);
        var head = Math.Min(period, sums.Length);
        sums[..head].Clear();
        barriers[..head].Clear();
        _model.Emissions.LogWords(node, Codes, _words.Span, sums[head..]);
        var isLabelled = !_labels.Span.IsEmpty;
        for (var start = 0; start + period < sums.Length; start++)
        {
            var word = sums[start + period];
            var isPossible = word > double.NegativeInfinity && (!isLabelled || IsAllowed(node, start, period));
            sums[start + period] = sums[start] + (isPossible ? word : 0);
            barriers[start + period] = barriers[start] + (isPossible ? 0 : 1);
        }
    }
}
