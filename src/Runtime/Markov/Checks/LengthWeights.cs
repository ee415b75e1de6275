using BioGen.Parsing;

namespace BioGen.Checks;

/// <summary>The rule for the weights that a method gives to stays of 1, 2, … visits.</summary>
internal static class LengthWeights
{
    public static string? FindError(string state, double[] weights)
    {
        var index = Array.FindIndex(weights, weight => weight is not (>= 0 and <= 1e300));
        return index >= 0
            ? $"A stay of {index + 1} in {state} has the weight {RowSum.Show(weights[index])}; a weight is 0 or more, and finite"
            : weights.Any(weight => weight > 0) ? null
            : $"Every length of stay in {state} has the weight 0; give one more";
    }

    public static double[] Normalise(double[] weights) =>
        RowSum.Normalise([.. weights.Select(weight => new Printed(weight, 0))]);
}
