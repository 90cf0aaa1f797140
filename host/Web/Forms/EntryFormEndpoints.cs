using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Routing;
using ThermoBench.Files.Toml;
using ThermoBench.Lab.Access;
using ThermoBench.Lab.Register;
using ThermoBench.Metrology;
using ThermoBench.Procedures.Jobs;

namespace ThermoBench.Web.Forms;

/// <summary>The forms that add an entry to the register and change one. With <c>?next=PATH</c>, saving leads to that page.</summary>
internal sealed class EntryFormEndpoints : IEndpoints
{
    public static FormSubject SubjectOf(EntryKind kind) => new(kind.Keys, JobRules.ForEntries) { Entries = kind.Name };

    public void Map(IEndpointRouteBuilder routes, Site site)
    {
        Entries register = site.Lab.Register;
        RouteGroupBuilder pages = routes.Pages("/register");
        pages.MapGet("/new/{kind}", (string kind, long? owner, Visit visit) => Blank(EntryKind.Named(kind), null, owner, visit));
        pages.MapGet("/{id:long}/edit", (long id, Visit visit) =>
            Blank(register.Get(id).EntryKind, register.Get(id), register.Get(id).Owner, visit));
        pages.MapPost("/new/{kind}", (string kind, string? next, IFormCollection form, User user) =>
            Receive(register, EntryKind.Named(kind), null, form, user, next));
        pages.MapPost("/{id:long}/edit", (long id, string? next, IFormCollection form, User user) =>
            Receive(register, register.Get(id).EntryKind, register.Get(id), form, user, next));
    }

    private static EntryFormPage Blank(EntryKind kind, Entry? entry, long? owner, Visit visit)
    {
        var document = TomlDocument.Parse(entry?.Toml ?? "", kind.Name);
        if (kind == EntryKind.Laboratory && visit.Country is { } country)
            document.TryAdd(DetailsKeys.Country.Name, country);
        var form = new KeyForm(SubjectOf(kind), document);
        return new EntryFormPage(kind, entry, form, new FormProblems(form, [], _ => false)) { Owner = owner };
    }

    private static IResult Receive(Entries register, EntryKind kind, Entry? stored, IFormCollection posted, User user, string? next)
    {
        var form = new KeyForm(SubjectOf(kind), posted);
        Entry? seen = stored is null ? null : stored with { Version = long.TryParse(posted["version"], out long version) ? version : 0 };
        long? owner = long.TryParse(posted["owner"], out long customer) ? customer : null;
        IReadOnlyList<Problem> problems = form.Check(document => Entries.Load(kind, document.ToString(), kind.Describe));

        // A stored entry that lacks a marked field can still be changed.
        bool isComplete = problems is [] && (form.Missing is [] || stored is not null || !form.IsFromPage);
        if (form.Action == KeyForm.Save && isComplete)
        {
            try
            {
                Entry saved = register.Save(kind, form.ToDocument(), owner, seen, user);
                return Results.Redirect(IsOwnPage(next) ? next! : kind == EntryKind.Laboratory ? "/settings" : $"/register/{saved.Id}");
            }
            catch (BadInputException refusal)
            {
                // The form moves on to the stored version only once it has told of it.
                (problems, seen) = (refusal.Problems, refusal.Place == "version" ? stored : seen);
            }
        }

        bool hasTried = form.Action == KeyForm.Save || posted.Text(FormProblems.TriedName).Length > 0;
        return new EntryFormPage(kind, seen, form, new FormProblems(form, problems, _ => hasTried)) { Owner = owner, HasTried = hasTried };
    }

    private static bool IsOwnPage(string? path) =>
        path is ['/'] or ['/', not ('/' or '\\'), ..] && path.All(sign => sign is > ' ' and < '\x7f');
}
