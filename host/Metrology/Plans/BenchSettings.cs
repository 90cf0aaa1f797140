using ThermoBench.Shared.Stability;

namespace ThermoBench.Metrology.Plans;

/// <summary>How a bench runs a job, whatever the procedure: the job's [settle] and [bench] tables.</summary>
internal sealed record BenchSettings(StabilityRule Rule)
{
    public const double UsualOvershootKelvin = 5;

    public int TimeoutSeconds { get; init; } = 3 * 3600;

    /// <summary>How often the channels are read for stability and safety.</summary>
    public int PeriodSeconds { get; init; } = 5;

    /// <summary>Null for as near to ambient as the source can be set.</summary>
    public double? ParkCelsius { get; init; }

    public bool ReheatsAfterPowerCut { get; init; }

    /// <summary>How far the source may pass a setpoint. No setpoint comes nearer than this to what a probe can stand.</summary>
    public double OvershootKelvin { get; init; } = UsualOvershootKelvin;

    /// <summary>Null for 5 K and a hundredth of the temperature.</summary>
    public double? MaxDeviationKelvin { get; init; }

    /// <summary>The furthest from the setpoint that a thermometer can end up before something must be wrong.</summary>
    public double AgreementKelvin(double setpointCelsius) => MaxDeviationKelvin ?? Math.Round(5 + (Math.Abs(setpointCelsius) / 100), 1);

    /// <summary>The bench's test, for readings from a file: it catches a wrong unit, column or probe.</summary>
    public void RequireAgreement(string what, double celsius, double setpointCelsius, Place place)
    {
        if (Math.Abs(celsius - setpointCelsius) > AgreementKelvin(setpointCelsius))
            throw new BadInputException(place, $"the {what} is {celsius:0.###} °C with the setpoint at {setpointCelsius:0.###} °C. Check the unit, the column and the probe, or raise max_deviation in the job's [bench].");
    }
}
