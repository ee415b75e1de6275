using BioGen.Fuzz;

namespace BioGen.Tests.Toolkit.Formats;

/// <summary>Replays the fuzzer's seeds, and what it has found.</summary>
public class FuzzedInputTests
{
    public static TheoryData<string> Names => [.. Readers.All.Keys];

    [Theory]
    [MemberData(nameof(Names))]
    public void Each_input_is_read_or_refused_with_a_message(string reader)
    {
        var inputs = Directory.GetFiles(Path.Combine(Repository.Root, "tests/Fuzz/Inputs", reader));
        Assert.NotEmpty(inputs);
        Assert.All(inputs, path => Assert.Null(Record.Exception(() => Readers.All[reader](File.ReadAllBytes(path)))));
    }
}
