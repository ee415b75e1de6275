namespace BioGen.Profiles;

/// <summary>
/// The natural logarithms of the steps out of one node, and of a domain's beginning and ending at its match state.
/// Entry and exit include the deletions before and after, so that every domain starts and ends with a letter.
/// </summary>
internal readonly record struct Node(
    double MM, double MI, double MD, double IM, double II, double DM, double DD, double Entry, double Exit)
{
    private const double Never = double.NegativeInfinity;

    public static Node None => new(Never, Never, Never, Never, Never, Never, Never, Never, Never);

    /// <summary>From the transitions of the begin node and of each node.</summary>
    public static Node[] For(double[][] moves, ProfileMode mode, PathKind kind, Func<double, double> snap)
    {
        var entries = mode == ProfileMode.Local ? LocalEntries(moves) : WholeEntries(moves);
        var nodes = new Node[entries.Length];
        nodes[^1] = None with { Entry = snap(entries[^1]), Exit = 0 };
        var (direct, fromDelete) = (mode == ProfileMode.Local ? 0 : Never, 0.0);
        for (var k = nodes.Length - 2; k >= 0; k--)
        {
            var t = Array.ConvertAll(moves[k + 1], chance => snap(Math.Log(chance)));
            var exit = kind.Join(direct, t[2] + fromDelete);
            nodes[k] = new(t[0], t[1], t[2], t[3], t[4], t[5], t[6], snap(entries[k]), exit);
            fromDelete = kind.Join(direct, t[6] + fromDelete);
        }

        return nodes;
    }

    /// <summary>The chance that a whole domain uses each match state.</summary>
    public static double[] Occupancy(double[][] moves)
    {
        var shares = new double[moves.Length - 1];
        for (var (k, share) = (0, 1.0); k < shares.Length; k++)
            shares[k] = share = (share * (moves[k][0] + moves[k][1])) + (Math.Max(0, 1 - share) * moves[k][5]);
        return shares;
    }

    /// <summary>
    /// A profile read from its end is a profile too, so the forward kernel also does the backward pass.
    /// </summary>
    public static Node Mirror(Node[] nodes, int k)
    {
        var t = k == 0 ? None : nodes[k - 1];
        return new(t.MM, t.IM, t.DM, t.MI, t.II, t.MD, t.DD, nodes[k].Exit, nodes[k].Entry);
    }

    /// <summary>Every stretch of the profile is alike, but for how often its first match state is used.</summary>
    private static double[] LocalEntries(double[][] moves)
    {
        var shares = Occupancy(moves);
        var total = 0.0;
        for (var k = 0; k < shares.Length; k++)
            total += shares[k] * (shares.Length - k);
        return Array.ConvertAll(shares, share => share > 0 ? Math.Log(share / total) : Never);
    }

    /// <summary>Letters before the first node belong to the flank, so its insert state is passed over.</summary>
    private static double[] WholeEntries(double[][] moves)
    {
        var entries = new double[moves.Length - 1];
        entries[0] = Math.Log(moves[0][0] + moves[0][1]);
        for (var (k, deleted) = (1, Math.Log(moves[0][2])); k < entries.Length; deleted += Math.Log(moves[k++][6]))
            entries[k] = deleted + Math.Log(moves[k][5]);
        return entries;
    }
}
