using System.Text;
using System.Text.Json;
using ThermoBench.Files.Toml;
using ThermoBench.Lab;
using ThermoBench.Lab.Imports;
using ThermoBench.Lab.Register;
using ThermoBench.Lab.Review;
using ThermoBench.Lab.Store;
using ThermoBench.Tests.Rig;
using ThermoBench.Tests.Tables;

namespace ThermoBench.Tests.Register;

public sealed class ImportTests : IDisposable
{
    private const string Plant = """
        Instrument list,,,
        Tag,Description,Make,Model,S/N,Sensor type,Customer,Location,Interval (months),Due date,Cost centre
        TT-101,Pasteuriser outlet,Müller,P4,0071,"Pt100, 4-wire",Lácteos del Sur,Line 1,6,2027-03-31,4711
        TT-102,Oven,Müller,T9,0072,Type K,LACTEOS DEL SUR,Line 2,12,,4711
        """;

    private readonly Scratch _scratch = new();

    public void Dispose() => _scratch.Dispose();

    [Fact]
    public async Task A_list_with_ordinary_headings_is_registered_under_one_new_customer()
    {
        JsonElement told = (await Import(Plant, "--json")).Json;

        Assert.Equal((2, "Cost centre"), (told.GetProperty("added").GetInt32(), told.GetProperty("unusedColumns")[0].GetString()));
        ListedEntry probe = Stored().Single(entry => entry.Tag == "TT-101");
        Assert.Equal(("0071", "Müller", "P4", "Line 1", "Lácteos del Sur"), (probe.Serial, probe.Manufacturer, probe.Model, probe.Location, probe.OwnerName));
        Assert.Equal((6, new DateOnly(2027, 3, 31)), (probe.Interval.Months, probe.Due));
        Assert.Contains("sensor = \"Pt100\"\nwires = \"4\"", probe.Toml);
        Assert.Equal(3, Stored().Count);
        Assert.Empty(Verification.Of(_scratch.Path("store")).Findings);
    }

    [Theory]
    [InlineData("TT-103,,,,73,Pt99,,,,,", "column Sensor type: 'Pt99' is not a known sensor")]
    [InlineData("TT-103,,,,73,,,,,,", "column Sensor type: the row names no sensor")]
    [InlineData("TT-103,,,,73,K,,,soon,,", "column Interval (months): write an interval")]
    [InlineData("TT-103,,,,73,K,,,,2027-02-30,", "column Due date: '2027-02-30' is not a date")]
    [InlineData("TT-103,,,,73,K,,,,03/04/2027,", "--dates")]
    [InlineData("TT-103,,,,1.23457E+17,K,,,,,", "column S/N: a spreadsheet has rounded this")]
    [InlineData("TT-103,,#REF!,,73,K,,,,,", "column Make: the cell holds the spreadsheet's error #REF!")]
    [InlineData(",Oven,,,n/a,K,,,,,", "neither a serial number nor a tag")]
    [InlineData("TT-103,,,,73,K,,Hall 1, left,,,4711", "more cells than there are headings")]
    public async Task A_bad_row_is_named_and_the_others_are_registered(string row, string words)
    {
        Cli told = await Import($"{Plant}\n{row}\nTT-104,,,,74,J,,,,,");

        Assert.Equal(2, told.ExitCode);
        Assert.All(["list.csv, row 5", words], part => Assert.Contains(part, told.Error));
        Assert.Equal(["TT-101", "TT-102", "TT-104"], Stored().Where(entry => entry.IsInstrument).Select(entry => entry.Tag));
    }

    [Theory]
    [InlineData("X-1,,MULLER GmbH,p-4,0071,Pt100,Another owner", true)]
    [InlineData("X-1,,,,0071,Pt100,", true)]
    [InlineData("tt 101,,,,,Pt100,Lácteos del Sur", true)]
    [InlineData("TT-101,,,,,Pt100,Another owner", false)]
    [InlineData("X-1,,,,0071,Pt100,Another owner", false)]
    [InlineData("X-1,,Müller,P5,0071,Pt100,Lácteos del Sur", false)]
    public async Task An_instrument_that_is_registered_already_is_noticed_and_left_alone(string row, bool isDuplicate)
    {
        await Import(Plant);
        JsonElement told = (await Import($"{Plant}\n{row}", "--json")).Json;

        Assert.Equal(isDuplicate ? 3 : 2, told.GetProperty("duplicates").GetInt32());
        Assert.Equal(isDuplicate ? 2 : 3, Stored().Count(entry => entry.IsInstrument));
        Assert.All(Stored(), entry => Assert.Equal(1, entry.Version));
    }

    [Fact]
    public async Task A_preview_names_a_repeated_row_and_changes_nothing()
    {
        Cli told = await Import($"{Plant}\n{Plant.Split('\n')[2]}", "--preview");

        Assert.All(["row 5: It repeats row 3.", "To be added: 2"], part => Assert.Contains(part, told.Out));
        Assert.Empty(Stored());
    }

    [Theory]
    [InlineData("Nº de serie;Tipo;Próxima calibración\n1;Termopar tipo K;03/04/2027\n2;Pt100;31/01/2027")]
    [InlineData("Serial No.\tType\tCal due\n1\tK-type thermocouple\t4/3/27\n2\tPt100\t1/31/27")]
    [InlineData("Serien-Nr.;Fühler;Fällig am\n1;Typ K;03.04.2027")]
    [InlineData("Número de série,Descrição,Vencimento\n1,Termopar K,3 de abril de 2027")]
    [InlineData("serial_number,sensor,next_due\n1,K,\"April 3rd, 2027\"")]
    [InlineData("Serial,Sensor,Due\n1,K,46480")]
    public void Headings_sensors_and_dates_are_understood_in_four_languages(string list)
    {
        Candidate row = ImportFile.Read("list.csv", Encoding.UTF8.GetBytes(list), new ImportOptions()).Candidates[0];

        Assert.Empty(row.Problems);
        Assert.Equal(("1", "K", "2027-04-03"), (row.Document.Text("serial"), row.Document.Text("sensor"), row.Document.Text("next_due")));
    }

    [Theory]
    [InlineData("PT-1000 class B", "Pt1000")]
    [InlineData("Digital thermometer, type T", "indicating")]
    [InlineData("Termómetro de vidrio", "indicating")]
    [InlineData("RTD", "")]
    [InlineData("Pt100 alpha 0.003916", "")]
    [InlineData("JPt100", "")]
    [InlineData("Type J/K", "")]
    [InlineData("Pt100 transmitter", "")]
    [InlineData("Digital infrared thermometer", "")]
    public void A_sensor_is_never_guessed(string cell, string sensor) => Assert.Equal(sensor, SensorWords.In(cell)?.Sensor ?? "");

    [Fact]
    public async Task Every_sheet_of_a_workbook_is_read()
    {
        static string List(string serial) =>
            $"<row r='1'>{Workbooks.Word("A1", "Serial")}{Workbooks.Word("B1", "Sensor")}</row><row r='2'><c r='A2'><v>{serial}</v></c>{Workbooks.Word("B2", "K")}</row>";
        string path = Workbooks.Save(_scratch.Path("list.xlsx"), [List("20270001"), "", List("12345678901234567890"), List("7")]);
        Cli told = await Cli.Run("import", path, "--data", _scratch.Path("store"));

        Assert.Contains("list.xlsx, sheet 3, row 2, column Serial", told.Error);
        Assert.Equal(["20270001", "7"], Stored().Select(entry => entry.Serial));
    }

    [Theory]
    [InlineData("", "no list of instruments")]
    [InlineData("a,b\n1,2", "no list of instruments")]
    [InlineData("Serial,Sensor", "no rows")]
    public async Task A_file_with_no_list_is_refused(string text, string words) => (await Import(text, "--json")).Refused("list.csv", words);

    [Fact]
    public async Task An_export_keeps_text_as_text_and_can_be_imported_again()
    {
        await Import($"{Plant}\n=1+1,,,,-73,display,,,90 days,,");
        ListedEntry[] before = [.. Stored().Where(entry => entry.IsInstrument)];
        string exported = Encoding.UTF8.GetString(Export.Of(Stored()));
        Assert.Contains("'=1+1", exported);

        Directory.Delete(_scratch.Path("store"), recursive: true);
        Assert.Equal(0, (await Import(exported)).ExitCode);
        static object Facts(ListedEntry entry) =>
            (entry.Name, entry.Tag, entry.OwnerName, entry.Location, entry.Interval, entry.Due, TomlDocument.Parse(entry.Toml, "entry").Text("sensor"));
        Assert.Equal(before.Select(Facts), Stored().Where(entry => entry.IsInstrument).Select(Facts));
    }

    private Task<Cli> Import(string text, params string[] options) =>
        Cli.Run(["import", _scratch.Write("list.csv", text), "--data", _scratch.Path("store"), .. options]);

    private IReadOnlyList<ListedEntry> Stored()
    {
        using var database = new Database(_scratch.Path("store"));
        return new Laboratory(database, TimeProvider.System).Register.Listed.All();
    }
}
