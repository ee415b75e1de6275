using BioGen.Cli.Frame;
using BioGen.Cli.Pairwise;
using BioGen.Toolkit.Formats;
using BioGen.Toolkit.Sequences;

namespace BioGen.Cli.Commands;

/// <summary>The part for a <c>--model</c> that declares an alignment automaton.</summary>
internal sealed partial class AlignCommand
{
    private void Run(Job job, IAlignmentAutomaton automaton)
    {
        job.Refuse("an automaton", _suboptimal);
        if (!Nucleotides.IsAlphabet(automaton.QueryAlphabet))
            job.Refuse("queries other than DNA or RNA", _bothStrands);
        var (format, hasColumns) =
            (job.Get(_format) ?? HitFormat.Text, automaton.QueryAlphabet == automaton.TargetAlphabet);
        var showsSegments = format is HitFormat.Text or HitFormat.Tsv;
        if (!showsSegments && !hasColumns)
            throw new UsageException("Letters of different alphabets make no columns; use --format text or tsv");

        var search = new AutomatonSearch(job, automaton, ReadLimits(job), job.Get(_tracks) ?? [])
        {
            BothStrands = job.Get(_bothStrands),
        };
        using var queries = new Lookahead(job.ReadSequences([job.Get(_queries)], WithoutStop(automaton.QueryAlphabet)));
        var targets = new RepeatedInput(job, job.Get(_targets), WithoutStop(automaton.TargetAlphabet));
        var paths = showsSegments
            ? new PathWriter(job.Output, format == HitFormat.Tsv, hasColumns, search.BothStrands)
            : null;
        var hits = showsSegments ? null : CreateWriter(job, job.Output, isDistance: false, targets);
        var pairs = Pairs(
            job, queries, targets, IgnoresCase(automaton.QueryAlphabet) && IgnoresCase(automaton.TargetAlphabet));

        Entry? current = null;
        foreach (var (pair, (path, isReverse)) in job.Map(
            pairs, pair => SequencePair.LoadOf([pair]), pair => (pair, search.Run(pair.Query, pair.Target))))
        {
            if (current is not null && !ReferenceEquals(current, pair.Query))
                hits?.EndQuery(current.Record);
            current = pair.Query;
            job.Progress.Report(pair.Done);
            if (path.Score < job.Get(_minScore))
                continue;

            paths?.Write(current.Record, pair.Target.Reference, path, isReverse);
            if (double.IsFinite(path.Score))
                hits?.Write(current.Record, new PairwiseHit(pair.Target.Reference, path.ToAlignment(), isReverse));
        }

        hits?.EndQuery(current!.Record);
        hits?.End();
        paths?.End();
    }
}
