using BioGen.Kernels;

namespace BioGen.Markov;

/// <summary>
/// The forward and backward algorithms (Rabiner 1989, section III.A; Durbin and others 1998, section 3.2), in
/// constant memory. With transitions a and emissions e:
/// <code>
/// f(t, j) = e(j, t) · Σᵢ f(t − 1, i) · a(i, j)
/// b(t, i) = e(i, t) · Σⱼ a(i, j) · b(t + 1, j)
/// </code>
/// Unlike the textbook's β, b includes the emission at t, so that one kernel can serve both directions.
/// </summary>
internal static class Likelihood
{
    public static double Of(
        HmmTables model, Observations sequence, bool isForward, ReadOnlySpan<KnownStretch> known = default)
    {
        var (pass, opposite) = isForward ? (model.Forward, model.Backward) : (model.Backward, model.Forward);
        if (sequence.Length == 0)
            return pass.Empty;
        if (model.Stays.Length > 0)
            return StayLikelihood.Of(model, sequence, isForward, known);

        using var block = new SequenceBlock(model, sequence, keptPasses: 0, known);
        var column = block.Running;
        pass.Entry.CopyTo(column);
        var total = 0.0;
        for (var done = 0; done < block.BlockCount; done++)
        {
            if (done > 0)
                Bridge(block, pass, column);
            block.LoadBlock(isForward ? done : block.BlockCount - 1 - done);
            total += Cross(block, pass, column);
        }

        return total + Scale.LogDot(column[..model.Graph.Emitting], opposite.Entry);
    }

    /// <summary>
    /// Takes a column of logarithms from before the emission at one end of the block to after that at the other, by the
    /// fastest means that is exact. Returns what it took out of the column to keep it near 0.
    /// </summary>
    public static double Cross(in SequenceBlock block, PassTables pass, Span<double> column)
    {
        var taken = Scale.Normalise(column);
        if (double.IsNegativeInfinity(taken))
            return taken;

        // Numbers can set states far apart in a single step, which is too often to choose scales.
        taken += WordPass.TryCross(block, pass, column)
            ?? ScaledPass.TryCross(block, pass, column)
            ?? (block.Model.IsNumeric
                ? LogPass.Cross(block, pass, column)
                : StateScaledPass.Cross(block, pass, column));
        return taken + block.LogDivisor;
    }

    /// <summary>Takes the transitions between two blocks.</summary>
    public static void Bridge(in SequenceBlock block, PassTables pass, Span<double> column)
    {
        var from = block.PassColumn;
        column.CopyTo(from);
        pass.Loop.Step<AllPathsInLogs>(from, column, block.Model.LogWeights);
        column[block.Model.Graph.Emitting..].Fill(double.NegativeInfinity);
    }

    /// <summary>The error for an impossible sequence, with the first position that no path gets past.</summary>
    public static ImpossibleSequenceException Explain(
        HmmTables model, Observations sequence, ReadOnlySpan<KnownStretch> known = default)
    {
        var position = model.Stays.Length > 0
            ? StayLikelihood.FirstImpossible(model, sequence, known)
            : FirstImpossible(model, sequence, known);
        var cause = position < sequence.Length
            ? $"no path emits {sequence.Describe(position)} at position {position}"
            : $"no path reaches the end at position {position}";
        return new ImpossibleSequenceException(
            sequence.Name, position, known.IsEmpty ? cause : $"with its known labels, {cause}");
    }

    private static int FirstImpossible(HmmTables model, Observations sequence, ReadOnlySpan<KnownStretch> known)
    {
        using var block = new SequenceBlock(model, sequence, keptPasses: 0, known);
        var column = block.Running;
        var before = block.Saved;
        model.Forward.Entry.CopyTo(column);
        var (position, length) = (0, block.Capacity);
        while (position < sequence.Length)
        {
            column.CopyTo(before);
            block.Load(position, Math.Min(length, sequence.Length - position));
            if (double.IsFinite(Cross(block, model.Forward, column)))
            {
                Bridge(block, model.Forward, column);
                position += block.Length;
                continue;
            }

            if (length == 1)
                break;
            before.CopyTo(column);
            length = 1;
        }

        return position;
    }
}
