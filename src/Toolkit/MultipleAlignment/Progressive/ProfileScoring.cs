namespace BioGen.Toolkit.MultipleAlignment.Progressive;

/// <summary>A matrix and a gap, made ready for profiles. Scores are in nats, whatever the matrix's own unit.</summary>
internal sealed class ProfileScoring
{
    /// <summary>The standard deviation of BLOSUM62's scores in nats. It sets the unit of any matrix.</summary>
    private const double Spread = 0.65;

    /// <summary>The gap length up to which an affine cost stands in for any other.</summary>
    private const int TypicalGap = 8;

    /// <summary>The mean odds of a pair. Above 1, they favour long overlaps where the likeness is faint.</summary>
    private const double MeanOdds = 1.1;

    private readonly double[] _scores;
    private readonly double[] _chances;

    public ProfileScoring(byte[][] sequences, SubstitutionMatrix matrix, GapModel gap)
    {
        (Codes, var letters, var shares) = Encode(sequences, matrix.Alphabet);
        Letters = letters.Length;
        (_scores, _chances) = (new double[Letters * Letters], new double[Letters * Letters]);
        for (var pair = 0; pair < _scores.Length; pair++)
        {
            var (a, b) = (letters[pair / Letters], letters[pair % Letters]);
            _scores[pair] = (matrix[a, b] + matrix[b, a]) / (matrix.IsDistance ? -2 : 2);
            _chances[pair] = shares[pair / Letters] * shares[pair % Letters];
        }

        var mean = Mean(score => score);
        var unit = UnitOf(mean);
        var scale = MeanOdds / Mean(score => Math.Exp(unit * (score - mean)));
        Odds = new float[_scores.Length];
        for (var pair = 0; pair < _scores.Length; pair++)
            Odds[pair] = (float)(scale * Math.Exp(unit * (_scores[pair] - mean)));
        Centre = (float)((unit * mean) - Math.Log(scale));

        var extend = Math.Max(0, (gap.CostOf(TypicalGap) - gap.CostOf(1)) / (TypicalGap - 1));
        Open = (float)Math.Min(1e6, Lambda(unit) * Math.Max(0, gap.CostOf(1) - extend));
        Extend = (float)Math.Min(1e6, unit * extend);

        var isProtein = matrix.Alphabet.Contains('E') && matrix.Alphabet.Contains('Q') && Letters > 8;
        LoopPropensity = new float[Letters];
        for (var letter = 0; letter < Letters && isProtein; letter++)
            LoopPropensity[letter] = "DEGKNPQRS".Contains(letters[letter]) ? 1 : -1;
    }

    /// <summary>The number of different letters that occur.</summary>
    public int Letters { get; }

    /// <summary>The sequences, with the letters numbered from 0.</summary>
    public byte[][] Codes { get; }

    /// <summary>For each pair of letters, e to the power of its score less <see cref="Centre"/>.</summary>
    public float[] Odds { get; }

    public float Centre { get; }

    public float Open { get; }

    public float Extend { get; }

    /// <summary>1 for a hydrophilic amino acid, −1 for another, and 0 for the letters of other alphabets.</summary>
    public float[] LoopPropensity { get; }

    private static (byte[][] Codes, string Letters, double[] Shares) Encode(byte[][] sequences, string alphabet)
    {
        var ignoresCase = !alphabet.Any(
            letter => char.IsLower(letter) && alphabet.Contains(char.ToUpperInvariant(letter)));
        var (letters, total) = ("", 0.0);
        var (numbers, shares, codes) = (new byte[128], new double[128], new byte[sequences.Length][]);
        foreach (var sequence in sequences)
            total += sequence.Length;
        for (var index = 0; index < sequences.Length; index++)
        {
            codes[index] = new byte[sequences[index].Length];
            for (var position = 0; position < codes[index].Length; position++)
            {
                var letter = (char)sequences[index][position];
                letter = ignoresCase ? char.ToUpperInvariant(letter) : letter;
                if (numbers[letter] == 0)
                    numbers[letter] = (byte)(letters += letter).Length;
                shares[codes[index][position] = (byte)(numbers[letter] - 1)] += 1 / total;
            }
        }

        return (codes, letters, shares);
    }

    /// <summary>A floor under the deviation keeps the odds moderate where nearly all letters are the same.</summary>
    private double UnitOf(double mean)
    {
        var range = 0.0;
        foreach (var score in _scores)
            range = Math.Max(range, Math.Abs(score - mean));
        var deviation = Math.Sqrt(Mean(score => (score - mean) * (score - mean)));
        return range > 1e-9 ? Spread / Math.Max(deviation, range / 10) : 1;
    }

    /// <summary>Karlin and Altschul's λ, the unit in which gap costs are chosen; kept near our own unit.</summary>
    private double Lambda(double unit)
    {
        var lambda = unit;
        while (lambda < 2 * unit && Mean(score => Math.Exp(lambda * score)) < 1)
            lambda *= 1.05;
        return lambda;
    }

    private double Mean(Func<double, double> of)
    {
        var mean = 0.0;
        for (var pair = 0; pair < _scores.Length; pair++)
            mean += _chances[pair] * of(_scores[pair]);
        return mean;
    }
}
