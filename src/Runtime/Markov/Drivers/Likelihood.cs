namespace BioGen.Markov;

/// <summary>The probability of a sequence over all paths, from either end, in constant memory.</summary>
internal static class Likelihood
{
    public static double Of(
        HmmTables model, Letters letters, bool isForward, ReadOnlySpan<KnownStretch> known = default)
    {
        var (course, opposite) = isForward ? (model.Forward, model.Backward) : (model.Backward, model.Forward);
        if (letters.Length == 0)
            return course.Empty;

        using var block = new Workspace(model, letters, keptPasses: 0, known);
        var column = block.Spare(0);
        course.Entry.CopyTo(column);
        var total = 0.0;
        for (var done = 0; done < block.BlockCount; done++)
        {
            if (done > 0)
                Bridge(block, course, column);
            block.LoadBlock(isForward ? done : block.BlockCount - 1 - done);
            total += Cross(block, course, column);
        }

        return total + Scale.LogDot(column[..model.Graph.Emitting], opposite.Entry);
    }

    /// <summary>
    /// Takes a column of logarithms from before the emission at one end of the block to after that at the other, by the
    /// fastest means that is exact. Returns what it took out of the column to keep it near 0.
    /// </summary>
    public static double Cross(in Workspace block, Course course, Span<double> column)
    {
        var taken = Scale.Normalise(column);
        if (double.IsNegativeInfinity(taken))
            return taken;

        return taken + (WordPass.TryCross(block, course, column)
            ?? StatePass.TryCross(block, course, column)
            ?? TiltedPass.Cross(block, course, column));
    }

    /// <summary>Takes the transitions between two blocks.</summary>
    public static void Bridge(in Workspace block, Course course, Span<double> column)
    {
        var from = block.Spare(4);
        column.CopyTo(from);
        course.Flow.Step<LogSums>(from, column, block.Model.LogWeights);
        column[block.Model.Graph.Emitting..].Fill(double.NegativeInfinity);
    }

    /// <summary>The error for an impossible sequence, with the first position that no path gets past.</summary>
    public static ImpossibleSequenceException Explain(
        HmmTables model, Letters letters, ReadOnlySpan<KnownStretch> known = default)
    {
        using var block = new Workspace(model, letters, keptPasses: 0, known);
        var column = block.Spare(0);
        var before = block.Spare(1);
        model.Forward.Entry.CopyTo(column);
        var (position, length) = (0, block.Capacity);
        while (position < letters.Length)
        {
            column.CopyTo(before);
            block.Load(position, Math.Min(length, letters.Length - position));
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

        var cause = position < letters.Length
            ? $"no path emits '{letters[position]}' at position {position}"
            : $"no path reaches the end at position {position}";
        return new ImpossibleSequenceException(
            letters.Name, position, known.IsEmpty ? cause : $"with its known labels, {cause}");
    }
}
