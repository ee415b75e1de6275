using BioGen.Tests.Markov.Oracles;

namespace BioGen.Tests.Markov;

public class SnapshotTests
{
    [Theory]
    [InlineData("CpG", "IslandChain")]
    [InlineData("CpG", "CpG")]
    [InlineData("EightStateCpG", "EightStateCpG")]
    public Task A_sample_model(string file, string model) =>
        Snapshot(File.ReadAllText(Path.Combine(Repository.Root, "samples", "Markov", "Models", $"{file}.cs")), model);

    [Fact]
    public Task A_pair_model() => Snapshot(new PlainPair(0).Source("Pair"), "Pair");

    [Fact]
    public Task A_banded_model_with_silent_states() => Snapshot(
        RandomModels.Shaped(
            26,
            (from, to) => to == (from + 1) % 26 || (from < 24 && (to - from) is 0 or 2),
            (_, state) => state < 24 ? [0.25, 0.25, 0.25, 0.25] : []).Source("Banded"),
        "Banded");

    private static Task Snapshot(string source, string model) =>
        Verifier.Verify(new UserProject(source).Generated(model))
            .UseDirectory("Snapshots")
            .UseFileName(model)
            .DisableRequireUniquePrefix();
}
