using BioGen.Toolkit.Formats;
using BioGen.Toolkit.Statistics;

namespace BioGen.Toolkit.Search.Methods;

/// <summary>Estimates position-specific scores from hits, as Altschul and others (1997) describe.</summary>
internal sealed class PositionMatrixBuilder
{
    /// <summary>How many sequences the substitution matrix counts for.</summary>
    private const double Pseudocounts = 10;

    private readonly SubstitutionMatrix _matrix;
    private readonly double[] _background;

    /// <summary>For each letter, the letters that relatives have in its place.</summary>
    private readonly double[][] _replacements;

    public PositionMatrixBuilder(SubstitutionMatrix matrix)
    {
        var background = Background.For(matrix);
        (_matrix, _background) = (matrix, background.Frequencies);
        Lambda = UngappedStatistics.Lambda(matrix, background);
        _replacements = [.. Alphabets.Protein.Select(Replacements)];
    }

    public double Lambda { get; }

    /// <summary>Without hits, the rows are those of the substitution matrix.</summary>
    public PositionMatrix Build(SequenceRecord query, IReadOnlyList<SearchHit> hits)
    {
        var letters = query.ToString();
        var columns = new AnchoredRows(letters, hits.SelectMany(hit => hit.Alignments)).Columns();
        double[] scores =
        [
            .. columns.Zip(letters).SelectMany(each => each.First.Sequences > 0
                ? Scores(each.First.Shares, each.First.Sequences)
                : Row(each.Second)),
        ];
        var scale = hits.Count == 0 ? 1 : Scale(scores);
        return new(query.Name, letters, Lambda, Array.ConvertAll(scores, score => (int)Math.Round(score * scale)));
    }

    private double[] Row(char letter) => [.. Alphabets.Protein.Select(other => _matrix[letter, other])];

    private double[] Replacements(char letter)
    {
        double[] joint = [.. Row(letter).Zip(_background, (score, share) => share * Math.Exp(Lambda * score))];
        var total = joint.Sum();
        return Array.ConvertAll(joint, chance => chance / total);
    }

    private double[] Scores(double[] shares, double sequences)
    {
        var scores = new double[shares.Length];
        for (var letter = 0; letter < scores.Length; letter++)
        {
            var expected = 0.0;
            for (var seen = 0; seen < shares.Length; seen++)
                expected += shares[seen] * _replacements[seen][letter];
            var chance = ((sequences * shares[letter]) + (Pseudocounts * expected)) / (sequences + Pseudocounts);
            scores[letter] = Math.Log(chance / _background[letter]) / Lambda;
        }

        return scores;
    }

    /// <summary>
    /// The factor that gives the rounded scores the matrix's λ, so that its E-values hold for them too.
    /// </summary>
    private double Scale(double[] scores)
    {
        var (low, high) = (0.5, 2.0);
        for (var round = 0; round < 16; round++)
        {
            var (middle, sum) = ((low + high) / 2, 0.0);
            for (var cell = 0; cell < scores.Length; cell++)
                sum += _background[cell % _background.Length] * Math.Exp(Lambda * Math.Round(scores[cell] * middle));
            (low, high) = sum * _background.Length > scores.Length ? (low, middle) : (middle, high);
        }

        return low;
    }
}
