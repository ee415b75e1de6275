using System.Runtime.CompilerServices;
using BioGen.Kernels;

namespace BioGen.Markov;

/// <summary>The forward and backward algorithms for a model with stays.</summary>
internal static class StayLikelihood
{
    public static double Of(HmmTables model, Observations sequence, bool isForward, ReadOnlySpan<KnownStretch> known)
    {
        using var block = new SequenceBlock(model, sequence, keptPasses: 0, known);
        using var sweep = new StaySweep<AllPathsInLogs>(model, sequence.Length, isForward);
        using var columns = new LogColumns(model.Graph, 2);
        var total = 0.0;
        for (var done = 0; done < block.BlockCount; done++)
        {
            block.LoadBlock(isForward ? done : block.BlockCount - 1 - done);
            total += Cross(block, sweep, isForward, columns[0], columns[1]);
        }

        if (!isForward)
            return total + Scale.LogDot(columns[0][..model.Graph.Emitting], model.LogForward.Entry);

        using var endings = new Scratch<PathChoice>(sweep.CountEndings());
        return total + PathChoice.Merge<AllPathsInLogs>(endings.Span[..sweep.ListEndings(columns[0], endings.Span)]);
    }

    /// <summary>Takes <paramref name="column"/> over a block, and returns what it took out to keep it near 0.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static double Cross(
        in SequenceBlock block,
        in StaySweep<AllPathsInLogs> sweep,
        bool isForward,
        Span<double> column,
        Span<double> scratch)
    {
        block.PrepareEmissions(inLogs: true);
        var taken = block.LogDivisor;
        for (var done = 0; done < block.Length; done++)
        {
            var position = isForward ? done : block.Length - 1 - done;
            sweep.Step(block, position, column, scratch, column);
            if (position % StaySweep<AllPathsInLogs>.NormalisedEvery == 0)
                taken += sweep.Normalise(column);
        }

        return taken;
    }

    /// <summary>The first position that no path gets past, or else the length. A word fails at its start.</summary>
    public static int FirstImpossible(HmmTables model, Observations sequence, ReadOnlySpan<KnownStretch> known)
    {
        using var block = new SequenceBlock(model, sequence, keptPasses: 0, known);
        using var sweep = new StaySweep<BestPath>(model, sequence.Length, isForward: true);
        using var columns = new LogColumns(model.Graph, 2);
        for (var index = 0; index < block.BlockCount; index++)
        {
            block.LoadBlock(index);
            block.PrepareEmissions(inLogs: true);
            for (var offset = 0; offset < block.Length; offset++)
            {
                sweep.Step(block, offset, columns[0], columns[1], columns[0]);
                if (double.IsNegativeInfinity(Scale.Highest(columns[0])) && sweep.IsEmpty)
                    return block.Start + offset;
            }
        }

        return sequence.Length;
    }
}
