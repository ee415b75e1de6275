using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using BioGen.Checks;
using BioGen.Kernels;
using BioGen.Memory;
using BioGen.Simd;

namespace BioGen.Profiles;

/// <summary>A profile in stripes (Farrar 2007), for one kind of pass on one width of vector.</summary>
internal sealed class Stripes<T>
    where T : unmanaged, INumber<T>
{
    private const int Slots = (int)TransitionSlot.Run + 1;

    private readonly ProfileKernel _kernel;
    private readonly int _lanes;
    private readonly int _run;
    private readonly AlignedArray _moves;
    private readonly AlignedArray _odds;

    /// <summary>A mirror has its padding first, so that its rows are those of the profile in reverse.</summary>
    public Stripes(NodeScores scores, ProfileMode mode, PathKind kind, bool isMirror)
    {
        (_kernel, Kind, _lanes) = (scores.Kernel, kind, Math.Max(1, VectorWidth.Bits / 8 / Unsafe.SizeOf<T>()));
        _run = (scores.Length + _lanes - 1) / _lanes;
        var nodes = scores.Nodes(mode, kind, log => Weights<T>.Snap(kind, log));
        Steps = new Node[Nodes];
        for (var k = 0; k < Nodes; k++)
            Steps[isMirror ? Nodes - 1 - k : k] =
                k >= nodes.Length ? Node.None : isMirror ? Node.Mirror(nodes, k) : nodes[k];

        _moves = Table((Slots * Nodes) + (4 * _lanes));
        _odds = Table(scores.LogOdds.Length * Nodes);
        LayOutMoves(Cells(_moves));
        var odds = Cells(_odds);
        for (var code = 0; code < scores.LogOdds.Length; code++)
        {
            for (var k = 0; k < scores.Length; k++)
                odds[(code * Nodes) + Place(isMirror ? Nodes - 1 - k : k)] = Weight(scores.LogOdds[code][k]);
        }
    }

    public PathKind Kind { get; }

    /// <summary>The nodes in their own order, with the padding.</summary>
    public Node[] Steps { get; }

    public int Nodes => _run * _lanes;

    public int RowLength => ProfileRow.Header + (3 * Nodes);

    public ReadOnlySpan<T> Moves => Cells(_moves);

    public ReadOnlySpan<T> Odds => Cells(_odds);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double At(ReadOnlySpan<T> row, int index) => Weights<T>.ToDouble(row[index]);

    public double Match(ReadOnlySpan<T> row, int node) => At(row, ProfileRow.Header + Place(node));

    public double Insert(ReadOnlySpan<T> row, int node) => At(row, ProfileRow.Header + Nodes + Place(node));

    /// <summary>For rows of best paths.</summary>
    public double Delete(ReadOnlySpan<T> row, int node) => Math.Max(
        At(row, ProfileRow.Header + (2 * Nodes) + Place(node)),
        At(row, ProfileRow.Carry + (node / _run)) + At(Moves, Slot(node, TransitionSlot.Run)));

    /// <summary>Fills the row before the first letter.</summary>
    public void Start(Span<T> row, LengthModel lengths)
    {
        row[..RowLength].Fill(Weight(double.NegativeInfinity));
        row.Slice(ProfileRow.N, _lanes).Fill(Weight(0));
        row.Slice(ProfileRow.Begin, _lanes).Fill(Weight(lengths.Move));
        row[ProfileRow.Exponent] = default;
    }

    /// <summary>The natural logarithm of the odds of the paths that end after this row.</summary>
    public double LogOdds(ReadOnlySpan<T> row, LengthModel lengths) => lengths.Move + (Kind == PathKind.All
        ? Math.Log(At(row, ProfileRow.C)) + (At(row, ProfileRow.Exponent) * Math.Log(2))
        : At(row, ProfileRow.C));

    /// <summary>A whole pass in one row. The edges, if wanted, are those of every row from 0 on.</summary>
    public double Score(ReadOnlySpan<byte> codes, LengthModel lengths, Span<RowEdges> edges = default)
    {
        using var row = new Scratch<T>(RowLength);
        Start(row.Span, lengths);
        if (!edges.IsEmpty)
            edges[0] = RowEdges.Of<T>(row.Span);
        Fill(new ProfilePass<T>(this, lengths, row.Span, edges) { Codes = codes });
        return LogOdds(row.Span, lengths);
    }

    public void Fill(in ProfilePass<T> pass)
    {
        if (Kind == PathKind.All)
            Fill<AllPaths>(pass);
        else if (Kind == PathKind.Best)
            Fill<BestPath>(pass);
        else
            Fill<AllPathsInLogs>(pass);
    }

    private static Span<T> Cells(AlignedArray table) => MemoryMarshal.Cast<double, T>(table.Span);

    private void Fill<TPaths>(in ProfilePass<T> pass)
        where TPaths : struct, IPaths
    {
        var bytes = _lanes * Unsafe.SizeOf<T>();
        if (bytes == 64)
            _kernel.Fill<T, WeightLanes512<T, TPaths>, Vector512<T>>(pass);
        else if (bytes == 32)
            _kernel.Fill<T, WeightLanes256<T, TPaths>, Vector256<T>>(pass);
        else if (bytes == 16)
            _kernel.Fill<T, WeightLanes128<T, TPaths>, Vector128<T>>(pass);
        else
            _kernel.Fill<T, OneWeight<T, TPaths>, T>(pass);
    }

    private T Weight(double log) => Weights<T>.Of(Kind, log);

    private AlignedArray Table(int length)
    {
        var table = new AlignedArray(((length * Unsafe.SizeOf<T>()) + sizeof(double) - 1) / sizeof(double), 0);
        Cells(table).Fill(Weight(double.NegativeInfinity));
        return table;
    }

    /// <summary>Where a node stands among the states of its kind.</summary>
    private int Place(int node) => (node % _run * _lanes) + (node / _run);

    private int Slot(int node, TransitionSlot slot) => (((node % _run * Slots) + (int)slot) * _lanes) + (node / _run);

    private void LayOutMoves(Span<T> moves)
    {
        var runs = new double[_lanes];
        for (var k = 0; k < Nodes; k++)
        {
            var t = Steps[k];
            moves[Slot(k, TransitionSlot.MM)] = Weight(t.MM);
            moves[Slot(k, TransitionSlot.MI)] = Weight(t.MI);
            moves[Slot(k, TransitionSlot.MD)] = Weight(t.MD);
            moves[Slot(k, TransitionSlot.IM)] = Weight(t.IM);
            moves[Slot(k, TransitionSlot.II)] = Weight(t.II);
            moves[Slot(k, TransitionSlot.DM)] = Weight(t.DM);
            moves[Slot(k, TransitionSlot.DD)] = Weight(t.DD);
            moves[Slot(k, TransitionSlot.Entry)] = Weight(t.Entry);
            moves[Slot(k, TransitionSlot.Exit)] = Weight(t.Exit);
            moves[Slot(k, TransitionSlot.Run)] = Weight(runs[k / _run]);
            runs[k / _run] += t.DD;
        }

        for (var (step, reach) = (0, 1); reach < _lanes; step++, reach *= 2)
        {
            for (var lane = _lanes - 1; lane >= reach; lane--)
            {
                moves[(Slots * Nodes) + (step * _lanes) + lane] = Weight(runs[lane - 1]);
                runs[lane - 1] += lane > reach ? runs[lane - 1 - reach] : 0;
            }
        }
    }
}
