using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;
using BioGen.Kernels;

namespace BioGen.Markov;

/// <summary>
/// Turns numbers into the rows of emissions that the transition kernels read. Each row is divided by its highest
/// emission, so that an outlier, however far from every state, leaves the columns in range.
/// </summary>
internal sealed class NumericEmissions
{
    /// <summary>The positions that are worked on together, so that all states' emissions stay in the cache.</summary>
    public const int Chunk = 128;

    /// <summary>Where a model mixes (see <see cref="HmmTables.MixingBits"/>), no emission need be lower.</summary>
    public const double MixingFloor = -345;

    /// <summary>The lowest logarithm that a row of probabilities can hold.</summary>
    private const double Floor = -700;

    private readonly HmmKernel _kernel;

    public NumericEmissions(HmmKernel kernel, double[] numbers)
    {
        _kernel = kernel;
        Densities = [.. kernel.Shape.States.Select((state, index) => state.Like >= 0
            ? []
            : Array.ConvertAll(kernel.Shape.DistributionsOf(index), part => new Density(part, numbers)))];
    }

    /// <summary>By state, for those that have their own.</summary>
    public Density[][] Densities { get; }

    public static int VectorsFor(int positions) => (positions + Vector<double>.Count - 1) / Vector<double>.Count;

    /// <summary>Fills a row for each position, and returns the logarithm of all that they were divided by.</summary>
    /// <param name="block">The sequence, with what is known of it.</param>
    /// <param name="start">The first position in the sequence.</param>
    /// <param name="inLogs">Whether the rows get logarithms.</param>
    /// <param name="rows">The rows.</param>
    /// <param name="losses">
    /// For probabilities in a model that does not mix, gets the bits by which each row's lowest possible emission
    /// lies below its highest; +∞ if the row cannot hold that. It has room for whole vectors.
    /// </param>
    public double Fill(in SequenceBlock block, int start, bool inLogs, Span<double> rows, Span<double> losses)
    {
        var (graph, stride) = (_kernel.Graph, _kernel.Values.Stride);
        var length = rows.Length / graph.Width;
        var capacity = VectorsFor(Math.Min(Chunk, length));
        using var scratch = new Scratch<Vector<double>>((stride + graph.Emitting) * capacity);
        if (graph.Width > graph.Emitting)
            rows.Fill(inLogs ? double.NegativeInfinity : 0);

        var total = 0.0;
        for (var done = 0; done < length; done += Chunk)
        {
            var count = Math.Min(Chunk, length - done);
            var vectors = VectorsFor(count);
            var values = scratch.Span[..(stride * vectors)];
            var tracks = scratch.Span.Slice(values.Length, graph.Emitting * vectors);
            _kernel.Values.Load(block.Sequence, start + done, count, values);
            Emit(values, tracks, vectors);
            RuleOut(block.Known, start + done, count, tracks, vectors);
            var chunkLosses = losses.IsEmpty ? [] : MemoryMarshal.Cast<double, Vector<double>>(losses[done..]);
            total += Normalise(tracks, vectors, chunkLosses);
            if (!inLogs)
                Exponentiate(tracks, losses.IsEmpty ? MixingFloor : Floor);
            Transpose(tracks, vectors, rows.Slice(done * graph.Width, count * graph.Width), graph.Width);
        }

        return total;
    }

    private static void RuleOut(
        ReadOnlySpan<KnownStretch> known, int start, int count, Span<Vector<double>> tracks, int vectors)
    {
        foreach (var stretch in KnownStretch.Within(known, start, start + count))
        {
            var range = Math.Max(0, stretch.Start - start)..Math.Min(count, stretch.End - start);
            foreach (var node in stretch.RuledOut)
            {
                var track = MemoryMarshal.Cast<Vector<double>, double>(tracks[(node * vectors)..]);
                track[range].Fill(double.NegativeInfinity);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static double Normalise(Span<Vector<double>> tracks, int vectors, Span<Vector<double>> losses)
    {
        var (total, impossible) = (Vector<double>.Zero, Vector.Create(double.NegativeInfinity));
        for (var t = 0; t < vectors; t++)
        {
            var highest = tracks[t];
            for (var index = t + vectors; index < tracks.Length; index += vectors)
                highest = Vector.MaxNative(highest, tracks[index]);
            highest &= Vector.GreaterThan<double>(highest, impossible);
            total += highest;
            for (var index = t; index < tracks.Length; index += vectors)
                tracks[index] -= highest;
            if (losses.IsEmpty)
                continue;

            var lowest = Vector<double>.Zero;
            for (var index = t; index < tracks.Length; index += vectors)
            {
                var isPossible = Vector.GreaterThan<double>(tracks[index], impossible);
                lowest = Vector.MinNative(lowest, tracks[index] & isPossible);
            }

            losses[t] = Vector.ConditionalSelect(
                Vector.LessThan(lowest, Vector.Create(Floor)), -impossible, lowest * -1.4426950408889634);
        }

        return Vector.Sum(total);
    }

    /// <summary>What is possible stays above 0.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Exponentiate(Span<Vector<double>> tracks, double floor)
    {
        foreach (ref var logs in tracks)
        {
            var isPossible = Vector.GreaterThan<double>(logs, Vector.Create(double.NegativeInfinity));
            logs = VectorMath.Exp(Vector.MaxNative(logs, Vector.Create(floor))) & isPossible;
        }
    }

    /// <summary>Two states at a time, which halves the stores.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Transpose(ReadOnlySpan<Vector<double>> tracks, int vectors, Span<double> rows, int width)
    {
        var (states, length, step) = (tracks.Length / vectors, rows.Length / width, (nuint)width);
        var cells = MemoryMarshal.Cast<Vector<double>, double>(tracks);
        for (var node = 0; node < states; node += 2)
        {
            var track = cells.Slice(node * vectors * Vector<double>.Count, length);
            var next = node + 1 < states ? cells.Slice((node + 1) * vectors * Vector<double>.Count, length) : [];
            ref var first = ref rows[node];
            nuint position = 0, index = 0;
            for (; position + 2 <= (nuint)next.Length && Sse2.IsSupported; position += 2, index += 2 * step)
            {
                var x = Vector128.LoadUnsafe(ref MemoryMarshal.GetReference(track), position);
                var y = Vector128.LoadUnsafe(ref MemoryMarshal.GetReference(next), position);
                Sse2.UnpackLow(x, y).StoreUnsafe(ref first, index);
                Sse2.UnpackHigh(x, y).StoreUnsafe(ref first, index + step);
            }

            Scatter(track[(int)position..], ref Unsafe.Add(ref first, index), step);
            if (!next.IsEmpty)
                Scatter(next[(int)position..], ref Unsafe.Add(ref first, index + 1), step);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Scatter(ReadOnlySpan<double> track, ref double first, nuint step)
    {
        nuint index = 0;
        foreach (var value in track)
        {
            Unsafe.Add(ref first, index) = value;
            index += step;
        }
    }

    private void Emit(ReadOnlySpan<Vector<double>> values, Span<Vector<double>> tracks, int vectors)
    {
        foreach (var (state, nodes) in _kernel.Graph.EmissionGroups)
        {
            var track = tracks.Slice(nodes[0] * vectors, vectors);
            _kernel.Emit(state, values, Densities[state], track);
            foreach (var node in nodes.AsSpan(1))
                track.CopyTo(tracks[(node * vectors)..]);
        }
    }
}
