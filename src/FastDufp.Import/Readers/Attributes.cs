using FastDufp.Import.Sources;
using FastDufp.Model;
using FastDufp.Tables;

namespace FastDufp.Import.Readers;

/// <param name="Name">As the file spells it.</param>
/// <param name="Key">As <see cref="Column.KeyOf"/> makes it.</param>
/// <param name="Value">Never empty.</param>
internal sealed record NamedValue(string Name, string Key, Field Value);

/// <summary>The named values of one graph, node or edge. A value that is read must not be there twice.</summary>
/// <param name="owner">The node or edge itself, to blame for a value that is missing.</param>
/// <param name="keys">The key of each name so far, shared by all of a file.</param>
/// <param name="defaults">The values that hold where it has none.</param>
internal sealed class Attributes(Field owner, Dictionary<string, string> keys, Attributes? defaults = null)
{
    private readonly List<NamedValue> values = [];

    public static string TooMany =>
        $"there are more than the limit of {Wording.Count(Limits.Columns, "attribute")} here";

    public IReadOnlyList<string> Names => [.. values.Select(value => value.Name), .. defaults?.Names ?? []];

    public void Add(string name, Field value)
    {
        if (values.Count == Limits.Columns)
        {
            throw value.Fault(TooMany);
        }

        if (!string.IsNullOrWhiteSpace(value.Text))
        {
            values.Add(new NamedValue(name, keys.GetValueOrDefault(name) ?? (keys[name] = Column.KeyOf(name)), value));
        }
    }

    /// <summary>The value of just this name. One in other capitals counts only where there is none.</summary>
    public Field? Called(string name) =>
        Exactly(name)
        ?? Only(values.FindAll(value => value.Name.Equals(name, StringComparison.OrdinalIgnoreCase)), name)?.Value
        ?? defaults?.Called(name);

    public Field? Exactly(string name) => Only(values.FindAll(value => value.Name == name), name)?.Value;

    public Field Required(string name) =>
        Called(name) ?? throw owner.Fault($"this {owner.Text} has no {Wording.Quote(name)}");

    /// <summary>The values under the first of these keys that it has.</summary>
    public List<NamedValue> WithKey(params ReadOnlySpan<string> wanted)
    {
        foreach (string key in wanted)
        {
            List<NamedValue> found = values.FindAll(value => value.Key == key);
            if ((found.Count > 0 ? found : defaults?.WithKey(key)) is [_, ..] any)
            {
                return any;
            }
        }

        return [];
    }

    /// <summary>The values under the heading that <c>ReadOptions.Columns</c> gives for a column.</summary>
    public List<NamedValue> Named(Column column, NamedColumns named) =>
        named.Find(column, values.ConvertAll(value => value.Name)) is [_, ..] positions
            ? [.. positions.Select(position => values[position])]
            : defaults?.Named(column, named) ?? [];

    /// <summary>The one value that they state, or null for none.</summary>
    public NamedValue? Only(List<NamedValue> found, string noun, string? plural = null)
    {
        if (found.Count < 2 || found.Find(other => !Agree(found[0], other)) is not { } second)
        {
            return found.FirstOrDefault();
        }

        static string Spelt(NamedValue one) =>
            $"{Wording.Printable(Wording.Start(one.Name))} {Wording.Quote(one.Value.Text)}";
        throw second.Value.Fault(
            $"this {owner.Text} has two {plural ?? $"values for {Wording.Quote(noun)}"}, "
                + $"{Spelt(found[0])} and {Spelt(second)}; "
                + (
                    plural is null || second.Name == found[0].Name
                        ? "keep one"
                        : $"choose with ReadOptions.Columns {noun}=NAME"
                )
        );
    }

    private static bool Agree(NamedValue one, NamedValue other) =>
        one.Value.Text == other.Value.Text
        && UnitSpelling.FoundIn(one.Name) == UnitSpelling.FoundIn(other.Name)
        && MeasureSpelling.FoundIn(one.Name) == MeasureSpelling.FoundIn(other.Name);
}
