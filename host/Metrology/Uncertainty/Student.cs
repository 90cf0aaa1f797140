using MathNet.Numerics.Distributions;

namespace ThermoBench.Metrology.Uncertainty;

/// <summary>Student's t distribution, which is the normal one where the degrees of freedom are null.</summary>
internal static class Student
{
    private const double NormalFactor = 1.959963984540054;

    // The library's incomplete beta and gamma functions lose digits as the degrees of freedom grow.
    private const double Many = 1e4;

    /// <summary>The coverage factor for 95 %. Fractional degrees of freedom are used as they are.</summary>
    public static double Factor(double? degreesOfFreedom)
    {
        const double z = NormalFactor, z2 = z * z;
        return degreesOfFreedom switch
        {
            null => z,
            double nu and < Many => StudentT.InvCDF(0, 1, nu, (1 + Coverage.Probability) / 2),
            double nu => z * (1 + (z2 + 1) / (4 * nu) + (5 * z2 * z2 + 16 * z2 + 3) / (96 * nu * nu)),
        };
    }

    public static double Density(double x, double? degreesOfFreedom) =>
        degreesOfFreedom is double nu and < Many ? StudentT.PDF(0, 1, nu, x) : Normal.PDF(0, 1, x);
}
