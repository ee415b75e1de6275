using System.Collections.Immutable;
using BioGen.Generator.Declarations;
using BioGen.Generator.Validation;
using Microsoft.CodeAnalysis;

namespace BioGen.Generator.Analysis;

/// <summary>Finds what is wrong with one class, by the same validation that generation runs.</summary>
internal static class DeclarationChecker
{
    public static IEnumerable<Diagnostic> Check(
        INamedTypeSymbol type, Compilation compilation, ImmutableArray<AdditionalText> files,
        CancellationToken cancellation)
    {
        if (ModelKinds.Of(type) is not { } kind)
            return [];

        var declaration = kind.Read(type, compilation);
        var findings = new Findings(FileFinder.FindAll(declaration, files, cancellation));
        if (kind.Check(declaration, findings))
        {
            kind.Inspect(declaration, type, compilation, findings);
            if (kind.HasKernels && compilation.Options.OptimizationLevel == OptimizationLevel.Debug)
                findings.Report(DeclarationRules.NotOptimised, Place.Class, NotOptimised(type));
        }

        var reporter = new ProblemReporter(type, compilation, files, cancellation);
        return findings.Problems.Select(reporter.ToDiagnostic).OfType<Diagnostic>();
    }

    private static string NotOptimised(INamedTypeSymbol type) =>
        $"The kernels of {type.Name} are compiled without optimisation, so under a debugger they run 20 to 100 times slower; "
        + "build with -c Release, or set <Optimize>true</Optimize> in this project";
}
