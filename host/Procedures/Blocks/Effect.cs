using ThermoBench.Metrology;
using ThermoBench.Metrology.Instruments;
using ThermoBench.Metrology.Languages;

namespace ThermoBench.Procedures.Blocks;

/// <summary>One of the things that a characterisation finds.</summary>
/// <param name="Name">Its table in a job, and its test in readings.</param>
internal sealed record Effect(string Name, string Symbol, Phrase Description, string DkdClause, string EurametClause)
{
    public static readonly Effect Axial = new("axial", "δt_B", Phrase.Of($"Axial homogeneity"), "3.1", "3.2");
    public static readonly Effect Borings = new("borings", "δt_R", Phrase.Of($"Differences between borings"), "3.2", "3.3");
    public static readonly Effect Loading = new("loading", "δt_L", Phrase.Of($"Loading"), "3.3", "3.4");
    public static readonly Effect Stability = new("stability", "δt_V", Phrase.Of($"Stability over time"), "3.4", "3.5");
    public static readonly Effect Conduction = new("conduction", "δt_C", Phrase.Of($"Heat conduction of the reference"), "4.3", "4.3");

    /// <summary>Reported, and no part of the block's uncertainty.</summary>
    public static readonly Effect CustomerConduction = new(
        "customer-conduction", "δt_K", Phrase.Of($"Heat conduction of the customer's thermometer"), "3.5", "3.6");

    public static IReadOnlyList<Effect> All { get; } = [Axial, Borings, Loading, Stability, Conduction, CustomerConduction];

    public string KeyName => Name.Replace('-', '_');

    public string Clause(BlockGuide guide) => guide.Cite(DkdClause, EurametClause);
}

/// <summary>DKD-R 5-4 appendix A, 1 to 4. EURAMET cg-13 annex B has the first three.</summary>
internal enum AxialMethod { ThreePoint, Differential, TwoPoint, SensorLengths }

/// <summary>What a job's table says of one effect.</summary>
internal sealed record Investigation(Place Place)
{
    /// <summary>Null for the guide's temperatures.</summary>
    public IReadOnlyList<double>? AtCelsius { get; init; }

    /// <summary>Of each window; null for the usual.</summary>
    public int? Seconds { get; init; }

    /// <summary>The reason for leaving it out; null if it is not left out.</summary>
    public string? Omitted { get; init; }
}

/// <summary>DKD-R 5-4 appendix A 2: a thermocouple whose emf is the difference between two heights.</summary>
/// <param name="SeparationMillimetres">Of its junctions; null for two thin thermocouples, of which one stays at the bottom.</param>
/// <param name="ZeroMillivolts">What one with a fixed separation gives in a bath.</param>
internal sealed record Differential(Chain Chain, double? SeparationMillimetres, double ZeroMillivolts);
