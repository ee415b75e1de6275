using BioGen.Cli.Search;
using BioGen.Tests.Toolkit.Cli;

namespace BioGen.Tests.Toolkit.Search;

public sealed class BlastnAgreementTests : IDisposable
{
    private const string Read = "ACGATCGATTAGCAAGGCATGCATGCC";

    private readonly Sandbox _box = new();

    public void Dispose() => _box.Dispose();

    [Theory]
    [InlineData('A', 'A', "50.0")]
    [InlineData('T', 'A', "45.5")]
    [InlineData('R', 'A', "47.3")]
    [InlineData('N', 'N', "46.4")]
    public void Bit_scores_are_those_of_blastn(char inQuery, char inTarget, string bits)
    {
        _box.With("q.fa", $">q\n{Read[..13]}{inQuery}{Read[14..]}\n")
            .With("t.fa", $">t\n{Read[..13]}{inTarget}{Read[14..]}\n");
        foreach (var method in new[] { "exact", "blast" })
            Assert.Equal(bits, _box.Run($"search ~/q.fa ~/t.fa --method {method}").Succeeded().Rows[0][11]);
    }

    [Theory]
    [InlineData('R', 'A', -1)]
    [InlineData('N', 'N', -2)]
    [InlineData('N', 'G', -2)]
    [InlineData('R', 'C', -3)]
    [InlineData('u', 'T', 2)]
    public void Ambiguity_codes_score_the_mean_of_their_readings(char first, char second, double score) =>
        Assert.Equal(score, BlastnMatrix.Create(2, -3)[first, second]);
}
