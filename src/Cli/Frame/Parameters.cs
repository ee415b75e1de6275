using System.CommandLine;
using System.CommandLine.Parsing;
using System.Globalization;
using System.Text;
using BioGen.Toolkit.Formats;
using BioGen.Toolkit.Sequences;

namespace BioGen.Cli.Frame;

/// <summary>Makes arguments and options that check their values and read numbers the same in every locale.</summary>
internal static class Parameters
{
    public static Argument<string> Input(string name, string description) => new(name) { Description = description };

    public static Argument<string[]> Inputs(string name, string description) =>
        new(name) { Description = description, Arity = ArgumentArity.OneOrMore };

    public static Option<bool> Flag(string name, string description) =>
        new(name) { Description = description, Arity = ArgumentArity.Zero };

    public static Option<string?> Text(string name, string valueName, string description, params string[] aliases) =>
        Create<string?>(name, valueName, description, "a value", text => (text.Length > 0, text), aliases);

    public static Option<string?> File(string name, string description, params string[] aliases) =>
        Text(name, "FILE", description, aliases);

    public static Option<int?> Count(string name, string description, int least = 0, int most = int.MaxValue) =>
        Create<int?>(name, "N", description, $"a whole number from {least} to {most}", text =>
            (int.TryParse(text, NumberStyles.AllowLeadingSign, CultureInfo.InvariantCulture, out var count)
                && count >= least
                && count <= most, count));

    public static Option<double?> Number(
        string name, string description, double least = double.MinValue, double most = double.MaxValue)
    {
        var wanted = least == double.MinValue ? "a number such as 2 or -0.5"
            : most == double.MaxValue ? $"a number of at least {least}, with a decimal point if any"
            : $"a number from {least} to {most}, with a decimal point if any";
        return Create<double?>(name, "X", description, wanted, text =>
            (double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var number) && number >= least
                && number <= most, number));
    }

    /// <summary>One of an enum's members, by its name in any case and with or without hyphens.</summary>
    public static Option<T?> Choice<T>(string name, string description)
        where T : struct, Enum
    {
        var names = Array.ConvertAll(Enum.GetNames<T>(), member => member.ToLowerInvariant());
        return Create<T?>(name, string.Join('|', names), description, $"one of {string.Join(", ", names)}", text =>
            Array.IndexOf(names, text.Replace("-", "", StringComparison.Ordinal)
                .ToLowerInvariant()) is >= 0 and var index
                ? (true, Enum.GetValues<T>()[index])
                : (false, null));
    }

    public static Option<GeneticCode?> Code(int usual)
    {
        const string Wanted = "the number of one of NCBI's genetic codes, such as 1, 4 or 11";
        return Create<GeneticCode?>(
            "--code",
            "N",
            $"NCBI's number of the genetic code. [default: {usual}]",
            Wanted,
            text =>
                GeneticCode.All.FirstOrDefault(code => $"{code.Id}" == text) is { } found
                    ? (true, found)
                    : (false, null));
    }

    public static Option<Encoding?> Encoding() => Create<Encoding?>(
        "--encoding",
        "NAME",
        "That of input which is not Unicode. [default: windows-1252, with a warning]",
        "the name of an encoding, such as windows-1251, gbk, shift_jis or euc-kr",
        text => TextDecoding.Named(text) is { } found ? (true, found) : (false, null));

    private static Option<T> Create<T>(
        string name,
        string valueName,
        string description,
        string wanted,
        Func<string, (bool IsValid, T Value)> parse,
        params string[] aliases)
    {
        T Parse(ArgumentResult result)
        {
            var (isValid, value) = parse(result.Tokens[0].Value);
            if (!isValid)
                result.AddError($"{name} takes {wanted}, not '{result.Tokens[0].Value}'");
            return value;
        }

        return new Option<T>(name, aliases)
        {
            Description = description,
            HelpName = valueName,
            Arity = ArgumentArity.ExactlyOne,
            CustomParser = Parse,
        };
    }
}
