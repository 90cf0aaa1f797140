using System.Text.RegularExpressions;
using ThermoBench.Files.Toml;
using ThermoBench.Lab.Boards;
using ThermoBench.Metrology.Languages;
using ThermoBench.Procedures.Jobs;
using ThermoBench.Reports.Languages;

namespace ThermoBench.Tests.Web;

public class FormWordsTests
{
    [Theory]
    [InlineData("es")]
    [InlineData("pt")]
    [InlineData("de")]
    public void Every_label_help_and_choice_of_a_form_has_a_translation(string code)
    {
        var catalogue = Catalogue.Of(Enum.Parse<Language>(code, ignoreCase: true));
        HashSet<string> listed = [.. catalogue.Entries.Select(entry => entry.English)];
        string[] missing =
            [.. Words().Distinct().Where(HasWords).Where(text => !listed.Contains(text) && catalogue.Recognise(text) == text)];
        const string Advice = "Translate these in the *-form.txt of their procedure's folder, or else in host/Web/Words/keys.txt:";
        Assert.True(missing is [], $"{Advice}\n{string.Join('\n', missing)}");
    }

    private static bool HasWords(string text) => text is not ("Rtpw" or "Español" or "Português" or "Deutsch" or "English")
        && Regex.IsMatch(text, @"\b[A-Z]?[a-z]{2,}\b(?<!Pt|Hz|Au)");

    private static IEnumerable<string> Words()
    {
        List<KeyTable> tables =
            [.. Job.Procedures.Select(procedure => procedure.Keys), .. EntryKind.All.Select(kind => kind.Keys), BenchFileKeys.Bench];
        for (int i = 0; i < tables.Count; i++)
            tables.AddRange([.. tables[i].Keys.Select(key => key.Kind.Table).OfType<KeyTable>().Except(tables)]);
        Key[] keys = [.. tables.SelectMany(table => table.Keys)];
        return
        [
            .. keys.SelectMany(key => new[] { key.Label, key.Help }),

            // A word that is its own label is a name, such as a chip's.
            .. keys.SelectMany(key => key.Kind.Words).Where(word => word.Label != word.Value).Select(word => word.Label),
            .. keys.Where(key => key.Kind is { Table: not null, Shape: not Shape.Table }).Select(key => key.Kind.Table.Title),
            .. JobRules.ForEntries.Select(rule => rule.RowName).OfType<string>(),
            .. JobTemplate.All.SelectMany(template => new[] { template.Title, template.Meaning }),
            .. EntryKind.All.Select(kind => kind.Title),
        ];
    }
}
