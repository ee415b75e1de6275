namespace BioGen.Tests.Toolkit.Genome;

internal static class RandomLetters
{
    public static string Letters(this Random random, string letters, int length) => random.GetString(letters, length);

    /// <summary>With soft-masked letters, single ambiguous ones and runs of N.</summary>
    public static string RoughDna(this Random random, int parts) => string.Concat(Enumerable.Range(0, parts).Select(_ =>
        random.Next(8) switch
        {
            0 => new string('N', random.Next(1, 14)),
            1 => random.Letters("acgtr", random.Next(30)),
            2 => random.Letters("AT", random.Next(30)),
            _ => random.Letters("ACGT", random.Next(60)),
        }));

    public static bool IsPlain(string word) => word.All("ACGT".Contains);

    public static string Opposite(string dna) =>
        string.Concat(dna.ToUpperInvariant()
            .Reverse()
            .Select(letter => "TGCAN"["ACGT".IndexOf(letter) is >= 0 and var index ? index : 4]));

    public static IEnumerable<string> Words(string dna, int length) =>
        Enumerable.Range(0, Math.Max(0, dna.Length - length + 1))
            .Select(start => dna.Substring(start, length).ToUpperInvariant())
            .Where(IsPlain);

    public static double EntropyOf<T>(IEnumerable<T> draws) where T : notnull =>
        draws.ToList() is var all ? -all.CountBy(draw => draw)
            .Sum(pair => (double)pair.Value / all.Count * Math.Log2((double)pair.Value / all.Count)) : 0;
}
