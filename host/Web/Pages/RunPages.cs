using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Routing;
using ThermoBench.Files.Toml;
using ThermoBench.Lab;
using ThermoBench.Lab.Access;
using ThermoBench.Lab.Certificates;
using ThermoBench.Lab.Runs;
using ThermoBench.Lab.Store;
using ThermoBench.Metrology;
using ThermoBench.Metrology.Budgets;
using ThermoBench.Metrology.Readings;
using ThermoBench.Metrology.Results;
using ThermoBench.Procedures.Jobs;
using ThermoBench.Reports.Certificates;
using ThermoBench.Reports.Figures;
using ThermoBench.Web.Markup;
using static ThermoBench.Web.Markup.Parts;

namespace ThermoBench.Web.Pages;

internal sealed class RunPages(Laboratory lab)
{
    public static Html RunRow(Laboratory lab, RunSummary run) =>
        Row($"/runs/{run.Id}", run.Title, $"{lab.When(run.Seen)} · {(run.IsUpload ? "uploaded" : run.Bench)}{(run.Simulated ? " · simulated" : "")}", State(run));

    public void Map(RouteGroupBuilder pages)
    {
        pages.MapGet("", (HttpRequest request, string? search, long? job, int page = 1) =>
            new Page("Runs", $"{Search(request)}{List(lab.Runs.List(page, search, job), request, "No run has been stored yet.", run => RunRow(lab, run))}"));
        pages.MapGet("/{id:long}", (long id, User user) => Show(lab.Runs.Get(id), user));
        pages.MapGet("/{bench}/{run}", (string bench, string run) =>
            Results.Redirect($"/runs/{(lab.Runs.Stored.Find(bench, run) ?? throw new NotStoredException("record of this run in the store yet")).Id}"));
        pages.MapGet("/{id:long}/windows/{number:int}", (long id, int number) => ShowWindow(id, number));
        pages.MapPost("/{id:long}/certificates", (long id, IFormCollection form, User user) =>
        {
            Issuing issuing = lab.Issuing;
            JobFiles job = new Corrections(lab).Read(id, issuing.JobOf(id), form);
            return Results.Redirect(issuing.Draft(id, job, user.Name) is [var only] ? $"/certificates/{only.Id}" : $"/runs/{id}");
        }).NeedsDrafter(lab);
    }

    private static Html State(RunSummary run) => run.State switch
    {
        "finished" => Badge("Finished", "good"),
        "open" => Badge("Open", "busy"),
        "stopped" => Badge("Stopped", "warn"),
        _ => Badge("Records missing", "bad"),
    };

    private static Html Unit(Report report) => $"""
        <h2>{report.Result.Item.Description} {report.Result.Item.Serial}</h2>
        <div class="card">{Deviations(report.Result.Points.Select(StatedPoint.Of))}
        {Html.Each(report.Result.Points.GroupBy(point => (point.Unit, point.IndicationUnit)), alike => DocumentView.Of(ResultParts.DeviationPlot([.. alike])))}</div>
        {Conformity(report.Result.Conformity)}
        {Departures(report.Result.Departures)}
        {Departures(report.Result.Cautions, "Cautions")}
        {Html.Each(report.Result.Points.Index(), point => Budget(point.Item, WholeBudget.Of(report.Result, point.Index)))}
        """;

    private static Html Budget(PointResult point, IReadOnlyList<BudgetRow> rows) => $"""
        <details class="card"><summary>Budget at {Numbers.Celsius(point.NominalCelsius)}</summary>
        <h3>Largest shares of the variance</h3>{Bars(WholeBudget.Shares(rows).Take(8))}
        {DocumentView.Of([.. BudgetParts.Budget(point with { Budget = rows }), .. BudgetParts.Distributions(point)])}</details>
        """;

    private static Html Windows(long run, ReadingSet readings)
    {
        int rejected = readings.Windows.Count - readings.Accepted.Count();
        return $"""
            <details class="card" {Html.If(rejected > 0, $"open")}><summary>Windows: {readings.Windows.Count}, of which {rejected} rejected</summary>
            <table><tr><th>Test</th><th class="number">Setpoint</th><th class="number">Values</th></tr>
            {Html.Each(readings.Windows.Index(), window => $"""
                <tr class="{(window.Item.Rejected is null ? "" : "rejected")}"><td><a href="/runs/{run}/windows/{window.Index + 1}">{window.Item.Test} {window.Item.Position}</a>
                {Html.If(window.Item.Rejected is not null, $"<br>{Badge("Rejected", "bad")} {window.Item.Rejected}")}</td>
                <td class="number">{Numbers.Celsius(window.Item.SetpointCelsius)}</td><td class="number">{window.Item.Samples.Count}</td></tr>
                """)}
            </table></details>
            """;
    }

    private Page Show(RunSummary run, User user)
    {
        StoredRun raw = lab.Runs.Raw(run.Id);
        (ReadingSet? readings, IReadOnlyList<Report> reports, IReadOnlyList<Obstacle> obstacles) = (null, [], []);
        try
        {
            readings = lab.Certifier.Read(raw).Readings;
            reports = lab.Runs.Results(run.Id);
        }
        catch (BadInputException)
        {
            obstacles = lab.Certifier.Obstacles(raw);
        }

        IReadOnlyList<StoredCertificate> certificates = lab.Certificates.OfRun(run.Id);
        IEnumerable<StoredCertificate> corrected = certificates.Where(
            certificate => certificate.ReplacedBy is null && lab.Issuing.Changed(run.Id, lab.Certificates.JobOf(certificate)) is not []);
        bool wanting = certificates.DistinctBy(certificate => certificate.Unit).Count() < Math.Max(1, reports.Count);
        string api = $"/api/v1/runs/{run.Id}";
        return new Page(run.Title, $"""
            <p class="spread"><span class="muted">{lab.When(run.Seen)} · {(run.IsUpload ? readings?.Source : $"bench {run.Bench}, run {run.Run}")}</span>{State(run)}</p>
            {Html.If(run.Simulated, $"""<p class="notice warn">These readings are from a virtual bench.</p>""")}
            {Notices(obstacles.Select(obstacle => $"There is no result: {obstacle.Message}"), run.State == "open" ? "busy" : "bad")}
            {Notices(lab.Audit.List(1, $"runs/{run.Id}").Items.Where(entry => run.State == "open" && entry.Detail.Length > 0).Select(finding => finding.Detail), "bad")}
            <div class="list">{certificates.Select(certificate => CertificatePages.CertificateRow(lab, certificate))}</div>
            {(run.State == "finished" && (wanting || obstacles.Count > 0) ? For(user, Role.Operator, Drafting(run, obstacles, wanting, user)) : Html.Empty)}
            {Notices(corrected.Select(certificate => $"{certificate.Name} was computed with a corrected job. This page and its files go by the job as it was sent, so their figures may differ."))}
            {Html.Each(reports, Unit)}
            <h2>Readings</h2>
            {Html.Each(RunPlots.Course(new StoredJobs(lab.Database).Find(raw.Plan)?.Plan, lab.Runs.Stored.Records(raw)), plot => $"""<div class="card">{DocumentView.Of(plot)}</div>""")}
            {(readings is { Windows.Count: > 0 } ? Windows(run.Id, readings) : Html.Empty)}
            {(lab.Runs.Job(run.Id) is { } files ? JobTexts("The job as it was sent", files) : Html.Empty)}
            <div class="actions">
            {Html.If(readings is { Windows.Count: > 0 }, Link($"{api}/readings.csv", "Readings (CSV)"))}
            {Html.If(run.IsUpload, Link($"{api}/upload", "The uploaded file"))}
            {Html.If(reports.Count > 0, $"{Link($"{api}/results.csv", "Results (CSV)")}{Link($"{api}/results", "Results (JSON)")}")}
            {Html.If(run.Job is not null, Link($"/jobs/{run.Job}", "The job"))}{Html.If(run.State == "open", Link($"/benches/{run.Bench}", "The bench"))}
            </div>
            {History(lab, $"runs/{run.Bench}/{run.Run}")}
            """);
    }

    /// <param name="wanting">A unit is known to lack its certificate. A run that has no result does not show how many units it has.</param>
    private Html Drafting(RunSummary run, IReadOnlyList<Obstacle> obstacles, bool wanting, User user)
    {
        if (lab.Runs.Job(run.Id) is not { } job)
            return Html.Empty;
        Html corrections = new Corrections(lab).Form(run.Id, job, obstacles);
        Html folded = $"""<details class="card"><summary>Correct the job first</summary>{corrections}</details>""";
        Html form = $"""
            <form method="post" action="/runs/{run.Id}/certificates" data-quiet>
            {(obstacles.Count > 0 || run.Job is not null ? corrections : folded)}{CertificatePages.Drafter(lab, user)}
            <div class="actions"><button class="primary" name="draft">Draft the certificate</button></div></form>
            """;
        return wanting ? form : Html.Of($"""<details class="card"><summary>Draft a unit that has no certificate</summary>{form}</details>""");
    }

    private Page ShowWindow(long run, int number)
    {
        Window window = lab.Certifier.Read(lab.Runs.Raw(run)).Readings.Windows.ElementAtOrDefault(number - 1) ?? throw new NotStoredException($"window {number} in run {run}");
        return new Page($"Window {number}: {window.Test} {window.Position}".TrimEnd(), $"""
            <p class="muted">At {Numbers.Celsius(window.SetpointCelsius)}, as read and with no corrections. <a href="/runs/{run}">Back to the run</a></p>
            {Html.If(window.Rejected is not null, $"""<p class="notice bad">Rejected: {window.Rejected}</p>""")}
            {Html.Each(RunPlots.Channels(window), plot => $"""<div class="card">{DocumentView.Of(plot)}</div>""")}
            """);
    }
}
