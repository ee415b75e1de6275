using System.Runtime.CompilerServices;
using BioGen.Kernels;

namespace BioGen.Markov;

/// <summary>A stretch that a path spends in one state.</summary>
internal readonly record struct PathRun(int Node, int Start, int End);

/// <summary>
/// The posterior of each run of a path, as GENSCAN gives it for an exon (Burge and Karlin 1997): all paths that enter
/// the state from another where the run starts, times the run, times all that leave for another where it ends. It takes
/// one pass in each direction, and keeps no columns.
/// </summary>
internal static class RunPosteriors
{
    public static double[] Of(HmmTables model, Observations sequence, StatePath path, ReadOnlySpan<KnownStretch> known)
    {
        KnownPath.RequireSameLength(sequence, path);
        var runs = new List<PathRun>();
        for (var start = 0; start < path.Length; start = runs[^1].End)
            runs.Add(new(KnownPath.NodeAt(model, path, start), start, path.EndOfRun(start)));
        if (runs.Count == 0)
            return [];

        using var block = new SequenceBlock(model, sequence, keptPasses: 0, known);
        block.Running.Fill(double.NegativeInfinity);
        var logs = new double[runs.Count];
        foreach (var (index, (node, start, end)) in runs.Index())
            logs[index] = KnownPath.LogOfRun(block, node, end - start, index == runs.Count - 1);

        var sites = model.SitesFor(sequence.Length, keepsBest: false);
        if (sites is null)
            Pass(block, runs, logs, isForward: true);
        var total = sites is null
            ? Pass(block, runs, logs, isForward: false)
            : SiteRuns.Complete(model, sites, sequence.Letters, known, runs, logs);
        return double.IsFinite(total)
            ? Array.ConvertAll(logs, log => Math.Exp(Math.Min(0, log - total)))
            : throw Likelihood.Explain(model, sequence, known);
    }

    /// <summary>
    /// Adds to each run the paths that reach it; going forward, also its emissions. Backward, it returns the logarithm
    /// of all paths.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static double Pass(SequenceBlock block, List<PathRun> runs, double[] logs, bool isForward)
    {
        var model = block.Model;
        var step = isForward ? model.LogForward : model.LogBackward;
        using var sweep = new StaySweep<AllPathsInLogs>(model, block.Sequence.Length, isForward);
        using var columns = new LogColumns(model.Graph, 2);
        var column = columns[0];
        var (taken, index, visit) = (0.0, isForward ? 0 : runs.Count - 1, 0);
        var run = runs[index];
        logs[index] += step.Entry[run.Node];
        for (var blocks = 0; blocks < block.BlockCount; blocks++)
        {
            block.LoadBlock(isForward ? blocks : block.BlockCount - 1 - blocks);
            block.PrepareEmissions(inLogs: true);
            for (var done = 0; done < block.Length; done++)
            {
                var offset = isForward ? done : block.Length - 1 - done;
                var position = block.Start + offset;
                if (position >= run.End || position < run.Start)
                {
                    run = runs[index += isForward ? 1 : -1];
                    logs[index] += taken + FromOthers(step, column, run.Node);
                    visit = run.Start;
                }

                if (isForward && position == visit)
                {
                    logs[index] += block.Emission(offset, inLogs: true)[run.Node];
                    visit += model.StayOf[run.Node]?.Period ?? 1;
                }

                sweep.Step(block, offset, column, columns[1], column);
                if (offset % StaySweep<AllPathsInLogs>.NormalisedEvery == 0)
                    taken += sweep.Normalise(column);
            }
        }

        return taken + Scale.LogDot(column[..model.Graph.Emitting], model.LogForward.Entry);
    }

    private static double FromOthers(LogStep step, ReadOnlySpan<double> column, int node)
    {
        var sum = double.NegativeInfinity;
        foreach (var (source, weight) in step.RoutesInto<AllPathsInLogs>(node))
            sum = source == node ? sum : LogSum.Of(sum, column[source] + weight);
        return sum;
    }
}
