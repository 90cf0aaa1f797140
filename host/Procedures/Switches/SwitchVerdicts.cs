using ThermoBench.Metrology.Conformity;
using ThermoBench.Metrology.Languages;
using ThermoBench.Procedures.Jobs;

namespace ThermoBench.Procedures.Switches;

/// <summary>Judges a switch: its trip and reset by the job's tolerance, and its dead band by its own limits.</summary>
internal static class SwitchVerdicts
{
    /// <param name="agreed">Null if the job has no tolerance. Its dead band is then judged by simple acceptance.</param>
    public static SwitchResult Judged(SwitchResult result, ConformitySection? agreed)
    {
        DecisionRule rule = agreed?.Rule ?? new DecisionRule(RuleKind.Simple, 0);
        var bare = new ConformityStatement(rule, agreed?.Common ?? new Specification(""), [], []);

        // A switch that does not switch fails, whatever its limits are.
        if (result.Failure is { } failure)
        {
            return result with
            {
                Conformity = bare with { Further = new(Phrase.Of($"It must both trip and reset."), Sentence(failure), Verdict.Fail) },
            };
        }

        ConformityStatement? statement = agreed?.Statement(0, result.Points);
        SwitchFigure WithVerdict(SwitchFigure figure) =>
            figure with { Verdict = statement?.Points.FirstOrDefault(point => point.NominalCelsius == figure.Nominal)?.Verdict };
        result = result with { Trip = WithVerdict(result.Trip!), Reset = WithVerdict(result.Reset!), Conformity = statement };
        if (result.Job.Switch.DeadBand is not { } limits)
            return result;
        SwitchFigure band = result.DeadBand!;
        Verdict verdict = rule.Decide(band.Value, limits, band.ExpandedUncertainty);
        return result with
        {
            DeadBand = band with { Verdict = verdict },
            Conformity = (statement ?? bare) with
            {
                Further = new(Sentence(limits), Phrase.Of($"The dead band is {band.Value:0.00} K."), verdict),
            },
        };
    }

    public static Phrase Sentence(Failure failure) => failure.Change == Change.Trip
        ? Phrase.Of($"The switch did not trip, though the temperature was taken to {failure.Celsius:0.0} °C.")
        : Phrase.Of($"The switch did not reset, though the temperature was taken to {failure.Celsius:0.0} °C.");

    private static Phrase Sentence(Limits limits) => limits switch
    {
        { Lower: null } => Phrase.Of($"The dead band must be at most {limits.Upper:0.###} K."),
        { Upper: null } => Phrase.Of($"The dead band must be at least {limits.Lower:0.###} K."),
        _ => Phrase.Of($"The dead band must lie between {limits.Lower:0.###} K and {limits.Upper:0.###} K."),
    };
}
