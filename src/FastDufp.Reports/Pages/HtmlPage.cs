using System.Net;
using System.Security.Cryptography;
using System.Text;
using System.Text.Json;

namespace FastDufp.Reports.Pages;

/// <summary>
/// One HTML file that works offline. Its policy lets the browser run the page's own script and fetch nothing.
/// </summary>
/// <param name="Title">Plain text.</param>
/// <param name="Body">Markup, in which all of the user's text has passed through <see cref="Escape"/>.</param>
internal sealed record HtmlPage(string Title, string Body)
{
    /// <summary>The .css and .js files of the Assets folder to include, in order. page.css is always there.</summary>
    public IReadOnlyList<string> Assets { get; init; } = [];

    /// <summary>Writes one JSON value, which the script finds as the text of the element <c>#data</c>.</summary>
    public Action<Utf8JsonWriter>? WriteData { get; init; }

    /// <summary>Text made safe between tags and in quoted attributes.</summary>
    public static string Escape(string text) => WebUtility.HtmlEncode(text);

    /// <summary>The text of a file of the Assets folder.</summary>
    public static string Asset(string name)
    {
        using Stream stream = typeof(HtmlPage).Assembly.GetManifestResourceStream(name)
            ?? throw new ArgumentException($"There is no asset {name}.", nameof(name));
        using var reader = new StreamReader(stream);
        return reader.ReadToEnd().ReplaceLineEndings("\n");
    }

    public void Write(Stream stream)
    {
        string script = Joined(".js");
        string hash = Convert.ToBase64String(SHA256.HashData(Encoding.UTF8.GetBytes(script)));
        string policy = $"default-src 'none'; img-src data:; style-src 'unsafe-inline'; script-src 'sha256-{hash}'";
        stream.Write(
            Encoding.UTF8.GetBytes(
                $"""
                <!DOCTYPE html>
                <html lang="en">
                <head>
                <meta charset="utf-8">
                <meta http-equiv="Content-Security-Policy" content="{policy}">
                <meta name="viewport" content="width=device-width, initial-scale=1">
                <title>{Escape(Title)}</title>
                <style>{Asset("page.css")}{Joined(".css")}</style>
                </head>
                <body>
                {Body}

                """
            )
        );
        if (WriteData is not null)
        {
            // The default encoder escapes < and &, so no name can close this element.
            stream.Write("<script id=\"data\" type=\"application/json\">"u8);
            using (var json = new Utf8JsonWriter(stream))
            {
                WriteData(json);
            }

            stream.Write("</script>\n"u8);
        }

        if (script.Length > 0)
        {
            stream.Write(Encoding.UTF8.GetBytes($"<script>{script}</script>\n"));
        }

        stream.Write("</body>\n</html>\n"u8);
    }

    private string Joined(string extension) =>
        string.Concat(Assets.Where(name => name.EndsWith(extension, StringComparison.Ordinal)).Select(Asset));
}
