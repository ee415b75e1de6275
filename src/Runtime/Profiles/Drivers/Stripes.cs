using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using BioGen.Kernels;
using BioGen.Memory;
using BioGen.Simd;

namespace BioGen.Profiles;

/// <summary>A profile laid out for one kind of pass on one width of vector.</summary>
internal sealed class Stripes<T>
    where T : unmanaged, INumber<T>
{
    private const int Slots = 10;
    private const int DeletionSlot = 9;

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
        At(row, ProfileRow.Carry + (node / _run)) + At(Moves, Slot(node, DeletionSlot)));

    /// <summary>Fills the row before the first letter.</summary>
    public void Start(Span<T> row, Flanks flanks)
    {
        row[..RowLength].Fill(Weight(double.NegativeInfinity));
        row.Slice(ProfileRow.Before, _lanes).Fill(Weight(0));
        row.Slice(ProfileRow.Begin, _lanes).Fill(Weight(flanks.Move));
        row[ProfileRow.Exponent] = default;
    }

    /// <summary>The natural logarithm of the odds of the paths that end after this row.</summary>
    public double LogOdds(ReadOnlySpan<T> row, Flanks flanks) => flanks.Move + (Kind == PathKind.All
        ? Math.Log(At(row, ProfileRow.After)) + (At(row, ProfileRow.Exponent) * Math.Log(2))
        : At(row, ProfileRow.After));

    /// <summary>A whole pass in one row. The edges, if wanted, are those of every row from 0 on.</summary>
    public double Score(ReadOnlySpan<byte> codes, Flanks flanks, Span<RowEdges> edges = default)
    {
        using var row = new Scratch<T>(RowLength);
        Start(row.Span, flanks);
        if (!edges.IsEmpty)
            edges[0] = RowEdges.Of<T>(row.Span);
        Fill(new ProfilePass<T>(this, flanks, row.Span, edges) { Codes = codes });
        return LogOdds(row.Span, flanks);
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

    private int Slot(int node, int slot) => (((node % _run * Slots) + slot) * _lanes) + (node / _run);

    private void LayOutMoves(Span<T> moves)
    {
        var runs = new double[_lanes];
        for (var k = 0; k < Nodes; k++)
        {
            var t = Steps[k];
            double[] logs = [t.MM, t.MI, t.MD, t.IM, t.II, t.DM, t.DD, t.Entry, t.Exit, runs[k / _run]];
            for (var slot = 0; slot < Slots; slot++)
                moves[Slot(k, slot)] = Weight(logs[slot]);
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
