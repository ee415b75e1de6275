using System.Text;

namespace BioGen.Tests.Aligners.Oracles;

/// <summary>Pairs of DNA that are alike, and full of what makes ties: homopolymers, tandem repeats and copies.</summary>
public static class Relatives
{
    public static (string Query, string Target) Draw(Random random, int length)
    {
        string Letters(int count) => new(random.GetItems("ACGT".AsSpan(), count));

        var (text, repeats) = (new StringBuilder(), random.Next(3));
        while (text.Length < length)
        {
            text.Append(Letters(random.Next(repeats == 2 ? 10 : 150)));
            if (repeats > 0)
                text.Insert(text.Length, Letters(random.Next(1, 6)), random.Next(2, 12));
            if (random.Next(8) == 0)
                text.Append(text.ToString(random.Next(text.Length / 2), text.Length / 4));
        }

        var first = text.ToString(0, length);
        var second = Edit(random, first, random.GetItems([0, 0.005, 0.01, 0.02, 0.04, 0.1], 1)[0]);
        if (random.Next(3) == 0)
            second = Letters(random.Next(40)) + second[random.Next(1 + (second.Length / 20))..] + Letters(random.Next(40));
        if (random.Next(3) == 0)
            (first, second) = (Edit(random, first, 0.005, "NRacgt"), second.ToLowerInvariant());
        return random.Next(3) == 0 ? (second, first) : (first, second);
    }

    /// <summary>Substitutions, insertions and deletions, equally often. One gap in ten is long.</summary>
    public static string Edit(Random random, string source, double rate, string letters = "ACGT")
    {
        var edited = new StringBuilder();
        for (var position = 0; position < source.Length; position++)
        {
            var kind = random.NextDouble() < rate ? random.Next(3) : -1;
            var length = kind > 0 && random.Next(10) == 0 ? random.Next(2, 16) : 1;
            if (kind is 0 or 1)
                edited.Append(random.GetItems(letters.AsSpan(), length));
            if (kind is -1 or 1)
                edited.Append(source[position]);
            position += kind == 2 ? length - 1 : 0;
        }

        return edited.ToString();
    }
}
