namespace BioGen.Toolkit.Phylogeny;

internal static class Taxa
{
    /// <summary>The place of each name; they must differ.</summary>
    public static Dictionary<string, int> Index(IReadOnlyList<string> names)
    {
        var places = new Dictionary<string, int>();
        for (var place = 0; place < names.Count; place++)
        {
            if (names[place] is var name && !places.TryAdd(name, place))
            {
                throw new ArgumentException(
                    $"Taxa {places[name] + 1} and {place + 1} are both called '{name}'; the names must differ.");
            }
        }

        return places.Count > 0 ? places : throw new ArgumentException("There are no taxa.");
    }
}
