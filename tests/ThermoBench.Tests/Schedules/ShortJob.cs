using System.Collections.Concurrent;
using ThermoBench.Metrology.Readings;
using ThermoBench.Procedures.Jobs;
using ThermoBench.Shared.Plans;

namespace ThermoBench.Tests.Schedules;

/// <summary>What a probe can stand, as the job states it. The oracle takes nothing of this from the plan.</summary>
/// <param name="Visits">It is in the source only while a prompt has put it there.</param>
internal sealed record Fragile(string Channel, double MinCelsius, double MaxCelsius, bool Visits = false)
{
    public string Keys => $"min_temperature = \"{MinCelsius} °C\", max_temperature = \"{MaxCelsius} °C\"";
}

/// <summary>A job of each procedure, as short as its compiler allows, with probes whose limits lie close to its points.</summary>
/// <param name="Text">CONTROL stands for the kind of source, and NUMBER for the certificate's number.</param>
internal sealed record ShortJob(string Name, string Text, params Fragile[] Probes)
{
    public const int PeriodSeconds = 20;
    public const int WindowSeconds = 10 * PeriodSeconds;

    private const string Particulars = """
        laboratory = "lab/laboratory.toml"
        customer = "lab/laboratory.toml"
        certificate = { number = "NUMBER" }
        """;

    private const string Room = """ambient = { temperature = "23 °C", variation = "2 K", humidity = "45 %" }""";

    private static readonly ConcurrentDictionary<(string, bool, bool, int), Plan> Plans = [];

    public static IReadOnlyList<ShortJob> All { get; } =
    [
        Block("cold block", "dkd-r-5-4", [-20, 5], visitAt: 5, new("monitor", -40, 45), new("customer", 0, 40, Visits: true)),
        Block("hot block", "euramet-cg-13", [60, 80], visitAt: 60, new("monitor", 0, 95), new("customer", 0, 65, Visits: true)),
        Comparison("cold comparison", "-20 °C", "5 °C", new("probe 1", -25, 45)),
        Comparison("hot comparison", "60 °C", "90 °C", new("probe 1", 0, 95)),
        OneReference(new("probe 1", 0, 95)),
        ReadByHand(new("probe 1", 0, 95)),
        Transmitter(new("output", 0, 95)),
        Thermocouples(new("probe 1", 0, 135)),
        Radiation(new("monitor", 0, 95)),
        Channels(),
        Switch(new("switch", 0, 80)),
    ];

    /// <summary>The bench must set its source.</summary>
    public bool Ramps => Name == "switch";

    public bool HasSource => Probes is not [];

    /// <summary>From the real compiler, once for all schedules.</summary>
    /// <param name="number">Gives the same job another name.</param>
    public Plan Compile(bool manual, bool reheats, int number) => Plans.GetOrAdd((Name, manual, reheats, number), _ =>
    {
        string pace = $"""

            [settle]
            window = "{WindowSeconds} s"
            band = "0.5 K"
            [bench]
            period = "{PeriodSeconds} s"
            reheat_after_power_cut = {(reheats ? "true" : "false")}
            """;
        string job = Text.Replace("CONTROL", manual ? "manual" : "serial").Replace("NUMBER", $"S-{number}") + (HasSource ? pace : "");
        return Job.Load(DemoJobs.Files("block", _ => job)).Compile(new DateOnly(2026, 3, 2));
    });

    public static int ExpectedSeconds(Plan plan) => plan.Steps().Sum(step => step.Kind switch
    {
        StepKind.Settle => WindowSeconds + 100,
        StepKind.Read or StepKind.Compare or StepKind.Ramp => (int)step.Number("eta", 0) + PeriodSeconds,
        _ => 2 * PeriodSeconds,
    });

    private static ShortJob Block(string name, string procedure, int[] points, int visitAt, Fragile monitor, Fragile customer) => new(
        name,
        $$"""
        procedure = "{{procedure}}"
        points = ["{{points[0]}} °C", "{{points[1]}} °C"]
        {{Particulars}}
        {{Room}}
        series = { duration = "40 s", interval = "20 s" }
        reference = { thermometer = "lab/reference-prt.toml", readout = "lab/max31865.toml", input = "prt1" }
        monitor = { thermometer = { sensor = "Pt100", {{monitor.Keys}} }, readout = "max31865", input = "prt2" }
        axial = { omit = "a test" }
        borings = { omit = "a test" }
        stability = { omit = "a test" }
        conduction = { omit = "a test" }
        [customer_conduction]
        at = ["{{visitAt}} °C"]
        duration = "40 s"
        thermometer = { sensor = "Pt100", diameter = "6 mm", {{customer.Keys}} }
        readout = "max31865"
        input = "prt3"
        [block]
        control = "CONTROL"
        model = "DB-1"
        serial = "B-1"
        range = ["{{(points[0] < 0 ? points[0] : 35)}} °C", "140 °C"]
        resolution = "0.01 K"
        insert = "A-1"
        borings = ["centre", "A"]
        boring_diameter = "6.35 mm"
        boring_depth = "150 mm"
        zone = "40 mm"
        """,
        monitor,
        customer);

    private static ShortJob Comparison(string name, string low, string high, Fragile probe) => new(
        name,
        $$"""
        procedure = "comparison"
        points = ["{{low}}", "{{high}}"]
        {{Particulars}}
        {{Room}}
        readings = { interval = "20 s" }
        medium = { kind = "bath", control = "CONTROL", range = ["-40 °C", "200 °C"], stability = "0.2 K", uniformity = "0.2 K" }
        reference = [
          { thermometer = "lab/reference-prt.toml", readout = "lab/resistance-bridge.toml", input = "ref1" },
          { thermometer = "lab/second-prt.toml", readout = "lab/resistance-bridge.toml", input = "ref2" },
        ]
        [[probe]]
        thermometer = { sensor = "Pt100", serial = "P-1", {{probe.Keys}} }
        readout = "lab/max31865.toml"
        input = "prt1"
        immersion = "150 mm"
        """,
        probe);

    private static ShortJob OneReference(Fragile probe) => new(
        "one reference",
        $$"""
        procedure = "comparison"
        points = ["60 °C", "90 °C"]
        {{Particulars}}
        {{Room}}
        readings = { interval = "20 s" }
        medium = { kind = "block", control = "CONTROL", range = ["30 °C", "200 °C"], stability = "0.2 K", uniformity = "0.2 K" }
        reference = [{ thermometer = "lab/reference-prt.toml", readout = "lab/resistance-bridge.toml", input = "ref1" }]
        probe = [
          { thermometer = { sensor = "Pt100", serial = "P-1", {{probe.Keys}} }, readout = "lab/max31865.toml", input = "prt1", class = "A" },
          { thermometer = { sensor = "indicating", serial = "H-1", resolution = "0.1 K" }, tolerance = "0.5 K" },
        ]
        """,
        probe);

    private static ShortJob ReadByHand(Fragile probe) => new(
        "read by hand",
        $$"""
        procedure = "comparison"
        points = ["60 °C", "90 °C"]
        {{Particulars}}
        {{Room}}
        readings = { interval = "20 s" }
        medium = { kind = "block", control = "CONTROL", range = ["30 °C", "200 °C"], stability = "0.2 K", uniformity = "0.2 K" }
        reference = [{ thermometer = "lab/reference-pyrometer.toml" }]
        probe = [{ thermometer = { sensor = "indicating", serial = "H-1", resolution = "0.1 K", {{probe.Keys}} } }]
        """,
        probe);

    private static ShortJob Transmitter(Fragile sensor) => new(
        "transmitter",
        $$"""
        procedure = "transmitter"
        points = ["60 %", "90 %"]
        {{Particulars}}
        {{Room}}
        readings = { interval = "20 s" }
        transmitter = { serial = "T-1", range = ["0 °C", "100 °C"], sensor = "PRT", {{sensor.Keys}} }
        output = { shunt = "lab/shunt.toml", readout = "lab/ads1115.toml", input = "loop1" }
        medium = { kind = "block", control = "CONTROL", range = ["30 °C", "200 °C"], stability = "0.2 K", uniformity = "0.2 K" }
        reference = { thermometer = "lab/reference-prt.toml", readout = "lab/resistance-bridge.toml", input = "ref1" }
        conformity = { tolerance = "0.5 %" }
        """,
        sensor);

    private static ShortJob Thermocouples(Fragile probe) => new(
        "thermocouples",
        $$"""
        procedure = "cem-th-003"
        points = ["100 °C", "130 °C"]
        {{Particulars}}
        {{Room}}
        readings = { interval = "20 s" }
        medium = { kind = "furnace", control = "CONTROL", range = ["40 °C", "1200 °C"], stability = "0.2 K", uniformity = "1 K" }
        junction = { kind = "ice", variation = "0.05 K", immersion = "200 mm", check = "by a reference PRT" }
        circuit = { residual_emf = "0.5 µV" }
        reference = [
          { thermometer = "lab/type-s-1.toml", readout = "lab/voltmeter.toml", input = "ref1" },
          { thermometer = "lab/type-s-2.toml", readout = "lab/voltmeter.toml", input = "ref2" },
        ]
        [[probe]]
        thermometer = { sensor = "N", serial = "N-1", {{probe.Keys}} }
        readout = "lab/ads1115.toml"
        input = "tc1"
        immersion = "300 mm"
        """,
        probe);

    private static ShortJob Radiation(Fragile monitor) => new(
        "radiation",
        $$"""
        procedure = "inm-radiation"
        points = ["60 °C", "90 °C"]
        {{Particulars}}
        ambient = { temperature = "21 °C", variation = "1 K", humidity = "45 %", acclimatisation = "12 h" }
        series = { readings = 2, interval = "20 s" }
        size_of_source = { apertures = ["20 mm", "25 mm", "32 mm", "40 mm"] }
        monitor = { thermometer = { sensor = "Pt100", {{monitor.Keys}} }, readout = "max31865", input = "prt1" }
        [source]
        kind = "cavity"
        control = "CONTROL"
        range = ["30 °C", "400 °C"]
        resolution = "0.01 K"
        diameter = "50 mm"
        length = "200 mm"
        wall_emissivity = 0.9
        gradient = "0.5 K"
        bottom_thickness = "3 mm"
        conductivity = "100 W/(m K)"
        uniformity = "0.1 K"
        stability = "30 mK"
        [instrument]
        model = "IR-22"
        serial = "P-1"
        band = ["8 µm", "14 µm"]
        emissivity = 0.95
        resolution = "0.1 K"
        distance = "300 mm"
        distance_to_spot = "22:1"
        input = "serial1"
        front_end = "optris-ct"
        [reference]
        system = "radiation-thermometer"
        thermometer = "lab/reference-pyrometer.toml"
        interpolation = { uncertainty = "10 mK" }
        band = ["8 µm", "14 µm"]
        emissivity = 0.999
        distance = "400 mm"
        distance_to_spot = "60:1"
        """,
        monitor);

    private static ShortJob Switch(Fragile bulb) => new(
        "switch",
        $$"""
        procedure = "switch"
        {{Particulars}}
        {{Room}}
        input = "switch1"
        immersion = "150 mm"
        ramps = { fast = "4 K/min", slow = "2 K/min", cycles = 2 }
        medium = { kind = "bath", control = "CONTROL", range = ["-40 °C", "200 °C"], stability = "0.2 K", uniformity = "0.2 K" }
        reference = { thermometer = "lab/reference-prt.toml", readout = "lab/resistance-bridge.toml", input = "ref1" }
        switch = { direction = "rising", contact = "normally-open", trip = "65 °C", reset = "62 °C", diameter = "6 mm", {{bulb.Keys}} }
        """,
        bulb);

    private static ShortJob Channels() => new(
        "channels",
        """
        procedure = "channel"
        laboratory = "lab/laboratory.toml"
        customer = "lab/laboratory.toml"
        readings = 5
        certificate = { number = "NUMBER", due = 2099-12-31 }
        ambient = { temperature = "23 °C", temperature_input = "air" }
        channels = [{ input = "prt1", readout = "max31865", serial = "prt1", drift = "5 mohm" }]
        [[standards]]
        serial = "RB-1"
        values = ["80 ohm", "190 ohm", "320 ohm"]
        certificate = { number = "C-1", laboratory = "L", due = 2099-12-31, uncertainty = "10 ppm", k = 2, drift = "10 ppm" }
        """);
}
