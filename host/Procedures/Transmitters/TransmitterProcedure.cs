using ThermoBench.Files.Toml;
using ThermoBench.Metrology.Certificates;
using ThermoBench.Metrology.Conformity;
using ThermoBench.Metrology.Languages;
using ThermoBench.Metrology.MonteCarlo;
using ThermoBench.Metrology.Plans;
using ThermoBench.Metrology.Readings;
using ThermoBench.Metrology.Results;
using ThermoBench.Procedures.Jobs;

namespace ThermoBench.Procedures.Transmitters;

internal sealed class TransmitterProcedure : IProcedure
{
    public static EntryKind Transmitter => new(
        TransmitterKeys.Transmitters, "Customer's transmitter", "A sensor with a 4-20 mA or 0-10 V output", TransmitterKeys.Transmitter,
        table => EntryKind.Of(TransmitterJobFile.Transmitter(table).Identity), HasOwner: true);

    public static EntryKind Shunt => new(
        TransmitterKeys.Shunts, "Shunt", "A calibrated resistor for a loop's current", TransmitterKeys.Shunt,
        table => Described(TransmitterJobFile.Shunt(table)));

    public IReadOnlyList<string> Names => [TransmitterJob.Procedure];

    public KeyTable Keys => TransmitterKeys.Job;

    public IReadOnlyList<JobTemplate> Templates =>
    [
        new(TransmitterJob.Procedure, "Transmitter", "A sensor with a 4-20 mA or 0-10 V output, or its whole loop", """
            points = ["0 %", "25 %", "50 %", "75 %", "100 %"]
            """),
    ];

    public IReadOnlyList<EntryKind> EntryKinds => [Shunt, Transmitter];

    public IReadOnlyList<FormRule> FormRules => TransmitterFormRules.All;

    public string GuidePage => "transmitters";

    public Job Read(string name, TomlSection job) => new Calibration(job.Files, TransmitterJobFile.Read(job));

    private static (string, DateOnly?) Described(Shunt shunt) => EntryKind.Of(shunt.Identity, shunt.Certificate.Due);

    /// <summary>Each point takes the worse of its two verdicts.</summary>
    private static ConformityStatement WorseOf(ConformityStatement rising, ConformityStatement falling)
    {
        PointConformity Worse(PointConformity up) =>
            falling.Points.FirstOrDefault(down => down.NominalCelsius == up.NominalCelsius && down.Verdict > up.Verdict) is { } worse
                ? worse with { OnOtherReading = true }
                : up;
        return rising with { Points = [.. rising.Points.Select(Worse)] };
    }

    private sealed class Calibration(JobFiles files, TransmitterJob job) : Job(files)
    {
        protected override RangeOfSpan? Span => new(Math.Abs(job.Transmitter.SpanKelvin), job.PointsCelsius);

        protected override IReadOnlyList<IReadOnlyList<PointResult>> Foreseen =>
            [[.. job.PointsCelsius.Select(celsius => TransmitterModel.Foreseen(job, celsius))]];

        public override IReadOnlyList<Report> Evaluate(ReadingSet readings, MonteCarloOptions? monteCarlo)
        {
            TransmitterResult result = TransmitterEvaluation.Evaluate(job, readings, monteCarlo);
            result = result with { Conformity = Judged(result.Left), OtherTests = [.. OtherTests(result)] };
            return [new Report(result, new TransmitterCertificate(job, result).Body(result.Before is { } before ? Judged(before) : null))];
        }

        protected override PlanWriter Write(DateOnly day)
        {
            TransmitterChecks.Check(job, day, new Departures(job.Accepted));
            return TransmitterPlan.Compile(job, Agreed);
        }

        protected override ReadingSheet Sheet(DateOnly day)
        {
            ReadingSheet sheet = base.Sheet(day);
            SheetChannel InVolts(SheetChannel channel) => channel.Name == OutputReader.Channel ? channel with { Unit = "V" } : channel;
            return job.Transmitter.Output == OutputRange.Voltage && !job.Reader.IsIndication
                ? sheet with { Channels = [.. sheet.Channels.Select(InVolts)] }
                : sheet;
        }

        private IEnumerable<TestResult> OtherTests(TransmitterResult result)
        {
            TestResult Test(string test, Phrase title, IReadOnlyList<PointResult> points, IReadOnlyList<double> orderedCelsius)
            {
                double[] unread = [.. orderedCelsius.Except(points.Select(point => point.NominalCelsius))];
                return new(test, title, points, Judged(new PassResult(points, [], unread)));
            }

            bool goesDown = job.FallingCelsius is not [];
            if (goesDown)
                yield return Test(Pass.AsLeft.Falling, Phrase.Of($"On the way down"), result.Falling, job.FallingCelsius);
            if (result.Before is not { } before)
                yield break;
            yield return Test(Pass.AsFound.Rising, Phrase.Of($"As found"), before.Rising, job.PointsCelsius);
            if (goesDown)
                yield return Test(Pass.AsFound.Falling, Phrase.Of($"As found, on the way down"), before.Falling, job.FallingCelsius);
        }

        // A fault signal fails the transmitter, on the way down too, and whether or not the job has a tolerance.
        private ConformityStatement? Judged(PassResult pass)
        {
            ConformityStatement? Of(IReadOnlyList<PointResult> points) => Agreed?.Statement(0, points, []);
            ConformityStatement? statement = Of(pass.Rising) is { } rising ? WorseOf(rising, Of(pass.Falling)!) : null;
            if (pass.FaultyCelsius is not [])
                statement = statement?.WithUnread(pass.FaultyCelsius) ?? ConformityStatement.OfDead(pass.FaultyCelsius);
            return statement is null ? null : statement with { InFahrenheit = job.Details.InFahrenheit };
        }
    }
}
