using System.Security.Cryptography;
using ThermoBench.Files.Toml;
using ThermoBench.Lab.Access;
using ThermoBench.Lab.Jobs;
using ThermoBench.Lab.Register;
using ThermoBench.Lab.Runs;
using ThermoBench.Lab.Store;
using ThermoBench.Lab.Trail;
using ThermoBench.Metrology;
using ThermoBench.Metrology.Certificates;
using ThermoBench.Metrology.Languages;
using ThermoBench.Metrology.MonteCarlo;
using ThermoBench.Metrology.Results;
using ThermoBench.Procedures.Jobs;
using ThermoBench.Reports.Certificates;

namespace ThermoBench.Lab.Certificates;

/// <summary>Draft, approve, issue and amend: ISO/IEC 17025:2017 §7.8.1.1 and §7.8.8.</summary>
internal sealed class Issuing(LabStore store, CertificateBook book, Settings settings, Revising revising,
    RunList runs, RunCertifier certifier)
{
    // Evaluating and typesetting take too long to hold the store for, since benches are writing to it.
    private readonly Lock _oneAtATime = new();

    /// <summary>One draft for each of the run's units that has no certificate.</summary>
    /// <param name="corrected">In place of the job as it was sent.</param>
    public IReadOnlyList<StoredCertificate> Draft(long run, JobFiles? corrected, string who)
    {
        lock (_oneAtATime)
        {
            IReadOnlyList<Report> reports = corrected is null || Changed(run, corrected) is []
                ? runs.Results(run)
                : Evaluate(run, corrected);
            int[] units = [.. Enumerable.Range(0, reports.Count).Except(book.OfRun(run).Select(certificate => certificate.Unit))];
            return units is []
                ? throw new BadInputException($"run {run}", "it has its certificates. Discard a draft, or amend one that is issued.")
                : [.. units.Select(unit => Add(run, unit, reports[unit], corrected ?? runs.Job(run)!, null, null, who))];
        }
    }

    /// <summary>A new draft that names an issued certificate, from the same readings.</summary>
    /// <param name="corrected">In place of the job that the certificate was computed with.</param>
    public StoredCertificate Amend(long id, string reason, JobFiles? corrected, string who)
    {
        lock (_oneAtATime)
        {
            StoredCertificate original = Require(id, CertificateState.Issued);
            if ((reason = reason.Trim()).Length is 0 or > 600)
            {
                throw new BadInputException("reason",
                    "say what has changed and why, in at most 600 characters. It is printed on the certificate.");
            }

            if (book.OfRun(original.Run).FirstOrDefault(other => other.Amends == id) is { } later)
                throw new BadInputException(original.Name, $"it has an amendment already: {later.Name}.");
            JobFiles job = corrected ?? book.JobOf(original);
            return Add(original.Run, original.Unit, ReportOf(original, job), job, original, reason, who);
        }
    }

    /// <summary>Discards a draft, and makes another with its job and anything that it amends. The new one needs its own approval.</summary>
    public StoredCertificate Redraft(long id, JobFiles job, User user)
    {
        lock (_oneAtATime)
        {
            StoredCertificate old = Require(id, Discardable(user));
            StoredCertificate? original = old.Amends is { } amended ? book.Get(amended) : null;
            return Add(old.Run, old.Unit, ReportOf(old, job), job, original, old.Reason, user.Name, first: () => Discard(id, user));
        }
    }

    public StoredCertificate Approve(long id, string who)
    {
        StoredCertificate draft = Require(id, CertificateState.Draft);
        if (Objection(draft, who) is { } objection)
            throw objection;
        RequireNotSuperseded(draft);
        certifier.Clock.RequireBelievable();
        return Step(id, who, "approved", [CertificateState.Draft], ", approved_by = $3, approved_at = $4");
    }

    /// <summary>
    /// Why this person's approval would not be a second person's, if the laboratory demands one. People are told apart by their
    /// names.
    /// </summary>
    public BadInputException? Objection(StoredCertificate certificate, string approver)
    {
        bool Is(string person) => person.Replace(" ", "").Equals(approver.Replace(" ", ""), StringComparison.OrdinalIgnoreCase);
        Phrase? cause = !settings.Approval.SecondPerson ? null
            : certificate.Drafted.By == User.Local.Name ? Phrase.Of($"it was drafted with no name. Discard it and draft it again.")
            : Is(certificate.Drafted.By) ? Phrase.Of($"{approver} drafted it.")
            : Is(book.Stated(certificate.Id).Details.PerformedBy) ? Phrase.Of($"{approver} did the calibration.")
            : null;
        return cause is null ? null : new BadInputException(certificate.Name,
            $"the laboratory's settings demand that a second person approves, and {(object)cause}");
    }

    /// <summary>
    /// Approves each that is a draft, and then issues it if that is asked for. One that is refused does not stop the others.
    /// </summary>
    /// <returns>Those that were refused, with the causes.</returns>
    public IReadOnlyList<(StoredCertificate Certificate, BadInputException Refusal)> SignAll(IEnumerable<long> ids, bool issue, string who)
    {
        List<(StoredCertificate, BadInputException)> refused = [];
        StoredCertificate[] chosen = [.. ids.Distinct().Order().Select(book.Get)];
        foreach (StoredCertificate certificate in chosen.Where(certificate => certificate.State != CertificateState.Issued))
        {
            try
            {
                // Its own page warns of these, and a list does not.
                if (chosen.Length > 1 && (revising.Lacking(certificate).Count > 0 || book.Warnings(certificate).Count > 0))
                    throw new BadInputException(certificate.Name, "its page has a warning. Read that, and approve or issue it there.");
                if (certificate.State != CertificateState.Approved)
                    Approve(certificate.Id, who);
                if (issue)
                    Issue(certificate.Id, who);
            }
            catch (BadInputException refusal)
            {
                refused.Add((book.Get(certificate.Id), refusal));
            }
        }

        return refused;
    }

    public StoredCertificate Discard(long id, User user) => Step(id, user.Name, "discarded", Discardable(user), "");

    /// <summary>Gives it the next number and writes its files for the last time.</summary>
    public StoredCertificate Issue(long id, string who)
    {
        lock (_oneAtATime)
        {
            StoredCertificate approved = Require(id, CertificateState.Approved);
            if (Objection(approved, approved.Approved!.By) is { } objection)
                throw objection;
            RequireNotSuperseded(approved);
            Report report = Evaluate(approved.Run, book.JobOf(approved))[approved.Unit];
            byte[] stated = book.File(id, ReportFolder.Json);
            if (Superseded.VersionOf(stated) == CalibrationResult.PresentEvaluation
                && Recomputation.Difference(stated, report) is { } difference)
            {
                throw new BadInputException(approved.Name,
                    $"the readings no longer give what was approved: {difference} Discard this draft and find out why.");
            }

            (string prefix, long count, string number) = settings.Next(approved.Simulated);
            DateOnly today = certifier.DayOfIssue(runs.Raw(approved.Run), report.Result);
            DateTimeOffset now = store.Time.GetUtcNow();
            if (new[] { approved.Drafted, approved.Approved }.FirstOrDefault(signed =>
                signed.At < HostClock.Earliest || signed.At > now + HostClock.Leeway) is { } misdated)
            {
                throw new BadInputException(approved.Name,
                    $"it was signed on {misdated.At:yyyy-MM-dd}, which is impossible or later than today. Check the host's clock, and draft it again.");
            }

            Act Done(ReleaseStep deed, Signature signature) => new(deed, signature.By, store.DayOf(signature.At));
            Act[] acts = [Done(ReleaseStep.Drafted, approved.Drafted), Done(ReleaseStep.Approved, approved.Approved!),
                Done(ReleaseStep.Issued, new Signature(who, now))];

            // On a host without logins nobody is asked for their name until approval.
            var release = new Release
            {
                Acts =
                [.. acts.Where(act => act.ReleaseStep != ReleaseStep.Drafted || act.Person != User.Local.Name)],
                Amends =
                Amendment(approved.Amends is { } original ? book.Get(original) : null, approved.Reason)
            };
            OrderedDictionary<string, byte[]> files = Write(report, number, approved.Approved!.By, release, today, out string warnings);
            return store.Database.Transact(() =>
            {
                Require(id, CertificateState.Approved);
                Keep(id, files);
                store.Database.Execute(
                    "UPDATE certificates SET state = 'issued', issued_by = $2, issued_at = $3, prefix = $4, sequence = $5, number = $6 WHERE id = $1", id, who, now.ToString("O"), prefix, count, number);
                var chain = new HashChain(store.Database);
                chain.Seal(Sealed.Certificate, id);
                foreach (string name in files.Keys)
                    chain.Seal(Sealed.CertificateFile, id, name);
                return Record(id, who, "issued",
                    $"{number}, PDF SHA-256 {Convert.ToHexStringLower(SHA256.HashData(files[ReportFolder.Pdf]))} {warnings}");
            });
        }
    }

    /// <summary>The job that was sent for a run.</summary>
    public JobFiles JobOf(long run) =>
        runs.Job(run) ?? throw new BadInputException($"run {run}", certifier.Obstacles(runs.Raw(run))[0].Message);

    public JobFiles Corrected(long run, JobFiles job, Correction correction) =>
        (correction.Present ? PresentJob(run) : job).With(correction.Files ?? []).Accepting(correction.Accept);

    /// <inheritdoc cref="Revising.PresentJob"/>
    public JobFiles PresentJob(long run) => revising.PresentJob(run);

    /// <summary>The files of a job that are not as they were sent for the run.</summary>
    public string[] Changed(long run, JobFiles job) => [.. job.Texts.Except(runs.Job(run)!.Texts).Select(file => file.Key)];

    // Only an approver can take back an approval.
    private static CertificateState[] Discardable(User user) =>
        user.Is(Role.Approver) ? [CertificateState.Draft, CertificateState.Approved] : [CertificateState.Draft];

    private void RequireNotSuperseded(StoredCertificate draft)
    {
        if (book.Superseded(draft) is { } superseded)
        {
            throw new BadInputException(draft.Name,
                $"the evaluation has been corrected since this was drafted, so draft it again. {string.Join(' ', superseded.Sentences)}");
        }
    }

    private Report ReportOf(StoredCertificate certificate, JobFiles job) =>
        Evaluate(certificate.Run, job).ElementAtOrDefault(certificate.Unit)
        ?? throw new BadInputException(job.JobName, "the corrected job no longer has this unit.");

    private IReadOnlyList<Report> Evaluate(long run, JobFiles job)
    {
        if (runs.Job(run) is { } sent)
            JobChanges.RequireSameWiring(sent, job);
        return certifier.Evaluate(runs.Raw(run), MonteCarloOptions.Fixed(), job: job);
    }

    private Amendment? Amendment(StoredCertificate? original, string? reason) => original is null
        ? null
        : new Amendment(original.Number!, store.DayOf(original.Issued!.At),
            Convert.ToHexStringLower(SHA256.HashData(book.File(original.Id, ReportFolder.Xml))), reason!);

    /// <param name="first">Is done in the same transaction.</param>
    private StoredCertificate Add(long run, int unit, Report report, JobFiles job, StoredCertificate? original,
        string? reason, string who, Action? first = null)
    {
        CalibrationResult result = report.Result;
        DateOnly today = certifier.DayOfIssue(runs.Raw(run), result);
        OrderedDictionary<string, byte[]> files = Write(report, CertificateDetails.DraftNumber, "",
            new Release { IsDraft = true, Amends = Amendment(original, reason) }, today, out string warnings);
        string[] changed = Changed(run, job);
        return store.Database.Transact(() =>
        {
            first?.Invoke();
            long id = store.Database.Single<long>(
                """
                INSERT INTO certificates (run, unit, job, state, item, model, serial, customer, simulated, amends, reason,
                    drafted_by, drafted_at)
                VALUES ($1, $2, $3, 'draft', $4, $5, $6, $7, $8, $9, $10, $11, $12) RETURNING id
                """,
                run, unit, new StoredJobs(store.Database).Keep(job, store.Time.GetUtcNow()),
                    $"{result.Item.Description} {result.Item.Serial}".Trim(), result.Item.Model, result.Item.Serial,
                result.Details.Customer.Name, result.Simulated, original?.Id, reason, who, store.Now);
            Keep(id, files);
            new UnitResults(store.Database).Note(run, unit, id, result);
            foreach ((string check, string grounds) in revising.AcceptedSince(run, job))
                Record(id, who, $"overrode the check '{check}'", grounds);
            string correction = changed is [] ? "" : "Its job was corrected after the run. ";
            return Record(id, who, original is null
                ? "drafted"
                : $"drafted an amendment to {original.Number}", $"{correction}{reason} {warnings}");
        });
    }

    private OrderedDictionary<string,
        byte[]> Write(Report report, string number, string approver, Release release, DateOnly day, out string warnings)
    {
        CertificateDetails details = report.Result.Details;
        report = report with { Result = report.Result with { Details = details with { Number = number, AuthorisedBy = approver } } };
        OrderedDictionary<string, byte[]> files =
            ReportFolder.Files(report, day, release with { Logo = settings.LogoFile }, out IReadOnlyList<string> unprintable);
        warnings = string.Join(' ', unprintable);
        return files;
    }

    private void Keep(long id, OrderedDictionary<string, byte[]> files)
    {
        store.Database.Execute("DELETE FROM certificate_files WHERE certificate = $1", id);
        foreach ((string name, byte[] content) in files)
            store.Database.Execute("INSERT INTO certificate_files VALUES ($1, $2, $3)", id, name, content);
    }

    private StoredCertificate Step(long id, string who, string state, CertificateState[] from, string signature) =>
        store.Database.Transact(() =>
    {
        Require(id, from);
        store.Database.Execute($"UPDATE certificates SET state = $2{signature} WHERE id = $1", id, state, who, store.Now);
        return Record(id, who, state, "");
    });

    private StoredCertificate Record(long id, string who, string action, string detail)
    {
        store.Audit.Record(who, action, $"certificates/{id}", detail.Trim());
        return book.Get(id);
    }

    private StoredCertificate Require(long id, params CertificateState[] states)
    {
        StoredCertificate certificate = book.Get(id);
        return states.Contains(certificate.State) ? certificate : throw new BadInputException(certificate.Name, certificate.State switch
        {
            CertificateState.Issued => "an issued certificate cannot be changed. Amend it, which gives a new certificate.",
            CertificateState.Draft => "it has not been approved, so this cannot be done yet.",
            CertificateState.Approved => "it is approved, so this cannot be done now.",
            _ => "it is discarded, so this cannot be done now.",
        });
    }
}
