using BioGen.Kernels;

namespace BioGen.Markov;

/// <summary>Delivers posteriors to a caller: all at once, or block by block.</summary>
internal static class Posteriors
{
    public static double Write(HmmTables model, Observations sequence, Span<double> posterior)
    {
        var states = model.Graph.Emitting;
        Letters.Require((long)sequence.Length * states, posterior.Length, nameof(posterior));
        using var blocks = new ForwardBackward(model, sequence);
        while (blocks.MoveNext(posterior))
            posterior = posterior[(blocks.Length * states)..];
        return blocks.LogLikelihood;
    }

    public static double Stream(HmmTables model, Observations sequence, PosteriorReader reader)
    {
        ArgumentNullException.ThrowIfNull(reader);
        var states = model.Graph.Emitting;
        using var blocks = new ForwardBackward(model, sequence);
        using var block = new Scratch<double>(blocks.Capacity * states);
        while (blocks.MoveNext(block.Span))
            reader(blocks.Start, block.Span[..(blocks.Length * states)]);
        return blocks.LogLikelihood;
    }
}
