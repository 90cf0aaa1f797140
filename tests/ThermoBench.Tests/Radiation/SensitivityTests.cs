using ThermoBench.Metrology.Budgets;
using ThermoBench.Procedures.Radiation;

namespace ThermoBench.Tests.Radiation;

/// <summary>The INM guide's closed forms, written out, against what the engine derives from the model.</summary>
public class SensitivityTests
{
    private const double C2 = 14387.7688, Set = 0.95, SetP = 0.98, Tb = 23, Td = 24, TdP = 22;

    private static readonly Signal Ibc = new(8, 14), P = new(3.8, 4);

    [Fact]
    public void Contact_thermometer_equations_20_21_and_30_to_36()
    {
        RadiationResult result = new Case().AsPrinted().Result;
        (double ts, double tm, double es) = (200.1, result.Points[0].ReferenceCelsius, result.Conditions.SourceEmissivity);

        AgreeOnReference(result, new()
        {
            ["T_s δT_s,cert δT_s,der δT_s,int δT_s,rad δT_s,unf"] = es / Set * Ibc.Slope(ts) / Ibc.Slope(tm), // 20, 21
            ["ε_bb ε_bb,T"] = (Ibc.At(ts) - Ibc.At(Tb)) / Set / Ibc.Slope(tm), // 30, 31
            ["T_b"] = (1 - es) / Set * Ibc.Slope(Tb) / Ibc.Slope(tm), // 32, 33
            ["T_d,IBC"] = (Set - 1) / Set * Ibc.Slope(Td) / Ibc.Slope(tm), // 34, 35
        });
    }

    [Theory]
    [InlineData("model")]
    [InlineData("equation-48")]
    public void Radiation_thermometer_equations_38_to_48(string propagation)
    {
        const double TmP = 201.1;
        RadiationResult result = new Case("radiation-thermometer", ReferenceBand: "3.8-4", Reference: TmP).AsPrinted().With($"propagation = \"{propagation}\"").Result;
        (double ts, double tm, double es) = (result.Radiance[0].SourceCelsius, result.Points[0].ReferenceCelsius, result.Conditions.SourceEmissivity);
        double onward = es / Set * Ibc.Slope(ts) / Ibc.Slope(tm); // 20, 21
        double emissivityP = onward * (P.At(Tb) + (SetP - 1) * P.At(TdP) - SetP * P.At(TmP)) / (es * es) / P.Slope(ts); // 40, 41
        double reflectedP = onward * (1 - 1 / es) * P.Slope(Tb) / P.Slope(ts); // 42, 43
        double emissivity = (Ibc.At(ts) - Ibc.At(Tb)) / Set / Ibc.Slope(tm), reflected = (1 - es) / Set * Ibc.Slope(Tb) / Ibc.Slope(tm); // 30 to 33
        Dictionary<string, double> guide = propagation == "model"
            ? new() { ["ε_bb ε_bb,T"] = emissivity + emissivityP, ["T_b"] = reflected + reflectedP }
            : new() { ["ε_bb ε_bb,T"] = emissivity, ["ε_bb,P ε_bb,T,P"] = emissivityP, ["T_b"] = reflected, ["T_b,P"] = reflectedP };
        guide["T_m,P δT_m,P,cert δT_m,P,der δT_m,P,int δT_m,P,unf"] = onward * SetP / es * P.Slope(TmP) / P.Slope(ts); // 38, 39
        guide["T_d,P"] = onward * (1 - SetP) / es * P.Slope(TdP) / P.Slope(ts); // 44, 45
        guide["T_d,IBC"] = (Set - 1) / Set * Ibc.Slope(Td) / Ibc.Slope(tm); // 34, 35

        AgreeOnReference(result, guide);
    }

    [Fact]
    public void In_equal_bands_equation_37_holds_and_the_source_drops_out()
    {
        var given = new Case("radiation-thermometer", "flat-plate", Reference: 193.5, Indication: 198);

        Near(SetP / Set * Ibc.At(193.5) - (1 - Set) / Set * Ibc.At(Td) + (1 - SetP) / Set * Ibc.At(TdP), Ibc.At(given.Result.Points[0].ReferenceCelsius));
        Assert.Equal((0, 0), (given.Row("ε_bb").Sensitivity, given.Row("T_b").Sensitivity));
    }

    [Fact]
    public void The_instrument_equations_52_to_56()
    {
        Case given = new Case().AsPrinted();
        double t = 207 + 273.15, lambda = Ibc.A * Math.Pow(1 + Ibc.B / (Ibc.A * t), 2), power = Math.Exp(C2 / (lambda * t)); // 29
        double size = lambda * t * t / (Math.Sqrt(2) * C2) * (power - 1) / power; // 52
        double ambient = lambda * t * t * (1 - 1 / power) / C2 * (1e-3 / Math.Sqrt(3)) * (1 - Ibc.At(Td) / Ibc.At(207)); // 53, 54
        double absorption = Ibc.At(207) / Ibc.Slope(207); // 55
        double[] terms = [size * 0.0005, 0.1 / Math.Sqrt(3), 0.1 / Math.Sqrt(12), ambient, absorption * 0.0003, given.Result.Radiance[0].ReferenceUncertaintyKelvin];

        Near(size, given.Row("σ_SSE").Sensitivity);
        Near(ambient, given.Row("δT_IBC,amb").Contribution);
        Near(absorption, given.Row("S_aa").Sensitivity);
        Near(Math.Sqrt(terms.Sum(term => term * term)), given.Result.Points[0].StandardUncertainty); // 56
    }

    // The budget is of the deviation, which takes T_REF with a minus sign. The sum is equation 36 or 48.
    private static void AgreeOnReference(RadiationResult result, Dictionary<string, double> guide)
    {
        double variance = 0;
        foreach ((string symbols, double sensitivity) in guide)
        {
            foreach (BudgetRow row in symbols.Split(' ').Select(symbol => result.Points[0].Budget.Single(row => row.Symbol == symbol)))
            {
                Near(sensitivity, -row.Sensitivity);
                variance += Math.Pow(sensitivity * row.StandardUncertainty, 2);
            }
        }

        Near(Math.Sqrt(variance), result.Radiance[0].ReferenceUncertaintyKelvin);
    }

    private static void Near(double expected, double actual) => Assert.Equal(expected, actual, 1e-7 * Math.Abs(expected));

    /// <summary>Equations 5 to 7 for a flat band.</summary>
    private sealed record Signal(double From, double To)
    {
        public double A => (From + To) / 2 * (1 - 6 * RelativeVariance);

        public double B => C2 / 2 * RelativeVariance;

        private double RelativeVariance => Math.Pow((To - From) / ((From + To) / 2), 2) / 12;

        public double At(double celsius) => 1 / (Math.Exp(C2 / (A * (celsius + 273.15) + B)) - 1);

        public double Slope(double celsius) => (At(celsius + 1e-3) - At(celsius - 1e-3)) / 2e-3;
    }
}
