using System.ComponentModel;
using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using BioGen.Profiles;

namespace BioGen.Kernels;

/// <summary>Where things are in a row: a header of whole vectors, then all match, insert and delete states.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public static class ProfileRow
{
    /// <summary>State N: the paths that are still before the first domain.</summary>
    public const int Before = 0;

    /// <summary>States C and J: the paths that are past a domain.</summary>
    public const int After = 16;

    /// <summary>State B: the paths that enter a domain with the next letter.</summary>
    public const int Begin = 32;

    /// <summary>State E: the paths that leave a domain with this letter.</summary>
    public const int End = 48;

    /// <summary>The deletions that come into each lane from those below, and are not yet in its states.</summary>
    public const int Carry = 64;

    /// <summary>Where the states start.</summary>
    public const int Header = 96;

    internal const int N = Before;

    internal const int C = After;

    /// <summary>The power of 2 that the row has been divided by.</summary>
    internal const int Exponent = 80;
}

/// <summary>Some letters on their way through a profile.</summary>
/// <typeparam name="T">One weight.</typeparam>
[EditorBrowsable(EditorBrowsableState.Never)]
public ref struct ProfilePass<T>
    where T : unmanaged, INumber<T>
{
    private readonly ReadOnlySpan<T> _odds;
    private readonly Span<T> _rows;
    private readonly Span<RowEdges> _edges;
    private readonly int _stride;
    private readonly double _ceiling;

    /// <summary>Row 0 is given. If there is room for no other, it is overwritten.</summary>
    internal ProfilePass(Stripes<T> stripes, LengthModel lengths, Span<T> rows, Span<RowEdges> edges = default)
    {
        T Weight(double log) => Weights<T>.Of(stripes.Kind, log);

        _odds = stripes.Odds;
        _rows = rows;
        _edges = edges;
        _stride = rows.Length > stripes.RowLength ? stripes.RowLength : 0;
        _ceiling = stripes.Kind == PathKind.All ? Math.ScaleB(1, Weights<T>.Ceiling) : double.PositiveInfinity;
        Moves = stripes.Moves;
        (Nodes, Zero) = (stripes.Nodes, Weight(double.NegativeInfinity));
        (Loop, Move) = (Weight(lengths.Loop), Weight(lengths.Move));
        (Leave, Again) = (Weight(lengths.EToC), Weight(lengths.JOverC));
    }

    /// <summary>The letters.</summary>
    public ReadOnlySpan<byte> Codes { readonly get; internal set; }

    /// <summary>The number of nodes, padded to whole vectors.</summary>
    public int Nodes { get; }

    /// <summary>
    /// Ten vectors for each vector of nodes: MM, MI, MD, IM, II, DM, DD, entry, exit, and the DD steps from the lane's
    /// first node. Then the DD steps across 1, 2, 4 and 8 lanes.
    /// </summary>
    public ReadOnlySpan<T> Moves { get; }

    /// <summary>The weight of no path.</summary>
    public T Zero { get; }

    /// <summary>N → N, C → C and J → J: a letter outside domains.</summary>
    public T Loop { get; }

    /// <summary>N → B, J → B and C → T: the end of a run of such letters.</summary>
    public T Move { get; }

    /// <summary>E → C: leaving a domain.</summary>
    public T Leave { get; }

    /// <summary>E → J over E → C: whether another domain may follow.</summary>
    public T Again { get; }

    /// <summary>The odds of a letter in each match state.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly ReadOnlySpan<T> Odds(int position) => _odds.Slice(Codes[position] * Nodes, Nodes);

    /// <summary>The row after so many letters.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly Span<T> Row(int letters) => _rows.Slice(letters * _stride, ProfileRow.Header + (3 * Nodes));

    /// <summary>Keeps the row that a letter has filled within range.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly void Finish(int position, ReadOnlySpan<T> old, Span<T> row)
    {
        row[ProfileRow.Exponent] = old[ProfileRow.Exponent];
        if (Weights<T>.ToDouble(row[ProfileRow.End]) > _ceiling)
            Shrink(row);
        if (!_edges.IsEmpty)
            _edges[position + 1] = RowEdges.Of<T>(row);
    }

    [MethodImpl(MethodImplOptions.NoInlining | MethodImplOptions.AggressiveOptimization)]
    private static void Shrink(Span<T> row)
    {
        var exponent = Weights<T>.ToDouble(row[ProfileRow.Exponent]) + Weights<T>.Ceiling;
        var factor = Weights<T>.From(Math.ScaleB(1, -Weights<T>.Ceiling));
        var floor = Vector.Create(Weights<T>.From(Math.ScaleB(1, Weights<T>.Floor)));
        var vectors = MemoryMarshal.Cast<T, Vector<T>>(row);
        foreach (ref var weights in vectors)
            weights = Vector.MaxNative(weights * factor, floor) & Vector.GreaterThan(weights, Vector<T>.Zero);
        foreach (ref var weight in row[(vectors.Length * Vector<T>.Count)..])
            weight = Weights<T>.From(Math.ScaleB(Weights<T>.ToDouble(weight), -Weights<T>.Ceiling));
        row[ProfileRow.Exponent] = Weights<T>.From(exponent);
    }
}
