using System.Text;
using ThermoBench.Simulator.Heat;
using ThermoBench.Trials.Mistakes;

namespace ThermoBench.Trials.Blocks;

/// <summary>One or two MAX31865 inputs, each with a hidden offset, gain and bow, against three or four resistors.</summary>
internal sealed class SoundChannelJobs : ISoundJobs
{
    private const double StepOhms = 430.0 / 32768;

    public string Name => "channel";

    // Two inputs that read the same resistor differ only by the errors that are to be found.
    public IReadOnlyList<string> Unseen => ["Columns swapped", "Probes swapped in one window"];

    public SoundJob Draw(Random random)
    {
        int ppm = random.Next(2) == 0 ? 20 : 150, count = random.Next(5, 21);
        double[] stated = [.. new[] { 80.0, 200, 300, 138 }.Take(random.Next(3, 5)).Select(ohms => Math.Round(ohms + random.Within(0.02), 3))];
        double[] real = [.. stated.Select(ohms => ohms * (1 + (1e-6 * (random.Gaussian(ppm / 2.0) + random.Within(10)))))];
        (double Offset, double Gain, double Bow)[] inputs = [.. Enumerable.Range(0, random.Next(1, 3)).Select(_ => (random.Within(0.04), random.Within(1e-3), random.Within(2e-7)))];
        double ErrorOhms(int input, double ohms) => inputs[input].Offset + (ohms * (inputs[input].Gain + (ohms * inputs[input].Bow)));

        var csv = new StringBuilder($"test,setpoint (°C),position,{string.Join(',', inputs.Select((_, input) => $"prt{input + 1} (ohm)"))}\n");
        double noiseOhms = StepOhms * random.Between(0.1, 1.5);
        foreach ((double label, double ohms) in stated.Zip(real).SelectMany(resistor => Enumerable.Repeat(resistor, count)))
        {
            IEnumerable<double> read = inputs.Select((_, input) => StepOhms * Math.Round((ohms + ErrorOhms(input, ohms) + random.Gaussian(noiseOhms)) / StepOhms));
            csv.Append($"standard,0,{label} ohm,{string.Join(',', read.Select(value => $"{value:F4}"))}\n");
        }

        string toml = $$"""
            procedure = "channel"
            laboratory = { name = "Lab" }
            customer = { name = "Lab" }
            certificate = { number = "C", date = 2026-02-02, due = 2027-02-01 }
            ambient = { temperature = "23 °C" }
            channels = [{{string.Join(", ", inputs.Select((_, input) => $"{{ input = \"prt{input + 1}\", readout = \"max31865\", serial = \"S\", drift = \"5 mohm\" }}"))}}]
            [[standards]]
            values = [{{string.Join(", ", stated.Select(ohms => $"\"{ohms} ohm\""))}}]
            certificate = { number = "R", laboratory = "L", due = 2027-01-31, uncertainty = "{{ppm}} ppm", k = 2, drift = "10 ppm" }

            """;
        return new SoundJob(toml, csv.ToString(), (input, point) => ErrorOhms(input, stated.MinBy(ohms => Math.Abs(ohms - point.Indication))) / point.UnitPerKelvin);
    }
}
