using Microsoft.AspNetCore.Http;
using ThermoBench.Files.Toml;
using ThermoBench.Lab;
using ThermoBench.Lab.Access;
using ThermoBench.Lab.Benches;
using ThermoBench.Lab.Jobs;
using ThermoBench.Metrology;
using ThermoBench.Procedures.Jobs;
using ThermoBench.Web.Forms;

namespace ThermoBench.Web.Jobs;

/// <summary>A job while it is being built: its form, the step that is in view, and who will take its readings.</summary>
internal sealed class JobForm
{
    /// <summary>In place of a bench's name: a person takes the readings, or a bench that is chosen later.</summary>
    public const string ByHand = "-", AnyBench = "*";

    private const int LongestTitle = 120;

    private readonly Laboratory _lab;

    /// <summary>The form of a job that is stored, or of the start of a new one.</summary>
    /// <param name="like">The job whose way of taking readings it starts with; null for the usual.</param>
    public JobForm(Site site, TomlDocument job, Draft? stored, Draft? like)
    {
        (_lab, Stored, Title) = (site.Lab, stored, stored?.Title ?? "");
        Procedure = job.Text(JobKeys.Procedure.Name);
        Draft? last = like ?? _lab.Jobs.Latest(Procedure);
        string? used = last is null ? null : _lab.Runs.LatestOf(last.Id)?.Bench;
        BenchClient? bench = site.Benches.Known.Where(known => known.Online)
            .OrderBy(known => (!IsIdle(known), known.Name != used)).FirstOrDefault();
        Bench = last?.IsTyped == true ? ByHand : bench?.Name ?? (like is null ? ByHand : AnyBench);
        Inputs = bench?.Inputs ?? [];

        // A kit stays at one site for many jobs.
        string where = $"{JobKeys.Certificate.Name}.{DetailsKeys.AtCustomer.Name}";
        if (like is null && last is not null && TomlDocument.Parse(last.Toml, "job").Text(where) is { Length: > 0 } lastSite)
            job.TryAdd(where, lastSite);
        Form = new KeyForm(SubjectOf(_lab, Procedure, Bench != ByHand, Inputs), job);
    }

    /// <summary>The form as a page has sent it.</summary>
    public JobForm(Site site, IFormCollection posted, Draft? stored)
    {
        (_lab, Title) = (site.Lab, posted.Text("title"));
        Stored = stored is null ? null : stored with { Version = long.TryParse(posted["version"], out long version) ? version : 0 };
        Procedure = new[] { posted.Text($".{JobKeys.Procedure.Name}"), posted.Text("layout") }.FirstOrDefault(name => name.Length > 0)
            ?? "";
        Bench = posted.Text("bench") is { Length: > 0 } name ? name : AnyBench;
        Inputs = site.Benches.Find(Bench)?.Inputs ?? [];
        Form = new KeyForm(SubjectOf(_lab, Procedure, Bench != ByHand, Inputs), posted);
        Step = StepNamed(posted.Text("step")) ?? JobStep.Instruments;
        Tried = StepNamed(posted.Text(FormProblems.TriedName));
    }

    public KeyForm Form { get; }

    public string Procedure { get; }

    /// <summary>With the version that the user has seen; null for a new job.</summary>
    public Draft? Stored { get; set; }

    /// <summary>Empty if the job is to be named after its instruments.</summary>
    public string Title { get; init; }

    public string Bench { get; }

    public IReadOnlyList<InputReport> Inputs { get; }

    public JobStep Step { get; set; } = JobStep.Instruments;

    /// <summary>The last step that the user has tried to finish.</summary>
    public JobStep? Tried { get; set; }

    /// <summary>What the job's reader has found; see <see cref="Check"/>.</summary>
    public IReadOnlyList<Problem> Found { get; set; } = [];

    public bool IsSound => Found is [] && Form.Missing is [];

    /// <summary>False for a job that names no procedure of ours, whose form then asks for one.</summary>
    public bool HasProcedure => Job.ProcedureNamed(Procedure) is not null;

    public JobSteps Steps => new([.. Form.Parts.Where(part => !HasProcedure || part.Key.Name != JobKeys.Procedure.Name)]);

    public FormProblems Problems
    {
        get
        {
            JobSteps steps = Steps;
            return new(Form, Found, part => steps.Of(part) <= Tried);
        }
    }

    private IEnumerable<TypedEntry> Typed =>
        Form.Fields.Where(one => one.Entries is not null).Select(one => new TypedEntry(one.FilePath, one.Entries!, one.Chosen));

    public static bool IsIdle(BenchClient bench) => bench is { Online: true, Status.State: "idle" };

    public static JobStep? StepNamed(string number) =>
        int.TryParse(number, out int step) && Enum.IsDefined((JobStep)step) ? (JobStep)step : null;

    public static FormSubject SubjectOf(Laboratory lab, string name, bool onBench, IReadOnlyList<InputReport> inputs) =>
        Job.ProcedureNamed(name) is not { } procedure
            ? new(JobKeys.Every, JobRules.ForEntries) { Register = lab.Register }
            : new(procedure.Keys, JobRules.For(procedure))
            {
                Register = lab.Register,
                OnBench = onBench,
                Suggestion = new JobSuggestions(lab, procedure, name, inputs).For,
            };

    /// <summary>The job as it stands, with no number.</summary>
    public Draft AsDraft() => AsDraft(Form.ToDocument());

    public JobForm Check()
    {
        Found = Form.Check(document =>
        {
            IReadOnlyList<Problem> problems =
                [.. _lab.Jobs.Objections(AsDraft(document)), .. new TypedEntries(_lab.Register).Conflicts(document, Typed)];
            if (problems.Count > 0)
                throw new BadInputException(problems);
        });
        return this;
    }

    /// <summary>Stores it, finished or not, together with what it has for the register.</summary>
    public Draft Save(User user) => _lab.Database.Transact(() =>
    {
        TomlDocument job = Form.ToDocument();
        if (Form.IsFromPage)
            new TypedEntries(_lab.Register).Register(job, Typed, user);
        return _lab.Jobs.Save(Title.Length > 0 || !Form.IsFromPage ? Title : TitleOf(job), job, Stored, user.Name);
    });

    private Draft AsDraft(TomlDocument job) => new(0, Title, Procedure, 0, _lab.Time.GetUtcNow(), job.ToString());

    private string TitleOf(TomlDocument job)
    {
        string[] NamesOf(Func<EntryKind, bool> isWanted) =>
        [
            .. from typed in Typed
               where isWanted(typed.Kind)
               from entry in _lab.Register.NamedIn(job.Text(typed.Path))
               let listed = _lab.Register.Listed.Get(entry.Id)
               select listed.Tag.Length > 0 ? listed.Tag : listed.Serial.Length > 0 ? listed.Serial : entry.Name,
        ];
        string[] parts = [string.Join(", ", NamesOf(kind => kind.HasOwner)), .. NamesOf(kind => kind == EntryKind.Customer)];
        string title = string.Join(" · ", parts.Where(part => part.Length > 0));
        return title.Length == 0 ? $"{_lab.Today:O}" : title.Length > LongestTitle ? title[..(LongestTitle - 1)] + "…" : title;
    }
}
