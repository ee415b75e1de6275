using System.Runtime.CompilerServices;
using BioGen.Checks;

namespace BioGen.Markov;

/// <summary>One chain against another, in bits.</summary>
internal static class LogOdds
{
    public static double Whole(ChainTables chain, ChainTables background, Letters letters)
    {
        RequireSameAlphabet(chain, background);
        return Bits(chain.LogProbability(letters), background.LogProbability(letters));
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static int InWindows(
        ChainTables chain, ChainTables background, Letters letters, int window, Span<double> scores)
    {
        RequireSameAlphabet(chain, background);
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(window);
        var count = Math.Max(0, letters.Length - window + 1);
        Letters.Require(count, scores.Length, nameof(scores));

        var ours = new WindowSum(chain, letters, window);
        var theirs = new WindowSum(background, letters, window);
        for (var end = 1; end <= letters.Length; end++)
        {
            var score = Bits(ours.Slide(), theirs.Slide());
            if (end >= window)
                scores[end - window] = score;
        }

        return count;
    }

    private static double Bits(double ours, double theirs) =>
        double.IsNegativeInfinity(ours) ? ours : (ours - theirs) / Math.Log(2);

    private static void RequireSameAlphabet(ChainTables chain, ChainTables background)
    {
        var (ours, theirs) = (chain.Kernel.Shape, background.Kernel.Shape);
        if (!AreAlike(ours.Letters, theirs.Letters))
        {
            throw new ArgumentException(
                $"{ours.Name} has the alphabet {ours.Letters.Letters}, but {theirs.Name} has {theirs.Letters.Letters}.",
                nameof(background));
        }
    }

    private static bool AreAlike(LetterSet ours, LetterSet theirs)
    {
        var shared = 0;
        foreach (var letter in ours.Letters)
            shared += theirs.IndexOf(letter) >= 0 ? 1 : 0;
        return shared == ours.Count && shared == theirs.Count;
    }

    /// <summary>
    /// How much likelier the window is than under uniform letters. Its first letters have no context and so add
    /// nothing. The sum is in fixed point, so that what enters and leaves cancels exactly.
    /// </summary>
    private ref struct WindowSum(ChainTables chain, Letters letters, int window)
    {
        private const double Unit = 1L << 52;

        private readonly int _span = Math.Max(0, window - chain.Order);
        private WordCursor _entering = new(chain.Kernel, letters);
        private WordCursor _leaving = new(chain.Kernel, letters);
        private Int128 _sum;
        private int _impossible;
        private int _seen;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public double Slide()
        {
            Take(ref _entering, 1);
            if (++_seen > _span)
                Take(ref _leaving, -1);
            return _impossible > 0
                ? double.NegativeInfinity
                : ((long)(_sum >> 32) / (Unit / (1L << 32))) + ((uint)_sum / Unit);
        }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        private void Take(scoped ref WordCursor cursor, int sign)
        {
            cursor.MoveNext();
            var excess = chain.Term(cursor.Context, cursor.Code) - chain.Term(-1, cursor.Code);
            if (double.IsFinite(excess))
                _sum += sign * (long)(excess * Unit);
            else
                _impossible += sign;
        }
    }
}
