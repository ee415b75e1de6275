using System.Runtime.CompilerServices;
using BioGen.Kernels;

namespace BioGen.Markov;

/// <summary>Chooses a state for each letter, by any <see cref="Decoding"/>.</summary>
internal static class Decoder
{
    /// <summary>Posteriors that differ by no more than their rounding are equal, and the lower state wins.</summary>
    private const double Rounding = 1e-12;

    public static List<Segment> Segments(HmmTables model, Observations sequence, Decoding method)
    {
        using var path = new PathBuffer(model, sequence.Length);
        Decode(model, sequence, path.Path, method);
        return model.Kernel.Catalogue.Cut(path.Path);
    }

    public static void Decode(HmmTables model, Observations sequence, StatePath path, Decoding method)
    {
        if (method is Decoding.PosteriorByState or Decoding.PosteriorByLabel)
            ByPosterior(model, sequence, path, method == Decoding.PosteriorByLabel);
        else if (method != Decoding.Viterbi)
            throw new ArgumentOutOfRangeException(nameof(method), method, "There is no such way of decoding.");
        else if (double.IsNegativeInfinity(ViterbiDecoder.Decode(model, sequence, path)))
            throw Likelihood.Explain(model, sequence);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void ByPosterior(HmmTables model, Observations sequence, StatePath path, bool byLabel)
    {
        Letters.Require(sequence.Length, path.Length, nameof(path));
        var (states, labels) = (model.Kernel.Shape.Emitting, model.Kernel.Catalogue.LabelOfNode);
        using var blocks = new ForwardBackward(model, sequence);
        using var block = new Scratch<double>(blocks.Capacity * states.Length);
        using var sums = new Scratch<double>(model.Kernel.Catalogue.Labels.Count);
        while (blocks.MoveNext(block.Span))
        {
            for (var position = 0; position < blocks.Length; position++)
            {
                var row = block.Span.Slice(position * states.Length, states.Length);
                if (byLabel)
                    KeepBestLabel(row, labels, sums.Span);
                path[blocks.Start + position] = states[Highest(row)];
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void KeepBestLabel(Span<double> row, int[] labels, Span<double> sums)
    {
        sums.Clear();
        for (var node = 0; node < row.Length; node++)
            sums[labels[node]] += row[node];
        var best = Highest(sums);
        for (var node = 0; node < row.Length; node++)
            row[node] = labels[node] == best ? row[node] : -1;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int Highest(ReadOnlySpan<double> values)
    {
        var best = 0;
        for (var i = 1; i < values.Length; i++)
            best = values[i] > values[best] + Rounding ? i : best;
        return best;
    }
}

/// <summary>A path for our own use, in the fewest bytes that hold a state.</summary>
internal ref struct PathBuffer(HmmTables model, int length)
{
    private Scratch<byte> _narrow = new(model.Graph.Nodes.Length <= 256 ? length : 0);
    private Scratch<ushort> _wide = new(model.Graph.Nodes.Length <= 256 ? 0 : length);

    public readonly StatePath Path =>
        _wide.Span.IsEmpty ? StatePath.Of<byte>(_narrow.Span) : StatePath.Of<ushort>(_wide.Span);

    public void Dispose()
    {
        _narrow.Dispose();
        _wide.Dispose();
    }
}
