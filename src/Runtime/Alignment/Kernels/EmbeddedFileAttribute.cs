using System.ComponentModel;

namespace BioGen.Kernels;

/// <summary>Keeps the text of a declaration's file in metadata, so that other assemblies can build on it.</summary>
/// <param name="text">The file's content.</param>
[EditorBrowsable(EditorBrowsableState.Never)]
[AttributeUsage(AttributeTargets.Class, Inherited = false)]
public sealed class EmbeddedFileAttribute(string text) : Attribute
{
    /// <summary>The file's content.</summary>
    public string Text { get; } = text;
}
