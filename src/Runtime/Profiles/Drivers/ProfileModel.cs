using BioGen.Checks;
using BioGen.Kernels;

namespace BioGen.Profiles;

/// <summary>A profile HMM's numbers as natural logarithms, with its kernel.</summary>
internal sealed class ProfileModel : NodeScores
{
    private const int Block = 16_384;

    /// <summary>The share of random sequences that pass the SSV filter.</summary>
    private const double PassingShare = 0.03;

    /// <summary>
    /// The Viterbi filter lets so many times the wanted p-value pass, and never less than hmmsearch's.
    /// </summary>
    private const double GappedMargin = 10, MinGappedShare = 1e-3;

    /// <summary>The filter counts thirds of a bit.</summary>
    private static readonly double FilterScale = 3 / Math.Log(2);

    private readonly Lazy<ProfileStatistics> _statistics;
    private readonly ViterbiFilter _gapped;

    public ProfileModel(ProfileKernel kernel, ProfileParameters parameters)
        : base(kernel, Score(kernel, parameters), FilterScale)
    {
        (Parameters, _gapped) = (parameters, new(this));
        _statistics = new(() => parameters.Statistics ?? Calibration.Run(this));
    }

    public ProfileParameters Parameters { get; }

    public ProfileStatistics Statistics => _statistics.Value;

    public string Consensus => field ??= Parameters.Consensus;

    public override Node[] Nodes(ProfileMode mode, PathKind kind, Func<double, double> snap) =>
        Node.For(Parameters.Moves, mode, kind, snap);

    /// <summary>The score in the declared mode, in memory that does not grow with the sequence.</summary>
    public double Bits(in Letters sequence, PathKind kind)
    {
        var isWhole = Kernel.Mode == ProfileMode.WholeModel;
        var stripes = Stripes<double>(kind == PathKind.All && isWhole ? PathKind.AllInLogs : kind, Kernel.Mode);
        var lengths = LengthModel.ManyDomains(sequence.Length);
        using var row = new Scratch<double>(stripes.RowLength);
        using var buffer = new Scratch<byte>(Math.Min(Block, sequence.Length));
        stripes.Start(row.Span, lengths);
        for (var left = sequence.Length; left > 0; left -= Block)
        {
            var codes = buffer.Span[..Math.Min(Block, left)];
            Kernel.Coder.Encode(sequence, sequence.Length - left, codes);
            stripes.Fill(new ProfilePass<double>(stripes, lengths, row.Span) { Codes = codes });
        }

        return LengthModel.Bits(stripes.LogOdds(row.Span, lengths), sequence.Length);
    }

    /// <summary>The score of a sequence whose one domain is its best ungapped match.</summary>
    public double SsvBits(ReadOnlySpan<byte> codes) => BitsOfOneMatch(Filter.Score(codes), codes.Length);

    /// <summary>Above −1 bit a match pays for itself, so several may add up, which the filters cannot see.</summary>
    public bool PassesFilters(ReadOnlySpan<byte> codes, double maxPValue)
    {
        double Least(double mu, double share) =>
            Math.Min(-1, mu - (Math.Log(-Math.Log(1 - share)) / Statistics.Lambda));
        var gappedShare = Math.Max(MinGappedShare, GappedMargin * maxPValue);
        return SsvBits(codes) >= Least(Statistics.UngappedMu, PassingShare)
            && (gappedShare >= PassingShare
                || BitsOfOneMatch(_gapped.Score(codes), codes.Length) >= Least(Statistics.ViterbiMu, gappedShare));
    }

    private double BitsOfOneMatch(double logOdds, int length)
    {
        var lengths = LengthModel.ManyDomains(length);
        var entry = Math.Log(2 / (Length * (Length + 1.0)));
        return LengthModel.Bits(logOdds + entry + lengths.EToC + (2 * lengths.Move) + (length * lengths.Loop), length);
    }

    private static double[][] Score(ProfileKernel kernel, ProfileParameters parameters)
    {
        var order = MotifShape.Reorder(kernel.Letters, parameters.Letters) ?? throw new ArgumentException(
            $"The profile is of {parameters.Alphabet}, but {kernel.Name} reads {kernel.Letters.Letters}.");
        if (kernel.Length > 0 && parameters.Length != kernel.Length)
            throw new ArgumentException(
                $"The profile has {parameters.Length} nodes; {kernel.Name} has {kernel.Length}.");

        var background = Priors.Background(kernel.Letters);
        double[] Odds(int[] letters)
        {
            var odds = new double[parameters.Length];
            for (var k = 0; k < odds.Length; k++)
            {
                var (emitted, expected) = (0.0, 0.0);
                foreach (var letter in letters)
                {
                    emitted += parameters.Emissions[(k * order.Length) + order[letter]];
                    expected += background[letter];
                }

                odds[k] = Math.Log(emitted / expected);
            }

            return odds;
        }

        return Array.ConvertAll(kernel.Coder.Meanings, Odds);
    }
}
