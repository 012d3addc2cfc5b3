namespace FastDufp.Linear.Mps;

/// <summary>
/// Tells comments from names, since either may start with * or $. Only a star in the first column is always a comment.
/// </summary>
internal sealed class MpsComments(MpsLines lines, Dictionary<string, int> rows, Dictionary<string, int> columns)
{
    /// <summary>Cuts a comment off the end of the line. False if the whole line is one.</summary>
    public bool Strip(MpsSection section)
    {
        if (!lines.MayHoldComment)
        {
            return true;
        }

        for (int field = 1; field < lines.Count; field++)
        {
            if (HasMark(field) && !IsName(field, section))
            {
                lines.CutAt(field);
            }
        }

        if (!HasMark(0))
        {
            return true;
        }

        bool isData = section is MpsSection.Columns or MpsSection.Sides or MpsSection.Ranges && EndsInEntry();
        if (isData && lines.Span(0) is ['*', .., not '*'])
        {
            lines.Warn("star", $"'{lines[0]}' is read as a name; to make a comment, put the * in the first column");
        }

        return isData || (section == MpsSection.ObjectiveName && lines.Count == 1 && lines.Span(0).Length > 1);
    }

    private bool HasMark(int field) => lines.Span(field)[0] is '*' or '$';

    private bool IsName(int field, MpsSection section)
    {
        bool isWord = lines.Span(field).Length > 1;
        return section switch
        {
            MpsSection.Columns or MpsSection.Sides or MpsSection.Ranges => rows.ContainsKey(lines[field]),
            MpsSection.Bounds => field == 1 ? lines[0].Length == 2 : field == 2 && columns.ContainsKey(lines[field]),
            MpsSection.Rows or MpsSection.LazyRows or MpsSection.Cuts => field == 1 && lines[0].Length == 1,
            _ => field == 1 && isWord && MpsSections.Named(lines[0]) is MpsSection.Name or MpsSection.ObjectiveName,
        };
    }

    private bool EndsInEntry() =>
        lines.Count is >= 2 and <= 5
        && (lines.Span(0).Length > 1 || columns.ContainsKey(lines[0]))
        && rows.ContainsKey(lines[lines.Count - 2])
        && lines.TryNumber(lines.Count - 1, out _);
}
