namespace BioGen.Generator.Declarations;

/// <summary>What a user wrote on one class, unchecked, and free of symbols so that it compares by value.</summary>
internal abstract record Declaration(TypeDeclaration Type)
{
    /// <summary>The files that it names, itself or through the declarations that it builds on.</summary>
    public virtual IEnumerable<FileReference> Files => [];
}

/// <summary>A <c>File = "…"</c> argument.</summary>
/// <param name="Name">The path as written.</param>
/// <param name="SourcePath">The C# file that names it, which settles a choice between files of one name.</param>
/// <param name="EmbeddedText">The content, where the declaration comes from another assembly.</param>
internal sealed record FileReference(Given<string> Name, string SourcePath, string? EmbeddedText);
