using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Routing;
using ThermoBench.Files.Toml;
using ThermoBench.Lab;
using ThermoBench.Lab.Access;
using ThermoBench.Lab.Imports;
using ThermoBench.Lab.Register;
using ThermoBench.Lab.Review;
using ThermoBench.Procedures.Jobs;

namespace ThermoBench.Web.Api;

internal sealed record NewEntry(string Kind, string Toml, long? Owner = null);

/// <param name="Version">The one that was read, so that nobody's change is overwritten unseen.</param>
internal sealed record EntryChange(long Version, string Toml, long? Owner = null);

internal sealed record Retirement(bool Retired);

internal static class RegisterApi
{
    public static void Map(RouteGroupBuilder api, Laboratory lab)
    {
        Entries register = lab.Register;
        api.MapGet("", (string? kind, string? search, long? owner, string? sort, DateOnly? due, int page = 1) =>
            register.Listed.Page(page, kind, search, owner, sort, due)).WithSummary("List the entries");
        api.MapGet("/instruments.csv", (string? kind, string? search, long? owner) =>
                Download.Of(Export.Of(register.Listed.All(kind, search, owner)), "register", "instruments.csv"))
            .Produces<Stream>(contentType: "text/csv").WithSummary("Export the instruments as a table");
        api.MapPost("", (NewEntry entry, User user) =>
                register.Save(EntryKind.Named(entry.Kind), TomlDocument.Parse(entry.Toml, "toml"), entry.Owner, null, user))
            .WithSummary("Add an entry");
        api.MapGet("/{id:long}", (long id) => register.Listed.Get(id)).WithSummary("Get an entry");
        api.MapPut("/{id:long}", (long id, EntryChange change, User user) =>
            register.Save(
                register.Get(id).EntryKind, TomlDocument.Parse(change.Toml, "toml"), change.Owner,
                register.Get(id) with { Version = change.Version }, user))
            .WithSummary("Save a new version");
        api.MapPut("/{id:long}/retired", (long id, Retirement change, User user) => register.Retire(id, change.Retired, user.Name))
            .WithSummary("Retire an entry, or bring it back");
        api.MapGet("/{id:long}/versions", (long id) => register.History(register.Get(id).Id)).WithSummary("List an entry's versions");
        api.MapGet("/{id:long}/calibrations", (long id) => register.Listed.Calibrations(register.Get(id).Id))
            .WithSummary("List an instrument's calibrations, with their verdicts");
        api.MapGet("/{id:long}/drift", (long id) => new Drift(lab).Of(register.Get(id))).WithSummary("Get an instrument's drift");
    }
}
