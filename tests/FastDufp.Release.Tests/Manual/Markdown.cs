using System.Text.RegularExpressions;

namespace FastDufp.Release.Tests.Manual;

/// <summary>The pages that users read: those at the top, the manual, and each package's README.</summary>
internal static partial class Markdown
{
    public static IEnumerable<string> Pages =>
        ["README.md", "native-free.md", .. Checkout.Files("docs", "*.md"), .. Checkout.Files("src", "*.md")];

    public static string[] CodeBlocks(string page, string language) =>
        [
            .. CodeBlock()
                .Matches(File.ReadAllText(Checkout.PathOf(page)))
                .Where(block => block.Groups[1].Value == language)
                .Select(block => block.Groups[2].Value),
        ];

    [GeneratedRegex(@"^```(\w*)\n(.*?)^```$", RegexOptions.Multiline | RegexOptions.Singleline)]
    private static partial Regex CodeBlock();
}
