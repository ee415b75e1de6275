using System.Globalization;
using BioGen.Generator;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Diagnostics;
using Microsoft.CodeAnalysis.Text;

namespace BioGen.Cli.UserModels;

/// <summary>Compiles a file of declarations with the generator and the analyzer that a project would use.</summary>
internal static class ModelCompiler
{
    private const string SourcePath = "/model/model.cs";

    private const string Imports = """
        global using System;
        global using System.Collections.Generic;
        global using System.IO;
        global using System.Linq;
        global using System.Threading;
        global using System.Threading.Tasks;
        global using BioGen;
        global using BioGen.Matrices;
        """;

    // The feature lets a file that is also run with 'dotnet run' keep its #:package line.
    private static readonly CSharpParseOptions Syntax = new CSharpParseOptions(
        LanguageVersion.CSharp14).WithFeatures([new("FileBasedProgram", "true")]);

    public static CompiledModel Compile(string source, Func<string, string?> readFile, CancellationToken cancellation)
    {
        var input = Project(source, cancellation);
        var files = NamedFiles(input.Assembly.GlobalNamespace).Distinct().Select(
            name => new NamedFile(new DataFile(name, readFile(name)))).ToList();
        CSharpGeneratorDriver.Create([new ModelGenerator().AsSourceGenerator()], files, Syntax)
            .RunGeneratorsAndUpdateCompilation(input, out var output, out var crashes, cancellation);

        using var image = new MemoryStream();
        var analysis = output.WithAnalyzers([new ModelAnalyzer()], new AnalyzerOptions([.. files]));
        var found = crashes.AddRange(analysis.GetAnalyzerDiagnosticsAsync(cancellation).GetAwaiter().GetResult())
            .AddRange(output.Emit(image, cancellationToken: cancellation).Diagnostics)
            .Where(diagnostic => diagnostic.Severity > DiagnosticSeverity.Hidden)
            .OrderBy(diagnostic => diagnostic.Location.SourceSpan.Start)
            .ToList();
        return new CompiledModel(
            source,
            [.. files.Select(file => file.Data)],
            [.. found.Select(diagnostic => Describe(diagnostic, files))],
            found.Exists(diagnostic => diagnostic.Severity == DiagnosticSeverity.Error) ? [] : image.ToArray());
    }

    private static CSharpCompilation Project(string source, CancellationToken cancellation)
    {
        var tree = CSharpSyntaxTree.ParseText(source, Syntax, SourcePath, cancellationToken: cancellation);
        var isProgram = tree.GetCompilationUnitRoot(cancellation).Members.Any(member =>
            member is GlobalStatementSyntax);
        var framework = Path.GetDirectoryName(typeof(object).Assembly.Location);
        var references = ((string)AppContext.GetData("TRUSTED_PLATFORM_ASSEMBLIES")!).Split(Path.PathSeparator)
            .Where(path => Path.GetDirectoryName(path) == framework
                && Path.GetFileName(path).StartsWith("System.", StringComparison.Ordinal))
            .Union([typeof(Alphabets).Assembly.Location, typeof(Toolkit.Formats.SequenceReader).Assembly.Location])
            .Select(path => MetadataReference.CreateFromFile(path));
        return CSharpCompilation.Create(
            "UserModel",
            [tree, CSharpSyntaxTree.ParseText(Imports, Syntax, cancellationToken: cancellation)],
            references,
            new CSharpCompilationOptions(
                isProgram ? OutputKind.ConsoleApplication : OutputKind.DynamicallyLinkedLibrary,
                optimizationLevel: OptimizationLevel.Release,
                nullableContextOptions: NullableContextOptions.Annotations));
    }

    /// <summary>There is no project to list additional files, so every <c>File = "…"</c> counts as listed.</summary>
    private static IEnumerable<string> NamedFiles(INamespaceOrTypeSymbol container) => container.GetAttributes()
        .Where(attribute => attribute.AttributeClass?.ContainingAssembly?.Name == "BioGen")
        .SelectMany(attribute => attribute.NamedArguments)
        .Where(argument => argument is { Key: "File", Value.Kind: TypedConstantKind.Primitive })
        .Select(argument => argument.Value.Value)
        .OfType<string>()
        .Concat(container.GetMembers().OfType<INamespaceOrTypeSymbol>().SelectMany(NamedFiles));

    private static Message Describe(Diagnostic diagnostic, List<NamedFile> files)
    {
        var place = diagnostic.Location.GetLineSpan();
        var file = files.Find(each => each.Path == place.Path);
        var position = file is not null || place.Path == SourcePath
            ? $"({place.StartLinePosition.Line + 1},{place.StartLinePosition.Character + 1})"
            : "";
        var severity = diagnostic.Severity.ToString().ToLowerInvariant();
        return new Message(
            file?.Data.Name ?? "",
            $"{position}: {severity} {diagnostic.Id}: {diagnostic.GetMessage(CultureInfo.InvariantCulture)}");
    }

    private sealed class NamedFile(DataFile data) : AdditionalText
    {
        private readonly SourceText? _text = data.Text is null ? null : SourceText.From(data.Text);

        public DataFile Data => data;

        public override string Path => data.Name;

        public override SourceText? GetText(CancellationToken cancellationToken = default) => _text;
    }
}
