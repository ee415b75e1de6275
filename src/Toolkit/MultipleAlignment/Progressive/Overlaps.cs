namespace BioGen.Toolkit.MultipleAlignment.Progressive;

/// <summary>A letter for each that a family can have; the scores are placeholders.</summary>
[SubstitutionMatrix(Overlaps.Letters, Match = 1, Mismatch = -1)]
internal partial class FamilyLetters;

/// <summary>
/// The overlaps of two sequences, from a pair to a pair, with short and long gaps, as in ProbCons (Do and others 2005).
/// Scores are in nats, and <see cref="For"/> sets them.
/// </summary>
[AlignmentAutomaton(Letters, AlignmentMode.Overlap, Decimals = 6)]
internal partial class Overlaps
{
    /// <summary>Printable ASCII, in order.</summary>
    public const string Letters =
        "!\"#$%&'()*+,-./0123456789:;<=>?@ABCDEFGHIJKLMNOPQRSTUVWXYZ[\\]^_`abcdefghijklmnopqrstuvwxyz{|}~";

    /// <summary>It stands for any higher cost.</summary>
    private const double Prohibitive = 25;

    public enum State : byte
    {
        [Initial, Step<FamilyLetters>(Paired)]
        BeforePair,

        [Final, Step(BeforePair, 0, 0), Step(ShortGap, 0, 0, Score = 0), Step(LongGap, 0, 0, Score = 0)]
        Paired,

        [Step(ShortInsert, 1, 0), Step(ShortDelete, 0, 1)]
        ShortGap,

        [Step(LongInsert, 1, 0), Step(LongDelete, 0, 1)]
        LongGap,

        [Step(BeforePair, 0, 0), Step(ShortInsert, 1, 0, Score = 0)]
        ShortInsert,

        [Step(BeforePair, 0, 0), Step(ShortDelete, 0, 1, Score = 0)]
        ShortDelete,

        [Step(BeforePair, 0, 0), Step(LongInsert, 1, 0, Score = 0)]
        LongInsert,

        [Step(BeforePair, 0, 0), Step(LongDelete, 0, 1, Score = 0)]
        LongDelete,
    }

    /// <summary>A sequence of codes in this model's letters.</summary>
    public static string Spell(byte[] codes)
    {
        var letters = new char[codes.Length];
        for (var position = 0; position < codes.Length; position++)
            letters[position] = Letters[codes[position]];
        return new(letters);
    }

    public static Overlaps For(ProfileScoring scoring)
    {
        var scores = new double[Letters.Length * Letters.Length];
        for (var pair = 0; pair < scoring.Odds.Length; pair++)
            scores[(pair / scoring.Letters * Letters.Length) + (pair % scoring.Letters)] = Math.Log(scoring.Odds[pair]);

        // Summed over all their places and lengths, gaps must cost more than in a single best alignment.
        var (open, extend, steps) = (scoring.Open, scoring.Extend, Default.Steps);
        double? CostOf(AutomatonStep step) => step.To switch
        {
            nameof(State.ShortGap) => Math.Max(2, (1.3 * open) + extend),
            nameof(State.LongGap) => Math.Max(3, (1.9 * open) + extend),
            _ when step.From != step.To => null,
            nameof(State.ShortInsert) or nameof(State.ShortDelete) => 2 * extend,
            _ => open > 0 ? extend / 5 : extend,
        };

        var constants = new double[steps.Count];
        for (var number = 0; number < constants.Length; number++)
            constants[number] = CostOf(steps[number]) is { } cost ? -Math.Clamp(cost, 0.02, Prohibitive) : 0;
        return Default.With(constants).With(new SubstitutionMatrix(Letters, scores));
    }
}
