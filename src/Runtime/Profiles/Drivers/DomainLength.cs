using System.Runtime.CompilerServices;
using BioGen.Checks;

namespace BioGen.Profiles;

/// <summary>
/// HMMER's MAXL, by which nhmmer sizes its windows: a length that a whole domain hardly ever exceeds.
/// </summary>
internal static class DomainLength
{
    /// <summary>The share of domains that may be longer, as in hmmbuild.</summary>
    private const double Tail = 1e-7;

    /// <summary>Less likely paths are dropped, before they become subnormal and slow.</summary>
    private const double Negligible = 1e-30;

    /// <summary>The forward algorithm without emissions, from the first match state until few paths are left.</summary>
    /// <param name="moves">The transitions of the begin node and of each node.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static int Longest(double[][] moves)
    {
        var nodes = moves.Length - 1;
        var limit = Math.Max(nodes + 100, Math.Min(20 * nodes, 100_000));
        var (match, insert) = (new double[nodes + 1], new double[nodes + 1]);
        match[1] = 1;
        for (var length = 1; length < limit; length++)
        {
            var (into, delete, left) = (0.0, 0.0, 0.0);
            for (var k = 1; k <= nodes; k++)
            {
                var (t, m, i) = (moves[k], match[k], insert[k]);
                double Move(TransitionSlot slot) => t[(int)slot];
                match[k] = into > Negligible ? into : 0;
                insert[k] = k == nodes ? 0 : (m * Move(TransitionSlot.MI)) + (i * Move(TransitionSlot.II));
                insert[k] = insert[k] > Negligible ? insert[k] : 0;
                into = (m * Move(TransitionSlot.MM)) + (i * Move(TransitionSlot.IM))
                    + (delete * Move(TransitionSlot.DM));
                delete = (m * Move(TransitionSlot.MD)) + (delete > Negligible ? delete * Move(TransitionSlot.DD) : 0);
                left += match[k] + insert[k];
            }

            if (left < Tail)
                return Math.Max(length, nodes);
        }

        return limit;
    }
}
