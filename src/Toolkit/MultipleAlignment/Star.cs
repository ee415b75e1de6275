using System.Text;
using BioGen.Toolkit.Formats;
using BioGen.Toolkit.Models;
using BioGen.Toolkit.Phylogeny;

namespace BioGen.Toolkit.MultipleAlignment;

/// <summary>Aligns every sequence with the most central one, and merges the pairs: once a gap, always a gap.</summary>
internal static class Star
{
    public static (string[] Rows, int Centre) Align(byte[][] sequences, IAligner aligner, int? threads)
    {
        var sums = PairScores.Sums(aligner, sequences, threads);
        var centre = Array.IndexOf(sums, aligner.Matrix.IsDistance ? sums.Min() : sums.Max());
        var (hub, pairs) =
            (Encoding.ASCII.GetString(sequences[centre]), new (string Hub, string Own)[sequences.Length]);
        Workers.ForEach(sequences.Length, threads, index => pairs[index] = index.CompareTo(centre) switch
        {
            < 0 when aligner.Align(sequences[index], sequences[centre]) is var pair =>
                (pair.AlignedTarget, pair.AlignedQuery),
            > 0 when aligner.Align(sequences[centre], sequences[index]) is var pair =>
                (pair.AlignedQuery, pair.AlignedTarget),
            _ => (hub, hub),
        });

        var (rows, next) = (Array.ConvertAll(pairs, _ => new StringBuilder()), new int[pairs.Length]);
        bool Inserts(int index) => next[index] < pairs[index].Hub.Length && pairs[index].Hub[next[index]] == Msa.Gap;
        for (var passed = 0; ;)
        {
            var isInsertion = Enumerable.Range(0, pairs.Length).Any(Inserts);
            if (!isInsertion && passed++ == hub.Length)
                return (Array.ConvertAll(rows, row => row.ToString()), centre);
            for (var index = 0; index < pairs.Length; index++)
                rows[index].Append(!isInsertion || Inserts(index) ? pairs[index].Own[next[index]++] : Msa.Gap);
        }
    }
}
