using BioGen.Fuzz;

namespace BioGen.Tests.Toolkit.Formats;

/// <summary>Replays the fuzzer's seeds, which are all valid, whole and damaged.</summary>
public class FuzzedInputTests
{
    public static TheoryData<string> Names => [.. Readers.All.Keys];

    [Theory]
    [MemberData(nameof(Names))]
    public void Each_seed_is_read(string reader)
    {
        Assert.NotEmpty(Seeds(reader));
        Assert.All(Seeds(reader), path => Assert.True(Readers.All[reader](File.ReadAllBytes(path)), path));
    }

    [Theory]
    [MemberData(nameof(Names))]
    public void Damaged_seeds_fail_only_as_documented_and_some_do(string reader)
    {
        var random = new Random(1);
        var refused = 0;
        foreach (var seed in Seeds(reader).Select(File.ReadAllBytes))
        {
            for (var round = 0; round < 40; round++)
            {
                var damaged = seed[..(round % 2 == 0 ? seed.Length : random.Next(seed.Length) + 1)];
                damaged[random.Next(damaged.Length)] = (byte)random.Next(128);
                refused += Readers.All[reader](damaged) ? 0 : 1;
            }
        }

        Assert.NotEqual(0, refused);
    }

    private static string[] Seeds(string reader) =>
        [.. Directory.GetFiles(Path.Combine(Repository.Root, "tests/Fuzz/Inputs", reader)).Order()];
}
