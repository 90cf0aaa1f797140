using ThermoBench.Files.Tables;
using ThermoBench.Metrology;
using ThermoBench.Tests.Rig;
using static ThermoBench.Tests.Tables.Workbooks;

namespace ThermoBench.Tests.Tables;

public sealed class TableTests : IDisposable
{
    private readonly Scratch _scratch = new();

    public void Dispose() => _scratch.Dispose();

    [Theory]
    [InlineData("quantity,estimate\na,-1.5\nb,1234.5")]
    [InlineData("sep=;\r\nBudget, 2024\r\n;\r\n QUANTITY ;Estimate (K);\r\n\r\n# a 6\" probe\r\na;−1,5;\r\nb;1.234,5;\r\n")]
    [InlineData("estimate\tquantity\r-1,5\ta\r1 234,5\tb\r")]
    [InlineData("quantity, estimate\n\"a\", \"-1,5\"\nquantity,estimate\nb,1.2345E+03\n")]
    [InlineData("# quantity,estimate\na,-1.5\nb,\"1,234.5\"")]
    [InlineData("quantity,estimate（K）\na,－１．５\nb,1234.5")]
    public void Every_way_of_saving_gives_the_same_rows(string text) => Assert.Equal([("a", -1.5), ("b", 1234.5)], Read(text));

    [Theory]
    [InlineData("quantity;estimate\na;1,234")]
    [InlineData("quantity,estimate\na,1.234")]
    [InlineData("quantity\testimate\na\t1,234\nb\t0,5")]
    [InlineData("quantity;estimate\na;1.234\nb;0.5")]
    public void The_rest_of_the_table_settles_the_decimal_mark(string text) => Assert.Equal(1.234, Read(text)[0].Item2);

    [Theory]
    [InlineData("quantity\testimate\na\t1,234", "row 2, column estimate", "ambiguous")]
    [InlineData("quantity;estimate\na;1.234\nb;0,5", "row 2, column estimate", "ambiguous")]
    [InlineData("quantity,estimate\n\na,NaN", "row 3, column estimate", "not a number")]
    [InlineData("quantity,estimate\na,1e999", "row 2, column estimate", "not a number")]
    [InlineData("quantity,estimate\na", "row 2, column estimate", "empty")]
    [InlineData("quantity,estimate\na,1,5", "row 2", "no column heading")]
    [InlineData("estimate,quantity\n1,\"a\n2,b\n", "row 2", "quotation mark")]
    [InlineData("estimate,quantity\n#REF!,a", "row 2, column estimate", "not a number")]
    [InlineData("title\nquantity;estimat\na;1", "row 2", "Did you mean 'estimate'?")]
    [InlineData("quantity,estimate,sensitivty\na,1,2", "row 1", "Did you mean 'sensitivity'?")]
    [InlineData("quantity,estimate,Estimate\na,1,2", "row 1", "two columns")]
    [InlineData("quantity,value\na,1", "row 1", "'estimate' is missing")]
    [InlineData("", "budget.csv", "empty")]
    [InlineData("PK\u0003\u0004 cut short", "budget.csv", "damaged")]
    public void A_fault_is_named_with_its_place(string text, string place, string cause)
    {
        BadInputException problem = Assert.Throws<BadInputException>(() => Read(text));
        Assert.EndsWith(place, problem.Place);
        Assert.Contains(cause, problem.Cause);
    }

    [Theory]
    [InlineData("WAVELENGTH (ΜM),RESPONSE\n8,1\n14,1")]
    [InlineData("Wavelength (NM),Response\n8000,1\n14000,1")]
    public async Task A_spectral_response_may_have_any_letter_case(string text)
    {
        async Task<string> Shown(string table) => (await Cli.Run(
            "radiance", "--source", "100", "--source-emissivity", "0.9", "--emissivity", "1", "--surroundings", "23", "--detector", "23", "--json", "--response", _scratch.Write("response.csv", table))).Json.ToString();
        Assert.Equal(await Shown("wavelength (µm),response\n8,1\n14,1"), await Shown(text));
    }

    [Fact]
    public void A_workbook_gives_its_numbers_its_errors_and_its_row_numbers()
    {
        string path = Save(
            _scratch.Path("budget.xlsx"),
            [$"<row r='1'>{Word("A1", "Cover")}</row>", $"<row r='2'>{Word("B2", "Quantity")}{Word("C2", "Estimate")}{Word("D2", "k")}</row><row r='5'>{Word("B5", "a")}<c r='C5'><v>1.234</v></c><c r='D5' t='e'><v>#DIV/0!</v></c></row>"]);
        using Table table = Table.Open(path, ["quantity", "estimate"]);
        Row row = Assert.Single(table.Rows());
        Assert.Equal(("a", 1.234, $"{path}, row 5"), (row.Text("quantity"), row.Number("estimate"), row.Place));
        Assert.Throws<BadInputException>(() => row.OptionalNumber("k"));
    }

    private List<(string, double)> Read(string text)
    {
        using Table table = Table.Open(_scratch.Write("budget.csv", text), ["quantity", "estimate"], ["sensitivity"]);
        return [.. table.Rows().Select(row => (row.Text("quantity"), row.Number("estimate")))];
    }
}
