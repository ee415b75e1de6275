using BioGen.Generator.Declarations;

namespace BioGen.Generator.Validation;

/// <summary>Checks that a declaration means exactly one thing.</summary>
internal static class Choice
{
    public static bool HasAtMostOne(string names, Findings findings, params Place?[] sources)
    {
        if (sources.OfType<Place>().Skip(1).FirstOrDefault() is not { } second)
            return true;
        findings.Report(DeclarationRules.BadArguments, second, $"Give only one of {names}");
        return false;
    }

    /// <summary>The only model of a file, or the one that an argument names by any of its names.</summary>
    public static T? Pick<T>(
        List<T> models, Func<T, string[]> names, string argument, Given<string>? name, Place file, Findings findings)
        where T : class
    {
        var fitting = name is null ? models : models.FindAll(model => names(model).Contains(name.Value));
        if (fitting.Count == 1)
            return fitting[0];

        var shown = fitting.Count > 0 ? fitting : models;
        var list = string.Join(", ", shown.Take(5).Select(model => names(model)[0])) + (shown.Count > 5 ? ", …" : "");
        findings.Report(FamilyRules.UnclearChoice, name?.Place ?? file, name switch
        {
            null => $"The file holds {models.Count} models ({list}); choose one with {argument} = \"…\"",
            _ when fitting.Count == 0 => $"The file has no '{name.Value}'; it holds {list}",
            _ => $"'{name.Value}' could be any of {list}; give a name that only one has",
        });
        return null;
    }
}
