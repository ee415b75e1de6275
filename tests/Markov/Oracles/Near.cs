namespace BioGen.Tests.Markov.Oracles;

public static class Near
{
    /// <summary>To 1e-9 relative, and absolute near 0. NaN is never near anything.</summary>
    public static void Equal(double expected, double actual, double tolerance = 1e-9)
    {
        if (expected != actual
            && !(double.IsFinite(expected)
            && Math.Abs(expected - actual) <= tolerance * Math.Max(1, Math.Abs(expected))))
            Assert.Fail($"Expected {expected}, but got {actual}.");
    }

    public static void Equal(IReadOnlyList<double> expected, IReadOnlyList<double> actual, double tolerance = 1e-9)
    {
        Assert.Equal(expected.Count, actual.Count);
        for (var i = 0; i < expected.Count; i++)
            Equal(expected[i], actual[i], tolerance);
    }

    public static double[] Numbers(this IMarkovModel model) => [.. model.Rows.SelectMany(row => row.Probabilities)];
}
