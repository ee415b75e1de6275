using System.Runtime.Loader;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;

namespace BioGen.Tests.Generator;

/// <summary>In a Debug build, kernels come from an optimised copy of the user's assembly.</summary>
public sealed class DebugBuildTests : IDisposable
{
    private const string Program = """
        using System;
        using BioGen;

        public static class Program
        {
            public static int Calls;

            public static string Run() => FormattableString.Invariant(
                $"{Search.Default.Score("HEAGAWGHEE", "PAWHEAE")} {Coin.Default.Forward("HT"):F4} {Same.Default.Score("ACG", "AG")} {Calls > 0}");
        }

        [LinearGap(8)] partial class Gap;
        [Aligner<BioGen.Matrices.Blosum50, Gap>(AlignmentMode.Local)] partial class Search;
        [HiddenMarkovModel("HT")] partial class Coin { public enum State { [Start(1), EmitsUniformly, To(A, 1)] A } }

        [AlignmentAutomaton(Alphabets.Dna, AlignmentMode.Global)]
        partial class Same
        {
            public enum State { [Initial, Final, Step(Any, 1, 1, By = nameof(Pair)), Step(Any, 1, 0, Score = -1)] Any }

            static double Pair(ReadOnlySpan<char> query, ReadOnlySpan<char> target)
            {
                Program.Calls++;
                return query[0] == target[0] ? 2 : 0;
            }
        }
        """;

    private const string Initialiser =
        "static class Start { [System.Runtime.CompilerServices.ModuleInitializer] internal static void Run() { } }";

    private readonly string _folder = Directory.CreateTempSubdirectory("biogen-").FullName;

    public void Dispose()
    {
        // Windows keeps a loaded assembly locked.
        if (!OperatingSystem.IsWindows())
            Directory.Delete(_folder, recursive: true);
    }

    [Theory]
    [InlineData(OptimizationLevel.Debug, "", 2)]
    [InlineData(OptimizationLevel.Debug, Initialiser, 1)]
    [InlineData(OptimizationLevel.Release, "", 1)]
    public void Results_are_the_same_and_the_users_methods_run_in_the_original(
        OptimizationLevel level, string more, int copies)
    {
        var built = new UserProject(Program, more).Output;
        var path = Path.Combine(_folder, $"{built.AssemblyName}.dll");
        Assert.True(built.WithOptions(((CSharpCompilationOptions)built.Options).WithOptimizationLevel(level))
            .Emit(path).Success);

        var program = new AssemblyLoadContext(null).LoadFromAssemblyPath(path).GetType("Program")!;
        Assert.Equal("28 -1.3863 3 True", program.GetMethod("Run")!.Invoke(null, null));
        Assert.Equal(
            copies, AppDomain.CurrentDomain.GetAssemblies().Count(each => each.GetName().Name == built.AssemblyName));
    }
}
