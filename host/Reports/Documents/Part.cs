namespace ThermoBench.Reports.Documents;

/// <summary>One piece of a document. It says what to show and nothing of pages or points.</summary>
internal abstract record Part;

/// <param name="Level">1 for a section, which is numbered; 2 for a part of one.</param>
internal sealed record Heading(RichText Text, int Level = 1) : Part;

internal sealed record Paragraph(RichText Text) : Part;

/// <summary>Small print, such as the key under a table.</summary>
internal sealed record Note(RichText Text) : Part;

internal sealed record Bullets(IReadOnlyList<RichText> Items) : Part;

/// <summary>Names with their values. One with an empty value is left out.</summary>
internal sealed record Facts(IReadOnlyList<Fact> Items) : Part;

internal sealed record Fact(RichText Name, RichText Value);

/// <summary>A centred line of mathematics.</summary>
internal sealed record Equation(RichText Text) : Part;

/// <summary>A table. Its header is repeated on every page that it reaches.</summary>
internal sealed record TablePart(IReadOnlyList<TableColumn> Columns, IReadOnlyList<IReadOnlyList<RichText>> Rows) : Part
{
    /// <summary>Rows under a rule at the end, such as a sum.</summary>
    public IReadOnlyList<IReadOnlyList<RichText>> Totals { get; init; } = [];

    /// <summary>In smaller type, for many columns.</summary>
    public bool Compact { get; init; }
}

/// <param name="Unit">Shown under the heading.</param>
/// <param name="IsNumber">The cells line up on their decimal marks. A unit may follow the number.</param>
internal sealed record TableColumn(RichText Heading, string Unit, bool IsNumber)
{
    public static TableColumn Words(RichText heading) => new(heading, "", IsNumber: false);

    public static TableColumn Number(RichText heading, string unit = "") => new(heading, unit, IsNumber: true);
}

/// <summary>The top of the first page.</summary>
internal sealed record Letterhead(string Issuer, string Address, string Title, string Number) : Part
{
    /// <summary>A PNG or JPEG file.</summary>
    public byte[]? Logo { get; init; }

    /// <summary>The title and the number share a line.</summary>
    public bool IsCompact { get; init; }
}

/// <summary>A sentence on a tinted ground, for the verdict. Its words must carry the meaning, since the colour is lost in a copy.</summary>
internal sealed record Highlight(string Text, bool IsGood) : Part;

/// <summary>Lines to sign on, side by side: each fact is a role and a name.</summary>
internal sealed record Signatures(IReadOnlyList<Fact> Signers) : Part;

/// <summary>The mark after which nothing follows.</summary>
internal sealed record EndMark(string Text) : Part;

/// <summary>A thin line across the page.</summary>
internal sealed record Rule : Part;

internal sealed record NewPage : Part;
