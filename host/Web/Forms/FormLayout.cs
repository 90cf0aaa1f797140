using ThermoBench.Files.Toml;
using ThermoBench.Lab.Register;
using ThermoBench.Procedures.Jobs;

namespace ThermoBench.Web.Forms;

/// <summary>The kind of file that a form is for.</summary>
internal sealed record FormSubject(KeyTable Keys, params IReadOnlyList<FormRule> Rules)
{
    /// <summary>Offers its entries for the tables that they can stand for.</summary>
    public Entries? Register { get; init; }

    /// <summary>The kind of register entry that the whole file is.</summary>
    public string? Entries { get; init; }

    /// <summary>A bench will take the readings, so a job needs its inputs.</summary>
    public bool OnBench { get; init; } = true;

    /// <summary>Fills a required field for which no rule has a suggestion.</summary>
    public Func<KeyField, FormValues, string?>? Suggestion { get; init; }
}

/// <summary>Makes a form's parts from the declarations of its keys, their rules, and what has been filled in.</summary>
/// <param name="asked">The paths of keys that the file's reader has asked for. They are in view, whatever their rules say.</param>
/// <param name="suggested">The paths of the fields that the form has filled in. It gains those that this layout fills in.</param>
/// <param name="inRest">Whether a key is among those that are written as TOML.</param>
internal sealed class FormLayout(
    FormSubject subject, FormValues values, IReadOnlySet<string> asked, ISet<string>? suggested, Func<string, bool> inRest)
{
    private static readonly Key<string> NameOfRow = new(FormValues.RowName, Values.FilledText, "Name") { IsRequired = true };

    public IReadOnlyList<FormPart> Parts() =>
        PartsOf(subject.Keys.Keys, new Filling(values) { Entries = subject.Entries }, "", isThere: true);

    private static string Under(string path, object name) => path.Length == 0 ? $"{name}" : $"{path}.{name}";

    /// <summary>What a later instrument inherits is folded away, unless it is required or another step asks for it.</summary>
    private static FormPart Following(FormPart part, string leader) =>
        part is KeyField { IsOwn: false, IsInput: false, Entries: null or { HasOwner: false } } field
        ? field with { Leader = leader, Need = field is { Need: Need.Usual, Step: null } ? Need.Further : field.Need }
        : part;

    /// <param name="isThere">False for an optional table that is still empty, and so requires nothing.</param>
    private List<FormPart> PartsOf(IEnumerable<Key> keys, Filling table, string filePath, bool isThere)
    {
        // A required choice comes first, since it decides which other fields there are.
        static bool Decides(Key key) => key.IsRequired && (key.Kind.Shape == Shape.Choice || key.Kind.Entries is not null);
        List<FormPart> parts = [];
        foreach (Key key in keys.OrderBy(key => table.Parent is null && table.Entries is null ? 0 : Decides(key) ? 0 : 1))
        {
            Need need = NeedOf(key, table);
            if (need == Need.Required && (!isThere || inRest(Under(filePath, key.Name))))
                need = Need.Usual;
            if (need != Need.None)
                parts.AddRange(PartsOf(key, table, Under(filePath, key.Name), need));
        }

        return parts;
    }

    private IEnumerable<FormPart> PartsOf(Key key, Filling table, string filePath, Need need)
    {
        JobStep? step = RulesFor(key).Select(rule => rule.Step).FirstOrDefault(step => step is not null);
        FormPart[] parts = (key.Kind.Shape, key.Kind.Table) switch
        {
            (Shape.Table or Shape.Rows, null) => [],
            (_, null) => [Field(key, table, filePath, need)],
            (Shape.Table, _) when key.Kind.Entries is not null && subject.Register is not null => Entry(key, table, filePath, need),
            (Shape.Table, _) => [Group(key, table, filePath, need)],
            (Shape.Rows or Shape.Named, _) => [Rows(key, table, filePath, need)],

            // One figure, or rows in its place.
            _ when values.RowsAt(table.PathOf(key.Name)) > 0 => [Rows(key, table, filePath, need)],
            _ => [Field(key, table, filePath, need), Rows(key, table, filePath, need < Need.Further ? need : Need.Further)],
        };
        return parts.Select(part => part with { Step = part.Step ?? step });
    }

    private IEnumerable<FormRule> RulesFor(Key key) => subject.Rules.Where(rule => rule.IsFor(key));

    private Need NeedOf(Key key, Filling table)
    {
        bool isInput = ReferenceEquals(key.Kind, Values.InputName) && key.RequiredWhen is not null && table.Entries is null;
        Need declared = isInput ? FormRule.RequiredIf(subject.OnBench)
            : key.IsRequired ? Need.Required
            : key.IsAdvanced ? Need.Advanced
            : key.RequiredWhen is null ? Need.Further
            : Need.Usual;
        Need need = RulesFor(key).Select(rule => rule.NeedIn?.Invoke(table)).FirstOrDefault(ruled => ruled is not null) ?? declared;
        return need < Need.Usual && asked.Any(path => FormValues.IsWithin(path, table.PathOf(key.Name))) ? Need.Usual : need;
    }

    private KeyField Field(Key key, Filling table, string filePath, Need need)
    {
        string path = table.PathOf(key.Name);
        FormRule[] rules = [.. RulesFor(key)];
        string? unit = rules.Select(rule => rule.Unit?.Invoke(table)).FirstOrDefault(one => one is not null);
        var field = new KeyField(path, filePath, unit is null ? key : key with { Kind = key.Kind with { Unit = unit } }, need, "")
        {
            Table = table,
            Words = [.. key.Kind.Words.Where(word => rules.All(rule => rule.Offers?.Invoke(table, word.Value) != false))],
            Entries = key.Kind.Entries is { } kind ? EntryKind.Named(kind) : null,
            IsOwn = rules.Any(rule => rule.IsOwn),
            Help = rules.Any(rule => rule.HidesHelp) ? "" : rules.Select(rule => rule.Help).OfType<string>().FirstOrDefault(key.Help),
        };
        if (suggested is not null && need == Need.Required && values[path] is null && !values.HoldsWithin(path))
        {
            values[path] = rules.Select(rule => rule.Suggestion?.Invoke(table)).FirstOrDefault(text => text is not null)
                ?? subject.Suggestion?.Invoke(field, values);
            if (values[path] is not null)
                suggested.Add(path);
        }

        if (field.Entries is not null && values[path] is null && values.HoldsWithin(path))
            values[path] = FormRule.NewEntry;
        return field with
        {
            Value = unit is null ? values[path] ?? "" : FieldText.Short(field.Key.Kind, values[path] ?? ""),
            Chosen = values.EntryAt(path)?.Entry,
            IsSuggested = suggested?.Contains(path) == true,
        };
    }

    private FormPart[] Entry(Key key, Filling table, string filePath, Need need)
    {
        KeyField choice = Field(key, table, filePath, need);
        IEnumerable<Key> keys = key.Kind.Table!.Keys;

        // This job may need a fact that the entry lacks, such as a reference's diameter.
        bool IsLacking(Key inner) => inner.Kind.Table is null && values.EntryAt(choice.Path)!.Value.Document[inner.Name] is null
            && !(key.Kind.Table!.Shared.Any(shared => shared.Keys.Contains(inner)) && table.Parent is not null && table.Has(inner))
            && NeedOf(inner, table.Within(key)) == Need.Required;
        List<FormPart> inside = choice.Value == FormRule.NewEntry ? PartsOf(keys, table.Within(key), filePath, isThere: true)
            : choice.Chosen is not null ? PartsOf(keys.Where(IsLacking), table.Within(key), filePath, isThere: true)
            : [];

        // A row that is mainly its entry, such as a probe, needs no second frame.
        bool isFramed = table.Parent is null || (inside.Count > 0 && !key.IsRequired);
        KeyField inView = choice with { Need = need < Need.Usual ? Need.Usual : need };
        return isFramed ? [new KeyGroup(choice.Path, filePath, key, need) { Parts = [inView, .. inside] }] : [choice, .. inside];
    }

    private KeyGroup Group(Key key, Filling table, string filePath, Need need)
    {
        string path = table.PathOf(key.Name);
        bool? isTicked = need >= Need.Usual ? null : values.TextAt(path).Length > 0;
        bool isThere = need == Need.Required || isTicked == true || values.HoldsWithin(path);
        return new KeyGroup(path, filePath, key, need)
        {
            IsTicked = isTicked,
            Parts = isTicked == false ? [] : PartsOf(key.Kind.Table!.Keys, table.Within(key), filePath, isThere),
        };
    }

    private KeyRows Rows(Key key, Filling table, string filePath, Need need)
    {
        string path = table.PathOf(key.Name);
        string label = RulesFor(key).Select(rule => rule.RowName).FirstOrDefault(name => name is not null) ?? key.Kind.Table!.Title;
        bool needsOne = need == Need.Required && key.Kind.Shape != Shape.Text;
        if (needsOne && values.RowsAt(path) == 0)
            values[$"{path}.0"] = FormValues.Present;
        int count = values.RowsAt(path);
        KeyGroup Row(int index)
        {
            Filling row = table.Row(key, index);
            bool isNamed = key.Kind.Shape == Shape.Named;
            string rowPath = Under(filePath, isNamed ? TomlSection.Fold(row[NameOfRow]) : index);
            IEnumerable<Key> keys = isNamed ? key.Kind.Table!.Keys.Prepend(NameOfRow) : key.Kind.Table!.Keys;
            List<FormPart> parts = [.. PartsOf(keys, row, rowPath, isThere: true).OrderBy(part => part.Key != NameOfRow)];
            bool inherits = index > 0 && parts.Any(part => part is KeyField { Entries.HasOwner: true });
            return new KeyGroup(row.Path, rowPath, key, Need.Required)
            {
                Row = index,
                Label = label,
                CanBeRemoved = count > 1 || !needsOne,
                Parts = inherits ? [.. parts.Select(part => Following(part, $".{path}.0{part.Path[row.Path.Length..]}"))] : parts,
            };
        }

        return new KeyRows(path, filePath, key, count > 0 && need < Need.Usual ? Need.Usual : need, label)
        {
            Parts = [.. Enumerable.Range(0, count).Select(Row)],
            CanGrow = count < FormValues.MostRows,
        };
    }
}
