using System.Text.Json;

namespace FastDufp.Formats;

/// <summary>Values that both formats write.</summary>
[Microsoft.CodeAnalysis.Embedded]
internal static class JsonWriting
{
    public static void WriteNames(this Utf8JsonWriter json, IEnumerable<string> names)
    {
        json.WriteStartArray();
        foreach (string name in names)
        {
            json.WriteStringValue(name);
        }

        json.WriteEndArray();
    }

    public static void WriteIntegers(this Utf8JsonWriter json, IEnumerable<int> values)
    {
        json.WriteStartArray();
        foreach (int value in values)
        {
            json.WriteNumberValue(value);
        }

        json.WriteEndArray();
    }

    public static void WriteNumbers(this Utf8JsonWriter json, IEnumerable<double> values)
    {
        json.WriteStartArray();
        foreach (double value in values)
        {
            json.WriteNumberOrNull(value);
        }

        json.WriteEndArray();
    }

    /// <summary>NaN is written as null.</summary>
    public static void WriteNumberOrNull(this Utf8JsonWriter json, double value)
    {
        if (double.IsNaN(value))
        {
            json.WriteNullValue();
        }
        else
        {
            json.WriteNumberValue(value);
        }
    }

    /// <summary>Writes a field's name, for its value to follow.</summary>
    public static Utf8JsonWriter Field(this Utf8JsonWriter json, string name)
    {
        json.WritePropertyName(name);
        return json;
    }
}
