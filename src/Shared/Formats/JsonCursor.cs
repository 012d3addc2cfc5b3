using System.Globalization;
using System.Text;
using System.Text.Json;
using FastDufp.Files;
using FastDufp.Model;

namespace FastDufp.Formats;

/// <summary>
/// Walks a JSON document once, and knows where it is, so that every fault names its line and its path.
/// Each method reads the value that the cursor stands on, and leaves the cursor on that value's last token.
/// </summary>
[Microsoft.CodeAnalysis.Embedded]
internal ref struct JsonCursor
{
    private const int MostWarnings = 20;

    // Less than this is read within a second, and in little memory.
    private const int BytesWorthCounting = 32 << 20;

    // The reader sees the text with stand-ins for NaN and Infinity, at the same offsets.
    private readonly ReadOnlySpan<byte> text;
    private readonly ReadOnlySpan<byte> readable;
    private readonly List<string> warnings;
    private readonly List<Level> levels = [];
    private readonly HashSet<string> unknownFields = [];
    private readonly Dictionary<string, string> names = new(StringComparer.Ordinal);
    private Utf8JsonReader reader;

    public JsonCursor(ReadOnlyMemory<byte> bytes, List<string> warnings)
    {
        bytes = TextBytes.ToUtf8(bytes);
        text = bytes.Span;
        this.warnings = warnings;
        if (TextBytes.FirstInvalidUtf8(text) is >= 0 and int offset)
        {
            throw new InvalidInputException(LineOf(offset), "is not UTF-8 or UTF-16 text; save the file as UTF-8");
        }

        if (text.Trim(" \t\r\n"u8).IsEmpty)
        {
            throw new InvalidInputException(null, "the file is empty");
        }

        readable = NonFiniteWords.Replaced(bytes).Span;
        reader = new Utf8JsonReader(
            readable,
            new JsonReaderOptions
            {
                CommentHandling = JsonCommentHandling.Skip,
                AllowTrailingCommas = true,
                MaxDepth = Limits.Nesting + 1,
            }
        );
        Advance();
    }

    public delegate T ItemReader<T>(ref JsonCursor item);

    public readonly bool IsNull => reader.TokenType == JsonTokenType.Null;

    public readonly bool IsText => reader.TokenType == JsonTokenType.String && !IsNonFinite;

    public readonly bool IsList => reader.TokenType == JsonTokenType.StartArray;

    /// <summary>Whether the value is NaN or Infinity, as Python writes them. Only an unread value may be.</summary>
    public readonly bool IsNonFinite =>
        text[(int)reader.TokenStartIndex..] is [(byte)'N' or (byte)'I', ..] or [(byte)'-', (byte)'I', ..];

    /// <summary>Refuses anything after the document's one value.</summary>
    public void End() => Advance();

    public readonly void BeginObject() => Begin(JsonTokenType.StartObject, "an object in { }", 0);

    /// <summary>Enters a list, which is refused as soon as it has more than <paramref name="most"/> items.</summary>
    public readonly void BeginList(int most = int.MaxValue) => Begin(JsonTokenType.StartArray, "a list in [ ]", most);

    /// <summary>
    /// In a large file, looks ahead at the list that the cursor stands on, and refuses it before its items take any
    /// memory.
    /// </summary>
    public readonly void CheckAhead(SizeLimit limit, int steps)
    {
        if (IsList && text.Length > BytesWorthCounting)
        {
            JsonText.CheckObjectsIn(text[(int)reader.TokenStartIndex..], limit, steps);
        }
    }

    /// <summary>Moves to the next item of the list, or leaves the list.</summary>
    public bool NextItem()
    {
        Level list = levels[^1] = levels[^1] with { Index = levels[^1].Index + 1 };
        Advance();
        return !Leaves(JsonTokenType.EndArray)
            && (
                list.Index < list.Most
                    ? true
                    : throw Fault($"the list has more than the limit of {Wording.Count(list.Most, "item")}")
            );
    }

    /// <summary>Moves to the value of the object's next key, whatever it is called, or leaves the object.</summary>
    public bool NextKey(out string key)
    {
        key = "";
        levels[^1] = levels[^1] with { Field = null };
        Advance();
        if (Leaves(JsonTokenType.EndObject))
        {
            return false;
        }

        key = SharedText();
        levels[^1] = levels[^1] with { Field = key };
        Advance();
        return true;
    }

    /// <summary>
    /// Moves to the value of the next field among <paramref name="known"/>, or leaves the object. Others draw a
    /// warning.
    /// </summary>
    public bool NextField(string[] known, out string field)
    {
        while (NextKey(out field))
        {
            int position = Array.IndexOf(known, field);
            if (position >= 0)
            {
                long seen = levels[^1].Seen;
                levels[^1] = levels[^1] with { Seen = seen | (1L << position) };
                return (seen & (1L << position)) == 0 ? true : throw Fault("the field is repeated");
            }

            if (field != "$schema" && warnings.Count < MostWarnings && unknownFields.Add(field))
            {
                warnings.Add(
                    $"{Place()}: unknown field {Wording.Quote(field)} is ignored; the nearest known one is \"{Wording.Nearest(field, known)}\""
                );
            }

            Skip();
        }

        return false;
    }

    /// <summary>Warns that the field just reached is ignored, once for each name, and moves past its value.</summary>
    public void Ignore(string field, string advice)
    {
        if (warnings.Count < MostWarnings && unknownFields.Add(field))
        {
            warnings.Add($"{Place()}: unknown field {Wording.Quote(field)} is ignored; {advice}");
        }

        Skip();
    }

    /// <summary>
    /// Looks ahead into the object that the cursor stands on, for a field on which the meaning of the others depends.
    /// </summary>
    public readonly bool HasText(string field, string value)
    {
        Utf8JsonReader ahead = reader;
        try
        {
            while (ahead.Read() && ahead.TokenType == JsonTokenType.PropertyName)
            {
                if (ahead.ValueTextEquals(field))
                {
                    return ahead.Read() && ahead.TokenType == JsonTokenType.String && ahead.ValueTextEquals(value);
                }

                ahead.Skip();
            }
        }
        catch (Exception fault) when (fault is JsonException or InvalidOperationException)
        {
            // The walk itself will meet the fault, and knows its place.
        }

        return false;
    }

    public void Skip()
    {
        int depth = reader.CurrentDepth;
        if (reader.TokenType is JsonTokenType.StartArray or JsonTokenType.StartObject)
        {
            do
            {
                Advance();
            } while (reader.CurrentDepth > depth);
        }
    }

    public readonly bool Boolean() =>
        reader.TokenType is JsonTokenType.True or JsonTokenType.False
            ? reader.TokenType == JsonTokenType.True
            : throw Expected("true or false");

    public double Number() =>
        reader.TokenType != JsonTokenType.Number ? throw Expected(IsNonFinite ? "a finite number" : "a number")
        : reader.TryGetDouble(out double value) && double.IsFinite(value) ? value
        : throw Expected("a finite number");

    public double? NumberOrNull() => IsNull ? null : Number();

    public int Integer() =>
        Number() is var value && double.IsInteger(value) && Math.Abs(value) <= int.MaxValue
            ? (int)value
            : throw Expected("a whole number of at most 2147483647");

    public string Text() => IsText ? SharedText() : throw Expected("text in quotes");

    /// <summary>A string or an integer; 7 is "7", and so is 7.0, which JSON Schema counts as an integer.</summary>
    public string Name()
    {
        bool isNumber = reader.TokenType == JsonTokenType.Number;
        if (IsText || (isNumber && !reader.ValueSpan.ContainsAny(".eE"u8)))
        {
            return SharedText();
        }

        return isNumber && reader.TryGetDecimal(out decimal value) && decimal.IsInteger(value)
            ? value.ToString("F0", CultureInfo.InvariantCulture)
            : throw Expected("a name: text in quotes, or a whole number");
    }

    public T[] List<T>(ItemReader<T> read, int most)
    {
        var list = new List<T>();
        for (BeginList(most); NextItem();)
        {
            list.Add(read(ref this));
        }

        return [.. list];
    }

    public string[] Names() => List(static (ref item) => item.Name(), Limits.Nodes);

    public int[] Integers() => List(static (ref item) => item.Integer(), Limits.Nodes);

    /// <summary>
    /// The fault of an object, just left, that lacks a field. A misspelling of it is the likely reason.
    /// </summary>
    public readonly InvalidInputException Missing(string field) =>
        Fault(
            $"the field \"{field}\" is missing"
                + (
                    unknownFields.Count == 0
                        ? ""
                        : $" (found the unknown field {Wording.Quote(Wording.Nearest(field, unknownFields))})"
                )
        );

    public readonly InvalidInputException Fault(string cause) => new(Place(), cause);

    private readonly InvalidInputException Expected(string what) =>
        Fault(
            $"must be {what}, but is "
                + reader.TokenType switch
                {
                    _ when IsNonFinite => reader.TokenType == JsonTokenType.String ? "NaN" : "Infinity",
                    JsonTokenType.StartArray => "a list",
                    JsonTokenType.StartObject => "an object",
                    JsonTokenType.String => "the text "
                        + Wording.Quote(
                            Encoding.UTF8.GetString(reader.ValueSpan[..Math.Min(400, reader.ValueSpan.Length)])
                        ),
                    _ => Encoding.UTF8.GetString(reader.ValueSpan[..Math.Min(40, reader.ValueSpan.Length)]),
                }
        );

    private readonly void Begin(JsonTokenType start, string what, int most) =>
        levels.Add(reader.TokenType == start ? new Level(null, -1, 0, most) : throw Expected(what));

    private readonly bool Leaves(JsonTokenType end)
    {
        if (reader.TokenType == end)
        {
            levels.RemoveAt(levels.Count - 1);
        }

        return reader.TokenType == end;
    }

    // Names repeat throughout a file, so each is made once.
    private readonly string SharedText()
    {
        // A character takes up to six bytes, as \u0041 does.
        int most =
            reader.ValueSpan.Length <= 6 * Limits.NameLength
                ? reader.ValueSpan.Length
                : throw Fault($"the text {Limits.NameTooLong}");
        Span<char> letters = most <= 128 ? stackalloc char[128] : new char[most];
        try
        {
            letters = letters[
                ..(
                    reader.ValueIsEscaped
                        ? reader.CopyString(letters)
                        : Encoding.UTF8.GetChars(reader.ValueSpan, letters)
                )
            ];
        }
        catch (InvalidOperationException)
        {
            throw Fault("the text holds half of a \\u surrogate pair");
        }

        if (!names.GetAlternateLookup<ReadOnlySpan<char>>().TryGetValue(letters, out string? name))
        {
            name =
                letters.Length <= Limits.NameLength
                    ? new string(letters)
                    : throw Fault($"the text {Limits.NameTooLong}");
            names.Add(name, name);
        }

        return name;
    }

    private void Advance()
    {
        try
        {
            reader.Read();
        }
        catch (JsonException fault)
        {
            throw SyntaxFault(fault);
        }

        if (
            reader.TokenType is JsonTokenType.StartArray or JsonTokenType.StartObject
            && reader.CurrentDepth >= Limits.Nesting
        )
        {
            throw Fault(Limits.TooDeep);
        }
    }

    private readonly InvalidInputException SyntaxFault(JsonException fault)
    {
        int offset = 0;
        for (long line = 0; line < fault.LineNumber; line++)
        {
            offset += text[offset..].IndexOf((byte)'\n') + 1;
        }

        offset = (int)Math.Min(text.Length, offset + (fault.BytePositionInLine ?? 0));
        int details = fault.Message.LastIndexOf(" LineNumber:", StringComparison.Ordinal);
        string cause = IsCutShort()
            ? "the file ends in the middle of the JSON; it may be cut short"
            : "not valid JSON: " + Wording.Sentence(details < 0 ? fault.Message : fault.Message[..details]);
        return new InvalidInputException(Place(offset), cause, inner: fault);
    }

    // A text that is faultless while more may follow has merely ended too soon.
    private readonly bool IsCutShort()
    {
        var partial = new Utf8JsonReader(readable, isFinalBlock: false, new(reader.CurrentState.Options));
        try
        {
            while (partial.Read()) { }

            return true;
        }
        catch (JsonException)
        {
            return false;
        }
    }

    private readonly string Place() => Place((int)reader.TokenStartIndex);

    private readonly string Place(int offset)
    {
        string path = string.Concat(
            levels.Select(level =>
                level.Index >= 0 ? $"[{level.Index}]"
                : level.Field is null ? ""
                : "." + level.Field
            )
        );
        return path.Length == 0 ? LineOf(offset) : $"{Wording.Printable(path.TrimStart('.'))} ({LineOf(offset)})";
    }

    private readonly string LineOf(int offset) =>
        $"line {text[..offset].Count((byte)'\n') + 1}, column {offset - text[..offset].LastIndexOf((byte)'\n')}";

    /// <summary>
    /// An open object (with its current field, and a bit for each known field so far) or an open list (with its index
    /// and its limit).
    /// </summary>
    private readonly record struct Level(string? Field, int Index, long Seen, int Most);
}
