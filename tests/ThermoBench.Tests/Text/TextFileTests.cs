using System.Text;
using ThermoBench.Files.Text;
using ThermoBench.Metrology;
using ThermoBench.Tests.Rig;

namespace ThermoBench.Tests.Text;

public sealed class TextFileTests : IDisposable
{
    private const string Sample = "drift = \"5 µV at 20 °C – “as found”\"\r\n";
    private readonly Scratch _scratch = new();

    public void Dispose() => _scratch.Dispose();

    [Theory]
    [InlineData(65001, false)]
    [InlineData(65001, true)]
    [InlineData(1200, false)]
    [InlineData(1200, true)]
    [InlineData(1201, false)]
    [InlineData(1201, true)]
    [InlineData(12000, true)]
    [InlineData(1252, false)]
    public void Every_common_encoding_gives_the_same_text(int codePage, bool marked)
    {
        Encoding encoding = CodePagesEncodingProvider.Instance.GetEncoding(codePage) ?? Encoding.GetEncoding(codePage);
        Assert.Equal(Sample, TextFile.Read(Save(encoding.GetBytes((marked ? "\uFEFF" : "") + Sample))));
    }

    [Fact]
    public void One_Windows_character_far_into_the_file_is_found() =>
        Assert.EndsWith("x°", TextFile.Read(Save([.. Enumerable.Repeat((byte)'x', 200_000), 0xB0])));

    [Theory]
    [InlineData("windows-1253", "quantity\nδt_H")]
    [InlineData("windows-1253", "quantity\nδtN")]
    [InlineData("windows-1253", "unit\n5 mΩ")]
    [InlineData("windows-1251", "name\nЭталон")]
    [InlineData("windows-1250", "name\nWrocław")]
    [InlineData("windows-1250", "name\nDvořák")]
    [InlineData("windows-1250", "name\nKovač")]
    [InlineData("windows-1250", "name\nPetrović")]
    [InlineData("windows-1250", "name\nGdańsk")]
    [InlineData("windows-1250", "name\nMichał")]
    [InlineData("windows-1250", "name\nGyőr")]
    [InlineData("windows-1250", "name\nTimişoara")]
    [InlineData("windows-1250", "name\nMureş")]
    [InlineData("windows-1250", "name\nBacău")]
    [InlineData("windows-1250", "name\nKráľ")]
    [InlineData("windows-1254", "name\nAydın")]
    [InlineData("windows-1257", "name\nRīga")]
    [InlineData("windows-1257", "name\nCēsis")]
    [InlineData("windows-1252", "name\nGenève")]
    [InlineData("shift_jis", "name\n温度計")]
    [InlineData("gb2312", "name\n温度计")]
    [InlineData("ibm437", "unit\n20 °C")]
    public void Another_code_page_is_refused_until_the_file_names_it(string name, string text)
    {
        Encoding encoding = CodePagesEncodingProvider.Instance.GetEncoding(name);
        BadInputException problem = Assert.Throws<BadInputException>(() => TextFile.Read(Save(encoding.GetBytes(text))));
        Assert.EndsWith("file:2", problem.Place);
        Assert.Contains("# encoding:", problem.Cause);
        Assert.EndsWith(text, TextFile.Read(Save(encoding.GetBytes($"# encoding: {name}\n{text}"))));
    }

    [Theory]
    [InlineData("Größe des Prüflings, étalonné à 20 ºC ± 5 µV, Ø 6 mm², calibración på år")]
    [InlineData("Müller Straße, Société Française, Málaga, nº 5, 2ª planta, 20 ºC, 20ºc, 3 cm³, Ø 6 mm, ¼ in")]
    [InlineData("Genève, thermomètre à résistance")]
    [InlineData("Peña, España")]
    [InlineData("Calibração, Guimarães")]
    [InlineData("# Genève\nname = 'Example'")]
    public void Western_text_needs_no_declaration(string text) => Assert.Equal(text, TextFile.Read(Save(In(1252, text))));

    [Fact]
    public void A_word_in_doubt_is_shown_in_each_reading() =>
        Assert.Contains("'Dvoøák' (windows-1252) or 'Dvořák' (windows-1250)", Refusal(Save(In(1250, "name = 'Dvořák'"))));

    [Fact]
    public async Task A_table_is_refused_only_for_a_doubt_that_a_certificate_would_print()
    {
        string Readings(string column) => Save(In(1250, $"test,setpoint (°C),a (°C),{column}\nrising,50,50.1,otevřeno"));
        Assert.Equal(0, (await Cli.Run("inspect", Readings("note"))).ExitCode);
        (await Cli.Run("inspect", Readings("rejected"))).Refused("row 2, column rejected", "'otevřeno' (windows-1250)", "# encoding:");
        (await Cli.Run("inspect", Readings("event"))).Refused("row 2, column event", "'otevřeno' (windows-1250)");
        Assert.Contains("'otevřeno' (windows-1250)", (await Cli.Run("budget", Save(In(1250, "quantity,estimate,distribution,uncertainty\notevřeno,0,normal,1")), "--trials", "off")).Out);
    }

    [Fact]
    public void One_stray_byte_does_not_garble_the_rest_of_a_UTF8_file()
    {
        Assert.Contains("UTF-8", Refusal(Save([.. "δt_H Ω Pr"u8, 0xFC, .. "fling"u8])));
        Assert.Contains("was lost", Refusal(Save([.. "Pr\uFFFDfling"u8])));
    }

    [Fact]
    public void What_is_not_a_text_file_is_refused_with_the_cause()
    {
        Assert.Contains("no such file", Refusal(_scratch.Path("absent.toml")));
        Assert.Contains("folder", Refusal(_scratch.Folder));
        Assert.Contains("not a text file", Refusal(Save([0x89, 0x50, 0x4E, 0x47, 13, 10, 26, 10, 0, 0, 0, 13])));
        Assert.Contains("another encoding", Refusal(Save([.. "20 °C"u8, 0xE9])));
        Assert.Contains("16 MB", Refusal(Save(new byte[(16 << 20) + 1])));
    }

    [Theory]
    [InlineData("uncertianty", "uncertainty")]
    [InlineData("SENSITIVTY", "sensitivity")]
    [InlineData("df", "dof")]
    [InlineData("x", null)]
    [InlineData("remarks", null)]
    public void A_slip_gets_a_suggestion_and_another_word_gets_none(string typed, string? meant) =>
        Assert.Equal(meant, Spelling.Nearest(typed, ["uncertainty", "sensitivity", "dof", "k"]));

    private static byte[] In(int codePage, string text) => CodePagesEncodingProvider.Instance.GetEncoding(codePage).GetBytes(text);

    private static string Refusal(string path) => Assert.Throws<BadInputException>(() => TextFile.Read(path)).Cause;

    private string Save(byte[] bytes)
    {
        File.WriteAllBytes(_scratch.Path("file"), bytes);
        return _scratch.Path("file");
    }
}
