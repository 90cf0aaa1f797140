using ThermoBench.Simulator.Heat;
using ThermoBench.Trials.Mistakes;

namespace ThermoBench.Trials.Comparison;

/// <summary>
/// PRTs, thermocouples and displays against one reference, written down once at each point. The source swings between the two
/// readings, and one reference in ten has had a knock that takes it up to three times as far as its drift allowance.
/// </summary>
internal sealed class SoundEverydayJobs : ISoundJobs
{
    public string Name => "one reference";

    /// <summary>Nothing repeats a reading, so a slip in its last digits is as likely a value as the right one.</summary>
    public IReadOnlyList<string> Unseen => [.. DrawnComparison.Unseen, "Digits transposed in a reading"];

    public SoundJob Draw(Random random)
    {
        int count = random.Pick(1, 2, 3, 3, 3, 3, 5), gap = random.Next(15, 300 / Math.Max(2, count)), first = random.Next(-25, 100);
        double[] points = [.. Enumerable.Range(0, count).Select(index => (double)(first + (index * gap)))];
        (double stabilityKelvin, double uniformityKelvin) = (random.Pick(0.02, 0.05, 0.1), random.Pick(0.03, 0.1, 0.2));
        DrawnThermometer reference = Reference(random);
        double readoutError = random.Gaussian(1), junctionCelsius = random.Within(0.1);
        (DrawnThermometer Thermometer, double Place)[] probes =
            [.. Enumerable.Range(1, random.Pick(1, 1, 2, 3)).Select(number => (Probe(number, readoutError, random), random.Within(1)))];

        string Row(double setpoint)
        {
            (double level, double phase) = (setpoint + random.Within(0.4), random.Within(Math.PI));
            Exposure At(double radians, double moreKelvin) =>
                new(level + moreKelvin + (stabilityKelvin / 2 * Math.Sin(phase + radians)), junctionCelsius, 150);
            IEnumerable<string> cells =
                probes.Select(probe => probe.Thermometer.Cell(At(random.Between(0, Math.PI), probe.Place * uniformityKelvin)));
            return $"point,{setpoint},{reference.Cell(At(0, 0))},{string.Join(',', cells)}\n";
        }

        string headings = string.Join(',', probes.Select((probe, index) => $"probe {index + 1} ({probe.Thermometer.Unit})"));
        string csv = $"test,setpoint (°C),reference ({reference.Unit}),{headings}\n{string.Concat(points.Select(Row))}";
        string toml = $$"""
            procedure = "comparison"
            points = [{{string.Join(", ", points.Select(point => $"\"{point} °C\""))}}]
            laboratory = { name = "Lab" }
            customer = { name = "Customer" }
            certificate = { number = "C", date = 2026-03-02 }
            ambient = { temperature = "{{DrawnThermometer.AmbientCelsius}} °C" }
            medium = { kind = "block", range = ["-30 °C", "450 °C"], stability = "{{stabilityKelvin}} K", uniformity = "{{uniformityKelvin}} K" }
            {{(probes.Any(probe => probe.Thermometer.Unit == "µV") ? "junction = { kind = \"ice\", variation = \"0.1 K\" }" : "")}}
            [[reference]]
            {{reference.Keys}}
            {{string.Concat(probes.Select(probe => $"[[probe]]\n{probe.Thermometer.Keys}\n"))}}
            """;
        return new SoundJob(toml, csv, (unit, point) => probes[unit].Thermometer.ErrorKelvin(point.ReferenceCelsius));
    }

    private static DrawnThermometer Reference(Random random)
    {
        double expandedKelvin = random.Pick(0.02, 0.05, 0.1), driftKelvin = expandedKelvin * random.Pick(0.5, 1);
        double since = random.Within(random.Next(10) == 0 ? 3 * driftKelvin : driftKelvin);
        (double cosine, double sine) = (random.Gaussian(expandedKelvin / 2), random.Gaussian(expandedKelvin / 2));
        double Error(double t) => since + (cosine * Math.Cos(t / 150)) + (sine * Math.Sin(t / 150));
        string own = $"serial = \"R\"{DrawnThermometer.Certificate(expandedKelvin, driftKelvin)}";
        return random.Next(3) == 0
            ? DrawnThermometer.Platinum(own, 100, 4, Error, random.Gaussian(1), random)
            : DrawnThermometer.Display(own, "PRT", random.Pick(0.01, 0.01, 0.1), Error, random);
    }

    private static DrawnThermometer Probe(int number, double readoutError, Random random)
    {
        string type = random.Pick("Pt100", "Pt100", "PRT", "PRT", "display K", "K", "T"), own = $"serial = \"P{number}\"";
        bool bare = type is "K" or "T";
        (double offset, double slope, double bow) =
            (bare ? 0 : random.Within(0.4), random.Within(type.StartsWith('P') ? 0.002 : 0.006), random.Within(2e-6));
        double Error(double t) => offset + (t * (slope + (t * bow)));
        return bare ? DrawnThermometer.Couple(own, type, random.Between(0.0003, 0.002), Error, readoutError, random)
            : type == "Pt100" ? DrawnThermometer.Platinum(own, 100, random.Pick(3, 4, 4), Error, readoutError, random)
            : DrawnThermometer.Display(own, type.Split(' ')[^1], random.Pick(0.01, 0.1, 0.1, 1), Error, random);
    }
}
