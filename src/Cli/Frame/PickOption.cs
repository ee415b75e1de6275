using System.CommandLine;
using System.Globalization;
using BioGen.Toolkit.Formats;

namespace BioGen.Cli.Frame;

/// <summary>Chooses among the several trees or alignments of a file.</summary>
internal sealed class PickOption
{
    public Option<string?> Option { get; } = Parameters.Text(
        "--pick", "N|ID", "Of several trees or alignments in the file, use the Nth, or the one of this Stockholm ID.");

    /// <summary>All, or the one that the user picks.</summary>
    public IReadOnlyList<T> Each<T>(Job job, string path, IReadOnlyList<T> all, Func<T, string>? titleOf = null)
    {
        if (job.Get(Option) is not { } wanted)
            return all;
        if (int.TryParse(wanted, CultureInfo.InvariantCulture, out var number) && number >= 1 && number <= all.Count)
            return [all[number - 1]];

        return all.Where(each => titleOf?.Invoke(each) == wanted).Take(1).ToList() is [_] found
            ? found
            : throw new InvalidInputException(
                InputFile.NameOf(path), 0, $"'{wanted}' is not among the {all.Count} in the file");
    }

    /// <summary>The only one, or the one that the user picks.</summary>
    public T One<T>(Job job, string path, IReadOnlyList<T> all, Func<T, string>? titleOf = null) =>
        Each(job, path, all, titleOf) is [var only]
            ? only
            : throw new InvalidInputException(
                InputFile.NameOf(path), 0, $"the file holds {all.Count} trees or alignments; choose one with --pick");
}
