using System.CommandLine;
using FastDufp.Model;

namespace FastDufp.Cli.Commands;

/// <summary>
/// The parser takes any word that it does not know for a file's name, and whatever follows a flag for its value.
/// So the words are looked at here first.
/// </summary>
internal sealed class FlagSpelling(Command command)
{
    private const string EndOfFlags = "--";

    // Word processors and web pages turn two hyphens into one of these.
    private static readonly char[] LongDashes = ['\u2013', '\u2014', '\u2212'];

    private readonly Dictionary<string, Option> flagByName = command
        .Options.Concat(Inherited(command))
        .SelectMany(flag => flag.Aliases.Prepend(flag.Name), (flag, name) => (name, flag))
        .ToDictionary();

    /// <summary>The first misspelt flag or missing value, as a message; null when there is none.</summary>
    public string? FaultIn(string[] words)
    {
        for (int index = 0; index < words.Length && words[index] != EndOfFlags; index++)
        {
            string word = words[index];
            if (!LooksLikeFlag(word))
            {
                continue;
            }

            if (!flagByName.TryGetValue(word, out Option? flag))
            {
                if (FaultInJoined(word) is { } fault)
                {
                    return fault;
                }
            }
            else if (flag.Arity.MinimumNumberOfValues > 0)
            {
                string? value = words.ElementAtOrDefault(++index);
                if (value is null || (LooksLikeFlag(value) && !IsNegativeNumber(value)))
                {
                    return LackOfValue(word, value);
                }
            }
        }

        return null;
    }

    private static IEnumerable<Option> Inherited(Command command) =>
        command
            .Parents.OfType<Command>()
            .SelectMany(parent => parent.Options.Where(flag => flag.Recursive).Concat(Inherited(parent)));

    private static bool LooksLikeFlag(string word) =>
        word.Length > 1 && (word[0] == '-' || (LongDashes.Contains(word[0]) && !Path.Exists(word)));

    private static bool IsNegativeNumber(string word) =>
        word is [_, >= '0' and <= '9', ..] or [_, '.', >= '0' and <= '9', ..];

    /// <summary>For a word that is no flag, but may hold one with its value: --seed=1, or -oplan.json.</summary>
    private string? FaultInJoined(string word)
    {
        if (word.Split(['=', ':'], 2) is [var name, var value] && flagByName.TryGetValue(name, out Option? flag))
        {
            bool isSwitch = flag.Arity.MaximumNumberOfValues == 0 || flag.ValueType == typeof(bool);
            return isSwitch
                ? bool.TryParse(value, out _)
                    ? null
                    : $"{name} takes no value, but is given {Wording.Quote(value)}."
                : value.Length > 0
                    ? null
                    : LackOfValue(name, null);
        }

        bool isShortFlag = flagByName.TryGetValue(word[..2], out flag) && flag.Arity.MinimumNumberOfValues > 0;
        return isShortFlag && !LacksOneDash(word) ? null : NoSuchFlag(word);
    }

    // -output and -out are not -o with the files "utput" and "ut".
    private bool LacksOneDash(string word) =>
        word.Split('=')[0].All(letter => char.IsLetter(letter) || letter == '-')
        && flagByName.Keys.Any(name => name.StartsWith($"-{word[..3]}", StringComparison.Ordinal));

    private string LackOfValue(string name, string? next)
    {
        Option flag = flagByName[name];
        string lack = $"{name} lacks its {(flag.HelpName is "FILE" or "FILE.html" ? "file" : "value")}";
        return next is null
            ? $"{lack}."
            : $"{lack}: {Wording.Quote(next)} follows it. If that is meant, write {flag.Name}=VALUE.";
    }

    private string NoSuchFlag(string word)
    {
        string name = word.Split('=')[0];
        string hint = Path.Exists(word) ? $" For the file of that name, write ./{Wording.Printable(word)}" : "";
        return $"no such flag: {Wording.Quote(name)}. The nearest is {Nearest(name)}.{hint}";
    }

    private string Nearest(string name)
    {
        string bare = name.TrimStart(['-', .. LongDashes]);
        string[] names = [.. flagByName.Values.Select(flag => flag.Name)];
        string[] begun = Array.FindAll(names, known =>
            known.StartsWith($"--{bare}", StringComparison.OrdinalIgnoreCase)
        );
        return Wording.Nearest($"--{bare}", begun.Length > 0 ? begun : names);
    }
}
