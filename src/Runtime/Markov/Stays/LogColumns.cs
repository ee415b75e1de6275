using System.Runtime.CompilerServices;
using BioGen.Kernels;

namespace BioGen.Markov;

/// <summary>Columns of logarithms that start as −∞, with the margins that <see cref="LogStep"/> reads.</summary>
internal ref struct LogColumns
{
    private readonly int _stride;
    private Scratch<double> _cells;

    public LogColumns(StateGraph graph, int count)
    {
        _stride = graph.Stride;
        _cells = new Scratch<double>(checked((count + 2) * _stride));
        _cells.Span.Fill(double.NegativeInfinity);
    }

    public readonly Span<double> this[int index]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => _cells.Span.Slice((index + 1) * _stride, _stride);
    }

    public void Dispose() => _cells.Dispose();
}
