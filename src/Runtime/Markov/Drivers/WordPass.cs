using System.Runtime.CompilerServices;

namespace BioGen.Markov;

/// <summary>
/// Runs the word kernel's sums over a block. A method that cannot be exact returns null and changes nothing.
/// </summary>
internal static class WordPass
{
    /// <inheritdoc cref="Likelihood.Cross"/>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static double? TryCross(in SequenceBlock block, PassTables pass, Span<double> column)
    {
        if (!block.IsPlain || block.Model.Words is not { CanSum: true } words)
            return null;

        var (kernel, isForward, last) = (words.Kernel, pass.Direction > 0, block.Length - 1);
        var entering = block.PassColumn;
        column.CopyTo(entering);
        if (isForward)
            block.Emit(0, entering);
        Span<double> slots = stackalloc double[kernel.Slots];
        Gather(block, isForward ? 0 : last, entering, slots);
        var taken = Scale.Normalise(slots);
        if (!Scale.TryExp(slots, Scale.Range))
            return null;

        long shifted = Scale.Range;
        for (var done = 0; done < last;)
        {
            var byWord = last - done >= kernel.Length;
            var (table, length) = byWord ? (words.WordSums, kernel.Length) : (words.LetterSums, 1);
            var headroom = Scale.Rescale(slots, Scale.Range, out var shift);
            var letters = length * (int)Math.Min((last - done) / length, headroom / table.Bits);
            if (letters <= 0)
                return null;

            if (isForward)
                kernel.Forward(byWord, block.StepCodes(done, letters), table.Values.Span, slots);
            else
                kernel.Backward(byWord, block.StepCodes(last - done - letters, letters), table.Values.Span, slots);
            (done, shifted) = (done + letters, shifted + shift);
        }

        taken += Scale.Log(slots, shifted);
        Scatter(block, isForward ? last : 0, slots, column);
        if (!isForward)
            block.Emit(0, column);
        return taken;
    }

    /// <summary>Crosses the block backward, keeping every column and noting each scale factor.</summary>
    public static double? TryBackward(in SequenceBlock block, Span<double> column, ref ScaleFactors factors)
    {
        if (!block.IsPlain || block.Model.Words is not { CanSum: true } words)
            return null;

        var (width, position, table) = (words.Kernel.Slots, block.Length - 1, words.LetterSums);
        var slots = block.Columns.Slice(position * width, width);
        Gather(block, position, column, slots);
        var taken = Scale.Normalise(slots);
        if (!Scale.TryExp(slots, 0))
            return null;

        for (factors.Clear(); position > 0;)
        {
            var headroom = factors.Rescale(block.Columns.Slice(position * width, width), position);
            var steps = (int)Math.Min(position, headroom / table.Bits);
            if (steps <= 0)
                return null;
            position -= steps;
            words.Kernel.Retreat(
                block.StepCodes(position, steps),
                table.Values.Span,
                block.Columns.Slice(position * width, (steps + 1) * width));
        }

        Span<double> first = stackalloc double[width];
        block.Columns[..width].CopyTo(first);
        taken += Scale.Log(first, factors.Total);
        Scatter(block, 0, first, column);
        block.Emit(0, column);
        return taken;
    }

    /// <inheritdoc cref="ScaledPass.Forward"/>
    public static void Forward(
        in SequenceBlock block, Span<double> column, ref ScaleFactors factors, Span<double> posterior, Counts? counts)
    {
        var words = block.Model.Words;
        var (width, states, position) = (words.Kernel.Slots, block.Model.Graph.Emitting, 0);
        Span<double> slots = stackalloc double[width];
        Gather(block, 0, column, slots);
        for (var slot = 0; slot < width; slot++)
            slots[slot] = block.Columns[slot] > 0 ? Math.Exp(slots[slot]) / block.Columns[slot] : 0;

        while (factors.TryPop(out var end, out var shift))
        {
            var codes = block.StepCodes(position, end - position);
            var backward = block.Columns[(position * width)..((end + 1) * width)];
            if (counts is null)
                words.Kernel.Posterior(
                    codes,
                    words.LetterSums.Values.Span,
                    slots,
                    backward,
                    posterior[((position + 1) * states)..((end + 1) * states)]);
            else
                words.Kernel.Count(codes, words.LetterSums.Values.Span, slots, backward, counts.Steps);
            Scale.Follow(slots, backward[^width..], shift);
            position = end;
        }

        Scale.Log(slots, 0);
        Scatter(block, position, slots, column);
    }

    public static void Gather(in SequenceBlock block, int position, ReadOnlySpan<double> column, Span<double> slots)
    {
        var live = block.Model.Words.Live[block.Codes[position]];
        for (var slot = 0; slot < slots.Length; slot++)
            slots[slot] = slot < live.Length ? column[live[slot]] : double.NegativeInfinity;
    }

    public static void Scatter(in SequenceBlock block, int position, ReadOnlySpan<double> slots, Span<double> column)
    {
        var live = block.Model.Words.Live[block.Codes[position]];
        column.Fill(double.NegativeInfinity);
        for (var slot = 0; slot < live.Length; slot++)
            column[live[slot]] = slots[slot];
    }
}
