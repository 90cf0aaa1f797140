using System.Text.RegularExpressions;
using ThermoBench.Lab.Register;
using ThermoBench.Metrology;
using ThermoBench.Procedures.Jobs;
using ThermoBench.Web.Markup;

namespace ThermoBench.Web.Forms;

/// <summary>A form's markup, with a complaint beside the field that it is about.</summary>
internal sealed partial class FormView(FilledForm form, Entries register, BadInputException? problem)
{
    private readonly Field? _blamed = problem is null ? null : form.Nearest(problem.Place);
    private readonly Dictionary<EntryKind, IReadOnlyList<Entry>> _entries = [];

    /// <summary>For the top of the page, with a link to the field.</summary>
    public Html Notice(string lead) => problem is null ? Html.Empty : $"""
        <p class="notice bad" role="alert">{lead} {(_blamed is null ? Html.Of($"{Parts.Complaint(problem)}") : Html.Of($"""<a href="#at.{_blamed.Path}">{SectionOf(_blamed).Title}, {_blamed.Label}</a>: {Cause}"""))}</p>
        """;

    /// <param name="manual">The page of the manual that lists every key.</param>
    public Html Markup(string manual) => $"""
        {Html.Each(Runs(), run => run[0].Rows is null ? Section(run[0], Html.Empty) : Rows(run))}
        <details class="card" {Html.If(form.Rest.Trim().Length > 0, $"open")}><summary>{FilledForm.RestLabel}</summary>
        <label>TOML for the keys that have no field. The manual lists them in {manual}.<textarea class="code" name="{FilledForm.RestName}" rows="8" autocapitalize="off" spellcheck="false">
        {form.Rest}</textarea></label>
        </details>
        """;

    // Beside its field, a key needs no name.
    private string Cause => Missing().Replace(problem!.Cause, "this is missing.");

    [GeneratedRegex(@"^'\w+' is missing( in \[[^\]]*\])?\.")]
    private static partial Regex Missing();

    private Section SectionOf(Field field) => form.Sections.First(section => section.Fields.Contains(field));

    private IEnumerable<Section[]> Runs() => form.Sections.GroupBy(section => section.Rows ?? section.Title).Select(run => run.ToArray());

    private bool Matters(Section section) => section.Fields.Any(field => form.Values.ContainsKey(field.Path) || field == _blamed);

    // Each spare row lies within the one before it, so that only the next one shows.
    private Html Rows(Section[] rows)
    {
        int used = Math.Max(Array.FindLastIndex(rows, Matters) + 1, rows[0].Folded ? 0 : 1);
        return $"{Html.Each(rows[..used], row => Section(row, Html.Empty))}{rows[used..].Reverse().Aggregate(Html.Empty, (later, row) => Section(row, later))}";
    }

    private Html Section(Section section, Html within)
    {
        Html body = $"""{Html.If(section.Note.Length > 0, $"""<p class="muted">{section.Note}</p>""")}<div class="fields keys">{section.Fields.Select(Input)}</div>""";
        return section.Folded && !Matters(section)
            ? Html.Of($"""<details class="card"><summary>{section.Title}</summary>{body}{within}</details>""")
            : Html.Of($"<fieldset><legend>{section.Title}</legend>{body}</fieldset>");
    }

    private Html Input(Field field)
    {
        string value = form.Values.GetValueOrDefault(field.Path, ""), label = field.Unit.Length > 0 ? $"{field.Label} ({field.Unit})" : field.Label;
        Html attributes = $"""name="{FilledForm.NameOf(field)}" aria-describedby="on.{field.Path}" {Html.If(field == _blamed, $"aria-invalid='true'")}""";
        Html control = field.Kind switch
        {
            FieldKind.Table => $"""<label><input type="checkbox" {attributes} {Html.If(value.Length > 0, $"checked")}>{label}</label>""",
            FieldKind.Lines => $"""<label>{label}<textarea rows="3" {attributes}>{value}</textarea></label>""",
            FieldKind.Choice => $"""
                <label>{label}<select {attributes}>{Html.Each(Options(field, value), option => $"""<option value="{option.Value}" {Html.If(option.Value == value, $"selected")}>{option.Text}</option>""")}</select></label>
                """,

            // A number field refuses the other decimal mark, and a phone's decimal keypad has neither minus sign nor units.
            _ => Html.Of($"""<label>{label}<input type="{(field.Kind == FieldKind.Date ? "date" : "text")}" value="{value}" autocomplete="off" {attributes} {Html.If(field.Unit.Length > 0, $"autocapitalize='off'")}></label>"""),
        };
        Html remark = field == _blamed ? Html.Of($"""<b class="complaint">{Cause}</b>""")
            : field.Entries is { } kind && Offered(kind).Count == 0 ? Html.Of($"""None is registered. <a href="/register/new/{kind.Name}" target="_blank">Register one</a>, and save this form to see it.""")
            : Html.Of($"{field.Hint}");
        return $"""<div id="at.{field.Path}">{control}<small id="on.{field.Path}">{remark}</small></div>""";
    }

    private IReadOnlyList<Entry> Offered(EntryKind kind) => _entries.TryGetValue(kind, out IReadOnlyList<Entry>? known) ? known : _entries[kind] = register.All(kind);

    private IEnumerable<(string Value, string Text)> Options(Field field, string chosen) =>
        field.Options.Concat(field.Entries is null ? [] : Offered(field.Entries).Select(entry => (Value: entry.File, Text: entry.Name)))
            .Append((Value: chosen, Text: chosen)).Prepend((Value: "", Text: "–")).DistinctBy(option => option.Value);
}
