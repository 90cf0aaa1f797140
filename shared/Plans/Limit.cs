using ThermoBench.Shared.Wire;

namespace ThermoBench.Shared.Plans
{
    /// <summary>The temperatures that the source, or a probe in it, can stand.</summary>
    internal sealed class Limit
    {
        public Limit(Line line)
        {
            Name = line.Text("name");
            MinCelsius = line.Number("min");
            MaxCelsius = line.Number("max");
        }

        public Limit(string name, double minCelsius, double maxCelsius)
        {
            Name = name;
            MinCelsius = minCelsius;
            MaxCelsius = maxCelsius;
        }

        public string Name { get; }

        public double MinCelsius { get; }

        public double MaxCelsius { get; }

        public bool Allows(double celsius) => celsius >= MinCelsius && celsius <= MaxCelsius;

        public override string ToString() =>
            "the limits of " + Name + ", " + Decimals.Text(MinCelsius, 0) + " to " + Decimals.Text(MaxCelsius, 0) + " °C";
    }
}
