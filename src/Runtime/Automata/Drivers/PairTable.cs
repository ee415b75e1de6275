using BioGen.Checks;
using BioGen.Kernels;

namespace BioGen.Automata;

/// <summary>A score, in units, for each word of the query with each word of the target.</summary>
internal sealed class PairTable
{
    private PairTable(WordWindow query, WordWindow target, double[] scores, bool isMatrix)
    {
        (Query, Target, Scores) = (query, target, scores);
        (Lowest, Highest) = (scores.Min(), scores.Max());
        var wildcard = query.Radix - 1;
        IsMatchOrMismatch = isMatrix && scores.Index().All(entry =>
            entry.Item
                == (entry.Index % (wildcard + 2) == 0 && entry.Index < scores.Length - 1 ? scores[0] : scores[1]));
    }

    public WordWindow Query { get; }

    public WordWindow Target { get; }

    /// <summary>For each word of the target, a row over the words of the query.</summary>
    public double[] Scores { get; }

    public double Lowest { get; }

    public double Highest { get; }

    /// <summary>
    /// Whether equal letters, but for wildcards, all have the first score, and all others the second.
    /// </summary>
    public bool IsMatchOrMismatch { get; }

    /// <summary><see cref="Scores"/>, clamped for lanes of 16 bits.</summary>
    public short[] Scores16 => field ??= Array.ConvertAll(Scores, score => (short)Clamp(score, LaneRange.Limit16));

    /// <summary><see cref="Scores"/>, clamped for lanes of 32 bits.</summary>
    public int[] Scores32 => field ??= Array.ConvertAll(Scores, score => (int)Clamp(score, LaneRange.Limit32));

    public double this[int queryWord, int targetWord] => Scores[(targetWord * Query.WordCount) + queryWord];

    public static PairTable Of(SubstitutionMatrix matrix, ScoreUnit unit)
    {
        var ambiguous = matrix.Alphabet.Length;
        var digits = Array.ConvertAll(matrix.Codes.Table[..128].ToArray(), code => (byte)Math.Min(code, ambiguous));
        var window = new WordWindow(digits, ambiguous + 1, Width: 1, After: 0);
        var scores = new double[window.Radix * window.Radix];
        for (var index = 0; index < scores.Length; index++)
            scores[index] = unit.Round(matrix.ScoreOf(index % window.Radix, index / window.Radix));
        return new PairTable(window, window, scores, isMatrix: true);
    }

    /// <summary>Calls the method once for each combination of letters.</summary>
    /// <exception cref="InvalidOperationException">The method gives NaN or +∞.</exception>
    public static PairTable Of(
        KernelMethod method, KernelStep step, ShownAlphabet queryAlphabet, ShownAlphabet targetAlphabet, ScoreUnit unit)
    {
        var (query, target) = (WindowOf(step.Query, queryAlphabet), WindowOf(step.Target, targetAlphabet));
        var (queryLetters, targetLetters) = (new char[query.Width], new char[target.Width]);
        var scores = new double[query.WordCount * target.WordCount];
        for (var targetWord = 0; targetWord < target.WordCount; targetWord++)
        {
            target.Spell(targetWord, targetAlphabet.Symbols, targetLetters);
            for (var queryWord = 0; queryWord < query.WordCount; queryWord++)
            {
                query.Spell(queryWord, queryAlphabet.Symbols, queryLetters);
                var score = method.Score(queryLetters, targetLetters);
                if (!unit.Holds(score))
                {
                    throw new InvalidOperationException(
                        $"{method.Name} gives {ScoreLimits.Show(score)} for the query \"{new string(queryLetters)}\" "
                        + $"and the target \"{new string(targetLetters)}\"; {unit.Refusal}.");
                }

                scores[(targetWord * query.WordCount) + queryWord] = unit.Round(score);
            }
        }

        return new PairTable(query, target, scores, isMatrix: false);
    }

    private static WordWindow WindowOf(KernelSide side, ShownAlphabet alphabet) =>
        new(alphabet.Digits, alphabet.Symbols.Length, side.Before + side.Letters + side.After, side.After);

    private static double Clamp(double score, double limit) => Math.Clamp(score, -limit, limit - 1);
}
