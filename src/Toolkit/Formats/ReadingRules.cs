using System.Text;

namespace BioGen.Toolkit.Formats;

/// <summary>What a user has said of all the files of one job, and where the readers' notes go.</summary>
/// <param name="Encoding">That of text which is not UTF-8; null to guess.</param>
/// <param name="Notify">Takes a line on something that was dropped or guessed.</param>
internal sealed record ReadingRules(Encoding? Encoding = null, Action<string>? Notify = null)
{
    private static readonly AsyncLocal<ReadingRules?> Ambient = new();
    private static readonly ReadingRules None = new();

    /// <summary>Ambient, as the culture is, since the public readers take only a stream and its name.</summary>
    public static ReadingRules Current
    {
        get => Ambient.Value ?? None;
        set => Ambient.Value = value;
    }

    public void Note(string fileName, long line, string message) =>
        Notify?.Invoke(line > 0 ? $"{fileName}:{line}: {message}" : $"{fileName}: {message}");
}
