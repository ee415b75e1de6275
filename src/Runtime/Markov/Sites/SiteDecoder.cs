using System.Runtime.CompilerServices;
using BioGen.Kernels;

namespace BioGen.Markov;

/// <summary>The Viterbi algorithm on a <see cref="SiteGraph"/>, with a back pointer for each site that fits.</summary>
internal ref struct SiteDecoder : ISiteListener
{
    private PooledBlock _crossings;
    private int _count;

    public static double Decode(
        HmmTables model, SiteGraph graph, Letters letters, StatePath path, ReadOnlySpan<KnownStretch> known)
    {
        using var sequence = new ScoredSequence(model, graph, letters, known);
        var pass = new SitePass<BestPath, SiteDecoder>(graph, sequence, isForward: true);
        var decoder = default(SiteDecoder);
        try
        {
            var (total, last) = pass.Run(ref decoder);
            if (last < 0)
                Fill(path, 0, letters.Length, model.Kernel.Shape.Emitting[0]);
            decoder.Trace(model.Kernel.Shape.Emitting, graph, last, path);
            return total;
        }
        finally
        {
            pass.Dispose();
            decoder._crossings.Release();
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Cross(int site, int start, double inflow, double emission, int source, int previous)
    {
        if ((_count + 1L) * Unsafe.SizeOf<Crossing>() > _crossings.Capacity)
            _crossings.Grow((2L * _count + 4096) * Unsafe.SizeOf<Crossing>());
        At(_count) = new((short)site, (short)source, start, previous);
        return _count++;
    }

    public readonly void Enter(Content content, int boundary, double inflow)
    {
    }

    private static void Fill(StatePath path, int start, int end, int state)
    {
        for (var position = start; position < end; position++)
            path[position] = state;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private readonly ref Crossing At(int number) =>
        ref Unsafe.Add(ref Unsafe.As<byte, Crossing>(ref _crossings.First), number);

    private readonly void Trace(int[] states, SiteGraph graph, int number, StatePath path)
    {
        for (; number >= 0; number = At(number).Previous)
        {
            var (index, source, start, previous) = At(number);
            var site = graph.Sites[index];
            for (var link = 0; link < site.Nodes.Length; link++)
                Fill(path, start + site.Offsets[link], start + site.Offsets[link + 1], states[site.Nodes[link]]);
            if (previous >= 0)
                Fill(path, At(previous).Start + graph.Sites[At(previous).Site].Length, start,
                    states[graph.Contents[source].Node]);
        }
    }

    private readonly record struct Crossing(short Site, short Source, int Start, int Previous);
}
