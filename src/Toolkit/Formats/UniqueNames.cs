using System.Globalization;

namespace BioGen.Toolkit.Formats;

/// <summary>Tells repeated names apart, for formats that refer to a record by its name.</summary>
internal static class UniqueNames
{
    /// <summary>The first of each name stays as it is, and the others get a number that no name has.</summary>
    public static IEnumerable<string> Of(IEnumerable<string> names)
    {
        var given = names.ToList();
        var taken = given.ToHashSet();
        var lastNumbers = new Dictionary<string, int>();
        foreach (var name in given)
        {
            var unique = name;
            if (!lastNumbers.TryAdd(name, 1))
            {
                while (!taken.Add(unique))
                    unique = string.Create(CultureInfo.InvariantCulture, $"{name}_{++lastNumbers[name]}");
            }

            yield return unique;
        }
    }
}
