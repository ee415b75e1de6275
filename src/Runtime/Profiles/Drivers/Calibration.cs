namespace BioGen.Profiles;

/// <summary>
/// Finds how random sequences score. The slope is known to be ln 2, with a correction for short profiles (Eddy 2008),
/// so only the locations are simulated.
/// </summary>
internal static class Calibration
{
    private const int GumbelSamples = 200;
    private const int GumbelLength = 200;
    private const int TailSamples = 2000;
    private const int TailLength = 100;
    private const double Tail = 0.04;

    public static ProfileStatistics Run(ProfileModel model)
    {
        var information = ProfileBuilder.InformationBits(model.Parameters.Emissions, model.Parameters.Background);
        var lambda = Math.Log(2) + (1.44 / Math.Max(information, 1));
        var random = new SeededRandom(1);
        byte[] letters = [.. Priors.Background(model.Kernel.Letters)
            .SelectMany((share, code) => Enumerable.Repeat((byte)code, (int)(share * 1e4)))];

        double Bits(PathKind kind, byte[] codes) => LengthModel.Bits(
            model.Stripes<float>(kind).Score(codes, LengthModel.ManyDomains(codes.Length)), codes.Length);
        double[] Sample(int count, int length, Func<byte[], double> score) =>
            [.. Enumerable.Range(0, count).Select(_ => Math.Max(-100, score(Draw(letters, length, random))))];
        double Location(double[] scores) => -Math.Log(scores.Average(bits => Math.Exp(-lambda * bits))) / lambda;

        var ungapped = Sample(GumbelSamples, GumbelLength, codes => model.SsvBits(codes));
        var viterbi = Sample(GumbelSamples, GumbelLength, codes => Bits(PathKind.Best, codes));
        var forward = Sample(TailSamples, TailLength, codes => Bits(PathKind.All, codes));
        Array.Sort(forward);
        var tau = forward[^(int)(Tail * TailSamples)] + (Math.Log(Tail) / lambda);

        // As many decimals as a file keeps, so that a saved profile gives the same E-values.
        static double Kept(double value) => Math.Round(value, 4);
        return new(Kept(Location(ungapped)), Kept(Location(viterbi)), Kept(tau), Math.Round(lambda, 5));
    }

    private static byte[] Draw(byte[] letters, int length, SeededRandom random)
    {
        var codes = new byte[length];
        foreach (ref var code in codes.AsSpan())
            code = letters[random.Next(letters.Length)];
        return codes;
    }
}
