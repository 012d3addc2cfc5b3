using FastDufp.Linear.Mps;
using FastDufp.Linear.Sparse;
using static FastDufp.Linear.LpText.LpTokenKind;

namespace FastDufp.Linear.LpText;

/// <summary>Reads sums such as <c>3 x - y + 2</c>, and holds the last one.</summary>
internal sealed class LpSum(LpTokens tokens, Func<LpToken, int> columnOf)
{
    private readonly Dictionary<int, int> places = [];

    public List<int> Columns { get; } = [];

    public List<double> Values { get; } = [];

    public double Constant { get; private set; }

    /// <summary>Reads a number with its signs, which may be infinite.</summary>
    public double ReadBound(string expected) => ReadSigns() * ModelText.AsBound(tokens.Take(Number, expected).Value);

    /// <param name="endsAtLoneNumber">Whether a first number that ends its line is the whole sum.</param>
    public void Read(bool endsAtLoneNumber = false)
    {
        Columns.ForEach(column => places.Remove(column));
        Columns.Clear();
        Values.Clear();
        Constant = 0;
        for (
            bool isFirst = true;
            tokens.Next.Kind == Sign || (isFirst && tokens.Next.Kind is Name or Number);
            isFirst = false
        )
        {
            double value = ReadSigns();
            if (tokens.Next.Kind != Name)
            {
                value *= ModelText.AsBound(tokens.Take(Number, "a number or a column").Value);
                if (isFirst && endsAtLoneNumber && !tokens.LineGoesOn)
                {
                    Constant = value;
                    return;
                }

                if (tokens.Next.Kind == Times)
                {
                    tokens.Take();
                }
                else if (tokens.Next.Kind != Name)
                {
                    Constant = isFirst ? value : Added(Constant, value);
                    continue;
                }
            }

            Add(columnOf(tokens.Take(Name, "a column")), value);
        }
    }

    public double Finite(double value) =>
        double.IsFinite(ModelText.AsBound(value))
            ? value
            : throw tokens.Error("a coefficient or constant must be below 1e30 in size");

    private double Added(double first, double second) => Finite(WrittenNumber.Sum(Finite(first), Finite(second)));

    private double ReadSigns()
    {
        double sign = 1;
        while (tokens.Next.Kind == Sign)
        {
            sign *= tokens.Take().Value;
        }

        return sign;
    }

    private void Add(int column, double value)
    {
        if (places.TryAdd(column, Columns.Count))
        {
            Columns.Add(column);
            Values.Add(Finite(value));
        }
        else
        {
            Values[places[column]] = Added(Values[places[column]], value);
        }
    }
}
