using ThermoBench.Metrology.Instruments;
using ThermoBench.Metrology.Plans;

namespace ThermoBench.Procedures.Blocks;

/// <summary>Where one thermometer is.</summary>
/// <param name="LowerMillimetres">Of a differential thermocouple's lower junction.</param>
internal sealed record Seat(Chain Chain, int Boring, double HeightMillimetres, double? LowerMillimetres = null);

/// <summary>What is in the block, and the words that take an operator from one arrangement to the next.</summary>
internal sealed record Arrangement(IReadOnlyList<Seat> Seats, bool Loaded = false)
{
    /// <summary>For a virtual operator.</summary>
    public string Places => string.Join(',', Seats.Select(seat =>
        $"{seat.Chain.Channel}:{seat.Boring}:{PlanWriter.Number(seat.HeightMillimetres)}{(seat.LowerMillimetres is { } lower
            ? ":" + PlanWriter.Number(lower)
            : "")}"));

    /// <summary>Empty if nothing is to change.</summary>
    public string Instructions(Arrangement before, BlockJob job)
    {
        List<string> sentences = before.Loaded && !Loaded ? ["Take the rods out."] : [];
        sentences.AddRange(before.Seats.Where(old => Seats.All(seat => seat.Chain != old.Chain))
            .Select(old => $"Take the {Name(old.Chain, job)} out."));
        foreach (Seat seat in Seats.Except(before.Seats))
        {
            Seat? old = before.Seats.FirstOrDefault(old => old.Chain == seat.Chain);
            bool pair = seat.LowerMillimetres is not null && job.Differential!.SeparationMillimetres is null;
            double height = pair ? seat.HeightMillimetres : seat.LowerMillimetres ?? seat.HeightMillimetres;
            string level = height == 0 ? "the bottom" : $"{height:0.#} mm above the bottom";
            sentences.Add(old?.Boring != seat.Boring
                ? $"Put the {Name(seat.Chain, job)} in the boring '{job.Block.Borings[seat.Boring]}', at {level}."
                : $"{(seat.HeightMillimetres > old.HeightMillimetres ? "Raise" : "Lower")} {(pair ? "one of the pair" : "the " + Name(seat.Chain, job))} to {level}.");
        }

        if (Loaded && !before.Loaded)
            sentences.Add("Fill every free boring with a rod or a thermometer.");
        return string.Join(' ', sentences);
    }

    private static string Name(Chain chain, BlockJob job) =>
        chain == job.Differential?.Chain ? "differential thermocouple"
        : chain == job.CustomerThermometer ? "customer's thermometer"
        : job.AxialThermometers.Contains(chain) ? $"thermometer on {chain.Input}"
        : chain.Channel;
}
