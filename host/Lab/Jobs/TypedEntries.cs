using System.Text.Json.Nodes;
using ThermoBench.Files.Toml;
using ThermoBench.Lab.Access;
using ThermoBench.Lab.Register;
using ThermoBench.Metrology;
using ThermoBench.Procedures.Jobs;

namespace ThermoBench.Lab.Jobs;

/// <summary>A table of a job that describes something for the register.</summary>
/// <param name="Completes">The entry that it is a copy of, with facts added; null for a new one.</param>
internal sealed record TypedEntry(string Path, EntryKind Kind, Entry? Completes);

/// <summary>What is typed into a job goes into the register, where a probe gets its history and its due date.</summary>
internal sealed class TypedEntries(Entries register)
{
    /// <summary>Puts the entry's name in the place of each table. A table that is not yet a sound entry stays in the job.</summary>
    /// <exception cref="BadInputException">The register has that thing already, with other facts.</exception>
    public void Register(TomlDocument job, IEnumerable<TypedEntry> typed, User user)
    {
        // The customer comes first, since it owns the instruments.
        foreach ((string path, EntryKind kind, Entry? completes) in typed.OrderBy(entry => entry.Kind != EntryKind.Customer))
        {
            if (job.TableAt(path) is not { } table || !IsSound(kind, table))
                continue;
            Entry? owner = kind.HasOwner
                ? register.NamedIn(job.Text(JobKeys.Customer.Name)).FirstOrDefault(entry => entry.EntryKind == EntryKind.Customer)
                : null;
            Entry entry = completes is not null ? register.Save(completes.EntryKind, table, completes.Owner, completes, user)
                : Twin(path, kind, table, owner?.Name ?? "") ?? register.Save(kind, table, owner?.Id, null, user);
            job.Set(path, entry.File);
        }
    }

    /// <summary>The same test as <see cref="Register"/> makes, with nothing stored.</summary>
    public IEnumerable<Problem> Conflicts(TomlDocument job, IEnumerable<TypedEntry> typed)
    {
        string customer = JobKeys.Customer.Name;
        string owner = register.NamedIn(job.Text(customer)).FirstOrDefault()?.Name ?? job.Text($"{customer}.{DetailsKeys.Name.Name}");
        return from entry in typed
               where entry.Completes is null
               let table = job.TableAt(entry.Path)
               let twin = table is null ? null : Alike(entry.Kind, table, entry.Kind.HasOwner ? owner : "")
               where twin is not null && !SaysAll(twin, table)
               select Conflict(entry.Path, twin).Problems[0];
    }

    private static bool IsSound(EntryKind kind, TomlDocument table)
    {
        try
        {
            return Entries.Load(kind, table.ToString(), kind.Describe).Name is not null;
        }
        catch (BadInputException)
        {
            return false;
        }
    }

    private static bool SaysAll(Entry entry, TomlDocument typed)
    {
        var known = TomlDocument.Parse(entry.Toml, entry.File);
        return typed[""]!.AsObject().All(fact => fact.Value is JsonValue
            ? known.Text(fact.Key).Equals(typed.Text(fact.Key), StringComparison.OrdinalIgnoreCase)
            : JsonNode.DeepEquals(known[fact.Key], fact.Value));
    }

    private static BadInputException Conflict(string path, Entry twin) =>
        new(new Place(path, Key: path), $"the register has this already, as {twin.Name}. Choose it from the list.");

    // A second entry for one probe would split its history.
    private Entry? Twin(string path, EntryKind kind, TomlDocument table, string owner) =>
        Alike(kind, table, owner) is not { } twin ? null : SaysAll(twin, table) ? twin : throw Conflict(path, twin);

    private Entry? Alike(EntryKind kind, TomlDocument table, string owner)
    {
        if (kind == EntryKind.Customer)
        {
            return register.All(kind).FirstOrDefault(entry =>
                entry.Name.Equals(table.Text(DetailsKeys.Name.Name), StringComparison.OrdinalIgnoreCase) && SaysAll(entry, table));
        }

        var marking = Marking.Of(table, owner);
        return marking is { Serial: "", Tag: "" } ? null
            : register.Listed.All(kind.Name).FirstOrDefault(entry => !entry.Retired && Marking.Of(entry).IsSameAs(marking));
    }
}
