using ThermoBench.Shared.Curves;
using ThermoBench.Simulator.Heat;

namespace ThermoBench.Trials.Comparison;

/// <summary>A thermometer with its readout: what a job says of it, and what it really does.</summary>
/// <param name="Keys">Its lines in the job.</param>
/// <param name="ErrorKelvin">Its deviation at a temperature. For a probe, this is what a calibration is to find.</param>
/// <param name="Read">Its reading in <paramref name="Unit"/>, before rounding.</param>
/// <param name="Step">Of its readings.</param>
internal sealed record DrawnThermometer(string Keys, string Unit, Func<double, double> ErrorKelvin, Func<Exposure, double> Read, double Step)
{
    public const double AmbientCelsius = 23;

    private const string Issued = "number = \"C\", laboratory = \"L\", due = 2027-01-31, k = 2";

    // The standard deviation of the gradient's position at the mouth of a medium.
    private const double GradientMillimetres = 20;

    public string Cell(Exposure exposure) => (Step * Math.Round(Read(exposure) / Step)).ToString($"F{Math.Max(0, -Math.Round(Math.Log10(Step)))}");

    /// <summary>The keys of a reference's certificate.</summary>
    public static string Certificate(double expandedKelvin, double driftKelvin) =>
        $", certificate = {{ {Issued}, range = [\"-200 °C\", \"1700 °C\"], uncertainty = \"{expandedKelvin} K\", drift = \"{driftKelvin} K\" }}";

    /// <param name="own">Further keys of the thermometer.</param>
    /// <param name="readoutError">In standard uncertainties of the readout's calibration. Thermometers that share a readout share this.</param>
    public static DrawnThermometer Platinum(string own, double r0, int wires, Func<double, double> error, double readoutError, Random random)
    {
        double milliamperes = r0 > 100 ? 0.3 : random.Pick(0.5, 1, 1, 2), expandedOhms = r0 * random.Pick(1e-5, 4e-5);
        double step = r0 * random.Pick(1e-6, 1e-5, 1e-4), kelvinPerMilliwatt = random.Between(0.005, 0.06);
        double leadOhms = Math.Round(random.Between(0.05, 0.8), 2), unknown = leadOhms * random.Within(0.05);
        double inReading = wires == 2 ? 2 * (leadOhms + unknown) : wires == 3 ? unknown : 0;
        double Ohms(double t) => r0 * (1 + (t * (3.9083e-3 - (5.775e-7 * t))) - (t < 0 ? 4.183e-12 * (t - 100) * t * t * t : 0));
        double Read(Exposure at)
        {
            double rise = kelvinPerMilliwatt * milliamperes * milliamperes * Ohms(at.Celsius) / 1000;
            return Ohms(at.Celsius + error(at.Celsius) + rise) + inReading + (readoutError * expandedOhms / 2);
        }

        string leads = $"wires = {wires}" + (wires < 4 ? $", lead_resistance = \"{leadOhms} ohm\"" : "");
        string readout = Readout($"{step:0.######} ohm", $"{expandedOhms:0.######} ohm", $", current = \"{milliamperes} mA\"");
        return new($"thermometer = {{ sensor = \"Pt{r0}\", {leads}, {own} }}\n{readout}", "ohm", error, Read, step);
    }

    /// <param name="uneven">The standard deviation of its Seebeck coefficient along the wire, as a share.</param>
    public static DrawnThermometer Couple(string own, string type, double uneven, Func<double, double> error, double readoutError, Random random)
    {
        Func<Exposure, double> emf = Wire(type, uneven, error, random);
        double step = random.Pick(0.1, 1), expanded = random.Pick(0.5, 2), residual = random.Within(1);
        return new(
            $"thermometer = {{ sensor = \"{type}\", {own} }}\n{Readout($"{step} µV", $"{expanded} µV", "")}",
            "µV",
            error,
            at => emf(at) + residual + (readoutError * expanded / 2),
            step);
    }

    /// <param name="type">Of its sensor: PRT or K.</param>
    public static DrawnThermometer Display(string own, string type, double stepKelvin, Func<double, double> error, Random random)
    {
        // A meter's own junction is in the room, and it adds that junction's emf before it converts.
        Func<Exposure, double> emf = Wire("K", random.Between(0.0003, 0.002), _ => 0, random);
        double Sensed(Exposure at) => type == "K" && Thermocouple.Standard("K")!.TryCelsius(emf(at with { JunctionCelsius = 0 }) / 1000, out double t) ? t : at.Celsius;
        return new(
            $"thermometer = {{ sensor = \"indicating\", sensor_type = \"{type}\", resolution = \"{stepKelvin} K\", {own} }}",
            "°C",
            error,
            at => Sensed(at) + error(at.Celsius),
            stepKelvin);
    }

    private static string Readout(string step, string expanded, string more) =>
        $"readout = {{ resolution = \"{step}\"{more}, certificate = {{ {Issued}, uncertainty = \"{expanded}\" }} }}";

    /// <summary>In µV. The wire's unevenness acts where it passes from the room's temperature to the medium's, averaged over that gradient.</summary>
    private static Func<Exposure, double> Wire(string type, double uneven, Func<double, double> error, Random random)
    {
        Thermocouple curve = Thermocouple.Standard(type)!;
        double Own(double t) => curve.TrySignal(Math.Clamp(t + error(t), curve.MinCelsius, curve.MaxCelsius), out double millivolts) ? 1000 * millivolts : double.NaN;
        (double Size, double Number, double Phase)[] waves =
            [.. Enumerable.Range(0, 2).Select(_ => (random.Gaussian(uneven), Math.Tau / random.Between(120, 600), random.Within(Math.PI)))];
        double Share(double depth) => waves.Sum(wave =>
            wave.Size * Math.Exp(-Math.Pow(wave.Number * GradientMillimetres, 2) / 2) * Math.Cos((wave.Number * depth) + wave.Phase));
        return at => Own(at.Celsius) - Own(at.JunctionCelsius) + (Share(at.DepthMillimetres) * (Own(at.Celsius) - Own(AmbientCelsius)));
    }
}

/// <summary>Where a thermometer really is at one reading.</summary>
internal readonly record struct Exposure(double Celsius, double JunctionCelsius, double DepthMillimetres);

internal static class Picks
{
    public static T Pick<T>(this Random random, params T[] choices) => choices[random.Next(choices.Length)];
}
