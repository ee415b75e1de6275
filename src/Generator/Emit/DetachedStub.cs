using BioGen.Generator.Declarations;

namespace BioGen.Generator.Emit;

/// <summary>
/// For a class that cannot take generated members at all, such as one that is not partial: a stub of another name,
/// offered as <c>Default</c> by an extension, so that the code which uses the model still binds.
/// </summary>
internal static class DetachedStub
{
    /// <summary>In the global namespace, where the extension is in scope everywhere.</summary>
    public static TypeDeclaration For(TypeDeclaration type)
    {
        var name = $"{type.Name.TrimStart('@')}Stub{SourceFile.Hash(type)}";
        return type with
        {
            Namespace = null,
            Containers = [],
            Name = name,
            FullName = $"global::{name}",
            Obstacle = null,
            Members = [],
        };
    }

    public static string Extension(TypeDeclaration type, TypeDeclaration stub) => Layout.Tidy($$"""
        static class {{stub.Name}}Extensions
        {
        extension({{type.FullName}})
        {
        public static {{stub.FullName}} Default => {{stub.FullName}}.Default;
        }
        }
        """);
}
