namespace FastDufp.Generators.Orbits;

/// <summary>Arithmetic that is managed code, and so the same on every machine.</summary>
internal static class Formulas
{
    public static (double Sin, double Cos) SinCos(double radians) => double.SinCosPi(radians / Math.PI);

    public static double Square(double x) => x * x;

    public static double Cube(double x) => x * x * x;

    /// <summary>The coefficients begin with the constant.</summary>
    public static double Polynomial(double x, params ReadOnlySpan<double> coefficients)
    {
        double sum = 0;
        for (int power = coefficients.Length - 1; power >= 0; power--)
        {
            sum = (sum * x) + coefficients[power];
        }

        return sum;
    }
}
