using System.Collections.Concurrent;
using System.Diagnostics;
using System.Diagnostics.CodeAnalysis;
using System.Reflection;
using System.Runtime.CompilerServices;
using System.Runtime.Loader;

namespace BioGen.Simd;

/// <summary>
/// Lets kernels run at full speed in a Debug build. They are compiled into the user's assembly, where the JIT may
/// inline nothing, so that each vector operation is a call. .NET has that switch only for a whole assembly, in its
/// <see cref="DebuggableAttribute"/>. So the assembly is loaded once more, in memory, with the switch off, and the
/// kernel is taken from that copy. None of the user's own code runs there.
/// </summary>
internal static class OptimisedKernels
{
    private const string Switch = "BioGen.OptimiseDebugKernels";

    private static readonly ConcurrentDictionary<Type, object> Kernels = new();
    private static readonly ConcurrentDictionary<Assembly, Lazy<Assembly?>> Copies = new();

    /// <summary>The attribute's argument as the compiler stores it for a Debug build, after its length.</summary>
    private static ReadOnlySpan<byte> DebugArgument => [8, 1, 0, 0x07, 0x01, 0, 0, 0, 0];

    /// <summary>The kernel itself, or one with the same code that the JIT optimises.</summary>
    /// <param name="kernel">A generated kernel.</param>
    /// <param name="needsState">Whether more than its code is used, so that its constructor must run.</param>
    [UnconditionalSuppressMessage("Trimming", "IL2026", Justification = "The copy has all that the original has.")]
    [UnconditionalSuppressMessage("Trimming", "IL2072", Justification = "The original has used the constructor.")]
    public static T Of<T>(T kernel, bool needsState = true)
        where T : class
    {
        // Under a debugger, breakpoints in generated code must be hit.
        var type = kernel.GetType();
        if (!RuntimeFeature.IsDynamicCodeSupported || type is not { Name: "GeneratedKernel", IsCollectible: false }
            || Debugger.IsAttached
            || Copies.GetOrAdd(type.Assembly, assembly => new(() => Copy(assembly))).Value is not { } copy)
        {
            return kernel;
        }

        if (!Kernels.TryGetValue(type, out var found))
        {
            var twin = copy.ManifestModule.ResolveType(type.MetadataToken);
            Kernels[type] = found = needsState
                ? Activator.CreateInstance(twin, nonPublic: true)!
                : RuntimeHelpers.GetUninitializedObject(twin);
        }

        return (T)found;
    }

    /// <summary>Null if the assembly is optimised already, or cannot be copied without side effects.</summary>
    [UnconditionalSuppressMessage("Trimming", "IL2026", Justification = "The copy has all that the original has.")]
    [UnconditionalSuppressMessage("SingleFile", "IL3000", Justification = "Without a file there is no copy.")]
    private static Assembly? Copy(Assembly assembly)
    {
        if (assembly.GetCustomAttribute<DebuggableAttribute>() is not { IsJITOptimizerDisabled: true }
            || (AppContext.TryGetSwitch(Switch, out var isOn) && !isOn) || assembly.Location == "")
        {
            return null;
        }

        try
        {
            var image = File.ReadAllBytes(assembly.Location);
            var at = image.AsSpan().IndexOf(DebugArgument);

            // A module initialiser would run a second time.
            if (at < 0 || at != image.AsSpan().LastIndexOf(DebugArgument)
                || image.AsSpan().IndexOf("ModuleInitializerAttribute"u8) >= 0)
            {
                return null;
            }

            // The high byte of 0x0107 is DisableOptimizations.
            image[at + 4] = 0;
            var copy = new CopyContext(AssemblyLoadContext.GetLoadContext(assembly)!)
                .LoadFromStream(new MemoryStream(image));

            // The file may have been built again since the program started.
            return copy.ManifestModule.ModuleVersionId == assembly.ManifestModule.ModuleVersionId ? copy : null;
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException or BadImageFormatException)
        {
            return null;
        }
    }

    /// <summary>The copy shares all that it refers to with the original, this runtime included.</summary>
    private sealed class CopyContext(AssemblyLoadContext original) : AssemblyLoadContext("BioGen kernels")
    {
        protected override Assembly Load(AssemblyName assemblyName) => original.LoadFromAssemblyName(assemblyName);
    }
}
