using System.Numerics;

namespace BioGen.Toolkit.Phylogeny;

/// <summary>The cheapest states of all nodes for one character, given each node's possible states as bits.</summary>
internal static class Ancestors
{
    /// <summary>Fitch's method, with Hartigan's vote so that a node may have any number of children.</summary>
    public static int[] Fitch(FlatTree tree, ulong[] possible, int stateCount)
    {
        var (sets, states, votes) = (new ulong[tree.Count], new int[tree.Count], new int[stateCount]);
        for (var node = tree.Count - 1; node >= 0; node--)
        {
            Array.Clear(votes);
            var most = 0;
            foreach (var child in tree.Children[node])
            {
                for (var rest = sets[child]; rest != 0; rest &= rest - 1)
                    most = Math.Max(most, ++votes[BitOperations.TrailingZeroCount(rest)]);
            }

            for (var state = 0; state < stateCount; state++)
                sets[node] |= votes[state] == most ? possible[node] & (1UL << state) : 0;
        }

        for (var node = 0; node < tree.Count; node++)
        {
            var inherited = node == 0 ? 0 : sets[node] & (1UL << states[tree.Parents[node]]);
            states[node] = BitOperations.TrailingZeroCount(inherited != 0 ? inherited : sets[node]);
        }

        return states;
    }

    /// <summary>Sankoff's method, for the cost of a change [from][to].</summary>
    public static int[] Sankoff(FlatTree tree, ulong[] possible, double[][] costs)
    {
        var size = costs.Length;
        var (below, states) = (new double[tree.Count * size], new int[tree.Count]);
        (int State, double Cost) Cheapest(int node, double[] step)
        {
            var best = (State: 0, Cost: double.PositiveInfinity);
            for (var state = 0; state < size; state++)
            {
                if ((possible[node] >> state & 1) != 0 && step[state] + below[(node * size) + state] is var cost
                    && cost < best.Cost)
                    best = (state, cost);
            }

            return best;
        }

        for (var node = tree.Count - 1; node > 0; node--)
        {
            for (var from = 0; from < size; from++)
                below[(tree.Parents[node] * size) + from] += Cheapest(node, costs[from]).Cost;
        }

        for (var node = 0; node < tree.Count; node++)
            states[node] = Cheapest(node, node == 0 ? new double[size] : costs[states[tree.Parents[node]]]).State;
        return states;
    }
}
