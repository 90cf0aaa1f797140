using System.Text.Json.Nodes;
using Microsoft.AspNetCore.Http;
using ThermoBench.Files.Toml;
using ThermoBench.Lab.Register;
using ThermoBench.Metrology;
using ThermoBench.Procedures.Jobs;

namespace ThermoBench.Web.Forms;

/// <summary>
/// A file as a form, made from the declarations of its keys. What no field can hold stays as TOML, so that nothing is lost either way.
/// The page (see KeyFormBody.razor) sends the form after every change and gets itself back, with the fields that now apply.
/// An endpoint therefore stores the file only if <see cref="Action"/> says so, and otherwise shows the page again.
/// </summary>
internal sealed class KeyForm
{
    /// <summary>The names of the page's own fields.</summary>
    public const string ActionName = "do", RestName = "rest", AskedName = "asked", SuggestedName = "suggested";

    public const string Save = "save";

    private readonly FormSubject _subject;
    private readonly FormValues _values;
    private readonly HashSet<string> _asked = [];
    private readonly HashSet<string> _suggested = [];
    private readonly Dictionary<EntryKind, IReadOnlyList<ListedEntry>> _listed = [];
    private IReadOnlyList<FormPart>? _parts;

    /// <summary>The form of a file, which may be empty.</summary>
    public KeyForm(FormSubject subject, TomlDocument document)
    {
        (_subject, _values) = (subject, new FormValues(subject.Register) { OnBench = subject.OnBench });
        TomlDocument rest = document.Copy();
        _values.Take(subject.Keys, rest[""]!.AsObject());
        foreach (FormPart part in Parts.SelectMany(part => part.Tree).Reverse())
        {
            bool isHeld = rest[part.FilePath] is JsonObject table ? table.Count == 0 && part is not KeyGroup { Row: not null }
                : part is KeyField { Value.Length: > 0, IsSuggested: false };
            if (isHeld)
                rest.Remove(part.FilePath);
        }

        (Rest, _parts) = (rest.WithEmptyRows(), null);
    }

    /// <summary>The form as a page has sent it, with any row added or removed.</summary>
    public KeyForm(FormSubject subject, IFormCollection posted)
    {
        (_subject, _values) = (subject, new FormValues(subject.Register) { OnBench = subject.OnBench });
        (Rest, IsFromPage) = (posted[RestName].ToString(), posted.ContainsKey(ActionName));
        Action = IsFromPage ? posted.Text(ActionName) : Save;
        _asked.UnionWith(posted[AskedName].OfType<string>());
        _values.Take(posted);
        _values.Forget((path, text) =>
            IsFromPage ? posted[SuggestedName].Contains($"{path}={text}") && !_values.HoldsWithin(path) : text.Length == 0);
        if (Action.Split(':') is ["add", string rows])
            AddRow(rows);
        else if (Action.Split(':') is ["remove", string from, string row] && int.TryParse(row, out int index))
            RemoveRow(from, index);
    }

    /// <summary>The value of the button that was pressed; empty if a field has changed.</summary>
    public string Action { get; } = "";

    /// <summary>False for a program, which sends the fields that it knows and gets no suggestions.</summary>
    public bool IsFromPage { get; } = true;

    /// <summary>TOML for what has no field.</summary>
    public string Rest { get; private set; } = "";

    /// <summary>The path of a row that was just added.</summary>
    public string? Added { get; private set; }

    public IReadOnlySet<string> Asked => _asked;

    public FormSubject Subject => _subject;

    public IReadOnlyList<FormPart> Parts => _parts ??= LaidOut();

    public IEnumerable<KeyField> Fields => Parts.SelectMany(part => part.Tree).OfType<KeyField>();

    /// <summary>The marked fields that are still empty.</summary>
    public IReadOnlyList<Problem> Missing =>
    [
        .. from one in Fields
           where one.Need == Need.Required && one.Value.Length == 0
           select new Problem(new Place(one.FilePath, Key: one.FilePath), TomlSection.IsMissing),
    ];

    /// <summary>The register's entries of one kind, read once for all the fields that offer them.</summary>
    public IReadOnlyList<ListedEntry> Listed(EntryKind kind) =>
        _listed.GetValueOrDefault(kind) ?? (_listed[kind] = _subject.Register?.Listed.All(kind.Name) ?? []);

    /// <exception cref="BadInputException">A field cannot be read, or its key is among the TOML too.</exception>
    public TomlDocument ToDocument()
    {
        TomlDocument document = ToDocument(out IReadOnlyList<Problem> problems);
        return problems is [] ? document : throw new BadInputException(problems);
    }

    /// <summary>Holds the form against the file's reader, and brings the keys that the reader asks for into view.</summary>
    /// <param name="read">Throws a <see cref="BadInputException"/> whose places have the keys' paths in the document's text.</param>
    public IReadOnlyList<Problem> Check(Action<TomlDocument> read)
    {
        TomlDocument document = ToDocument(out IReadOnlyList<Problem> problems);
        try
        {
            read(document);
            return problems;
        }
        catch (BadInputException refusal)
        {
            Problem OnForm(Problem problem) => problem with { Place = problem.Place with { Key = document.PathBehind(problem.Place.Key) } };
            List<Problem> found = [.. problems.Concat(refusal.Problems.Select(OnForm))
                .DistinctBy(problem => (problem.Place.Key, problem.Place.Key is "" ? problem.Cause : null))];

            // While a marked field is empty, the reader's wishes say little about what applies.
            IEnumerable<string> wanted = found.Select(problem => problem.Place.Key).Where(key => key.Length > 0 && document[key] is null);
            if (Missing is [])
            {
                _asked.UnionWith([.. wanted.Except(Parts.SelectMany(part => part.Tree)
                    .Where(part => part.Need == Need.Required).Select(part => part.FilePath))]);
            }

            _parts = null;
            return found;
        }
    }

    private static void Write(KeyField field, KeyField[] within, TomlDocument document)
    {
        JsonNode value = field.Value == FormRule.NewEntry && field.Entries is not null ? new JsonObject()
            : field.Chosen is { } entry && within.Length > 0 ? TomlDocument.Parse(entry.Toml, entry.File)[""]!
            : FieldText.Read(field.Key.Kind, field.Value, field.FilePath);
        if (!document.TryAdd(field.FilePath, value) && !(value is JsonObject { Count: 0 } && document[field.FilePath] is JsonObject))
        {
            throw new BadInputException(new Place(field.FilePath, Key: field.FilePath),
                "this is given twice. Look under Advanced, and empty one of them.");
        }
    }

    private static void WriteName(KeyField name, TomlDocument document)
    {
        string[] path = name.FilePath.Split('.');
        string table = string.Join('.', path[..^2]);
        if (name.Value.Contains('.'))
            throw new BadInputException(new Place(name.FilePath, Key: name.FilePath), "a name cannot have a full stop.");
        document.TryAdd(table, new JsonObject());
        if (document[table] is JsonObject rows && document[$"{table}.{path[^2]}"] is null)
            rows[name.Value] = new JsonObject();
    }

    private IReadOnlyList<FormPart> LaidOut()
    {
        TomlDocument rest = ParsedRest(out _);
        bool InRest(string path) => rest[path] is JsonValue || (rest[path] is JsonArray items && !items.Any(item => item is JsonObject));
        var layout = new FormLayout(_subject, _values, _asked, IsFromPage ? _suggested : null, InRest);

        // A rule may depend on what is suggested for a later field.
        _ = layout.Parts();
        return layout.Parts();
    }

    private TomlDocument ParsedRest(out IReadOnlyList<Problem> problems)
    {
        try
        {
            problems = [];
            return TomlDocument.Parse(Rest, RestName);
        }
        catch (BadInputException refusal)
        {
            problems = [.. refusal.Problems.Select(problem => problem with { Place = new Place(RestName, Key: RestName) })];
            return TomlDocument.Parse("", RestName);
        }
    }

    private TomlDocument ToDocument(out IReadOnlyList<Problem> problems)
    {
        TomlDocument document = ParsedRest(out problems);
        KeyField[] filled = [.. Fields.Where(field => field.Value.Length > 0)];
        foreach (KeyField field in filled)
        {
            try
            {
                if (field.Key.Name == FormValues.RowName)
                    WriteName(field, document);
                else
                    Write(field, [.. filled.Where(other => other != field && FormValues.IsWithin(other.Path, field.Path))], document);
            }
            catch (BadInputException refusal)
            {
                problems = [.. problems, .. refusal.Problems];
            }
        }

        // Such a table acts by being there, even if it is empty.
        foreach (KeyGroup group in Parts.SelectMany(part => part.Tree).OfType<KeyGroup>().Where(group => group.IsTicked == true))
            document.TryAdd(group.FilePath, new JsonObject());
        return document;
    }

    /// <summary>A customer's instruments come in batches, so the next one starts as a copy of the last.</summary>
    private void AddRow(string path)
    {
        if (Parts.SelectMany(part => part.Tree).OfType<KeyRows>().FirstOrDefault(rows => rows.Path == path && rows.CanGrow) is not { } list)
            return;
        Added = $"{path}.{list.Parts.Count}";
        _values[Added] = FormValues.Present;
        _parts = null;
        if (list.Parts is not [.., FormPart last]
            || last.Parts.OfType<KeyField>().FirstOrDefault(field => field.Entries?.HasOwner == true) is not { } choice)
        {
            return;
        }

        string Next(string at) => Added + at[last.Path.Length..];
        foreach (KeyField field in last.Tree.OfType<KeyField>()
            .Where(field => field is { IsOwn: false, IsInput: false, IsSuggested: false }))
        {
            _values[Next(field.Path)] = field.Value;
        }

        _values[Next(choice.Path)] = FormRule.NewEntry;
        if (_values.EntryAt(choice.Path)?.Document is not { } entry)
            return;
        bool IsInherited(Key key) => key.Kind.Table is null && !_subject.Rules.Any(rule => rule.IsOwn && rule.IsFor(key));
        foreach (Key key in choice.Key.Kind.Table!.Keys.Where(IsInherited))
        {
            _values[$"{Next(choice.Path)}.{key.Name}"] = entry[key.Name] is { } node && FieldText.Show(key.Kind, node) is { } text
                ? FieldText.Short(key.Kind, text)
                : null;
        }
    }

    private void RemoveRow(string path, int index)
    {
        _values.RemoveRow(path, index);
        _asked.RemoveWhere(asked => FormValues.IsWithin(asked, path));
        TomlDocument rest = ParsedRest(out _);
        if (rest[path] is not JsonArray rows || index < 0 || index >= rows.Count)
            return;
        rows.RemoveAt(index);
        Rest = rest.WithEmptyRows();
    }
}
