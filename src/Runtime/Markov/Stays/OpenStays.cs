using System.Numerics;
using System.Runtime.CompilerServices;
using BioGen.Kernels;

namespace BioGen.Markov;

/// <summary>
/// The stays of one state that are under way in one reading frame. All take the same emissions, so these are summed
/// once, in <see cref="Emitted"/>, and a stay's logarithm is its own value plus that sum. An impossible emission ends
/// them all, which keeps the queue short in a gene model.
/// </summary>
/// <remarks>The queue lies in shared arrays, from <see cref="Head"/> to <see cref="End"/>, oldest first.</remarks>
internal struct OpenStays
{
    /// <summary>The logarithm that waits for the next boundary between this frame's visits.</summary>
    public double Waiting;

    /// <summary>The paths that have stayed long enough to leave, where there is no table of lengths.</summary>
    public double Free;

    /// <summary>The part of <see cref="Free"/> that became so with the last visit.</summary>
    public double Freed;

    /// <summary>In a backward pass, the stay that the end of the sequence cuts short.</summary>
    public double Censored;

    public double Emitted;

    /// <summary>A stay's weight is e to its value less this, so that a sum over lengths needs one Log.</summary>
    public double Reference;

    public int Head;
    public int End;

    /// <summary>The queue's room.</summary>
    public int First;
    public int Limit;

    public readonly bool IsEmpty => Head == End
        && double.IsNegativeInfinity(double.MaxNative(double.MaxNative(Waiting, Free), Censored));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Clear()
    {
        Waiting = Free = Freed = Censored = double.NegativeInfinity;
        (Emitted, Head, End) = (0, First, First);
    }

    /// <summary>Takes a visit without a table of lengths, and returns the stays that may end with it.</summary>
    /// <param name="stay">The state.</param>
    /// <param name="queue">The shared arrays.</param>
    /// <param name="visit">How many visits this frame has taken before.</param>
    /// <param name="entering">The paths that begin a stay with it.</param>
    /// <param name="emission">What it emits, which is possible.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Visit<TPaths>(Stay stay, in StayQueue queue, int visit, double entering, double emission)
        where TPaths : struct, IPaths
    {
        Censored += emission;
        var freed = entering + emission;
        if (stay.AtLeast > 1)
        {
            if (entering > double.NegativeInfinity)
                Push(queue, visit, entering);
            Emit(queue, emission);
            var isDue = Head < End && queue.Visits[Head] == visit + 1 - stay.AtLeast;
            freed = isDue ? queue.Values[Head++] + Emitted : double.NegativeInfinity;
        }

        if (visit + 1 == stay.AtLeast)
            (freed, Censored) = (PathScalar<TPaths>.Plus(freed, Censored), double.NegativeInfinity);
        Freed = freed;
        Free = PathScalar<TPaths>.Plus(Free + (stay.LogLoop + emission), freed);
        return visit + 1 < stay.AtLeast ? Censored : Free;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Subtract(double shift)
    {
        (Waiting, Free, Censored) = (Waiting - shift, Free - shift, Censored - shift);
        Emitted = Head < End ? Emitted - shift : 0;
    }

    /// <summary>The queue's part of a <see cref="Visit"/> with which one stay begins and the oldest is freed.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Rotate(in StayQueue queue, int visit, double entering, double emission)
    {
        Push(queue, visit, entering);
        Emit(queue, emission);
        Head++;
    }

    /// <summary>Takes a visit with a table of lengths, and returns whether any stay is open.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Lengthen<TPaths>(Stay stay, in StayQueue queue, int visit, double entering, double emission)
        where TPaths : struct, IPaths
    {
        Censored = visit < stay.AtMost ? Censored + emission : double.NegativeInfinity;
        if (Head < End && visit - queue.Visits[Head] >= stay.AtMost)
            Head++;
        if (entering > double.NegativeInfinity)
        {
            Push(queue, visit, entering);
            if (!TPaths.KeepsBest)
                WeighNewest(queue);
        }

        Emit(queue, emission);
        return Head < End || Censored > double.NegativeInfinity;
    }

    /// <summary>The logarithm of the stays that end with the visit that <see cref="Lengthen"/> took.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double Ending<TPaths>(Stay stay, in StayQueue queue, int visit)
        where TPaths : struct, IPaths
    {
        // The stay that began with visit v has the length at [v + origin] of the tables.
        var origin = stay.AtMost - 1 - visit;
        var ending = Head == End ? double.NegativeInfinity
            : TPaths.KeepsBest ? Merge<BestPath>(queue.Values, queue.Visits, stay.LogLengths, origin) + Emitted
            : Sum(stay, queue, origin) + Emitted;
        return origin < 0 ? ending : PathScalar<TPaths>.Plus(ending, Censored + stay.LogSurvivals[origin]);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Push(in StayQueue queue, int visit, double entering)
    {
        if (Head == End)
            (Emitted, Head, End) = (0, First, First);
        else if (End == Limit)
            MoveToFront(queue);
        queue.Values[End] = entering - Emitted;
        queue.Visits[End++] = visit;
    }

    private void MoveToFront(in StayQueue queue)
    {
        queue.Values[Head..End].CopyTo(queue.Values[First..]);
        queue.Weights[Head..End].CopyTo(queue.Weights[First..]);
        queue.Visits[Head..End].CopyTo(queue.Visits[First..]);
        (Head, End) = (First, First + End - Head);
    }

    /// <summary>A large sum would cost the values their digits, so it is added into them now and then.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Emit(in StayQueue queue, double emission)
    {
        Emitted += emission;
        if (Math.Abs(Emitted) < 64.0 * (4 + End - Head))
            return;

        foreach (ref var value in queue.Values[Head..End])
            value += Emitted;
        (Reference, Emitted) = (Reference + Emitted, 0);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void WeighNewest(in StayQueue queue)
    {
        var value = queue.Values[End - 1];
        if (End - Head == 1)
            (Reference, queue.Weights[Head]) = (value, 1);
        else if (value - Reference > StayQueue.MaxLogWeight)
            Reweigh(queue, value);
        else
            queue.Weights[End - 1] = Math.Exp(value - Reference);
    }

    private void Reweigh(in StayQueue queue, double reference)
    {
        Reference = reference;
        for (var index = Head; index < End; index++)
            queue.Weights[index] = Math.Exp(queue.Values[index] - reference);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double Sum(Stay stay, in StayQueue queue, int origin)
    {
        var sum = Merge<AllPaths>(queue.Weights, queue.Visits, stay.Lengths, origin);
        if (sum > StayQueue.MinSum)
            return Math.Log(sum) + Reference;

        // Weights that underflowed may matter, once the heavier stays are over or cannot end here.
        var (exact, highest) = (double.NegativeInfinity, double.NegativeInfinity);
        for (var index = Head; index < End; index++)
        {
            exact = LogSum.Of(exact, queue.Values[index] + stay.LogLengths[queue.Visits[index] + origin]);
            highest = double.MaxNative(highest, queue.Values[index]);
        }

        if (highest < Reference - 100)
            Reweigh(queue, highest);
        return exact;
    }

    /// <summary>Merges each stay times its length. Where one began with every visit, both lie in a row.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private readonly double Merge<TPaths>(Span<double> stays, Span<int> visits, double[] lengths, int origin)
        where TPaths : struct, IPaths
    {
        var (index, total) = (Head, Semiring<TPaths>.Zero);
        if (End - Head >= 2 * Vector<double>.Count && visits[End - 1] - visits[Head] == End - 1 - Head)
        {
            var (lanes, offset) = (Vector.Create(total), visits[Head] + origin - Head);
            for (; index <= End - Vector<double>.Count; index += Vector<double>.Count)
            {
                var (x, y) = (Vector.Create<double>(stays[index..]), new Vector<double>(lengths, index + offset));
                lanes = TPaths.KeepsBest ? Vector.MaxNative(lanes, x + y) : Vector.MultiplyAddEstimate(x, y, lanes);
            }

            for (var lane = 0; lane < Vector<double>.Count; lane++)
                total = PathScalar<TPaths>.Plus(total, lanes[lane]);
        }

        for (; index < End; index++)
            total = PathScalar<TPaths>.PlusTimes(total, stays[index], lengths[visits[index] + origin]);
        return total;
    }
}

/// <summary>The arrays in which the queues of all <see cref="OpenStays"/> lie.</summary>
internal readonly ref struct StayQueue(Span<double> values, Span<double> weights, Span<int> visits)
{
    public const double MaxLogWeight = 300;

    /// <summary>A sum above this has lost nothing that matters to underflow.</summary>
    public const double MinSum = 1e-200;

    public Span<double> Values { get; } = values;

    public Span<double> Weights { get; } = weights;

    /// <summary>The visit with which each stay began.</summary>
    public Span<int> Visits { get; } = visits;
}
