using System.Runtime.CompilerServices;
using BioGen.Kernels;

namespace BioGen.Markov;

/// <summary>
/// <see cref="RunPosteriors"/> on a <see cref="SiteGraph"/>: it notes what reaches each run from either side.
/// </summary>
internal readonly ref struct SiteRuns : ISiteListener
{
    private readonly SiteGraph _graph;
    private readonly List<PathRun> _runs;
    private readonly bool _isForward;

    /// <summary>By boundary, the run that starts there, or -1.</summary>
    private readonly ReadOnlySpan<int> _runAt;

    /// <summary>
    /// For a stay, the paths that reach it in this pass. For a word, going backward, all that hold it.
    /// </summary>
    private readonly double[] _logs;

    /// <summary>The forward paths up to the right end of each site that holds one of the path's words.</summary>
    private readonly Dictionary<(int Site, int Start), double> _crossed;

    private SiteRuns(
        SiteGraph graph, List<PathRun> runs, ReadOnlySpan<int> runAt, Dictionary<(int, int), double> crossed,
        bool isForward)
    {
        (_graph, _runs, _crossed, _isForward, _logs) = (graph, runs, crossed, isForward, new double[runs.Count]);
        _runAt = runAt;
        Array.Fill(_logs, double.NegativeInfinity);
    }

    /// <summary>Adds the rest of all paths to the logarithm of each run's length. Returns that of all paths.</summary>
    public static double Complete(
        HmmTables model, SiteGraph graph, Letters letters, ReadOnlySpan<KnownStretch> known, List<PathRun> runs,
        double[] logs)
    {
        using var sequence = new ScoredSequence(model, graph, letters, known);
        using var runAt = new Scratch<int>(letters.Length + 1);
        runAt.Span.Fill(-1);
        for (var index = 0; index <= runs.Count; index++)
            runAt.Span[index < runs.Count ? runs[index].Start : letters.Length] = index;

        var crossed = new Dictionary<(int, int), double>();
        var forward = new SiteRuns(graph, runs, runAt.Span, crossed, isForward: true);
        var backward = new SiteRuns(graph, runs, runAt.Span, crossed, isForward: false);
        var total = forward.Listen(sequence);
        backward.Listen(sequence);
        var contents = graph.Contents.ToDictionary(content => content.Node);
        foreach (var (index, (node, start, end)) in runs.Index())
        {
            logs[index] += backward._logs[index];
            if (!contents.TryGetValue(node, out var content))
                continue;

            var (left, right) = ((content.Track * (letters.Length + 1)) + start, (content.Track * (letters.Length + 1))
                + end);
            logs[index] += sequence.Barriers[left] == sequence.Barriers[right]
                ? forward._logs[index] + (sequence.Sums[right] - sequence.Sums[left])
                : double.NegativeInfinity;
        }

        return total;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Cross(int site, int start, double inflow, double emission, int source, int previous)
    {
        var (nodes, offsets) = (_graph.Sites[site].Nodes, _graph.Sites[site].Offsets);
        for (var link = 0; link < nodes.Length; link++)
        {
            if (_runAt[start + offsets[link]] is >= 0 and var run && _runs[run].Node == nodes[link])
                Note(run, site, start, inflow, emission);
        }

        return 0;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Enter(Content content, int boundary, double inflow)
    {
        if (_runAt[boundary] - (_isForward ? 0 : 1) is >= 0 and var run && _runs[run].Node == content.Node)
            _logs[run] = LogSum.Of(_logs[run], inflow);
    }

    private void Note(int run, int site, int start, double inflow, double emission)
    {
        if (_isForward)
            _crossed[(site, start)] = inflow + emission;
        else if (_crossed.TryGetValue((site, start), out var before))
            _logs[run] = LogSum.Of(_logs[run], before + inflow);
    }

    private double Listen(ScoredSequence sequence)
    {
        var listener = this;
        var pass = new SitePass<AllPathsInLogs, SiteRuns>(_graph, sequence, _isForward);
        try
        {
            return pass.Run(ref listener).Total;
        }
        finally
        {
            pass.Dispose();
        }
    }
}
