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

    /// <summary>Lies at the bottom of every list, and never wins.</summary>
    private static readonly Candidate Bottom =
        new() { Score = double.NegativeInfinity, Until = int.MaxValue, Below = None };

    internal CandidateLists()
    {
    }

    /// <summary>The list of the current column; each row's has that row's number.</summary>
    public int OfColumn { get; private set; }

    /// <summary>The candidates below the tops, linked.</summary>
    private GrowableScratch<Candidate> Nodes { get; } = new();

    /// <summary>Most cells look at nothing else, so these lie in the order of the rows.</summary>
    private GrowableScratch<Candidate> Tops { get; } = new();

    private int Used { get; set; }

    private int Free { get; set; }

    /// <summary>The best score at a position with a gap from an earlier one. Positions must not go back.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double BestAt(int list, int position, ReadOnlySpan<double> costs) =>
        BestOf(ref Tops.Span[list], position, costs);

    /// <summary>
    /// Lets gaps open at a position, from a cell with that score, and run up to <paramref name="last"/>.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Offer(int list, int position, double score, int last, ReadOnlySpan<double> costs)
    {
        if (position < last && score - costs[1] > BestAt(list, position + 1, costs))
            Push(list, position, score, last, costs);
    }

    /// <summary>For rows from <paramref name="firstRow"/> on, the greater of a pair and <see cref="BestAt"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void BestOfRows(
        int firstRow, int position, ReadOnlySpan<double> pairs, Span<double> best, ReadOnlySpan<double> costs)
    {
        var tops = Tops.Span.Slice(firstRow, pairs.Length);
        for (var index = 0; index < pairs.Length; index++)
            best[index] = double.MaxNative(pairs[index], BestOf(ref tops[index], position, costs));
    }

    /// <summary><see cref="Offer"/> for rows from <paramref name="firstRow"/> on.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void OfferToRows(
        int firstRow, int position, ReadOnlySpan<double> scores, int last, ReadOnlySpan<double> costs)
    {
        if (position >= last)
            return;

        var tops = Tops.Span.Slice(firstRow, scores.Length);
        var first = costs[1];
        for (var index = 0; index < scores.Length; index++)
        {
            if (scores[index] - first > BestOf(ref tops[index], position + 1, costs))
                Push(firstRow + index, position, scores[index], last, costs);
        }
    }

    /// <summary>Empties one list.</summary>
    public void Clear(int list)
    {
        ref var top = ref Tops.Span[list];
        while (top.Below != None)
            Pop(ref top);
    }

    internal void Reset(int rows)
    {
        Tops.Resize(rows + 1).Fill(Bottom);
        Nodes.Resize(2 * (rows + 1));
        (OfColumn, Used, Free) = (rows, 0, None);
    }

    internal void Release()
    {
        Tops.Dispose();
        Nodes.Dispose();
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double BestOf(ref Candidate top, int position, ReadOnlySpan<double> costs)
    {
        while (top.Until < position)
            Pop(ref top);
        return top.At(position, costs);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Push(int list, int position, double score, int last, ReadOnlySpan<double> costs)
    {
        ref var top = ref Tops.Span[list];
        var (young, wins) = (new Candidate { Score = score, Origin = position, Until = last }, position + 1);
        while (top.Below != None && young.At(top.Until, costs) >= top.At(top.Until, costs))
        {
            wins = top.Until;
            Pop(ref top);
        }

        if (top.Below != None)
            young.Until = LastWin(young, top, wins, costs);
        var nodes = Nodes.Span;
        if (Free != None)
        {
            (young.Below, Free) = (Free, nodes[Free].Below);
        }
        else
        {
            nodes = Used == nodes.Length ? Nodes.Resize(2 * Used) : nodes;
            young.Below = Used++;
        }

        nodes[young.Below] = top;
        top = young;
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
    private void Pop(ref Candidate top)
    {
        var place = top.Below;
        ref var below = ref Nodes.Span[place];
        top = below;
        (below.Below, Free) = (Free, place);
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
