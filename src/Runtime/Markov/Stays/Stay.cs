using BioGen.Checks;
using BioGen.Kernels;

namespace BioGen.Markov;

/// <summary>
/// How long a path remains in a state that has <see cref="LastsAttribute"/> or emits words. A stay of k visits has the
/// weight d(k): from a table, or else loop^(k − <see cref="AtLeast"/>), to which the transition out then adds the rest.
/// </summary>
internal sealed class Stay
{
    private readonly int _lengthOffset;
    private readonly double[] _numbers;

    public Stay(HmmKernel kernel, int node, double[] numbers)
    {
        var (shape, index) = (kernel.Shape, kernel.Shape.Emitting[node]);
        var state = shape.States[index];
        (Node, Period, AtLeast, AtMost) = (node, state.Period, state.AtLeast, state.AtMost);
        var earlier = shape.States.Take(index).Where(other => other.HasStay).ToList();
        (Index, FirstFrame) = (earlier.Count, earlier.Sum(other => other.Period));
        LoopArc = Array.IndexOf(kernel.Graph.Arcs, new Edge(node, node));
        LogLoop = LoopArc < 0 ? double.NegativeInfinity : Math.Log(numbers[LoopArc]);
        _lengthOffset = shape.LengthOffset(index);
        _numbers = numbers;
    }

    public int Node { get; }

    /// <summary>Its place among the model's stays.</summary>
    public int Index { get; }

    /// <summary>Where its reading frames start among those of all stays; it has one for each place in a word.</summary>
    public int FirstFrame { get; }

    /// <summary>The positions in a visit.</summary>
    public int Period { get; }

    public int AtLeast { get; }

    /// <summary>0 if there is no table of lengths.</summary>
    public int AtMost { get; }

    /// <summary>The arc from the state to itself, or -1.</summary>
    public int LoopArc { get; }

    public double LogLoop { get; }

    /// <summary>d(k) at [<see cref="AtMost"/> − k]: the longest comes first, as the oldest open stay does.</summary>
    public double[] Lengths => field ??= Reversed(_numbers[_lengthOffset..(_lengthOffset + AtMost)]);

    public double[] LogLengths => field ??= Array.ConvertAll(Lengths, Math.Log);

    /// <summary>Likewise, the chance of k visits or more.</summary>
    public double[] LogSurvivals => field ??= SumLengths();

    /// <summary>Whether the path may leave after any visit, so that the loop is a transition like the others.</summary>
    public bool IsMemoryless => AtLeast == 1 && AtMost == 0;

    /// <summary>Whether every stay is one word.</summary>
    public bool IsSingleVisit => IsMemoryless && LoopArc < 0;

    /// <summary>How many stays can be open at once in one reading frame.</summary>
    public int MaxOpen => AtMost > 0 ? AtMost : AtLeast > 1 ? AtLeast : 0;

    /// <summary>The visits that start within that many positions.</summary>
    public int VisitsIn(int length) => Period == 1 ? length : ((length - 1) / Period) + 1;

    /// <summary>Where the probability of that many visits lies among the model's numbers.</summary>
    public int IndexOfLength(int visits) => _lengthOffset + visits - 1;

    /// <summary>The logarithm of remaining in the state for that many positions.</summary>
    /// <param name="length">The positions.</param>
    /// <param name="isCut">Whether the sequence stops there, so that the stay need not be over.</param>
    /// <param name="logReturn">The logarithm of leaving and coming straight back through silent states.</param>
    public double LogOfRun(int length, bool isCut, double logReturn)
    {
        var visits = VisitsIn(length);
        if ((!isCut && length % Period != 0) || (AtMost > 0 && visits > AtMost))
            return double.NegativeInfinity;
        if (AtMost > 0)
            return (isCut ? LogSurvivals : LogLengths)[AtMost - visits];
        if (visits <= AtLeast)
            return isCut || visits == AtLeast ? 0 : double.NegativeInfinity;
        if (double.IsNegativeInfinity(logReturn))
            return (visits - AtLeast) * LogLoop;

        // The run may be several stays. free[k] is the weight of being free to leave after k visits.
        using var scratch = new Scratch<double>(visits + 1);
        var free = scratch.Span;
        free.Fill(double.NegativeInfinity);
        free[AtLeast] = 0;
        for (var k = AtLeast + 1; k <= visits; k++)
            free[k] = LogSum.Of(free[k - 1] + LogLoop, free[k - AtLeast] + logReturn);
        var total = free[visits];
        for (var begun = 1; isCut && begun < AtLeast; begun++)
            total = LogSum.Of(total, free[visits - begun] + logReturn);
        return total;
    }

    /// <summary>
    /// Counts a run of that many positions, as one stay where it can be. Returns how often it must have left and
    /// come back, or -1 if no stays add up to it.
    /// </summary>
    public int Count(int length, bool isCut, Tally tally)
    {
        var visits = VisitsIn(length);
        if (!isCut && (length % Period != 0 || visits < AtLeast))
            return -1;
        if (AtMost > 0)
        {
            if (double.IsNegativeInfinity(LogOfRun(length, isCut, 0)))
                return -1;
            (isCut ? tally.Censored : tally.Counts)[IndexOfLength(visits)]++;
            return 0;
        }

        if (LoopArc < 0)
            return isCut || visits % AtLeast == 0 ? (visits - 1) / AtLeast : -1;
        tally.Counts[LoopArc] += Math.Max(0, visits - AtLeast);
        return 0;
    }

    private static double[] Reversed(double[] values)
    {
        Array.Reverse(values);
        return values;
    }

    private double[] SumLengths()
    {
        var logs = new double[AtMost];
        for (var (i, survival) = (0, 0.0); i < AtMost; i++)
            logs[i] = Math.Log(survival += Lengths[i]);
        return logs;
    }
}
