using BioGen.Checks;

namespace BioGen.Profiles;

/// <summary>
/// Estimates a profile. Each node's letters are blended with what they tend to be replaced by, the more so the more
/// varied they are (Henikoff and Henikoff 1996). The alignment counts as just so many sequences that the profile has a
/// set amount of information, which keeps it open to distant members (Karplus and others 1998).
/// </summary>
internal sealed class ProfileBuilder
{
    /// <summary>The pseudocounts of a node, for each letter that it effectively has.</summary>
    private const double PseudocountsPerLetter = 1.5;

    private const double BitsPerNode = 0.6;

    /// <summary>What a short profile must be able to score, after the cost of entering it.</summary>
    private const double MinBits = 45;

    private readonly double[] _background;
    private readonly (double[] Counts, double Total, double[] Prior)[] _nodes;

    private ProfileBuilder(LetterSet letters, double[] counts)
    {
        _background = Priors.Background(letters);
        var substitutions = Priors.Substitutions(letters);
        _nodes = [.. counts.Chunk(letters.Count).Select(node => (node, node.Sum(), Prior(node, substitutions)))];
    }

    public static ProfileParameters Build(LetterSet letters, List<string> rows)
    {
        Check(letters, rows);
        rows.RemoveAll(row => row.All(letter => letters.Meanings(letter).Length == 0));
        if (rows.Count == 0)
            throw new ArgumentException("The alignment has no letters.", nameof(rows));

        var counts = new AlignmentCounts(letters, rows);
        var builder = new ProfileBuilder(letters, counts.Emissions);
        var sequences = builder.EffectiveSequences(rows.Count);
        return new(letters.Letters, builder.Emissions(sequences), Transitions(counts.Transitions, sequences, letters));
    }

    /// <summary>The relative entropy of all nodes together.</summary>
    public static double InformationBits(IReadOnlyList<double> emissions, IReadOnlyList<double> background) =>
        emissions.Select((p, cell) => p > 0 ? p * Math.Log2(p / background[cell % background.Count]) : 0).Sum();

    private static void Check(LetterSet letters, List<string> rows)
    {
        foreach (var (index, row) in rows.Index())
        {
            if (row.Length != rows[0].Length)
                throw new ArgumentException(
                    $"Row {index} has {row.Length} columns, not {rows[0].Length}.", nameof(rows));
            if (ProfileShape.FindUnknown(row, letters) is >= 0 and var column)
                throw new InvalidSymbolException(row[column], column, $"row {index}", letters.Letters);
        }
    }

    private static double[] Transitions(double[] counts, double sequences, LetterSet letters)
    {
        var prior = Priors.Transitions(letters);
        double[] moves = [.. counts.Select((count, index) => (count * sequences) + prior[index % prior.Length])];

        // There is no delete state before the first node, nor after the last.
        moves[6] = moves[^1] = moves[^5] = 0;
        for (var node = 0; node < moves.Length; node += prior.Length)
        {
            foreach (var (_, start, count) in ProfileShape.States)
            {
                var total = moves.Skip(node + start).Take(count).Sum();
                foreach (ref var move in moves.AsSpan(node + start, count))
                    move /= total;
            }
        }

        return moves;
    }

    private double[] Prior(double[] counts, double[][] substitutions)
    {
        var total = counts.Sum();
        var shares = total > 0 ? Array.ConvertAll(counts, count => count / total) : _background;
        var weight = PseudocountsPerLetter * Math.Exp(-shares.Sum(share => share > 0 ? share * Math.Log(share) : 0));
        return [.. shares.Select(
            (_, letter) => weight * shares.Zip(substitutions, (share, row) => share * row[letter]).Sum())];
    }

    private double[] Emissions(double sequences)
    {
        var emissions = new List<double>(_nodes.Length * _background.Length);
        foreach (var (counts, total, prior) in _nodes)
        {
            var sum = (total * sequences) + prior.Sum();
            for (var letter = 0; letter < counts.Length; letter++)
                emissions.Add(Math.Min(1, ((counts[letter] * sequences) + prior[letter]) / sum));
        }

        return [.. emissions];
    }

    private double EffectiveSequences(int rows)
    {
        var length = _nodes.Length;
        var wanted = Math.Max(BitsPerNode * length, MinBits + Math.Log2(length * (length + 1) / 2.0));
        var (low, high) = (0.0, (double)rows);
        for (var round = 0; round < 30 && high - low > 1e-3; round++)
        {
            var middle = (low + high) / 2;
            (low, high) = InformationBits(Emissions(middle), _background) > wanted ? (low, middle) : (middle, high);
        }

        return high;
    }
}
