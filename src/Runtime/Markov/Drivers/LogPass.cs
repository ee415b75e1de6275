namespace BioGen.Markov;

/// <summary>Finds the posteriors of a block in logarithms, where states lie too far apart for any one scale.</summary>
internal static class LogPass
{
    /// <summary>Crosses the block backward, keeping every column.</summary>
    public static double Backward(in SequenceBlock block, Span<double> column)
    {
        var taken = 0.0;
        block.PrepareEmissions(inLogs: true);
        for (var position = block.Length - 1; position >= 0; position--)
        {
            taken += Emit(block, position, column);
            column.CopyTo(block.Columns[(position * column.Length)..]);
            if (position > 0)
                Likelihood.Bridge(block, block.Model.Backward, column);
        }

        return taken;
    }

    /// <summary>
    /// Goes forward over the kept columns, giving posteriors or counts from the second position on.
    /// <paramref name="column"/> comes as the first position's forward column before its emission, and leaves as the
    /// last one's.
    /// </summary>
    public static void Forward(in SequenceBlock block, Span<double> column, Span<double> posterior, Counts? counts)
    {
        var states = block.Model.Graph.Emitting;
        Emit(block, 0, column);
        for (var position = 1; position < block.Length; position++)
        {
            var backward = block.Columns.Slice(position * column.Length, column.Length);
            counts?.AddLogTransitions(column, backward);
            Likelihood.Bridge(block, block.Model.Forward, column);

            var row = counts is null ? posterior.Slice(position * states, states) : block.PassColumn[..states];
            var total = Scale.LogDot(column, backward);
            for (var node = 0; node < states; node++)
                row[node] = Math.Exp(column[node] + backward[node] - total);
            counts?.AddEmissions(block.History(position), row);
            Emit(block, position, column);
        }

        block.Wipe();
    }

    private static double Emit(in SequenceBlock block, int position, Span<double> column)
    {
        var emission = block.Emission(position, inLogs: true);
        for (var node = 0; node < block.Model.Graph.Emitting; node++)
            column[node] += emission[node];
        return Scale.Normalise(column);
    }
}
