using System.CommandLine;
using System.Globalization;
using System.Numerics;
using FastDufp.Files;
using FastDufp.Formats;
using FastDufp.Model;
using FastDufp.Tables;

namespace FastDufp.Cli.Commands;

/// <summary>Makes the flags and arguments that several commands share, with their checks.</summary>
internal static class Flags
{
    /// <summary>A command whose help ends with an example.</summary>
    public static Command Command(string name, string description, string example) =>
        new(name, $"{description}{Environment.NewLine}Example: fastdufp {example}");

    public static Argument<string> File(string name, string description) => new(name) { Description = description };

    public static Option<bool> Json() =>
        new("--json") { Description = "Print one JSON object on standard output, and nothing else." };

    public static Option<string?> Output(string description, bool required = false) =>
        new OutputOption("--output", description, "-o") { Required = required };

    /// <summary>A number within limits; null when the flag is not given.</summary>
    public static Option<T?> Number<T>(string name, string valueName, string description, T least, T most)
        where T : struct, INumber<T> =>
        new(name)
        {
            Description = description,
            HelpName = valueName,
            CustomParser = result =>
            {
                string text = result.Tokens[0].Value;
                if (
                    T.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out T value)
                    && value >= least
                    && value <= most
                )
                {
                    return value;
                }

                result.AddError(
                    $"{name} must be a {(typeof(T) == typeof(double) ? "" : "whole ")}number from {least} to {most}, but is {Wording.Quote(text)}."
                );
                return null;
            },
        };

    public static Option<double?> TimeLimit(string description) =>
        Number("--time-limit", "SECONDS", description, 0.0, 1e9);

    /// <summary>One value of an enum, spelt as in files; null when the flag is not given.</summary>
    public static Option<T?> Choice<T>(string name, string description)
        where T : struct, Enum =>
        new(name)
        {
            Description = description,
            HelpName = "NAME",
            CustomParser = result =>
            {
                string text = result.Tokens[0].Value;
                T? value = EnumNames.Parse<T>(text);
                if (value is null)
                {
                    result.AddError(
                        $"{name} must be one of {string.Join(", ", EnumNames.All<T>())}, but is {Wording.Quote(text)}."
                    );
                }

                return value;
            },
        };

    public static bool IsGiven(this ParseResult parsed, Option flag) => parsed.GetResult(flag) is { Implicit: false };

    /// <summary>Fails when both flags of a pair are given.</summary>
    public static void RefuseTogether(ParseResult parsed, params (Option One, Option Other)[] pairs)
    {
        foreach ((Option one, Option other) in pairs)
        {
            if (parsed.IsGiven(one) && parsed.IsGiven(other))
            {
                throw new UsageException($"{one.Name} and {other.Name} cannot be used together");
            }
        }
    }

    /// <summary>
    /// Fails before any long work when <paramref name="output"/> cannot be written, or would replace an input.
    /// </summary>
    public static void CheckOutput(string? output, params string[] inputs)
    {
        if (output is null)
        {
            return;
        }

        OutputFile.CheckWritable(output);

        // A terminal may be read and written, but standard output may also have been sent to an input's file.
        if (
            EarlierFile.HasContent(FileIdentity.RealPathOf(output))
            && Array.Find(inputs, input =>
                input.Length > 0 && FileIdentity.IsSameFile(output, SheetName.Split(input).File)
            )
                is { } replaced
        )
        {
            throw new UsageException($"{output}: the output would replace an input, {replaced}; choose another name");
        }
    }

    /// <summary>Fails when <paramref name="output"/> is also one of the command's other outputs.</summary>
    public static void CheckDistinct(string? output, params string?[] others)
    {
        if (
            output is not null
            && !IsDiscarded(output)
            && others.Any(other => other is not null && FileIdentity.IsSamePlace(output, other))
        )
        {
            throw new UsageException($"{output}: two outputs have this name; choose another for one");
        }
    }

    public static bool IsDiscarded(string output) => FileIdentity.RealPathOf(output) == "/dev/null";
}
