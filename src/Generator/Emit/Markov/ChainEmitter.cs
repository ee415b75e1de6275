using BioGen.Checks;
using BioGen.Generator.Declarations;
using BioGen.Generator.Syntax;
using BioGen.Generator.Validation.Markov;
using static BioGen.Generator.Emit.Markov.MarkovCode;

namespace BioGen.Generator.Emit.Markov;

/// <summary>Writes a Markov chain's class.</summary>
internal static class ChainEmitter
{
    public static string BaseClass(TypeDeclaration type) => $"global::BioGen.MarkovChain<{type.FullName}>";

    public static string Emit(TypeDeclaration type, Valid<ChainShape> chain)
    {
        var (letters, order) = (chain.Shape.Letters, chain.Shape.Order);
        return $$"""
            /// <remarks>
            /// A Markov chain of order {{order}} over {{Code.Comment(letters.Letters)}}:
            /// P(x) = Π p(x[t]{{(order == 0 ? "" : order == 1 ? " | x[t − 1]" : $" | x[t − {order}] … x[t − 1]")}}), with all letters alike where that context is missing or ambiguous.
            /// </remarks>{{Code.EmbeddedFile(chain.FileText)}}
            sealed partial class {{type.Name}} : {{BaseClass(type)}}
            {
            {{Model(type, chain.Shape, chain.Numbers)}}

            private sealed class GeneratedKernel() : {{Kernels}}.ChainKernel({{Code.Text(chain.Shape.Name)}}, {{Code.Text(letters.Letters)}}, {{order}})
            {
            public static readonly GeneratedKernel Instance = new();

            {{Code.Optimised}}
            public override double Sum({{Codes}} codes, {{Numbers}} table)
            {
            unchecked
            {
            double even = 0, odd = 0;
            for (; codes.Length >= {{order + 2}}; codes = codes.Slice(2))
            {
            var x = codes.Slice(0, {{order + 2}});
            even += table[{{WordIndex(letters.Count, order + 1)}}];
            odd += table[{{WordIndex(letters.Count, order + 1, first: 1)}}];
            }

            return even + odd + base.Sum(codes, table);
            }
            }
            }
            }
            """;
    }
}
