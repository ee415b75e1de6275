using System.Numerics;
using System.Runtime.CompilerServices;
using BioGen.Kernels;

namespace BioGen.Profiles;

/// <summary>Follows the best path back. Among equals an entry comes first, then match, insert and delete.</summary>
internal static class PathTracer<T>
    where T : unmanaged, INumber<T>
{
    private const CigarOperation Paired = CigarOperation.Match;
    private const CigarOperation Inserted = CigarOperation.Deletion;
    private const CigarOperation Skipped = CigarOperation.Insertion;
    private const CigarOperation Entered = CigarOperation.Mismatch;

    public static List<TracedDomain> Trace(NodeScores scores, ProfileMode mode, Flanks flanks, ReadOnlySpan<byte> codes)
    {
        var (stripes, domains) = (scores.Stripes<T>(PathKind.Best, mode), new List<TracedDomain>());
        var leave = Weights<T>.Snap(PathKind.Best, flanks.Leave);
        var table = new RowTable<T>(stripes, flanks, codes);
        try
        {
            for (var position = codes.Length; position > 0; position--)
            {
                var row = table.Row(position);
                var after = At(row, ProfileRow.After);
                if (after == double.NegativeInfinity)
                    break;
                if (Weights<T>.ToDouble(Weights<T>.From(At(row, ProfileRow.End) + leave)) < after)
                    continue;

                domains.Insert(0, Domain(ref table, stripes, position, mode == ProfileMode.Local ? 0 : scores.Length));
                row = table.Row(domains[0].Start);
                if (At(row, ProfileRow.Before) >= At(row, ProfileRow.After) + flanks.Again)
                    break;
                position = domains[0].Start + 1;
            }
        }
        finally
        {
            table.Dispose();
        }

        return domains;
    }

    private static double At(ReadOnlySpan<T> row, int index) => Stripes<T>.At(row, index);

    /// <summary>A domain that must cover <paramref name="wholeLength"/> nodes gets its outer deletions back.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static TracedDomain Domain(ref RowTable<T> table, Stripes<T> stripes, int end, int wholeLength)
    {
        var row = table.Row(end);
        var (position, node, exit) = (end, 0, double.NegativeInfinity);
        for (var k = 0; k < stripes.Nodes; k++)
        {
            if (stripes.Match(row, k) + stripes.Steps[k].Exit is var score && score > exit)
                (node, exit) = (k, score);
        }

        using var room = new Scratch<CigarOperation>(end + stripes.Nodes);
        var steps = room.Span;
        var first = steps.Length;
        for (var k = node + 1; k < wholeLength; k++)
            steps[--first] = Skipped;
        for (var state = Paired; state != Entered;)
        {
            steps[--first] = state;
            row = table.Row(state == Skipped ? position : --position);
            var previous = Previous(stripes, row, state, node);
            node -= previous == Entered || state == Inserted ? 0 : 1;
            state = previous;
        }

        for (; wholeLength > 0 && node > 0; node--)
            steps[--first] = Skipped;
        return new(position, end, node, steps[first..].ToArray(), exit - At(row, ProfileRow.Begin));
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static CigarOperation Previous(Stripes<T> stripes, ReadOnlySpan<T> row, CigarOperation state, int node)
    {
        if (node == 0 && state == Paired)
            return Entered;

        var from = state == Inserted ? node : node - 1;
        var (t, match) = (stripes.Steps[from], stripes.Match(row, from));
        if (state == Inserted)
            return match + t.MI >= stripes.Insert(row, from) + t.II ? Paired : Inserted;
        if (state == Skipped)
            return match + t.MD >= stripes.Delete(row, from) + t.DD ? Paired : Skipped;

        var (paired, inserted) = (match + t.MM, stripes.Insert(row, from) + t.IM);
        var best = Math.Max(Math.Max(paired, inserted), stripes.Delete(row, from) + t.DM);
        return At(row, ProfileRow.Begin) + stripes.Steps[node].Entry >= best ? Entered
            : paired == best ? Paired
            : inserted == best ? Inserted
            : Skipped;
    }
}
