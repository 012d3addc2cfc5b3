using System.Text.Encodings.Web;
using System.Text.Json;
using FastDufp.Model;

namespace FastDufp.Formats;

/// <summary>What the two JSON formats share.</summary>
[Microsoft.CodeAnalysis.Embedded]
internal static class FileFormat
{
    public const string Instance = "dufp-instance/1";
    public const string Solution = "dufp-solution/1";

    /// <summary>These files are never pasted into a page, so names keep their own letters.</summary>
    public static JsonWriterOptions WriterOptions =>
        new() { Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping, SkipValidation = true };

    public static void Expect(ref JsonCursor json, string format)
    {
        string found = json.Text();
        if (found != format)
        {
            throw json.Fault(
                $"must be \"{format}\", but is {Wording.Quote(found)}"
                    + found switch
                    {
                        Instance => ": this is an instance, not a solution",
                        Solution => ": this is a solution, not an instance",
                        _ => "",
                    }
            );
        }
    }
}
