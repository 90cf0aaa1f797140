using ThermoBench.Metrology.Conformity;
using ThermoBench.Metrology.Languages;
using ThermoBench.Metrology.MonteCarlo;
using ThermoBench.Metrology.Plans;
using ThermoBench.Metrology.Readings;
using ThermoBench.Reports.Conformity;
using ThermoBench.Reports.Languages;

namespace ThermoBench.Procedures.Jobs;

internal abstract partial class Job
{
    /// <summary>A job of any procedure with what was agreed with the customer: the certificate's language and any statement of conformity.</summary>
    private sealed class AsAgreed(Job job, Language language, ConformitySection? conformity) : Job(job.Files)
    {
        public override IReadOnlyList<Phrase> Warnings =>
            [.. job.Foreseen.Select((points, unit) => conformity?.Statement(unit, points)?.Hopeless()).OfType<Phrase>().Distinct()];

        public override IReadOnlyList<Report> Evaluate(ReadingSet readings, MonteCarloOptions? monteCarlo) =>
            Translation.In(language, () =>
                job.Evaluate(readings, monteCarlo).Select(WithCoverageCautions).Select(WithRoomCautions).Select(Assessed).ToList());

        protected override ReadingSheet Sheet(DateOnly day) => job.Sheet(day);

        protected override PlanWriter Write(DateOnly day) => job.Write(day);

        private static Report WithCoverageCautions(Report report) =>
            report with
            {
                Result = report.Result with
                {
                    Cautions = [.. report.Result.Cautions, .. report.Result.Points.Select(point => point.ShortCoverage()).OfType<Phrase>()],
                },
            };

        private static Report WithRoomCautions(Report report)
        {
            var result = report.Result;
            var cautions = result.Standards.Select(standard => standard.OutsideItsRoom(result.Details.Ambient)).OfType<Phrase>();
            return report with { Result = result with { Cautions = [.. result.Cautions, .. cautions.Distinct()] } };
        }

        private Report Assessed(Report report, int unit)
        {
            // A procedure that has judged its unit has put the statement into its certificate too.
            if (report.Result.Conformity is null && conformity?.Statement(unit, report.Result.Points) is { } statement)
            {
                statement = statement with { InFahrenheit = report.Result.Details.InFahrenheit };
                var body = ConformityParts.Into(report.Body, statement, report.Result.Points);
                report = report with { Result = report.Result with { Conformity = statement }, Body = body };
            }

            return report.Result.Conformity?.Hopeless() is { } caution
                ? report with { Result = report.Result with { Cautions = [.. report.Result.Cautions, caution] } }
                : report;
        }
    }
}
