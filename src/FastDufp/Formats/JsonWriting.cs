using System.Text.Json;
using FastDufp.Model;

namespace FastDufp.Formats;

/// <summary>Values that both formats write.</summary>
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

    public static void WriteSeries<T>(this Utf8JsonWriter json, ByStep<T> series, Action<Utf8JsonWriter, T> write)
    {
        if (series.List is null)
        {
            write(json, series[0]);
            return;
        }

        json.WriteStartArray();
        foreach (T value in series.List)
        {
            write(json, value);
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
