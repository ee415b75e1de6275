using System.Globalization;
using BioGen.Toolkit.Formats;

namespace BioGen.Toolkit.Splicing;

/// <summary>Turns a spliced alignment into a line of SAM, with <c>N</c> for each intron.</summary>
internal static class SplicedSam
{
    /// <summary>XS and ts give the gene's strand, as StringTie and minimap2 read and write it.</summary>
    public static SamLine Of(SequenceRecord query, SplicedAlignment gene)
    {
        var runs = gene.IsProtein ? ExonRuns(gene) : ColumnRuns(query, gene);
        var differences = gene.IsProtein
            ? ""
            : $"NM:i:{runs.Where(run => run.Operation is 'X' or 'I' or 'D').Sum(run => run.Length)}\t";
        if (gene.IsReverse)
            runs.Reverse();
        return new SamLine(
            gene.Target,
            gene.IsReverse != gene.IsAntisense,
            gene.Start,
            string.Concat(
                runs.Where(run => run.Length > 0)
                    .Select(run => string.Create(CultureInfo.InvariantCulture, $"{run.Length}{run.Operation}"))),
            $"{differences}AS:i:{Fields.Score(gene.Score)}\tXS:A:{gene.Strand}\tts:A:{(gene.IsAntisense ? '-' : '+')}");
    }

    /// <summary>SAM has no columns for a protein, so its line gives only the exons.</summary>
    private static List<Run> ExonRuns(SplicedAlignment gene)
    {
        var runs = new List<Run>();
        foreach (var (index, exon) in gene.Exons.Index())
        {
            var before = gene.Exons[Math.Max(0, index - 1)];
            runs.Add(new Run('N', index == 0 ? 0 : Math.Max(exon.Start - before.End, before.Start - exon.End)));
            runs.Add(new Run('M', exon.End - exon.Start));
        }

        return runs;
    }

    private static List<Run> ColumnRuns(SequenceRecord query, SplicedAlignment gene)
    {
        var (path, alignment) = (gene.Path, gene.Path.ToAlignment());
        var introns = new Queue<PairSegment>(path.Segments.Where(segment => segment.Label == "intron"));
        var (before, after) = (gene.QueryRange.Start, query.Length - gene.QueryRange.End);
        List<Run> runs = [new('S', gene.IsAntisense ? after : before)];
        var position = path.TargetStart;
        foreach (var element in SamColumns.Of(alignment))
        {
            var end = position + element.TargetLength;

            // An intron is a part of a deletion, which may also hold bases that the transcript lacks.
            while (element.Operation == CigarOperation.Deletion && introns.TryPeek(out var intron)
                && intron.TargetStart < end)
            {
                runs.AddRange(new('D', intron.TargetStart - position), new('N', intron.TargetEnd - intron.TargetStart));
                position = introns.Dequeue().TargetEnd;
            }

            runs.Add(
                new Run(
                    element.ToString()[^1],
                    element.Operation == CigarOperation.Deletion ? end - position : element.Length));
            position = end;
        }

        runs.Add(new Run('S', gene.IsAntisense ? before : after));
        return runs;
    }

    private readonly record struct Run(char Operation, int Length);
}
