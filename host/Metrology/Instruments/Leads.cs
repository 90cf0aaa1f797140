using ThermoBench.Metrology.Languages;

namespace ThermoBench.Metrology.Instruments;

/// <summary>How a PRT is connected to its readout.</summary>
/// <param name="Wires">2, 3 or 4.</param>
/// <param name="Ohms">Of one lead; null if the job does not state it.</param>
internal sealed record Leads(int Wires, double? Ohms)
{
    /// <summary>About 3 m of copper of 0.22 mm².</summary>
    public const double AssumedOhms = 0.25;

    // Copper changes by this share in 13 K, and the leads of one cable are taken to match within it.
    private const double UnknownShare = 0.05;

    /// <summary>The readout has made a temperature of the resistance, so the leads can no longer be taken off.</summary>
    public bool AreInTemperature { get; init; }

    /// <summary>Both leads of a two-wire connection, as far as they are known.</summary>
    public double TakenOffOhms => Wires == 2 && !AreInTemperature ? 2 * Ohms ?? 0 : 0;

    public bool StayInReading => Wires == 2 && (Ohms is null || AreInTemperature);

    public double HalfWidthOhms => (Ohms ?? AssumedOhms) * Wires switch
    {
        2 => StayInReading ? 2 : 2 * UnknownShare,
        3 => UnknownShare,
        _ => 0,
    };

    /// <summary>Null for four wires, which leave nothing of the leads in the reading.</summary>
    public Term? Term(double ohmsPerKelvin) => Wires == 4 ? null : Instruments.Term.Rectangular(
        "δt_lead",
        Ohms is null ? Phrase.Of($"Leads ({AssumedOhms} Ω each assumed)") : Phrase.Of($"Leads"),
        HalfWidthOhms / ohmsPerKelvin);
}
