using BioGen.Kernels;

namespace BioGen.Markov;

/// <summary>
/// Posteriors and expected counts (Rabiner 1989, sections III.B and III.C), from f and b of <see cref="Likelihood"/>:
/// <code>
/// γ(t, j)    = f(t, j) · b(t, j) / e(j, t) / P
/// ξ(t, i, j) = f(t − 1, i) · a(i, j) · b(t, j) / P
/// </code>
/// It goes block by block from the left. A first pass from the right leaves a checkpoint for each block (Grice, Hughey
/// and Speck 1997), so that memory grows with the square root of the length.
/// </summary>
internal ref struct ForwardBackward
{
    private SequenceBlock _block;
    private Scratch<double> _checkpoints;
    private Scratch<(int, int)> _factors;
    private int _next;

    public ForwardBackward(HmmTables model, Letters letters, ReadOnlySpan<KnownStretch> known = default)
    {
        _block = new SequenceBlock(model, letters, keptPasses: 2, known);
        _checkpoints = new Scratch<double>(checked(Math.Max(1, _block.BlockCount) * model.Graph.Stride));
        _factors = new Scratch<(int, int)>(_block.Capacity);
    }

    /// <summary>Known once the first block is done, or from the start if there is none.</summary>
    public double LogLikelihood { get; private set; }

    public readonly int Capacity => _block.Capacity;

    public readonly int Start => _block.Start;

    public readonly int Length => _block.Length;

    private readonly HmmTables Model => _block.Model;

    /// <summary>The forward column before the emission of the block's first position.</summary>
    private readonly Span<double> Entering => _block.Running;

    /// <summary>The forward column of the position before the block.</summary>
    private readonly Span<double> Previous => _block.Saved;

    /// <summary>
    /// Does the next block, if there is one: into <paramref name="counts"/>, or else <paramref name="posterior"/>.
    /// </summary>
    public bool MoveNext(Span<double> posterior, Counts? counts = null)
    {
        if (_next == 0)
            Begin();
        if (_next == _block.BlockCount)
        {
            counts?.AddLogTransitions(Previous, Model.Graph.Only(Model.Graph.Border));
            return false;
        }

        if (_next > 0)
        {
            Previous.CopyTo(Entering);
            Likelihood.Bridge(_block, Model.Forward, Entering);
        }

        _block.LoadBlock(_next);
        Smooth(Checkpoint(_next), posterior, counts);
        _next++;
        return true;
    }

    public void Dispose()
    {
        _block.Dispose();
        _checkpoints.Dispose();
        _factors.Dispose();
    }

    private readonly Span<double> Checkpoint(int index) =>
        _checkpoints.Span.Slice(index * Model.Graph.Stride, Model.Graph.Stride);

    private void Begin()
    {
        Previous.Fill(double.NegativeInfinity);
        Previous[Model.Graph.Border] = 0;
        if (_block.BlockCount == 0)
        {
            AddToLikelihood(Model.Forward.Empty);
            return;
        }

        Model.Forward.Entry.CopyTo(Entering);
        Model.Backward.Entry.CopyTo(Checkpoint(_block.BlockCount - 1));
        for (var index = _block.BlockCount - 1; index > 0; index--)
        {
            var column = Checkpoint(index - 1);
            Checkpoint(index).CopyTo(column);
            _block.LoadBlock(index);
            LogLikelihood += Likelihood.Cross(_block, Model.Backward, column);
            Likelihood.Bridge(_block, Model.Backward, column);
        }
    }

    private void Smooth(Span<double> backward, Span<double> posterior, Counts? counts)
    {
        var states = Model.Graph.Emitting;
        var factors = new ScaleFactors(_factors.Span);
        var byWords = WordPass.TryBackward(_block, backward, ref factors);
        var scaled = byWords ?? ScaledPass.TryBackward(_block, backward, ref factors);
        var taken = scaled ?? LogPass.Backward(_block, backward);
        var total = Scale.LogDot(Entering, backward);
        if (_next == 0)
            AddToLikelihood(taken + total);

        counts?.AddLogTransitions(Previous, backward);
        var first = counts is null ? posterior[..states] : _block.PassColumn[..states];
        Entering.CopyTo(Previous);
        for (var node = 0; node < states; node++)
        {
            var logPosterior = Entering[node] + backward[node] - total;
            first[node] = Math.Exp(logPosterior);
            Previous[node] = scaled is null ? Entering[node] : logPosterior;
        }

        counts?.AddEmissions(_block.History(0), first);
        if (byWords is not null)
            WordPass.Forward(_block, Previous, ref factors, posterior, counts);
        else if (scaled is not null)
            ScaledPass.Forward(_block, Previous, ref factors, posterior, counts);
        else
            LogPass.Forward(_block, Previous, posterior, counts);
    }

    private void AddToLikelihood(double logarithm)
    {
        LogLikelihood += logarithm;
        if (double.IsNegativeInfinity(LogLikelihood))
            throw Likelihood.Explain(Model, _block.Letters, _block.Known);
    }
}
