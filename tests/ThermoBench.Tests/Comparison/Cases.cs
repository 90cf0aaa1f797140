using static ThermoBench.Tests.Comparison.Jobs;

namespace ThermoBench.Tests.Comparison;

/// <summary>An everyday bath and an everyday furnace, with readings in which nothing is wrong.</summary>
internal static class Cases
{
    public const string Issued = "number = \"C\", laboratory = \"NMI\", due = 2027-01-31, k = 2";
    public const string PrtCertificate = $"certificate = {{ {Issued}, range = [\"-100 °C\", \"450 °C\"], uncertainty = \"20 mK\", drift = \"10 mK\" }}";
    public const string CoupleCertificate = $"certificate = {{ {Issued}, range = [\"0 °C\", \"1100 °C\"], uncertainty = \"0.3 K\", drift = \"0.3 K\" }}";
    public const string Bridge = $"readout = {{ resolution = \"0.1 mohm\", current = \"1 mA\", certificate = {{ {Issued}, uncertainty = \"2 mohm\", drift = \"1 mohm\" }} }}";
    public const string Voltmeter = $"readout = {{ resolution = \"1 µV\", certificate = {{ {Issued}, uncertainty = \"2 µV\" }} }}";
    public const string Indicator = "thermometer = { sensor = \"indicating\", sensor_type = \"PRT\", serial = \"D1\" }\nresolution = \"0.1 K\"\nimmersion = \"200 mm\"";
    public const string Prt = $"thermometer = {{ sensor = \"Pt100\", serial = \"P1\" }}\n{Bridge}\nimmersion = \"200 mm\"";
    public const string FourWirePrt = $"{Prt}\nwires = 4";
    public const string TypeK = $"thermometer = {{ sensor = \"K\", serial = \"K1\" }}\n{Voltmeter}\nimmersion = \"300 mm\"";

    public const string Parties = """
        laboratory = { name = "Lab" }
        customer = { name = "Customer" }
        certificate = { number = "C-1", date = 2026-03-02 }
        ambient = { temperature = "23 °C", humidity = "45 %" }
        """;

    /// <summary>Reference 1, reference 2 and reference 1 again, in Ω, about 50 mK above each setpoint.</summary>
    public static readonly Dictionary<int, string> BathOhms = new()
    {
        [0] = "100.0203,100.0180,100.0219",
        [25] = "109.7548,109.7525,109.7564",
        [50] = "119.4171,119.4148,119.4187",
        [75] = "129.0073,129.0050,129.0088",
        [100] = "138.5252,138.5229,138.5267",
        [125] = "147.9710,147.9687,147.9725",
        [150] = "157.3445,157.3423,157.3460",
        [175] = "166.6459,166.6437,166.6474",
        [200] = "175.8751,175.8729,175.8766",
    };

    /// <summary>The emfs of types R and K in µV, from NIST's reference functions.</summary>
    public static readonly Dictionary<int, (double R, double K)> FurnaceMicrovolts = new()
    {
        [200] = (1468.6, 8138.5),
        [400] = (3407.7, 16397.1),
        [600] = (5583.5, 24905.5),
        [800] = (7949.8, 33275.4),
        [1000] = (10506.0, 41275.6),
    };

    public static string Bath(string probe, string tables = "", string reference = "sensor = \"Pt100\"", string readout = Bridge, int gap = 50) => $$"""
        procedure = "comparison"
        points = [{{string.Join(", ", BathPoints(gap).Select(point => $"\"{point} °C\""))}}]
        {{Parties}}
        medium = { kind = "bath", range = ["-100 °C", "450 °C"], stability = "0.02 K", uniformity = "0.03 K" }
        {{tables}}
        {{References($"{reference}, {PrtCertificate}", readout)}}
        [[probe]]
        {{probe}}

        """;

    public static string Furnace(string probe, string tables = "", string reference = "R") => $$"""
        procedure = "{{(probe.Contains("indicating") ? "comparison" : "cem-th-003")}}"
        points = ["200 °C", "400 °C", "600 °C", "800 °C", "1000 °C"]
        {{Parties}}
        medium = { kind = "furnace", range = ["100 °C", "1100 °C"], stability = "0.1 K", uniformity = "0.5 K" }
        junction = { kind = "ice", variation = "0.1 K", immersion = "200 mm", check = "ok" }
        circuit = { residual_emf = "2 µV", short_circuit = false }
        {{tables}}
        {{References($"sensor = \"{reference}\", {CoupleCertificate}", reference == "R" ? Voltmeter : "resolution = \"0.1 K\"")}}
        [[probe]]
        {{probe}}

        """;

    /// <param name="probe">Its reading at a setpoint, or its two readings with a comma between them.</param>
    /// <param name="references">In place of <see cref="BathOhms"/>, in °C.</param>
    public static string InBath(string unit, Func<int, string> probe, string repeat = null, Func<int, string> references = null, int gap = 50)
    {
        string Cycle(string test, int t, string read) => Rows(test, t, "", references?.Invoke(t) ?? BathOhms[t], read);
        return Headings(references is null ? "ohm" : "°C", unit) + string.Concat(BathPoints(gap).Select(t => Cycle("point", t, probe(t)))) + Cycle("repeat", 100, repeat ?? probe(100));
    }

    /// <param name="references">In place of type R's emf.</param>
    public static string InFurnace(string unit, Func<int, double> probe, string referenceUnit = "µV", Func<int, double> references = null, params int[] depths)
    {
        string Cycle(string test, int t, string position = "") => Rows(test, t, position, $"{references?.Invoke(t) ?? FurnaceMicrovolts[t].R:F1}", $"{probe(t):F1}");
        return Headings(referenceUnit, unit) + string.Concat(FurnaceMicrovolts.Keys.Select(t => Cycle("point", t))) + Cycle("repeat", unit == "µV" ? 200 : 600)
            + string.Concat(depths.Select(depth => Cycle("homogeneity", 200, $"{depth} mm")));
    }

    /// <summary>IEC 60751.</summary>
    public static double Pt100(double celsius) => 100 * (1 + (3.9083e-3 * celsius) - (5.775e-7 * celsius * celsius));

    private static IEnumerable<int> BathPoints(int gap) => BathOhms.Keys.Where(t => t % gap == 0);

    private static string References(string thermometer, string more) =>
        string.Concat(Enumerable.Range(1, 2).Select(number => $"[[reference]]\nthermometer = {{ serial = \"R{number}\", {thermometer} }}\n{more}\n"));

    private static string Headings(string references, string probe) => Heading.Replace("1 (°C)", $"1 ({references})").Replace("2 (°C)", $"2 ({references})").Replace("UNIT", probe);

    private static string Rows(string test, int setpoint, string position, string references, string probe)
    {
        (string[] t, string[] read) = (references.Split(','), probe.Split(','));
        return $"{test},{setpoint},{position},{t[0]},{read[0]},{t[t.Length / 2]}\n{test},{setpoint},{position},{t[^1]},{read[^1]},\n";
    }
}
