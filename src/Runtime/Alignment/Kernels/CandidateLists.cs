using System.ComponentModel;
using System.Runtime.CompilerServices;

namespace BioGen.Kernels;

/// <summary>
/// For each row, and for the current column, the cells where a concave gap may have opened (Miller and Myers 1988;
/// Galil and Giancarlo 1989). An older gap grows dearer more slowly, so once it overtakes a younger one it stays ahead:
/// each list is a stack, youngest on top, in which every opening is best over one interval.
/// </summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class CandidateLists
{
    private const int None = -1;

    internal CandidateLists()
    {
    }

    /// <summary>The list of the current column; each row's has that row's number.</summary>
    public int OfColumn { get; private set; }

    private GrowableScratch<Candidate> Nodes { get; } = new();

    private GrowableScratch<int> Tops { get; } = new();

    private int Used { get; set; }

    private int Free { get; set; }

    /// <summary>The best score at a position with a gap from an earlier one. Positions must not go back.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double BestAt(int list, int position, ReadOnlySpan<double> costs)
    {
        ref var top = ref Tops.Span[list];
        var nodes = Nodes.Span;
        while (top != None && nodes[top].Until < position)
            Pop(ref top, nodes);
        return top == None ? double.NegativeInfinity : nodes[top].At(position, costs);
    }

    /// <summary>
    /// Lets gaps open at a position, from a cell with that score, and run up to <paramref name="last"/>.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Offer(int list, int position, double score, int last, ReadOnlySpan<double> costs)
    {
        if (position < last && score - costs[1] > BestAt(list, position + 1, costs))
            Push(list, new Candidate { Score = score, Origin = position, Until = last }, costs);
    }

    /// <summary>Empties one list.</summary>
    public void Clear(int list)
    {
        ref var top = ref Tops.Span[list];
        while (top != None)
            Pop(ref top, Nodes.Span);
    }

    internal void Reset(int rows)
    {
        Tops.Resize(rows + 1).Fill(None);
        Nodes.Resize(2 * (rows + 1));
        (OfColumn, Used, Free) = (rows, 0, None);
    }

    internal void Release()
    {
        Tops.Dispose();
        Nodes.Dispose();
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Push(int list, Candidate young, ReadOnlySpan<double> costs)
    {
        ref var top = ref Tops.Span[list];
        var nodes = Nodes.Span;
        var wins = young.Origin + 1;
        while (top != None && young.At(nodes[top].Until, costs) >= nodes[top].At(nodes[top].Until, costs))
        {
            wins = nodes[top].Until;
            Pop(ref top, nodes);
        }

        if (top != None)
            young.Until = LastWin(young, nodes[top], wins, costs);
        young.Below = top;
        if (Free != None)
        {
            (top, Free) = (Free, nodes[Free].Below);
        }
        else
        {
            nodes = Used == nodes.Length ? Nodes.Resize(2 * Used) : nodes;
            top = Used++;
        }

        nodes[top] = young;
    }

    /// <summary>Doubles its step before it halves it, since most openings lead only briefly.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int LastWin(in Candidate young, in Candidate old, int wins, ReadOnlySpan<double> costs)
    {
        var loses = old.Until;
        for (var step = 1L; loses - wins > 1; step *= 2)
        {
            var probe = wins + (int)Math.Min(step, (loses - wins) / 2);
            (wins, loses) = young.At(probe, costs) >= old.At(probe, costs) ? (probe, loses) : (wins, probe);
        }

        return wins;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Pop(ref int top, Span<Candidate> nodes)
    {
        var below = nodes[top].Below;
        nodes[top].Below = Free;
        (Free, top) = (top, below);
    }

    private struct Candidate
    {
        public double Score;
        public int Origin;
        public int Until;
        public int Below;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public readonly double At(int position, ReadOnlySpan<double> costs) => Score - costs[position - Origin];
    }
}
