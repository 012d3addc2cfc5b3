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
    public const string InstanceWithRules = "dufp-instance/2";
    public const string SolutionWithRules = "dufp-solution/2";

    /// <summary>These files are never pasted into a page, so names keep their own letters.</summary>
    public static JsonWriterOptions WriterOptions =>
        new() { Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping, SkipValidation = true };

    public static void Expect(ref JsonCursor json, string format, string formatWithRules)
    {
        string found = json.Text();
        if (found != format && found != formatWithRules)
        {
            throw json.Fault(
                $"must be \"{format}\" or \"{formatWithRules}\", but is {Wording.Quote(found)}"
                    + found switch
                    {
                        Instance or InstanceWithRules => ": this is an instance, not a solution",
                        Solution or SolutionWithRules => ": this is a solution, not an instance",
                        _ => "",
                    }
            );
        }
    }
}
