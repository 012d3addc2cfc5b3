using System.Text.Json;

namespace FastDufp.Formats;

/// <summary>
/// How enum values are spelt in files and on the command line: <c>TimeLimit</c> is <c>time-limit</c>.
/// </summary>
[Microsoft.CodeAnalysis.Embedded]
internal static class EnumNames
{
    public static string Of<T>(T value)
        where T : struct, Enum => JsonNamingPolicy.KebabCaseLower.ConvertName(value.ToString());

    public static IEnumerable<string> All<T>()
        where T : struct, Enum => Enum.GetValues<T>().Select(Of);

    public static T? Parse<T>(string name)
        where T : struct, Enum
    {
        foreach (T value in Enum.GetValues<T>())
        {
            if (string.Equals(Of(value), name, StringComparison.OrdinalIgnoreCase))
            {
                return value;
            }
        }

        return null;
    }
}
