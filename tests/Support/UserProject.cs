using System.Collections.Immutable;
using System.Reflection;
using System.Runtime.Loader;
using BioGen.Generator;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.Diagnostics;
using Microsoft.CodeAnalysis.Text;

namespace BioGen.Tests.Support;

/// <summary>
/// A user's project, compiled in memory with the generator under the strictest settings: checked arithmetic, no unsafe
/// code, no implicit usings, nullable on and XML docs checked.
/// </summary>
public sealed class UserProject
{
    public static readonly CSharpParseOptions ParseOptions = new(LanguageVersion.CSharp14, DocumentationMode.Diagnose);

    private static readonly MetadataReference[] Framework =
    [
        .. Basic.Reference.Assemblies.Net100.References.All,
        MetadataReference.CreateFromFile(typeof(Alphabets).Assembly.Location),
    ];

    private readonly UserProject[] _references;
    private readonly Lazy<byte[]> _image;
    private readonly Lazy<List<Diagnostic>> _complaints;

    public UserProject(params string[] sources)
        : this(sources, [], [])
    {
    }

    /// <param name="sources">The C# files.</param>
    /// <param name="files">The additional files.</param>
    /// <param name="references">Other projects.</param>
    /// <param name="language">The version of C#.</param>
    /// <param name="properties">Those of the project file; by default, generated code shows its warnings.</param>
    public UserProject(
        string[] sources,
        (string Path, string? Text)[] files,
        UserProject[] references,
        LanguageVersion language = LanguageVersion.CSharp14,
        Dictionary<string, string>? properties = null)
    {
        var syntax = ParseOptions.WithLanguageVersion(language);
        _references = references;
        _image = new Lazy<byte[]>(Emit);
        _complaints = new(() => [.. ComplaintsIn(LanguageVersion.CSharp12), .. ComplaintsIn(LanguageVersion.Latest)]);
        Files = [.. files.Select(file => new MemoryFile(file.Path, file.Text))];
        Input = CSharpCompilation.Create(
            $"User{Guid.NewGuid():N}",
            sources.Select((source, index) =>
                CSharpSyntaxTree.ParseText(source, syntax, $"/project/File{index}.cs")),
            [.. Framework, .. references.Select(project => MetadataReference.CreateFromImage(project._image.Value))],
            new CSharpCompilationOptions(
                OutputKind.DynamicallyLinkedLibrary,
                optimizationLevel: OptimizationLevel.Release,
                checkOverflow: true,
                warningLevel: 9999,
                nullableContextOptions: NullableContextOptions.Enable));
        Driver = CSharpGeneratorDriver
            .Create(
                [new ModelGenerator().AsSourceGenerator()],
                Files,
                syntax,
                new BuildProperties(properties ?? new() { ["BioGenShowWarnings"] = "true" }),
                driverOptions: new GeneratorDriverOptions(
                    IncrementalGeneratorOutputKind.None, trackIncrementalGeneratorSteps: true))
            .RunGeneratorsAndUpdateCompilation(Input, out var output, out _);
        Output = output;
        if (Result.Exception is { } crash)
            throw new InvalidOperationException("The generator crashed.", crash);
    }

    public ImmutableArray<AdditionalText> Files { get; }

    public CSharpCompilation Input { get; }

    public Compilation Output { get; }

    public GeneratorDriver Driver { get; }

    public GeneratorRunResult Result => Driver.GetRunResult().Results[0];

    /// <summary>
    /// The generated part of the class with that name, which must compile cleanly in C# 12 and the latest.
    /// </summary>
    public string Generated(string className)
    {
        var text = Result.GeneratedSources.Single(
            source => source.HintName.Split('.', '-')[^5] == className).SourceText;
        return _complaints.Value is [_, ..] complaints
            ? throw new InvalidOperationException(string.Join('\n', complaints.Take(20)))
            : text.ToString();
    }

    /// <summary>What compiler and analyzers say, except that the test's own source lacks XML docs.</summary>
    /// <param name="withHints">Whether to add the analyzer's hidden diagnostics, which only carry fixes.</param>
    public IReadOnlyList<Diagnostic> Diagnostics(bool withHints = false)
    {
        var all = Output.WithAnalyzers([new ModelAnalyzer()], new AnalyzerOptions(Files))
            .GetAllDiagnosticsAsync()
            .GetAwaiter()
            .GetResult();
        return [.. all.Concat(Result.Diagnostics).Where(diagnostic =>
            IsWorthSaying(diagnostic) || (withHints && diagnostic.Descriptor.Category == "BioGen"))];
    }

    /// <summary>Compiles and loads the project; any compiler warning is a failure.</summary>
    public Assembly Load() => Load(new AssemblyLoadContext(null));

    /// <summary>Loads the project and gives the <c>Default</c> of each class by its name.</summary>
    public Func<string, T> Defaults<T>()
    {
        var assembly = Load();
        return name => (T)assembly.GetType(name, throwOnError: true)!.GetProperty("Default")!.GetValue(null)!;
    }

    private Assembly Load(AssemblyLoadContext context)
    {
        foreach (var reference in _references)
            reference.Load(context);
        return context.LoadFromStream(new MemoryStream(_image.Value));
    }

    private IEnumerable<Diagnostic> ComplaintsIn(LanguageVersion language)
    {
        var trees = Output.SyntaxTrees.Select(
            tree =>
                CSharpSyntaxTree.ParseText(tree.GetText(), ParseOptions.WithLanguageVersion(language), tree.FilePath));
        return Output.RemoveAllSyntaxTrees().AddSyntaxTrees(trees).GetDiagnostics().Where(diagnostic =>
            diagnostic.Severity > DiagnosticSeverity.Hidden
            && diagnostic.Location.SourceTree?.FilePath.EndsWith(".g.cs", StringComparison.Ordinal) == true);
    }

    private bool IsWorthSaying(Diagnostic diagnostic) => diagnostic.Severity > DiagnosticSeverity.Hidden
        && !(diagnostic.Id == "CS1591" && Input.ContainsSyntaxTree(diagnostic.Location.SourceTree));

    private byte[] Emit()
    {
        using var image = new MemoryStream();
        var complaints = Output.Emit(image).Diagnostics.Where(IsWorthSaying).ToList();
        return complaints.Count == 0
            ? image.ToArray()
            : throw new InvalidOperationException(string.Join('\n', complaints.Take(20)));
    }

    private sealed class BuildProperties(Dictionary<string, string> properties) : AnalyzerConfigOptionsProvider
    {
        public override AnalyzerConfigOptions GlobalOptions { get; } = new Options(properties);

        public override AnalyzerConfigOptions GetOptions(SyntaxTree tree) => GlobalOptions;

        public override AnalyzerConfigOptions GetOptions(AdditionalText textFile) => GlobalOptions;

        private sealed class Options(Dictionary<string, string> properties) : AnalyzerConfigOptions
        {
            public override bool TryGetValue(string key, out string value) =>
                properties.TryGetValue(key.Replace("build_property.", ""), out value!);
        }
    }

    private sealed class MemoryFile(string path, string? text) : AdditionalText
    {
        public override string Path => path;

        public override SourceText? GetText(CancellationToken cancellationToken = default) =>
            text is null ? null : SourceText.From(text);
    }
}
