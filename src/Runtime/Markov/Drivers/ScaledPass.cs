using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace BioGen.Markov;

/// <summary>
/// Forward and backward over a block in probabilities with one scale for all states (Rabiner 1989, section V.A).
/// A method that cannot rule out underflow returns null and changes nothing.
/// </summary>
internal static class ScaledPass
{
    /// <summary>Stands in for an emission of 0 as a divisor. A subnormal one would be slow.</summary>
    private const double MinNormal = 2.3e-308;

    /// <inheritdoc cref="Likelihood.Cross"/>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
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
            var headroom = Scale.Rescale(states, Scale.Range, out var shift);
            var steps = block.SafeSteps(position, pass.Direction, Scale.Range, headroom);
            if (steps <= 0)
                return null;

            pass.Run(model.Kernel, block.Walk(pass, block.Columns, mask: 1, position, steps, inLogs: false));
            (done, position, shifted) = (done + steps, position + (steps * pass.Direction), shifted + shift);
        }

        return taken + Leave(block, Column(block, position & 1), shifted, column)
            + (last > 0 ? Unfloor(block, position, column) : 0);
    }

    /// <inheritdoc cref="WordPass.TryBackward"/>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static double? TryBackward(in SequenceBlock block, Span<double> column, ref ScaleFactors factors)
    {
        var (model, position) = (block.Model, block.Length - 1);
        if ((model.IsNumeric && position == 0)
            || TryEnter(block, position, column, Column(block, position), top: 0) is not { } taken)
            return null;

        for (factors.Clear(); position > 0;)
        {
            var headroom = factors.Rescale(Column(block, position)[..model.Graph.Emitting], position);
            var steps = block.SafeSteps(position, -1, top: 0, headroom);
            if (steps <= 0)
                return null;
            model.Kernel.Backward(block.Walk(model.Backward, block.Columns, mask: -1, position, steps, inLogs: false));
            position -= steps;
        }

        return taken + Leave(block, Column(block, 0), factors.Total, column) + Unfloor(block, 0, column);
    }

    /// <summary>
    /// Goes forward over the kept columns, giving posteriors from the second position on, and counts if wanted.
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
        for (var node = 0; node < states; node++)
            posterior[node] = Math.Exp(column[node]);
        StartForward(block, 0, posterior, block.Columns);
        while (factors.TryPop(out var end, out var shift))
        {
            model.Kernel.Forward(block.Walk(model.Forward, forward, mask: -1, position, end - position, inLogs: false));
            Combine(block, position, end, posterior, counts);
            Scale.Follow(forward.Slice(end * stride, states), Column(block, end), shift);
            position = end;
        }

        Leave(block, forward[(position * stride)..], 0, column);
        Unfloor(block, position, column);
    }

    /// <summary>Sets a forward column on the scale at which forward times backward sums to 1.</summary>
    public static void StartForward(
        in SequenceBlock block, int position, ReadOnlySpan<double> posterior, ReadOnlySpan<double> backward)
    {
        var (stride, states) = (block.Model.Graph.Stride, block.Model.Graph.Emitting);
        var forward = block.SecondColumns.Slice(position * stride, stride);
        var emission = block.Emission(position, inLogs: false);
        forward.Clear();
        for (var node = 0; node < states; node++)
        {
            var share = posterior[(position * states) + node];
            forward[node] = backward[node] > 0 ? share / backward[node] * emission[node] : 0;
        }
    }

    /// <summary>
    /// Multiplies the two passes' columns after <paramref name="start"/>, up to and including <paramref name="end"/>.
    /// Both hold the position's emission, so one is divided out.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Combine(in SequenceBlock block, int start, int end, Span<double> posterior, Counts? counts)
    {
        var (stride, states) = (block.Model.Graph.Stride, block.Model.Graph.Emitting);
        var forwards = block.SecondColumns[(start * stride)..((end + 1) * stride)];
        var backwards = block.Columns[(start * stride)..((end + 1) * stride)];
        var codes = block.EmissionRows.IsEmpty ? block.Codes : [];
        var emissions = codes.IsEmpty ? block.EmissionRows : block.Model.Emissions.ByCode(inLogs: false);
        var (width, whole) = (block.Model.Graph.Width, (states + Vector<double>.Count - 1) & -Vector<double>.Count);
        posterior = posterior[..((end + 1) * states)];
        for (int position = start + 1, offset = stride; position <= end; position++, offset += stride)
        {
            var row = posterior[(position * states)..];
            var emission = emissions[((codes.IsEmpty ? position : codes[position]) * width)..];

            // Where there is room, a row's last vector runs over into the next row, which is written after it.
            var inLanes = row.Length >= whole && emission.Length >= whole ? whole : whole - Vector<double>.Count;
            ref var forward = ref forwards[offset];
            ref var backward = ref backwards[offset];
            for (nuint node = 0; node < (nuint)inLanes; node += (nuint)Vector<double>.Count)
            {
                var divisor = Vector.LoadUnsafe(ref MemoryMarshal.GetReference(emission), node);
                var both = Vector.LoadUnsafe(ref forward, node) / Vector.MaxNative(divisor, Vector.Create(MinNormal))
                    * Vector.LoadUnsafe(ref backward, node);
                Vector.MinNative(Vector<double>.One, both).StoreUnsafe(ref MemoryMarshal.GetReference(row), node);
            }

            for (var node = inLanes; node < states; node++)
            {
                var both = forwards[offset + node] / double.MaxNative(emission[node], MinNormal);
                row[node] = double.MinNative(1, both * backwards[offset + node]);
            }
        }

        counts?.AddTransitions(forwards, backwards);
    }

    /// <summary>
    /// Gives a column that leaves the block its true emissions in place of the floored ones, since a start or an end
    /// may rule out the states that looked better. Returns what it takes out to normalise the column.
    /// </summary>
    private static double Unfloor(in SequenceBlock block, int position, Span<double> column)
    {
        if (!block.Model.IsNumeric)
            return 0;

        var floored = block.Emission(position, inLogs: false);
        for (var node = 0; node < block.Model.Graph.Emitting; node++)
            column[node] -= floored[node] > 0 ? Math.Log(floored[node]) : 0;
        block.Emit(position, column);
        return Scale.Normalise(column[..block.Model.Graph.Emitting]);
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
        if (block.Model.IsNumeric && double.IsFinite(block.Model.MixingBits) && block.Length > 1)
        {
            foreach (ref var value in logs)
                value = double.IsFinite(value) ? Math.Max(value, NumericEmissions.MixingFloor) : value;
        }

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
