using System.Text;
using BioGen.Tests.Markov.Oracles;

namespace BioGen.Tests.Markov;

public class KeepingTests
{
    [Fact]
    public void A_printed_declaration_compiles_to_the_same_numbers()
    {
        IMarkovModel[] models =
        [
            Casino.Default.WithRandomNumbers(1), CpG.Default.WithRandomNumbers(2), EightStateCpG.Default,
            Rivals.Default,
            IslandChain.Default, MarkovChain.Uniform("123", 0).WithRandomNumbers(3),
            ProteinPairs.Default.WithRandomNumbers(4),
        ];
        var compiled = new UserProject([.. models.Select(model => model.ToDeclaration())]).Defaults<IMarkovModel>();

        Assert.All(models, model => Assert.Equal(model.ToJson(), compiled(model.Name).ToJson()));
    }

    [Fact]
    public void Saved_numbers_are_compiled_in_and_a_chain_serves_another_assembly()
    {
        var (casino, chain) =
            (Casino.Default.WithRandomNumbers(1), MarkovChain.Uniform("ACGT", 2).WithRandomNumbers(2));
        var library = new UserProject(
            [
                Casino.Default.ToDeclaration().Replace("\"123456\"", "\"123456\", File = \"dice.json\""),
                """[BioGen.MarkovChain("ACGT", File = "chain.json")] public partial class Shared;""",
            ],
            [("/project/dice.json", casino.ToJson()), ("/project/chain.json", chain.ToJson())],
            []);
        var user = new UserProject(
            [
                """using BioGen; [HiddenMarkovModel("UGCA")] public partial class One { public enum State { [Start(1), Emits<Shared>, To(S, 1)] S } }""",
            ], [], [library]);

        Assert.Equal(casino.Numbers(), library.Defaults<IMarkovModel>()("Casino").Numbers());
        Near.Equal(chain.LogProbability("GATTACAGG"), user.Defaults<IHiddenMarkovModel>()("One").Forward("GATTACAGG"));
    }

    [Fact]
    public void A_file_loads_to_the_last_bit_however_it_was_saved_again()
    {
        var (model, path) = (CpG.Default.WithRandomNumbers(7), Path.GetTempFileName());
        model.Save(path);
        Assert.Equal(model.Numbers(), CpG.Default.Load(path).Numbers());
        foreach (var encoding in new[]
        {
            Encoding.UTF8,
            Encoding.Unicode,
            Encoding.BigEndianUnicode,
            new UnicodeEncoding(false, false),
        })
        {
            File.WriteAllText(path, model.ToJson().ReplaceLineEndings("\r\n"), encoding);
            Assert.Equal(model.Numbers(), CpG.Default.Load(path).Numbers());
        }

        File.Delete(path);
    }

    [Theory]
    [InlineData(
        "\"version\": 1", "\"version\": 3", "line 3: The file is of version 3, but this BioGen reads up to version 2.")]
    [InlineData(
        "\"Loaded\": 0.05", "\"Foul\": 0.05", "line 7: Row Fair.to has \"Foul\", which Casino does not declare.")]
    [InlineData("0.95", "9.5", "line 7: Row Fair.to sums to 9.55, not 1; is 9.5 meant to be 0.95?")]
    [InlineData("0.95", "NaN", "line 7: Expected a number, a string or an object, but found 'N'.")]
    public void A_file_that_does_not_fit_is_refused_with_its_line(
        string right, string wrong, string message) => Assert.Equal(
        $"The JSON, {message}", Assert.Throws<InvalidDataException>(() =>
            Casino.Default.WithJson(Casino.Default.ToJson().Replace(right, wrong))).Message);

    [Fact]
    public void A_file_that_is_cut_off_anywhere_is_refused()
    {
        var json = Casino.Default.ToJson().TrimEnd();
        for (var length = 0; length < json.Length; length++)
            Assert.Throws<InvalidDataException>(() => Casino.Default.WithJson(json[..length]));
    }

    [Fact]
    public void Awkward_names_and_labels_stay_text()
    {
        var model = new UserProject("""
            using BioGen;
            [HiddenMarkovModel("<\"\\")]
            public partial class @class { public enum State { [Start(1), EmitsUniformly, Label("\"]; */ <b>\\"), To(@int, 0.5), End(0.5)] @int } }
            """).Defaults<IHiddenMarkovModel>()("class");

        Assert.Contains("""label="int (\"]; */ <b>\\)\n""", model.ToDot());
        Assert.Equal(model.Labels, new UserProject(model.ToDeclaration())
            .Defaults<IHiddenMarkovModel>()("class").WithJson(model.ToJson()).Labels);
    }
}
