using System.Text;
using ThermoBench.Files.Toml;
using ThermoBench.Lab.Boards;
using ThermoBench.Procedures.Jobs;

namespace ThermoBench.Tests.Manual;

/// <summary>docs/reference/keys.md is made from the keys' declarations.</summary>
public class KeyReferenceTests
{
    private const string Opening = """
        # Keys

        This page is made from the declarations that the files' readers and the web forms use. Do not edit it.
        Quantities carry their [units](jobs.md), and any table can be given as the name of another file.

        """;

    private static readonly KeyTable[] Tops = [.. Job.Procedures.Select(procedure => procedure.Keys), BenchFileKeys.Bench];

    [Fact]
    public void The_manual_lists_the_keys_as_they_are_declared()
    {
        var page = new StringBuilder(Opening).Append("\n| File | Its keys |\n|---|---|\n");
        foreach (IProcedure procedure in Job.Procedures)
            page.Append($"| A job with `procedure` = {string.Join(" or ", procedure.Names.Select(name => $"`{name}`"))} | {Link(procedure.Keys)} |\n");
        page.Append($"| A bench's file | {Link(BenchFileKeys.Bench)} |\n").AppendJoin("", Tables().Select(Section));

        ManualPages.MustHold("docs/reference/keys.md", page.ToString());
    }

    [Fact]
    public void Titles_and_names_are_unique_and_every_default_is_a_sound_value()
    {
        List<KeyTable> tables = Tables();
        Assert.Distinct(tables.Select(table => table.Title));
        Assert.All(tables, table => Assert.Distinct(table.OwnKeys.Select(key => key.Name)));
        Key[] withDefault = [.. tables.SelectMany(table => table.OwnKeys).Where(key => key.Default is not null)];
        Assert.NotEmpty(withDefault);
        Assert.All(withDefault, key => key.Kind.Check(new TomlValue(new Origin(null, key.Name), key.Name, key.Default)));
    }

    private static List<KeyTable> Tables()
    {
        List<KeyTable> found = [.. Tops];
        for (int i = 0; i < found.Count; i++)
            found.AddRange([.. found[i].Shared.Concat(found[i].OwnKeys.Select(key => key.Kind.Table).OfType<KeyTable>()).Except(found)]);
        return [.. Tops, .. found.Except(Tops).OrderBy(table => table.Title, StringComparer.Ordinal)];
    }

    private static string Link(KeyTable table) => $"[{table.Title}](#{ReferenceTests.Anchor(table.Title)})";

    private static string Section(KeyTable table)
    {
        string also = table.OwnKeys is [] ? "" : " also";
        string shared = table.Shared is [] ? "" : $"\nIt{also} has the keys of {string.Join(", ", table.Shared.Select(Link))}.\n";
        string rows = table.OwnKeys is [] ? "" : "\n| Key | Meaning | Value | If left out |\n|---|---|---|---|\n" + string.Concat(table.OwnKeys.Select(Row));
        return $"\n## {table.Title}\n{shared}{rows}";
    }

    private static string Row(Key key)
    {
        string words = string.Join(", ", key.Kind.Words.Select(word => $"`{word.Value}`"));
        string value = key.Kind.Table is { } table ? $"{key.Kind.Description}: {Link(table)}" : words.Length > 0 ? words : key.Kind.Description;
        string leftOut = key.IsRequired ? "Required" : key.RequiredWhen is { } when ? $"Required {when}" : key.Default is { } usual ? $"`{usual}`" : "";
        return $"| `{key.Name}` | {key.Label}{(key.Help.Length > 0 ? $". {key.Help}" : "")} | {value} | {leftOut} |\n";
    }
}
