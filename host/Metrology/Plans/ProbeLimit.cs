using ThermoBench.Metrology.Instruments;

namespace ThermoBench.Metrology.Plans;

/// <summary>What a thermometer in the source survives: its stated limits, and no more than its curve covers.</summary>
/// <param name="OvershootKelvin">Of the source, past any setpoint.</param>
internal sealed record ProbeLimit(string Channel, Thermometer Thermometer, double OvershootKelvin)
{
    // For the rounding of a limit that was given in another unit.
    private const double SlackKelvin = 1e-9;

    // No curve's lower end is a danger: a type B is not harmed by a cold furnace.
    public double MinCelsius => Thermometer.MinCelsius ?? -273;

    public double MaxCelsius => Thermometer.MaxCelsius ?? Thermometer.BoardCurve.MaxCelsius;

    public double LowestSetpointCelsius => MinCelsius + OvershootKelvin;

    public double HighestSetpointCelsius => MaxCelsius - OvershootKelvin;

    public void RequireAllowed(double setpointCelsius)
    {
        if (setpointCelsius >= LowestSetpointCelsius - SlackKelvin && setpointCelsius <= HighestSetpointCelsius + SlackKelvin)
            return;
        double limit = setpointCelsius < LowestSetpointCelsius ? MinCelsius : MaxCelsius;
        throw new BadInputException(
            Thermometer.Place,
            $"{setpointCelsius:0.###} °C is within {OvershootKelvin:0.###} K of the limit of the {Channel}, {limit:0.###} °C, which the source's overshoot would pass. "
            + "Move the point. If the source overshoots less, state that as 'overshoot' in the job's [bench].");
    }
}
