using System.Numerics;
using System.Runtime.CompilerServices;
using BioGen.Kernels;

namespace BioGen.Profiles;

/// <summary>Viterbi traceback. Among equals an entry comes first, then match, insert and delete.</summary>
internal static class PathTracer<T>
    where T : unmanaged, INumber<T>
{
    private enum State
    {
        Begin,
        Match,
        Insert,
        Delete,
    }

    public static List<TracedDomain> Trace(NodeScores scores, ProfileMode mode, LengthModel lengths, ReadOnlySpan<byte> codes)
    {
        var (stripes, domains) = (scores.Stripes<T>(PathKind.Best, mode), new List<TracedDomain>());
        var leave = Weights<T>.Snap(PathKind.Best, lengths.EToC);
        var table = new RowTable<T>(stripes, lengths, codes);
        try
        {
            for (var position = codes.Length; position > 0; position--)
            {
                var row = table.Row(position);
                var after = At(row, ProfileRow.C);
                if (after == double.NegativeInfinity)
                    break;
                if (Weights<T>.ToDouble(Weights<T>.From(At(row, ProfileRow.End) + leave)) < after)
                    continue;

                domains.Insert(0, Domain(ref table, stripes, position, mode == ProfileMode.Local ? 0 : scores.Length));
                row = table.Row(domains[0].Start);
                if (At(row, ProfileRow.N) >= At(row, ProfileRow.C) + lengths.JOverC)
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

    /// <summary>The profile is the query, so a node without a letter is an insertion in the CIGAR.</summary>
    private static CigarOperation OperationOf(State state) => state switch
    {
        State.Match => CigarOperation.Match,
        State.Insert => CigarOperation.Deletion,
        _ => CigarOperation.Insertion,
    };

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
            steps[--first] = OperationOf(State.Delete);
        for (var state = State.Match; state != State.Begin;)
        {
            steps[--first] = OperationOf(state);
            row = table.Row(state == State.Delete ? position : --position);
            var previous = Previous(stripes, row, state, node);
            node -= previous == State.Begin || state == State.Insert ? 0 : 1;
            state = previous;
        }

        for (; wholeLength > 0 && node > 0; node--)
            steps[--first] = OperationOf(State.Delete);
        return new(position, end, node, steps[first..].ToArray(), exit - At(row, ProfileRow.Begin));
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static State Previous(Stripes<T> stripes, ReadOnlySpan<T> row, State state, int node)
    {
        if (node == 0 && state == State.Match)
            return State.Begin;

        var from = state == State.Insert ? node : node - 1;
        var (t, match) = (stripes.Steps[from], stripes.Match(row, from));
        if (state == State.Insert)
            return match + t.MI >= stripes.Insert(row, from) + t.II ? State.Match : State.Insert;
        if (state == State.Delete)
            return match + t.MD >= stripes.Delete(row, from) + t.DD ? State.Match : State.Delete;

        var (paired, inserted) = (match + t.MM, stripes.Insert(row, from) + t.IM);
        var best = Math.Max(Math.Max(paired, inserted), stripes.Delete(row, from) + t.DM);
        return At(row, ProfileRow.Begin) + stripes.Steps[node].Entry >= best ? State.Begin
            : paired == best ? State.Match
            : inserted == best ? State.Insert
            : State.Delete;
    }
}
