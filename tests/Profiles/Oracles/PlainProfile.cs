namespace BioGen.Tests.Profiles.Oracles;

/// <summary>The profile as the textbook has it: every state apart, in logarithms, with nothing folded.</summary>
internal sealed class PlainProfile(ProfileParameters profile, bool isLocal)
{
    private const double Never = double.NegativeInfinity;
    private const int MM = 0, MI = 1, MD = 2, IM = 3, II = 4, DM = 5, DD = 6;

    private readonly int _last = profile.Length;
    private readonly double[] _entries = LocalEntries(profile);
    private readonly IReadOnlyList<double> _background = profile.Background;

    /// <summary>Lopsided numbers, with a share of zeros among them.</summary>
    public static ProfileParameters Random(string alphabet, int length, double zeros, Random random)
    {
        IEnumerable<double> Row(int count)
        {
            var weights = Enumerable.Range(0, count)
                .Select(_ => random.NextDouble() < zeros ? 0 : Math.Pow(random.NextDouble(), 3) + 1e-4).ToArray();
            weights[random.Next(count)] += 0.01;
            return weights.Select(weight => weight / weights.Sum());
        }

        return new(
            alphabet,
            [.. Enumerable.Range(0, length).SelectMany(_ => Row(alphabet.Length))],
            [.. Enumerable.Range(0, length + 1).SelectMany(_ => Row(3).Concat(Row(2)).Concat(Row(2)))]);
    }

    public double Bits(string sequence, bool isBest)
    {
        double Join(params double[] paths) => paths.Max() is var most && (isBest || most == Never)
            ? most
            : most + Math.Log(paths.Sum(path => Math.Exp(path - most)));

        var (loop, move) = Flanks(sequence.Length);
        double before = 0, between = Never, after = Never;
        var old = new (double M, double I, double D)[_last + 1];
        Array.Fill(old, (Never, Never, Never));
        foreach (var letter in sequence)
        {
            var (row, begin, end) = (old.ToArray(), Join(before, between) + move, Never);
            var skipped = Never;
            for (var k = 1; k <= _last; k++)
            {
                var entry = isLocal ? _entries[k] : k == 1 ? FirstMatch() : skipped + T(k - 1, DM);
                skipped = k == 1 ? T(0, MD) : skipped + T(k - 1, DD);
                var (m, i, d) = old[k - 1];
                row[k].M = Odds(k, letter) + Join(begin + entry, m + T(k - 1, MM), i + T(k - 1, IM), d + T(k - 1, DM));
                row[k].I = Join(old[k].M + T(k, MI), old[k].I + T(k, II));
                row[k].D = Join(row[k - 1].M + T(k - 1, MD), row[k - 1].D + T(k - 1, DD));
                end = isLocal || k == _last ? Join(end, row[k].M, row[k].D) : end;
            }

            (old, before) = (row, before + loop);
            between = Join(between + loop, end + Math.Log(0.5));
            after = Join(after + loop, end + Math.Log(0.5));
        }

        return ToBits(after + move, sequence.Length);
    }

    /// <summary>The score of the path that these domains spell.</summary>
    public double Rescore(string sequence, IReadOnlyList<Alignment> domains)
    {
        var (loop, move) = Flanks(sequence.Length);
        var total = move + (loop * (sequence.Length - domains.Sum(domain => domain.TargetEnd - domain.TargetStart)));
        return ToBits(total + domains.Sum(domain => move + Math.Log(0.5) + Rescore(domain)), sequence.Length);
    }

    public double Rescore(Alignment domain)
    {
        var (k, total, state) = (domain.QueryStart, 0.0, 'B');
        foreach (var (node, letter) in domain.AlignedQuery.Zip(domain.AlignedTarget))
        {
            var next = node == '-' ? 'I' : letter == '-' ? 'D' : 'M';
            total += $"{state}{next}" switch
            {
                "BM" => isLocal ? _entries[k + 1] : FirstMatch(),
                "BD" => isLocal ? Never : T(0, MD),
                var step => T(k, Array.IndexOf(["MM", "MI", "MD", "IM", "II", "DM", "DD"], step)),
            };
            (k, state) = (next == 'I' ? k : k + 1, next);
            total += next == 'M' ? Odds(k, letter) : 0;
        }

        return total;
    }

    private static (double Loop, double Move) Flanks(double length) =>
        (Math.Log(length / (length + 3)), Math.Log(3 / (length + 3)));

    private static double ToBits(double log, double length) =>
        (log - (length * Math.Log(length / (length + 1))) - Math.Log(1 / (length + 1))) / Math.Log(2);

    private static double[] LocalEntries(ProfileParameters profile)
    {
        var (used, t) = (new double[profile.Length + 1], profile.Transitions);
        var (matched, deleted) = (1.0, 0.0);
        for (var k = 0; k < profile.Length; k++)
        {
            (matched, deleted) = (
                (matched * (t[(7 * k) + MM] + t[(7 * k) + MI])) + (deleted * t[(7 * k) + DM]),
                (matched * t[(7 * k) + MD]) + (deleted * t[(7 * k) + DD]));
            used[k + 1] = matched;
        }

        var total = used.Select((share, k) => share * (profile.Length - k + 1)).Sum();
        return Array.ConvertAll(used, share => share == 0 ? Never : Math.Log(share / total));
    }

    private double FirstMatch() => Math.Log(profile.Transitions[MM] + profile.Transitions[MI]);

    private double T(int node, int move) =>
        move < 0
            ? throw new InvalidOperationException("No such step.")
            : Math.Log(profile.Transitions[(7 * node) + move]);

    private double Odds(int node, char letter) => profile.Alphabet.IndexOf(letter) is >= 0 and var index
        ? Math.Log(profile.Emissions[((node - 1) * profile.Alphabet.Length) + index] / _background[index])
        : 0;
}
