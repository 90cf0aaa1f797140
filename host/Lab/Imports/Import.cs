using ThermoBench.Files.Text;
using ThermoBench.Files.Toml;
using ThermoBench.Lab.Access;
using ThermoBench.Lab.Register;
using ThermoBench.Metrology;
using ThermoBench.Metrology.Languages;
using ThermoBench.Procedures.Jobs;

namespace ThermoBench.Lab.Imports;

internal enum RowOutcome { Added, Duplicate, Refused, Renewed }

/// <summary>What becomes of one instrument of a file.</summary>
/// <param name="Entry">The new entry, or the one that it repeats. Null while nothing is stored for it.</param>
internal sealed record ImportedRow(Candidate Candidate, RowOutcome Outcome, long? Entry)
{
    public IReadOnlyList<Problem> Problems { get; init; } = [];

    public IReadOnlyList<Phrase> Notes { get; init; } = [];
}

/// <param name="NewCustomers">The owners that were not in the register.</param>
internal sealed record ImportResult(IReadOnlyList<ImportedRow> Rows, IReadOnlyList<string> NewCustomers)
{
    public IReadOnlyList<ImportedRow> With(RowOutcome outcome) => [.. Rows.Where(row => row.Outcome == outcome)];
}

/// <summary>
/// Takes a file's instruments into the register. One that is there already is left as it is, so a mended file can be imported
/// again.
/// </summary>
internal sealed class Import(Laboratory lab)
{
    /// <summary>What <see cref="Store"/> would do. Nothing is changed.</summary>
    public ImportResult Preview(ImportFile file)
    {
        IReadOnlyList<ListedEntry> entries = lab.Register.Listed.All();
        var known = new Duplicates<(ListedEntry? Entry, Candidate? Earlier)>();
        foreach (ListedEntry entry in entries)
            known.Add(Marking.Of(entry), (entry, null));

        List<ImportedRow> rows = [];
        foreach (Candidate given in file.Candidates)
        {
            var marking = Marking.Of(given.Document, given.Owner);
            Entry? renewed = given.Certificate is null ? null : known.Same(marking).Select(same => lab.Register.Get(same.Entry!.Id))
                .FirstOrDefault(same => CertificateImport.Renews(given, same));
            Candidate candidate = given.Certificate is null ? given : CertificateImport.Completed(given, renewed);
            if (renewed is null && known.Same(marking).ToList() is [var (entry, earlier), ..])
            {
                Phrase note = entry is null ? Phrase.Of($"It repeats row {earlier!.Row}.")
                    : entry.Retired ? Phrase.Of($"It is in the register as {entry.Name}, and has been retired.")
                    : Phrase.Of($"It is in the register as {entry.Name}.");
                rows.Add(new ImportedRow(candidate, RowOutcome.Duplicate, entry?.Id) { Notes = [note] });
            }
            else if (Problems(candidate) is [_, ..] problems)
            {
                rows.Add(new ImportedRow(candidate, RowOutcome.Refused, null) { Problems = problems });
            }
            else if (renewed is not null)
            {
                Phrase note = Phrase.Of($"It becomes the present certificate of {renewed.Name}. The earlier one stays in its history.");
                rows.Add(new ImportedRow(candidate, RowOutcome.Renewed, renewed.Id) { Notes = [note, .. candidate.Notes] });
            }
            else
            {
                Phrase[] tagged = known.SameTag(marking).Any() ? [Phrase.Of($"Another instrument of this owner has the same tag.")] : [];
                rows.Add(new ImportedRow(candidate, RowOutcome.Added, null) { Notes = [.. candidate.Notes, .. tagged] });
                known.Add(marking, (null, candidate));
            }
        }

        IEnumerable<string> owners =
            rows.Where(row => row is { Outcome: RowOutcome.Added, Candidate.Owner.Length: > 0 }).Select(row => row.Candidate.Owner);
        return new ImportResult(rows, [.. owners.ExceptBy(Customers(entries).Keys, Search.Plain)]);
    }

    /// <summary>In one transaction, so that a file which is sent twice at once is still registered once.</summary>
    public ImportResult Store(ImportFile file, User user) => lab.Database.Transact(() =>
    {
        ImportResult planned = Preview(file);
        Dictionary<string, long> customers = Customers(lab.Register.Listed.All(EntryKind.Customer.Name));
        foreach (string name in planned.NewCustomers)
        {
            var customer = TomlDocument.Parse($"{DetailsKeys.Name.Name} = {TomlText.Quote(name)}", name);
            customers[Search.Plain(name)] = lab.Register.Save(EntryKind.Customer, customer, null, null, user).Id;
        }

        foreach (ImportedRow row in planned.With(RowOutcome.Renewed))
            lab.Register.Save(row.Candidate.Kind, row.Candidate.Document, null, lab.Register.Get(row.Entry!.Value), user);

        long Save(Candidate one) =>
            lab.Register.Save(one.Kind, one.Document, one.Owner.Length > 0 ? customers[Search.Plain(one.Owner)] : null, null, user).Id;
        return planned with
        {
            Rows =
            [.. planned.Rows.Select(row => row.Outcome == RowOutcome.Added ? row with { Entry = Save(row.Candidate) } : row)]
        };
    });

    private static Dictionary<string, long> Customers(IEnumerable<Entry> entries) => entries
        .Where(entry => entry.Kind == EntryKind.Customer.Name)
        .DistinctBy(entry => Search.Plain(entry.Name)).ToDictionary(entry => Search.Plain(entry.Name), entry => entry.Id);

    private static List<Problem> Problems(Candidate candidate)
    {
        try
        {
            if (candidate.Problems is [])
                Entries.Load(candidate.Kind, candidate.Document.ToString(), candidate.Kind.Describe);
            return candidate.Problems;
        }
        catch (BadInputException refusal)
        {
            // A key that has a column is named by that column's heading.
            return [.. refusal.Problems.Select(problem => problem with
            {
                Place = candidate.PlaceOf(problem.Place.Key),
                CauseInFile = candidate.Headings.ContainsKey(problem.Place.Key) ? null : problem.CauseInFile,
            })];
        }
    }
}
