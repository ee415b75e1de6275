namespace BioGen.Cli.UserModels;

/// <summary>A file of declarations after compiling, with all that the result depends on.</summary>
/// <param name="Source">The C# text.</param>
/// <param name="Files">The data files that it names, as it names them, with their text.</param>
/// <param name="Messages">What compiler and analyzer say of it.</param>
/// <param name="Image">The assembly; empty if there is an error.</param>
internal sealed record CompiledModel(
    string Source, IReadOnlyList<DataFile> Files, IReadOnlyList<Message> Messages, byte[] Image);

/// <param name="Name">The path as the declaration gives it.</param>
/// <param name="Text">Null if there is no such file.</param>
internal sealed record DataFile(string Name, string? Text);

/// <param name="FileName">The name of the data file that it is about; empty for the C# file.</param>
/// <param name="Text">What follows the path in the compiler's format, such as "(3,7): warning BG0201: …".</param>
internal sealed record Message(string FileName, string Text);
