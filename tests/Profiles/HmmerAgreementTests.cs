namespace BioGen.Tests.Profiles;

/// <summary>
/// The scores are those of HMMER 3.3.2: <c>hmmsearch --max -T -50</c> on globin-relatives.fasta, with the profile that
/// <c>biogen profile build</c> makes of globin-family.fasta. HMMER prints one decimal.
/// </summary>
public class HmmerAgreementTests
{
    private static readonly LocalProtein Globin =
        LocalProtein.Default.WithAlignment(Read("globin-family.fasta").Select(record => record.Letters));

    [Theory]
    [InlineData("HBB_HUMAN", 248.7, 1.4)]
    [InlineData("K4G713_CALMI", 243.0, 0.4)]
    [InlineData("HBB_LITCT", 234.0, 0.2)]
    [InlineData("HBA_HUMAN", 224.3, 3.4)]
    [InlineData("Q8WPB1_TOXCA", 25.1, 0.1)]
    [InlineData("P91593_CHIPA", 11.8, 0.0)]
    [InlineData("P91600_CHITU", 11.0, 0.1)]
    public void Score_and_bias_are_within_a_tenth_of_a_bit(string name, double bits, double bias)
    {
        var match = Globin.Match(Read("globin-relatives.fasta").Single(record => record.Header.Contains(name)).Letters);
        Assert.NotNull(match);
        Assert.Equal(bits, match.Bits, 0.1);
        Assert.Equal(bias, match.BiasBits, 0.1);
    }

    private static IEnumerable<(string Header, string Letters)> Read(string file) =>
        File.ReadAllText(Path.Combine(Repository.Root, "samples", "Data", file))
            .Split('>').Skip(1).Select(record => record.Split('\n'))
            .Select(lines => (lines[0], string.Concat(lines.Skip(1))));
}
