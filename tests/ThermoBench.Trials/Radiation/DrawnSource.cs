using ThermoBench.Simulator.Heat;
using ThermoBench.Simulator.Rigs;

namespace ThermoBench.Trials.Radiation;

/// <summary>A cavity, a plate or a hole in ice: what its job says of it, and what it truly radiates.</summary>
internal sealed class DrawnSource
{
    private const int Rays = 8000;
    private const double StefanBoltzmann = 5.670374419e-8;

    private readonly double _reflectance, _ripple, _phase, _period;
    private readonly double _gradientKelvin, _lossPerExitance;

    private DrawnSource(Random random, string keys, double diameter, double reflectance, double ripple, double gradientKelvin = 0, double lossPerExitance = 0)
    {
        (Keys, DiameterMillimetres, TrueMillimetres) = (keys, diameter, diameter * (1 + random.Gaussian(0.01)));
        (_reflectance, _ripple, _phase, _period) = (reflectance, ripple, random.Between(0, Math.Tau), random.Between(0.4, 2));
        (_gradientKelvin, _lossPerExitance) = (gradientKelvin, lossPerExitance);
    }

    /// <summary>For its table in the job.</summary>
    public string Keys { get; }

    public double DiameterMillimetres { get; }

    public double TrueMillimetres { get; }

    /// <param name="isGrey">As it must be taken for a contact reference, whose job states the emissivity in the instrument's band.</param>
    public static DrawnSource Plate(Random random, bool isGrey)
    {
        (double stated, double uncertainty) = (Math.Round(random.Between(0.9, 0.96), 2), Math.Round(random.Between(0.002, 0.01), 3));
        int diameter = random.Next(100, 160);
        string keys = $"kind = \"flat-plate\"\ndiameter = \"{diameter} mm\"\nemissivity = {stated}\nemissivity_uncertainty = {uncertainty}";
        return new(random, keys, diameter, 1 - stated + random.Gaussian(uncertainty), isGrey ? 0 : random.Between(0, 0.02));
    }

    /// <summary>From as deep as it is wide to eight times that, with walls from 0.3 to 0.96, and a flat or a conical bottom.</summary>
    public static DrawnSource Cavity(Random random, Func<double, double> spotMillimetresAtDepth)
    {
        int diameter = random.Next(40, 80), length = (int)Math.Ceiling(diameter * Math.Pow(8, random.NextDouble()));
        int degrees = random.Next(2) == 0 ? 90 : random.Next(35, 80), thickness = random.Next(1, 6), conductivity = random.Next(15, 200);
        (double wall, double gradient) = (Math.Round(random.Between(0.3, 0.96), 2), Math.Round(random.Between(0.05, 2), 2));
        double wallUncertainty = wall > 0.9 ? 0.01 : 0.025, trueWall = Math.Min(0.995, wall + random.Gaussian(wallUncertainty));
        double coneHeight = degrees == 90 ? 0 : 1 / Math.Tan(double.DegreesToRadians(degrees + random.Gaussian(1)));
        double depth = 2.0 * length / diameter * (1 + random.Gaussian(0.01)) / (1 + random.Gaussian(0.01));
        var traced = TracedCavity.Of(depth, coneHeight, spotMillimetresAtDepth(length) / diameter, trueWall, Rays, random, shape: random.Between(0.7, 2));
        string cone = degrees == 90 ? "" : $"cone_half_angle = \"{degrees}°\"\ncone_angle_uncertainty = \"1°\"\ntip_rounding = 0.05";
        string keys = $"""
            kind = "cavity"
            diameter = "{diameter} mm"
            length = "{length} mm"
            wall_emissivity = {wall}
            wall_emissivity_uncertainty = {wallUncertainty}
            gradient = "{gradient} K"
            bottom_thickness = "{thickness} mm"
            conductivity = "{conductivity} W/(m K)"
            {cone}
            """;

        // The bottom absorbs less than it emits, by the share of its irradiation that came from the room.
        double loss = trueWall * traced.Reflectance / (1 - trueWall) * thickness / 1000 / conductivity;
        double ripple = traced.Reflectance * random.Between(0, wallUncertainty) / (1 - trueWall);
        return new(random, keys, diameter, traced.Reflectance, ripple, traced.GradientShare * random.Within(gradient), loss);
    }

    public static DrawnSource Ice(Random random)
    {
        int diameter = random.Next(40, 80), length = diameter * random.Next(1, 4);
        double reflectance = TracedCavity.Of(2.0 * length / diameter, 0, 0.3, random.Between(0.93, 0.99), Rays, random).Reflectance;
        return new(random, $"diameter = \"{diameter} mm\"\nlength = \"{length} mm\"", diameter, reflectance, reflectance * random.Between(0, 0.5));
    }

    /// <summary>The radiance in a thermometer's band, with the metal behind the surface at a temperature.</summary>
    public double Leaving(VirtualPyrometer seenBy, double metalCelsius, double surroundingsCelsius)
    {
        static double Exitance(double celsius) => StefanBoltzmann * Math.Pow(celsius + 273.15, 4);
        double Reflectance(double micrometres) => _reflectance + _ripple * Math.Sin(_phase + Math.Tau * Math.Log(micrometres) / _period);
        double surface = metalCelsius - _lossPerExitance * (Exitance(metalCelsius) - Exitance(surroundingsCelsius)) + _gradientKelvin;
        return seenBy.Radiance(surface, micrometres => 1 - Reflectance(micrometres)) + seenBy.Radiance(surroundingsCelsius, Reflectance);
    }
}
