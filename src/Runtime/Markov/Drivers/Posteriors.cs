using BioGen.Kernels;

namespace BioGen.Markov;

/// <summary>Delivers posteriors to a caller: all at once, or block by block.</summary>
internal static class Posteriors
{
    public static double Write(HmmTables model, Letters letters, Span<double> posterior)
    {
        var states = model.Graph.Emitting;
        Letters.Require((long)letters.Length * states, posterior.Length, nameof(posterior));
        using var smoother = new Smoother(model, letters);
        while (smoother.MoveNext(posterior))
            posterior = posterior[(smoother.Length * states)..];
        return smoother.LogLikelihood;
    }

    public static double Stream(HmmTables model, Letters letters, PosteriorReader reader)
    {
        ArgumentNullException.ThrowIfNull(reader);
        var states = model.Graph.Emitting;
        using var smoother = new Smoother(model, letters);
        using var block = new Scratch<double>(smoother.Capacity * states);
        while (smoother.MoveNext(block.Span))
            reader(smoother.Start, block.Span[..(smoother.Length * states)]);
        return smoother.LogLikelihood;
    }
}
