using System.Globalization;
using System.Text.RegularExpressions;
using BioGen.Toolkit.Formats;

namespace BioGen.Cli.Frame;

/// <summary>Opens what the command line names, with messages in a user's terms.</summary>
internal static class InputFile
{
    public static string NameOf(string path) => path == "-" ? "stdin" : path;

    /// <summary>The same for every way of naming one file, hard links and linked folders aside.</summary>
    public static string Identity(string path) => path is "-" or "" ? path
        : new FileInfo(path) is { LinkTarget: not null } link
            ? link.ResolveLinkTarget(returnFinalTarget: true)!.FullName
        : Path.GetFullPath(path);

    public static FileStream Open(string path)
    {
        try
        {
            return LineReader.OpenFile(path);
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException or ArgumentException)
        {
            throw new InvalidInputException(path, 0, Cause(failure, path));
        }
    }

    /// <summary>The runtime's parsers know no file; their messages start with "Line 3: " or the like.</summary>
    public static InvalidInputException Placed(Exception failure, string path) =>
        Regex.Match(
            failure.Message, @"^[^:]*\b[Ll]ine (\d+): (.*?)\.?$", RegexOptions.Singleline) is { Success: true } parts
            ? new(NameOf(path), long.Parse(parts.Groups[1].Value, CultureInfo.InvariantCulture), parts.Groups[2].Value)
            : new(NameOf(path), 0, failure.Message.TrimEnd('.'));

    public static string Cause(Exception failure, string path) => failure switch
    {
        _ when Directory.Exists(path) => "this is a folder, not a file",
        FileNotFoundException => "there is no such file",
        DirectoryNotFoundException => "there is no such folder",
        UnauthorizedAccessException => "permission is denied",
        ArgumentOutOfRangeException => "the file is larger than the system allows",
        ArgumentException => "this is not a file's name",

        // The runtime appends the path, which may be that of a temporary file.
        _ => failure.Message.Split(" : '")[0].TrimEnd('.'),
    };
}
