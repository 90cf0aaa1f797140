using ThermoBench.Simulator.Heat;

namespace ThermoBench.Simulator.Chips;

/// <summary>How an ADS1262 and the parts around it depart from the ideal. Each figure is a fraction, unless its name has a unit.</summary>
internal sealed record Ads1262Errors
{
    /// <summary>A factor on the noise of the data sheet's table 1.</summary>
    public double Noise { get; init; }

    /// <summary>At gain 1. Chopping takes it out.</summary>
    public double OffsetVolts { get; init; }

    /// <summary>At gain 1: what chopping leaves.</summary>
    public double ChoppedOffsetVolts { get; init; }

    public double Gain { get; init; }

    /// <summary>The peak, as a fraction of the whole range. It is odd in the input, the kind that chopping does not take out.</summary>
    public double Nonlinearity { get; init; }

    public double InternalReference { get; init; }

    public double Current { get; init; }

    public double ReferenceResistor { get; init; }

    public double BiasResistor { get; init; }

    public double Shunt { get; init; }

    /// <summary>At a thermocouple's or a shunt's terminals: their thermal emf, and the input current in the filter.</summary>
    public double TerminalVolts { get; init; }

    /// <summary>The thermal emf in a PRT's sense leads.</summary>
    public double LeadVolts { get; init; }

    /// <summary>As it comes from the factory, within the limits of SBAS661B §7.5 and of the parts in hardware/ads1262.md.</summary>
    public static Ads1262Errors Draw(Random chip) => new()
    {
        Noise = chip.Between(1, 2),
        OffsetVolts = Limited(chip, 350e-6, 800e-6),
        ChoppedOffsetVolts = Limited(chip, 0.1e-6, 0.5e-6),
        Gain = Limited(chip, 50e-6, 300e-6),
        Nonlinearity = Limited(chip, 4e-6, 12e-6),
        InternalReference = Limited(chip, 0.001, 0.002),
        Current = Limited(chip, 0.007, 0.04),
        ReferenceResistor = chip.Within(1e-4),
        BiasResistor = chip.Within(1e-3),
        Shunt = chip.Within(1e-3),
        TerminalVolts = chip.Gaussian(0.2e-6),
    };

    /// <summary>The same chip at another time, in a warmer or colder room, and newly connected.</summary>
    /// <param name="chip">Draws what belongs to the chip, and must be the same each time.</param>
    /// <param name="occasion">Draws what belongs to this connection.</param>
    public Ads1262Errors After(double years, double warmerKelvin, Random chip, Random occasion)
    {
        // Ageing slows with time. The data sheet gives only a typical 50 ppm, for the reference's first 1000 hours at 85 °C.
        double Moved(double perKelvin, double inAYear) => (perKelvin * warmerKelvin) + (chip.Gaussian(inAYear) * Math.Sqrt(years));
        return this with
        {
            Gain = Gain + Moved(Limited(chip, 0.5e-6, 4e-6), 5e-6),
            InternalReference = InternalReference + Moved(Limited(chip, 2e-6, 6e-6), 30e-6),
            Current = Current + Moved(chip.Gaussian(50e-6), 100e-6),
            ReferenceResistor = ReferenceResistor + Moved(chip.Within(2e-6), 10e-6),
            BiasResistor = BiasResistor + Moved(chip.Within(25e-6), 100e-6),
            Shunt = Shunt + Moved(chip.Within(2e-6), 10e-6),
            TerminalVolts = TerminalVolts + Moved(Limited(chip, 1e-9, 5e-9), 0) + occasion.Gaussian(0.15e-6),
            LeadVolts = occasion.Gaussian(3e-6),
        };
    }

    /// <summary>With no more than a calibration leaves, for a job whose readout file has no corrections of this very chip.</summary>
    public Ads1262Errors Corrected() => this with
    {
        Gain = Gain / 10,
        InternalReference = InternalReference / 100,
        ReferenceResistor = ReferenceResistor / 10,
        Shunt = Shunt / 50,
    };

    private static double Limited(Random random, double typical, double most) => Math.Clamp(random.Gaussian(typical), -most, most);
}
