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
    private StayPosteriors _stays;
    private int _next;

    public ForwardBackward(HmmTables model, Observations sequence, ReadOnlySpan<KnownStretch> known = default)
    {
        if (model.Stays.Length > 0 && sequence.Length > 0)
        {
            var capacity = StayCheckpoints.BalancedCapacity(model, sequence.Length);
            _block = new SequenceBlock(model, sequence, keptPasses: 0, known, capacity);
            _stays = new StayPosteriors(_block);
            return;
        }

        _block = new SequenceBlock(model, sequence, keptPasses: 2, known);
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
    /// Does the next block, if there is one. With <paramref name="counts"/>, <paramref name="posterior"/> is mere
    /// scratch of the same size.
    /// </summary>
    public bool MoveNext(Span<double> posterior, Counts? counts = null)
    {
        if (Model.Stays.Length > 0 && _block.BlockCount > 0)
        {
            if (_next == 0)
                AddToLikelihood(_stays.Begin(ref _block));
            if (_next == _block.BlockCount)
                return false;
            _stays.Smooth(ref _block, _next++, posterior, counts);
            return true;
        }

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
        _stays.Dispose();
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
        var factors = new ScaleFactors(_factors.Span);
        if (WordPass.TryBackward(_block, backward, ref factors) is { } byWords)
        {
            // The word kernel counts emissions with their transitions, so only the first position is left.
            Join(byWords, backward, posterior, counts, leavesPosterior: true);
            counts?.AddLetters(_block.History(0), posterior[..Model.Graph.Emitting]);
            WordPass.Forward(_block, Previous, ref factors, posterior, counts);
            return;
        }

        if (ScaledPass.TryBackward(_block, backward, ref factors) is { } scaled)
        {
            Join(scaled, backward, posterior, counts, leavesPosterior: true);
            ScaledPass.Forward(_block, Previous, ref factors, posterior, counts);
        }
        else if (Model.IsNumeric || _block.Length == 1 || !TrySmoothByStateScales(backward, posterior, counts))
        {
            Join(LogPass.Backward(_block, backward), backward, posterior, counts, leavesPosterior: false);
            LogPass.Forward(_block, Previous, posterior, counts);
        }

        counts?.AddEmissions(_block, posterior);
    }

    private bool TrySmoothByStateScales(Span<double> backward, Span<double> posterior, Counts? counts)
    {
        using var room = new Scratch<double>(StateScaledPass.NotesLength(_block));
        var notes = room.Span;
        if (StateScaledPass.TryBackward(_block, backward, ref notes) is not { } taken)
            return false;

        Join(taken, backward, posterior, counts, leavesPosterior: true);
        StateScaledPass.Forward(_block, Previous, notes, posterior, counts);
        return true;
    }

    /// <summary>
    /// Does the block's first position, where the two passes meet in logarithms. It leaves <see cref="Previous"/> as
    /// that position's log posterior, or else as its forward column before the emission.
    /// </summary>
    private void Join(
        double taken, ReadOnlySpan<double> backward, Span<double> posterior, Counts? counts, bool leavesPosterior)
    {
        var total = Scale.LogDot(Entering, backward);
        if (_next == 0)
            AddToLikelihood(taken + total + _block.LogDivisor);

        counts?.AddLogTransitions(Previous, backward);
        Entering.CopyTo(Previous);
        for (var node = 0; node < Model.Graph.Emitting; node++)
        {
            var logPosterior = Entering[node] + backward[node] - total;
            posterior[node] = Math.Exp(logPosterior);
            Previous[node] = leavesPosterior ? logPosterior : Entering[node];
        }
    }

    private void AddToLikelihood(double logarithm)
    {
        LogLikelihood += logarithm;
        if (double.IsNegativeInfinity(LogLikelihood))
            throw Likelihood.Explain(Model, _block.Sequence, _block.Known);
    }
}
