using ThermoBench.Metrology.Conformity;
using ThermoBench.Metrology.MonteCarlo;
using ThermoBench.Metrology.Plans;
using ThermoBench.Metrology.Readings;

namespace ThermoBench.App.Procedures;

internal abstract partial class Job
{
    /// <summary>A job of any procedure with what was agreed with the customer: the certificate's language and any statement of conformity.</summary>
    private sealed class AsAgreed(Job job, ConformitySection? conformity) : Job(job.Files)
    {
        public override IReadOnlyList<Report> Evaluate(ReadingSet readings, MonteCarloOptions? monteCarlo)
        {
            return [.. job.Evaluate(readings, monteCarlo).Select(Assessed)];
        }

        protected override PlanWriter Write(DateOnly day) => job.Write(day);

        private Report Assessed(Report report, int unit)
        {
            if (conformity is null)
                return report;
            var statement = ConformityStatement.Of(conformity.Rule, conformity.For(unit), report.Result.Points);
            return report with { Result = report.Result with { Conformity = statement } };
        }
    }
}
