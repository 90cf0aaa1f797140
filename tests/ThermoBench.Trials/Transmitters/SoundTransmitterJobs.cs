using ThermoBench.Simulator.Heat;
using ThermoBench.Trials.Comparison;
using ThermoBench.Trials.Mistakes;

namespace ThermoBench.Trials.Transmitters;

/// <summary>Transmitters of any range, with either output, read by hand once at each point on the way up and on the way down.</summary>
internal sealed class SoundTransmitterJobs : ISoundJobs
{
    public string Name => "transmitter";

    public SoundJob Draw(Random random)
    {
        (double low, double span) = (random.Pick(-20, 0, 0, 50), random.Pick(50, 100, 200, 300));
        (double zero, double full) = random.Next(5) == 0 ? (low + span, low) : (low, low + span);
        (string output, string unit, double atZero, double atFull) = random.Next(4) == 0
            ? ("0-10 V", "V", 0, 10)
            : ("4-20 mA", "mA", 4.0, 20.0);
        int[] percents = unit == "V" ? [10, 50, 90] : random.Pick<int[]>([0, 25, 50, 75, 100], [10, 50, 90]);
        double[] points = [.. percents.Select(percent => zero + ((full - zero) * percent / 100)).Order()];

        (double stabilityKelvin, double uniformityKelvin, double place) =
            (random.Pick(0.02, 0.05), random.Pick(0.05, 0.1), random.Within(1));
        double referenceError = random.Gaussian(0.025) + random.Within(0.03), meterError = random.Gaussian(0.001) + random.Within(0.002);
        (double offset, double slope, double bow) = (random.Within(0.002 * span), random.Within(0.002), random.Within(0.002 / span));
        double hysteresis = random.Between(0, 3e-4);
        double Error(double t) => offset + ((t - low) * (slope + ((t - low) * bow)));
        string Row(string test, double setpoint)
        {
            (double level, double phase) = (setpoint + random.Within(0.1), random.Within(Math.PI));
            double Source(double radians) => level + (stabilityKelvin / 2 * Math.Sin(phase + radians));
            double sensed = Source(random.Between(0, Math.PI)) + (place * uniformityKelvin)
                + (test == "repeat" ? hysteresis * (points[^1] - setpoint) : 0);
            double signal = atZero + ((atFull - atZero) * (sensed + Error(sensed) - zero) / (full - zero));
            return $"{test},{setpoint},{Source(0) + referenceError:F2},{signal + meterError:F3}\n";
        }

        IEnumerable<string> rows =
            [.. points.Select(point => Row("point", point)), .. points[..^1].OrderDescending().Select(point => Row("repeat", point))];
        string certificate =
            $"number = \"M\", laboratory = \"L\", due = 2027-01-31, k = 2, uncertainty = \"0.002 {unit}\", drift = \"0.002 {unit}\"";
        string toml = $$"""
            procedure = "transmitter"
            points = [{{string.Join(", ", percents.Select(percent => $"\"{percent} %\""))}}]
            laboratory = { name = "Lab" }
            customer = { name = "Customer" }
            certificate = { number = "C", date = 2026-03-02 }
            ambient = { temperature = "23 °C" }
            transmitter = { serial = "T", range = ["{{zero}} °C", "{{full}} °C"], output = "{{output}}", sensor = "PRT" }
            output.readout = { resolution = "0.001 {{unit}}", certificate = { {{certificate}} } }
            medium = { kind = "block", range = ["-30 °C", "450 °C"], stability = "{{stabilityKelvin}} K", uniformity = "{{uniformityKelvin}} K" }
            reference.thermometer = { sensor = "indicating", resolution = "0.01 K"{{DrawnThermometer.Certificate(0.05, 0.03)}} }
            """;
        return new SoundJob(
            toml, $"test,setpoint (°C),reference (°C),output ({unit})\n{string.Concat(rows)}", (_, point) => Error(point.ReferenceCelsius));
    }
}
