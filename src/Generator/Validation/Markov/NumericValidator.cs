using BioGen.Checks;
using BioGen.Generator.Declarations.Markov;
using BioGen.Parsing;

namespace BioGen.Generator.Validation.Markov;

/// <summary>Checks a <c>[NumericHmm]</c>.</summary>
internal sealed class NumericValidator(HmmDeclaration model, Findings findings) : HmmValidator(model, findings)
{
    private const int MaxColumns = 4096;

    protected override int Columns => Model.Columns?.Value ?? 1;

    protected override LetterSet? ReadAlphabet(MarkovHeader header)
    {
        if (Columns is >= 1 and <= MaxColumns)
            return new LetterSet("");

        Findings.Report(
            MarkovRules.BadColumn, Model.Columns!.Place, $"A model has 1 to {MaxColumns} columns, not {Columns}");
        return null;
    }

    protected override EmissionValidator? Emissions(LetterSet letters) => new Distributions(Model, Columns, Findings);

    private sealed class Distributions(HmmDeclaration model, int columns, Findings findings)
        : EmissionValidator(new LetterSet(""), findings)
    {
        /// <summary>The columns that hold some state's log-likelihood, and so need nothing from the others.</summary>
        private readonly HashSet<int> _computed = [.. model.States.SelectMany(state => state.Emissions)
            .Where(emission => FamilyOf(emission) == Family.LogLikelihood).Select(ColumnOf)];

        protected override string Choices =>
            "a distribution such as [EmitsNormal(…)] or [EmitsPoisson(…)], or [Silent]";

        public override Emission? Validate(StateDeclaration state)
        {
            if (state.Emissions.Count == 0 || state.Emissions.Any(emission => FamilyOf(emission) is null))
                return base.Validate(state);
            if (state.Emissions.FirstOrDefault(
                emission => (uint)ColumnOf(emission) >= columns) is { Column: { } stray })
            {
                return Report(
                    MarkovRules.BadColumn,
                    stray.Place,
                    $"{model.Type.Name} has no column {stray.Value}; they count from 0, and Columns is {columns}");
            }

            var (parts, numbers) = (new List<Distribution>(), new List<double>());
            foreach (var column in state.Emissions.GroupBy(ColumnOf).OrderBy(column => column.Key))
            {
                var name = $"column {column.Key} of {state.Name}";
                if (Weights(name, [.. column]) is not { } weights)
                    return null;
                numbers.AddRange(weights);
                foreach (var emission in column)
                {
                    if (Parameters(name, emission) is not { } parameters)
                        return null;
                    parts.Add(new Distribution(column.Key, FamilyOf(emission)!.Value, parameters.Length));
                    numbers.AddRange(parameters);
                }
            }

            var bare = Enumerable.Range(0, columns).Except(_computed).Except(parts.Select(part => part.Column))
                .ToList();
            return bare.Count == 0
                ? new Emission("", 0, [.. numbers]) { Distributions = parts }
                : Report(
                    MarkovRules.BadColumn,
                    state.Place,
                    $"{state.Name} gives column {bare[0]} no distribution; add one, such as [EmitsNormal(0, 1, Column = {bare[0]})]");
        }

        protected override Emission? Validate(string state, EmissionDeclaration emission) =>
            emission is { Attribute: "Silent" } or { Like: not null }
                ? base.Validate(state, emission)
                : Foreign(state, emission, "a model of letters");

        private static int ColumnOf(EmissionDeclaration emission) => emission.Column?.Value ?? 0;

        /// <summary>None for a distribution that is alone.</summary>
        private double[]? Weights(string name, List<EmissionDeclaration> mixture)
        {
            if (mixture.Count > 1 && mixture.Find(emission => emission.Weight is null) is { } unweighted)
            {
                var mend = FamilyOf(unweighted) == Family.LogLikelihood
                    ? "a log-likelihood cannot be one of them"
                    : "give each a Weight, or another Column";
                Report(MarkovRules.BadMixture, unweighted.Place,
                    $"There are {mixture.Count} distributions on {name}; {mend}");
                return null;
            }

            Printed[] weights = [.. mixture.Select(emission => Printed.Shortest(emission.Weight?.Value ?? 1))];
            if (RowSum.FindError($"The row of weights on {name}", weights) is not { } error)
                return mixture.Count > 1 ? RowSum.Normalise(weights) : [];

            Report(MarkovRules.BadMixture, mixture[error.Index ?? 0].Weight!.Place, error.Message);
            return null;
        }

        private double[]? Parameters(string name, EmissionDeclaration emission)
        {
            var family = FamilyOf(emission)!.Value;
            if (family == Family.Category)
                return Categories(name, emission);

            for (var index = 0; index < emission.Parameters.Count; index++)
            {
                if (Distribution.FindError(name, family, index, emission.Parameters[index].Value) is not { } error)
                    continue;
                Report(MarkovRules.BadParameter, emission.Parameters[index].Place, error);
                return null;
            }

            return [.. emission.Parameters.Select(parameter => parameter.Value)];
        }

        private double[]? Categories(string name, EmissionDeclaration emission)
        {
            var (row, place) = (emission.Probabilities, emission.Place with { Argument = "probabilities" });
            if (row.Count is >= 1 and <= Distribution.MaxCategories)
                return RowValidator.Validate(
                    $"The row of categories on {name}", place, [.. row.Select(RowValidator.Of)], Findings);

            Report(MarkovRules.BadParameter, place,
                $"There are {row.Count} categories on {name}; give 1 to {Distribution.MaxCategories}");
            return null;
        }
    }
}
