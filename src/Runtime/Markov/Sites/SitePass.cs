using System.Numerics;
using System.Runtime.CompilerServices;
using BioGen.Kernels;

namespace BioGen.Markov;

/// <summary>Is told what a <see cref="SitePass{TPaths, TListener}"/> does, in the direction of the pass.</summary>
internal interface ISiteListener
{
    /// <summary>Paths go through a site. Returns a number by which stays that follow will refer to this.</summary>
    /// <param name="site">Which.</param>
    /// <param name="start">Its left end.</param>
    /// <param name="inflow">The logarithm of the paths that reach it.</param>
    /// <param name="emission">That of its words and transitions.</param>
    /// <param name="source">For the best path, the content state that it comes from.</param>
    /// <param name="previous">For the best path, the number of the site before that.</param>
    int Cross(int site, int start, double inflow, double emission, int source, int previous);

    /// <summary>Paths begin a stay at a boundary.</summary>
    void Enter(Content content, int boundary, double inflow);
}

/// <summary>
/// The recurrence of <see cref="StaySweep{TPaths}"/>, worked out only where a site of a <see cref="SiteGraph"/> fits.
/// Time counts the positions that the pass has crossed. A stay that begins at time a with the logarithm v is kept as
/// v − S(a), where S is the running sum of its emissions; at time b it is worth that, plus S(b), plus its length.
/// </summary>
internal ref struct SitePass<TPaths, TListener>
    where TPaths : struct, IPaths
    where TListener : ISiteListener, allows ref struct
{
    private const double Never = double.NegativeInfinity;

    private readonly SiteGraph _graph;
    private readonly ScoredSequence _sequence;
    private readonly bool _isForward;
    private Scratch<Frame> _frames;
    private Scratch<Entry> _entries;
    private Scratch<double> _terms;

    /// <summary>By content state, what last left it; several sites may begin at one time.</summary>
    private Scratch<Entry> _leaving;

    /// <summary>By node, its last word; sites may share a long one.</summary>
    private Scratch<Entry> _lastWords;

    private Entry _total;

    public SitePass(SiteGraph graph, ScoredSequence sequence, bool isForward)
    {
        _sequence = sequence;
        _frames = new(graph.Frames);
        (_graph, _isForward, _total) = (graph, isForward, new(Never, 0, -1));
        var (room, longest) = (0, 0);
        foreach (var content in graph.Contents)
        {
            // Twice the stays that can be open or announced, so that a queue is seldom moved.
            var open = Math.Min(content.Table?.AtMost ?? 0, sequence.Length) + graph.LongestSite + 2;
            foreach (ref var frame in _frames.Span.Slice(content.FirstFrame, content.Period))
                frame = new() { First = room, Head = room, End = room, Limit = room += 2 * open, Settled = _total };
            longest = Math.Max(longest, open);
        }

        _entries = new(room);
        _terms = new((2 * longest) + Vector<double>.Count);
        _leaving = new(graph.Contents.Length);
        _lastWords = new(graph.Alike.Length);
        _leaving.Span.Fill(new(Never, -1, -1));
        _lastWords.Span.Fill(new(Never, -1, -1));
    }

    /// <summary>Returns the logarithm of the best path or of all, and the number of the best one's last site.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public (double Total, int Last) Run(scoped ref TListener listener)
    {
        var (length, sites) = (_sequence.Length, _graph.Sites);
        var filters = _isForward ? _graph.LeftFilters : _graph.RightFilters;
        var all = _graph.InnerSites == 64 ? ulong.MaxValue : (1UL << _graph.InnerSites) - 1;
        var codes = _sequence.Letters;
        for (var time = 0; time <= length; time++)
        {
            var (fitting, at) = (all, Boundary(time));
            if (time > _graph.LongestSite && time < length - _graph.LongestSite)
            {
                foreach (var (offset, allowed) in filters)
                    fitting &= allowed[codes[at + offset]];
            }
            else
            {
                for (var site = _graph.InnerSites; site < sites.Length; site++)
                {
                    if (time == 0 || time + sites[site].Length == length)
                        Cross(site, time, ref listener);
                }
            }

            for (; fitting != 0; fitting &= fitting - 1)
                Cross(BitOperations.TrailingZeroCount(fitting), time, ref listener);
        }

        return (_total.Value, _total.Site);
    }

    public void Dispose()
    {
        _frames.Dispose();
        _entries.Dispose();
        _terms.Dispose();
        _leaving.Dispose();
        _lastWords.Dispose();
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Merge(ref Entry paths, double value, int site)
    {
        if (!TPaths.KeepsBest)
            paths.Value = LogSum.Of(paths.Value, value);
        else if (value > paths.Value)
            (paths.Value, paths.Site) = (value, site);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private readonly int Boundary(int time) => _isForward ? time : _sequence.Length - time;

    /// <summary>Where a content state's sums are for that time.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private readonly int Cell(Content content, int time) => (content.Track * (_sequence.Length + 1)) + Boundary(time);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private readonly double Emitted(Content content, int time) =>
        ((_isForward ? 1 : -1) * _sequence.Sums[Cell(content, time)]) + (time * content.LogLoop);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private readonly ref Frame FrameOf(Content content, int time) =>
        ref _frames.Span[content.FirstFrame + (content.Period == 1 ? 0 : time % content.Period)];

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Cross(int index, int time, scoped ref TListener listener)
    {
        var site = _graph.Sites[index];
        var (end, emission) = (time + site.Length, site.LogWeight);
        if (end > _sequence.Length)
            return;

        var start = Math.Min(Boundary(time), Boundary(end));
        for (var link = 0; link < site.Nodes.Length; link++)
        {
            var (node, position) = (_graph.Alike[site.Nodes[link]], start + site.Offsets[link]);
            ref var word = ref _lastWords.Span[node];
            if (word.Time != position)
                word = new(_sequence.Word(node, position, site.Offsets[link + 1] - site.Offsets[link]), position, 0);
            if ((emission += word.Value) == Never)
                return;
        }

        var (inflow, source) = (new Entry(Never, 0, -1), 0);
        foreach (var (content, weight) in _isForward ? site.Left : site.Right)
        {
            var leaving = content == SiteGraph.Border ? new(time == 0 ? 0 : Never, 0, -1)
                : _leaving.Span[content].Time == time ? _leaving.Span[content]
                : _leaving.Span[content] = Leave(_graph.Contents[content], time);
            source = leaving.Value + weight > inflow.Value ? content : source;
            Merge(ref inflow, leaving.Value + weight, leaving.Site);
        }

        if (inflow.Value == Never)
            return;

        var number = listener.Cross(index, start, inflow.Value, emission, source, inflow.Site);
        foreach (var (content, weight) in _isForward ? site.Right : site.Left)
        {
            var value = inflow.Value + emission + weight;
            if (content != SiteGraph.Border && end < _sequence.Length)
            {
                listener.Enter(_graph.Contents[content], Boundary(end), value);
                Enter(_graph.Contents[content], end, value, number, now: time);
            }
            else if (content == SiteGraph.Border && end == _sequence.Length)
            {
                Merge(ref _total, value, number);
            }
        }
    }

    /// <summary>
    /// Queues a stay that begins at a time still to come. Sites differ in length, so it is sorted in.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private readonly void Enter(Content content, int time, double value, int site, int now)
    {
        ref var frame = ref FrameOf(content, time);
        var entries = _entries.Span;
        if (frame.End == frame.Limit)
            MakeRoom(content, ref frame, now);

        value -= Emitted(content, time);
        var place = frame.End;
        while (place > frame.Head && entries[place - 1].Time > time)
            place--;
        if (place > frame.Head && entries[place - 1].Time == time)
        {
            Merge(ref entries[place - 1], value, site);
            return;
        }

        for (var index = frame.End++; index > place; index--)
            entries[index] = entries[index - 1];
        entries[place] = new(value, time, site);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private readonly void MakeRoom(Content content, ref Frame frame, int now)
    {
        var entries = _entries.Span;
        if (content.Table is null)
            Settle(content, ref frame, now);
        while (content.Table is { } table && frame.Head < frame.End
            && now - entries[frame.Head].Time > table.AtMost * content.Period)
            frame.Head++;
        entries[frame.Head..frame.End].CopyTo(entries[frame.First..]);
        (frame.Head, frame.End) = (frame.First, frame.First + frame.End - frame.Head);
    }

    /// <summary>A loop has no memory, so the stays that have begun become one.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private readonly void Settle(Content content, ref Frame frame, int time)
    {
        var barriers = _sequence.Barriers[Cell(content, time)];
        if (frame.SettledBarriers != barriers)
            (frame.Settled.Value, frame.SettledBarriers) = (Never, barriers);
        for (var entries = _entries.Span; frame.Head < frame.End && entries[frame.Head].Time < time; frame.Head++)
        {
            if (_sequence.Barriers[Cell(content, entries[frame.Head].Time)] == barriers)
                Merge(ref frame.Settled, entries[frame.Head].Value, entries[frame.Head].Site);
        }
    }

    /// <summary>The stays that end at a time.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private readonly Entry Leave(Content content, int time)
    {
        ref var frame = ref FrameOf(content, time);
        if (content.Table is not { } table)
        {
            Settle(content, ref frame, time);
            return new(frame.Settled.Value + Emitted(content, time) - content.LogLoop, time, frame.Settled.Site);
        }

        var (barriers, period) = (_sequence.Barriers[Cell(content, time)], content.Period);
        var entries = _entries.Span;
        while (frame.Head < frame.End && entries[frame.Head].Time is var begun && begun < time
            && (time - begun > table.AtMost * period || _sequence.Barriers[Cell(content, begun)] != barriers))
            frame.Head++;

        var terms = _terms.Span;
        var (count, best, lengths) = (0, Never, table.LogLengths);
        foreach (ref readonly var entry in entries[frame.Head..frame.End])
        {
            if (entry.Time >= time)
                break;
            var visits = period == 1 ? time - entry.Time : (int)((uint)(time - entry.Time) / (uint)period);
            best = double.MaxNative(best, terms[count++] = entry.Value + lengths[lengths.Length - visits]);
        }

        if (best == Never)
            return new(Never, time, -1);
        if (!TPaths.KeepsBest)
            return new((count > 1 ? LogOfSum(terms, count, best) : best) + Emitted(content, time), time, -1);

        while (terms[--count] != best)
            continue;
        return new(best + Emitted(content, time), time, entries[frame.Head + count].Site);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static double LogOfSum(Span<double> terms, int count, double highest)
    {
        var sum = Vector<double>.Zero;
        Vector.Create(Never).CopyTo(terms[count..]);
        for (var index = 0; index < count; index += Vector<double>.Count)
            sum += VectorMath.Exp(Vector.Create<double>(terms[index..]) - Vector.Create(highest));
        return highest + Math.Log(Vector.Sum(sum));
    }

    /// <summary>A logarithm at a time, and for the best path the number of the site that it last crossed.</summary>
    private record struct Entry(double Value, int Time, int Site);

    /// <summary>One reading frame of a content state: a queue of stays, oldest first, from Head to End.</summary>
    private struct Frame
    {
        public int First;
        public int Head;
        public int End;
        public int Limit;
        public Entry Settled;
        public int SettledBarriers;
    }
}
