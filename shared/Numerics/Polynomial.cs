namespace ThermoBench.Shared.Numerics
{
    internal static class Polynomial
    {
        /// <summary>Value and derivative by Horner's rule. The constant term comes first.</summary>
        public static double Evaluate(double[] coefficients, double x, out double derivative)
        {
            double value = 0;
            double slope = 0;
            for (int power = coefficients.Length - 1; power >= 0; power--)
            {
                slope = slope * x + value;
                value = value * x + coefficients[power];
            }

            derivative = slope;
            return value;
        }
    }
}
