using BioGen.Kernels;

namespace BioGen.Tests.Markov;

public partial class SeedTests
{
    [Fact]
    public void Neighbouring_seeds_give_independent_samples()
    {
        var samples = Enumerable.Range(-10, 20).Select(seed => Even.Default.Sample(10_000, seed).Sequence).ToList();
        Assert.DoesNotContain(Enumerable.Range(0, 10_000), at => samples.All(sample => sample[at] == samples[0][at]));
        foreach (var (index, sample) in samples.Index())
        {
            foreach (var other in samples.Take(index))
                Assert.InRange(sample.Zip(other).Count(pair => pair.First == pair.Second), 2300, 2700);
        }
    }

    [Fact]
    public void A_seed_gives_the_same_sample_on_every_runtime() =>
        Assert.Equal("TTTAATTCTAATAGCAGTCCGGGG", Even.Default.Sample(24, 1).Sequence);

    [Fact]
    public void The_sum_of_logarithms_is_right_at_every_gap()
    {
        for (var gap = 0.0; gap < 45; gap += 0.0037)
            Assert.Equal(Math.Log(1 + Math.Exp(-gap)), PathScalar<AllPathsInLogs>.Plus(-gap, 0), 1e-14);
        Assert.Equal(
            double.NegativeInfinity, PathScalar<AllPathsInLogs>.Plus(double.NegativeInfinity, double.NegativeInfinity));
    }

    [HiddenMarkovModel(Alphabets.Dna)]
    public partial class Even
    {
        public enum State : byte
        {
            [Start(1), EmitsUniformly, To(Only, 1)]
            Only,
        }
    }
}
