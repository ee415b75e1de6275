using BioGen.Toolkit.Formats;
using BioGen.Toolkit.Models;
using BioGen.Toolkit.Phylogeny;

namespace BioGen.Toolkit.MultipleAlignment.Progressive;

/// <summary>Joins profiles up a guide tree, and then follows the joins back down to each sequence's columns.</summary>
/// <remarks>
/// This folder prefers plain loops to LINQ over numbers, which has to be compiled at run time: for a usual family,
/// that would take longer than aligning it.
/// </remarks>
internal sealed class ProgressiveAligner
{
    /// <summary>Larger tables are cut at anchors, and go without the intermediates.</summary>
    private const long MaxCells = 25_000_000;

    /// <summary>How many nodes each thread prepares at a time.</summary>
    private const int NodesAhead = 32;

    private readonly int _threads;
    private readonly ProfileScoring _scoring;
    private readonly GuideTree _guide;
    private readonly ConsistencyTransformation _consistency;
    private readonly ProfileTable _table;
    private float[] _agreement = [];

    private ProgressiveAligner(ProfileScoring scoring, GuideTree guide, int threads) =>
        (_scoring, _guide, _threads, _consistency, _table) =
            (scoring, guide, threads, new(guide, scoring), new(scoring));

    public static string[] Align(
        byte[][] sequences, SubstitutionMatrix matrix, GapModel gap, GuideTree? guide, int? threads)
    {
        var scoring = new ProfileScoring(sequences, matrix, gap);
        if (guide is null && GuideDistances.Of(scoring, threads) is var distances)
            guide = new GuideTree(Clustering.Upgma(distances), distances.Names);
        return ToRows(
            new ProgressiveAligner(scoring, guide!, threads ?? Environment.ProcessorCount).Climb(), sequences);
    }

    private static string[] ToRows(Step root, byte[][] sequences)
    {
        var (rows, all) = (new string[sequences.Length], new int[root.Join!.Length]);
        for (var column = 0; column < all.Length; column++)
            all[column] = column;

        var pending = new Stack<Placed>();
        for (pending.Push(new(root, all)); pending.TryPop(out var next);)
        {
            if (next.Step is { Join: { } join, Upper: { } upper, Lower: { } lower })
            {
                pending.Push(next.Down(upper, join.Upper));
                pending.Push(next.Down(lower, join.Lower));
                continue;
            }

            var row = new string(Msa.Gap, all.Length).ToCharArray();
            for (var position = 0; position < next.Columns.Length; position++)
                row[next.Columns[position]] = (char)sequences[next.Step.Sequence][position];
            rows[next.Step.Sequence] = new string(row);
        }

        return rows;
    }

    private Step Climb()
    {
        var (order, groups) = (_guide.UpwardOrder(), new Group?[_guide.Count]);
        var scratch = new List<LetterPair>[Math.Min(_threads, _scoring.Codes.Length)];
        for (var place = 0; place < order.Length - 1; place++)
        {
            if (place % (NodesAhead * scratch.Length) == 0)
                PrepareLeaves(order, place, scratch, groups);

            var (node, parent) = (order[place], _guide.Parent(order[place]));
            groups[parent] = groups[parent] is { } earlier ? Merge(earlier, groups[node]!) : groups[node];
            groups[node] = null;
        }

        return groups[0]!.Step;
    }

    private void PrepareLeaves(int[] order, int start, List<LetterPair>[] scratch, Group?[] groups)
    {
        var (end, taken) = (Math.Min(order.Length, start + (NodesAhead * scratch.Length)), start - 1);
        Workers.ForEach(scratch.Length, scratch.Length, worker =>
        {
            scratch[worker] ??= new();
            for (int place; (place = Interlocked.Increment(ref taken)) < end;)
            {
                if (_guide.Sequences[order[place]] is not (>= 0 and var sequence))
                    continue;

                var (codes, weight) = (_scoring.Codes[sequence], _guide.Weights[sequence]);
                var posteriors = _consistency.PosteriorsOf(codes, weight, scratch[worker]);
                groups[order[place]] = new(new(codes, _scoring.Letters, weight), posteriors, new(sequence));
            }
        });
    }

    private Group Merge(Group upper, Group lower)
    {
        var cells = (long)upper.Profile.Length * lower.Profile.Length;
        var join = cells > MaxCells
            ? Anchors.Align(upper.Profile, lower.Profile, _table)
            : _table.Align(
                upper.Profile, lower.Profile, Agreement(upper, lower, (int)cells + FrequencyProfile.Padding));
        return new(
            new(upper.Profile, lower.Profile, join),
            upper.Posteriors.Merge(lower.Posteriors, join),
            new(-1, join, upper.Step, lower.Step));
    }

    private float[] Agreement(Group upper, Group lower, int size)
    {
        if (size > _agreement.Length)
            _agreement = new float[size + (size / 4)];
        else
            Array.Clear(_agreement, 0, size);
        upper.Posteriors.AddAgreement(lower.Posteriors, _consistency.KeyWeights, _agreement, lower.Profile.Length);
        return _agreement;
    }

    /// <summary>Sequences that are aligned with each other.</summary>
    private sealed record Group(FrequencyProfile Profile, SparsePosteriors Posteriors, Step Step);

    /// <summary>How a group came about: it is a sequence, or a join of two others.</summary>
    private sealed record Step(int Sequence, Join? Join = null, Step? Upper = null, Step? Lower = null);

    /// <summary>A group, with the place of each of its columns in the whole alignment.</summary>
    private sealed record Placed(Step Step, int[] Columns)
    {
        public Placed Down(Step part, int[] places)
        {
            for (var column = 0; column < places.Length; column++)
                places[column] = Columns[places[column]];
            return new(part, places);
        }
    }
}
