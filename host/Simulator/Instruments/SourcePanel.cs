using ThermoBench.Simulator.Heat;

namespace ThermoBench.Simulator.Instruments;

/// <summary>What every source has between its controller and its port: a unit, a range, a resolution and a cutout.</summary>
internal sealed class SourcePanel(IController controller)
{
    public IController Controller => controller;

    public bool Fahrenheit { get; set; }

    /// <summary>Decimal places of the indication.</summary>
    public int Places { get; set; } = 2;

    /// <summary>Decimal places to which a setpoint is kept.</summary>
    public int SetpointPlaces { get; set; } = 2;

    public double LowestCelsius { get; set; } = -100;

    public double HighestCelsius { get; set; } = 1200;

    public bool Tripped { get; private set; }

    public string Unit => Fahrenheit ? "F" : "C";

    /// <summary>In the unit on show.</summary>
    public double Indication => Shown(controller.IndicationCelsius);

    /// <summary>In the unit on show.</summary>
    public double Setpoint => Shown(controller.SetpointCelsius);

    /// <summary>Takes a setpoint in the unit on show, unless it is out of range.</summary>
    public bool TrySet(double shown)
    {
        double kept = Math.Round(shown, SetpointPlaces, MidpointRounding.AwayFromZero);
        double celsius = Fahrenheit ? (kept - 32) / 1.8 : kept;
        if (!(celsius >= LowestCelsius && celsius <= HighestCelsius))
            return false;
        controller.SetpointCelsius = celsius;
        return true;
    }

    public void TripCutout()
    {
        Tripped = true;
        controller.Controlling = false;
    }

    private double Shown(double celsius) => Fahrenheit ? (celsius * 1.8) + 32 : celsius;
}
