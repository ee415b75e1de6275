using System.Runtime.CompilerServices;

namespace BioGen.Markov;

/// <summary>
/// Forward and backward over a block in probabilities with one scale for all states (Rabiner 1989, section V.A).
/// A method that cannot rule out underflow returns null and changes nothing.
/// </summary>
internal static class ScaledPass
{
    /// <inheritdoc cref="Likelihood.Cross"/>
    public static double? TryCross(in SequenceBlock block, PassTables pass, Span<double> column)
    {
        var (model, last) = (block.Model, block.Length - 1);
        var position = pass.Direction > 0 ? 0 : last;
        if (TryEnter(block, position, column, Column(block, position & 1), Scale.Range) is not { } taken)
            return null;

        long shifted = Scale.Range;
        for (var done = 0; done < last;)
        {
            var states = Column(block, position & 1)[..model.Graph.Emitting];
            var steps = Math.Min(last - done, Scale.Rescale(states, Scale.Range, model.BitsPerStep, out var shift));
            if (steps <= 0)
                return null;

            pass.Run(model.Kernel, block.Walk(pass, block.Columns, mask: 1, position, steps, inLogs: false));
            (done, position, shifted) = (done + steps, position + (steps * pass.Direction), shifted + shift);
        }

        return taken + Leave(block, Column(block, position & 1), shifted, column);
    }

    /// <inheritdoc cref="WordPass.TryBackward"/>
    public static double? TryBackward(in SequenceBlock block, Span<double> column, ref ScaleFactors factors)
    {
        var (model, position) = (block.Model, block.Length - 1);
        if (TryEnter(block, position, column, Column(block, position), top: 0) is not { } taken)
            return null;

        for (factors.Clear(); position > 0;)
        {
            var steps = factors.Rescale(Column(block, position)[..model.Graph.Emitting], position, model.BitsPerStep);
            if (steps <= 0)
                return null;
            model.Kernel.Backward(block.Walk(model.Backward, block.Columns, mask: -1, position, steps, inLogs: false));
            position -= steps;
        }

        return taken + Leave(block, Column(block, 0), factors.Total, column);
    }

    /// <summary>
    /// Goes forward over the kept columns, giving posteriors or counts from the second position on.
    /// <paramref name="column"/> comes as the first position's log posterior and leaves as the last one's forward
    /// column.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Forward(
        in SequenceBlock block, Span<double> column, ref ScaleFactors factors, Span<double> posterior, Counts? counts)
    {
        var model = block.Model;
        var (stride, states, position) = (model.Graph.Stride, model.Graph.Emitting, 0);
        var forward = block.SecondColumns;
        forward[..stride].Clear();
        for (var node = 0; node < states; node++)
        {
            var backward = block.Columns[node];
            forward[node] = backward > 0
                ? Math.Exp(column[node]) / backward * block.Emission(0, inLogs: false)[node]
                : 0;
        }

        while (factors.TryPop(out var end, out var shift))
        {
            model.Kernel.Forward(block.Walk(model.Forward, forward, mask: -1, position, end - position, inLogs: false));
            while (position < end)
            {
                position++;
                var row = counts is null ? posterior.Slice(position * states, states) : block.PassColumn[..states];
                Combine(
                    forward.Slice(position * stride, states),
                    block.Emission(position, inLogs: false),
                    Column(block, position),
                    row);
                counts?.AddEmissions(block.History(position), row);
                counts?.AddTransitions(forward.Slice((position - 1) * stride, stride), Column(block, position));
            }

            Scale.Follow(forward.Slice(end * stride, states), Column(block, end), shift);
        }

        Leave(block, forward[(position * stride)..], 0, column);
    }

    /// <summary>Both columns hold the position's emission, so one is divided out.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Combine(
        ReadOnlySpan<double> forward, ReadOnlySpan<double> emission, ReadOnlySpan<double> backward, Span<double> row)
    {
        for (var node = 0; node < row.Length; node++)
            row[node] = double.MinNative(
                1, forward[node] / double.MaxNative(emission[node], double.Epsilon) * backward[node]);
    }

    private static Span<double> Column(in SequenceBlock block, int index) =>
        block.Columns.Slice(index * block.Model.Graph.Stride, block.Model.Graph.Stride);

    private static double? TryEnter(
        in SequenceBlock block, int position, ReadOnlySpan<double> column, Span<double> scaled, int top)
    {
        var logs = block.PassColumn;
        column.CopyTo(logs);
        block.Emit(position, logs);
        var taken = Scale.Normalise(logs);
        if (!Scale.TryExp(logs, top))
            return null;

        logs.CopyTo(scaled);
        block.PrepareEmissions(inLogs: false);
        return taken;
    }

    private static double Leave(in SequenceBlock block, ReadOnlySpan<double> scaled, long shifted, Span<double> column)
    {
        scaled[..block.Model.Graph.Emitting].CopyTo(column);
        return Scale.Log(column[..block.Model.Graph.Emitting], shifted);
    }
}
