using System.Buffers;
using System.Text.Json;

namespace FastDufp.Formats;

/// <summary>
/// Writes JSON with one field or one list item a line: compact, yet easy to read, search and compare.
/// </summary>
[Microsoft.CodeAnalysis.Embedded]
internal sealed class JsonLines : IDisposable
{
    private const int FlushBytes = 1 << 16;

    private readonly Stream stream;
    private readonly ArrayBufferWriter<byte> buffer = new();
    private readonly Utf8JsonWriter json;
    private int depth;
    private bool isFirst = true;

    public JsonLines(Stream stream)
    {
        this.stream = stream;
        json = new Utf8JsonWriter(buffer, FileFormat.WriterOptions);
        Open("{"u8);
    }

    /// <summary>Starts a line for the field; write its one value to the result.</summary>
    public Utf8JsonWriter Field(string name)
    {
        Item().WriteStringValue(name);
        Raw(": "u8);
        return json;
    }

    /// <summary>Starts a line in a list; write its one value to the result.</summary>
    public Utf8JsonWriter Item()
    {
        NewLine(isFirst ? ""u8 : ","u8);
        isFirst = false;
        return json;
    }

    /// <summary>Writes a number, or null.</summary>
    public void Number(string name, double? value) => Field(name).WriteNumberOrNull(value ?? double.NaN);

    public void List<T>(string name, IEnumerable<T> items, Action<Utf8JsonWriter, T> write)
    {
        Field(name);
        Open("["u8);
        foreach (T item in items)
        {
            write(Item(), item);
        }

        Close("]"u8);
    }

    public void Object(string name, Action writeFields)
    {
        Field(name);
        Open("{"u8);
        writeFields();
        Close("}"u8);
    }

    /// <summary>Closes the document.</summary>
    public void End()
    {
        Close("}"u8);
        Raw("\n"u8);
        stream.Write(buffer.WrittenSpan);
    }

    public void Dispose() => json.Dispose();

    private void Open(ReadOnlySpan<byte> bracket)
    {
        Raw(bracket);
        depth++;
        isFirst = true;
    }

    private void Close(ReadOnlySpan<byte> bracket)
    {
        depth--;
        if (!isFirst)
        {
            NewLine(""u8);
        }

        Raw(bracket);
        isFirst = false;
    }

    private void NewLine(ReadOnlySpan<byte> separator)
    {
        Raw(separator);
        Raw("\n        "u8[..(1 + (2 * depth))]);
        if (buffer.WrittenCount > FlushBytes)
        {
            stream.Write(buffer.WrittenSpan);
            buffer.ResetWrittenCount();
        }
    }

    private void Raw(ReadOnlySpan<byte> bytes)
    {
        json.Flush();
        json.Reset();
        buffer.Write(bytes);
    }
}
