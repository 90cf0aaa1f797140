using System.Globalization;
using System.Text.RegularExpressions;
using ThermoBench.Files.Tables;

namespace ThermoBench.Files.Budgets;

/// <summary>The columns of a budget table, under the headings that laboratories give them.</summary>
internal static partial class BudgetHeadings
{
    public const string Quantity = "quantity", Symbol = "symbol", Description = "description", Estimate = "estimate", Unit = "unit";
    public const string Distribution = "distribution", Uncertainty = "uncertainty", Standard = "standard uncertainty";
    public const string K = "k", Divisor = "divisor", Sensitivity = "sensitivity", Dof = "dof";

    public static readonly string[] Required = [Quantity, Distribution, Uncertainty];
    public static readonly string[] Optional = [Estimate, Symbol, Description, Unit, Standard, K, Divisor, Sensitivity, Dof];

    /// <summary>These may have a column of units of their own.</summary>
    public static readonly string[] WithUnits = [Uncertainty, Standard, Sensitivity];

    // Letters and digits alone, in lower case. The words are those of the certificates' four languages.
    private static readonly Dictionary<string, string> Names = new (string Name, string Words)[]
    {
        (Quantity, "quantity inputquantity input name source sourceofuncertainty uncertaintysource component uncertaintycomponent"
            + " magnitud fuente grandeza fonte größe eingangsgröße"),
        (Symbol, "symbol símbolo formelzeichen"),
        (Description, "description descripción descrição beschreibung"),
        (Estimate, "estimate bestestimate estimatedvalue value estimación valor estimativa schätzwert wert"),
        (Unit, "unit units unidad unidade einheit"),
        (Distribution, "distribution probabilitydistribution dist pdf typeofdistribution distributiontype"
            + " distribución distribuição verteilung"),
        (Uncertainty, "uncertainty expandeduncertainty halfwidth semirange limit limits incertidumbre incerteza unsicherheit"
            + " unc uncertaintyvalue inputuncertainty measurementuncertainty messunsicherheit"),
        (Standard, "standarduncertainty stduncertainty stdunc uxi ux incertidumbretípica incertidumbreestándar incertezapadrão"
            + " standardunsicherheit standardmessunsicherheit"),
        (K, "k kfactor kvalue coverage coveragefactor factordecobertura fatordeabrangência erweiterungsfaktor"),
        (Divisor, "divisor div divider divideby teiler"),
        (Sensitivity, "sensitivity sensitivitycoefficient sensitivitycoeff senscoeff ci c sensibilidad coeficientedesensibilidad"
            + " sensibilidade coeficientedesensibilidade sensitivität sensitivitätskoeffizient"
            + " sens sensitivitycoef sensitivitycoefficients sensitivityfactor"),
        (Dof, "dof degreesoffreedom df nu ν νi νeff v vi veff viorveff gradosdelibertad grausdeliberdade freiheitsgrade"
            + " degreeoffreedom degoffreedom effectivedegreesoffreedom effdof nueff"),
    }.SelectMany(column => column.Words.Split(' '), (column, word) => (word, column.Name)).ToDictionary();

    public static Column[] Rename(Column[] columns)
    {
        Column[] named = [.. columns.Select(Named)];
        if (named.All(column => column.Name is not (Quantity or Symbol))
            && Array.Find(named, column => OtherQuantity().IsMatch(column.Name)) is { } first)
        {
            named[first.Index] = first with { Name = Quantity };
        }

        // Where a divisor has nothing else to divide, "Value" is the uncertainty, as in the tables of UKAS M3003.
        if (named.Any(column => column.Name == Divisor) && named.All(column => column.Name != Uncertainty))
            named = [.. named.Select(column => Value().IsMatch(column.Heading) ? column with { Name = Uncertainty } : column)];

        // A heading that is a column's own name wins. A table may give only symbols, or only standard uncertainties.
        bool IsOwn(Column column) => columns[column.Index].Name == column.Name;
        Column[] once = [.. named.Select(column => !IsOwn(column) && named.Any(other => other.Name == column.Name && IsOwn(other)) ? columns[column.Index] : column)];
        return WithUnitColumns(StandIn(StandIn(once, Symbol, Quantity), Standard, Uncertainty));
    }

    public static string UnitColumn(string column) => $"{column} {Unit}";

    /// <summary>The column holds standard uncertainties, which need no divisor.</summary>
    public static bool IsStandard(Column uncertainty) => Named(Column.Parse(0, uncertainty.Heading)).Name == Standard
        || Remark().Matches(uncertainty.Heading).Any(remark => remark.Groups["standard"].Success);

    /// <summary>The heading promises an expanded uncertainty, so a coverage factor must be given somewhere.</summary>
    public static bool IsExpanded(Column uncertainty) => Expanded().IsMatch(uncertainty.Heading);

    /// <summary>2 for <c>uncertainty (k=2)</c> or <c>(2σ)</c>; null if the heading has none.</summary>
    public static double? CoverageFactor(Column uncertainty) => CoverageFactor(uncertainty.Heading);

    public static double? CoverageFactor(string text) =>
        Factor().Match(text) is { Success: true } found
            ? double.Parse(found.Groups["k"].Value.Replace(',', '.'), CultureInfo.InvariantCulture)
            : null;

    public static string WithoutFactor(string text) => EmptyBrackets().Replace(Factor().Replace(text, ""), "");

    /// <summary>Its numbers count the rows, say where they come from, or follow from the other columns.</summary>
    public static bool IsDerived(Column column) => Derived().IsMatch(Letters(column.Heading)) || Derived().IsMatch(Letters(column.Name))
        || (column.Index == 0 && Letters(column.Heading) == "n");

    /// <summary>A heading such as "unit of uncertainty" names its column. Of several that say only "unit", each follows its own.</summary>
    private static Column[] WithUnitColumns(Column[] columns)
    {
        bool several = columns.Count(column => Named(column).Name == Unit) > 1;
        string? OwnerOf(Column column) => Named(column).Name == Unit
            ? several && column.Index > 0 ? columns[column.Index - 1].Name : null
            : UnitWord().IsMatch(column.Name) ? Named(Column.Parse(1, UnitWord().Replace(column.Heading, ""))).Name : null;
        bool Has(string name) => columns.Any(column => column.Name == name);
        return [.. columns.Select(column => OwnerOf(column) switch
        {
            Estimate or Quantity when !Has(Unit) || Named(column).Name == Unit => column with { Name = Unit },
            Standard when !Has(Standard) => column with { Name = UnitColumn(Uncertainty) },
            { } owner when WithUnits.Contains(owner) => column with { Name = UnitColumn(owner) },
            _ => column,
        })];
    }

    private static Column[] StandIn(Column[] columns, string spare, string needed) => columns.Any(column => column.Name == needed)
        ? columns
        : [.. columns.Select(column => column.Name == spare ? column with { Name = needed } : column)];

    private static Column Named(Column column)
    {
        // No heading is so long, and the patterns are slow on a long text.
        if (column.Heading.Length > 300)
            return column;
        string plain = WithoutFactor(Remark().Replace(Probability().Replace(column.Heading, ""), ""));
        Column bare = Column.Parse(column.Index, LooseUnit().Replace(Operand().Replace(plain, "$1").Trim(), " ($1)"));
        string name = Letters(bare.Name);

        // The GUM writes U for an expanded uncertainty and u for a standard one. Many headings end in the symbol: "Estimate xi".
        string? own = name == "u"
            ? (column.Heading.Contains('U') || IsExpanded(column) || CoverageFactor(column) > 1 ? Uncertainty : Standard)
            : name is "value" or "" && column.Heading.Contains('±') ? Uncertainty
            : Names.GetValueOrDefault(name) ?? Names.GetValueOrDefault(TrailingSymbol().Replace(name, ""));
        return own is null ? column : column with { Name = own, Unit = bare.Unit.Replace("+/-", "").Trim(' ', ',', ';', '±') };
    }

    private static string Letters(string heading) => string.Concat(Column.Fold(heading).Replace('ᵢ', 'i').Where(char.IsLetterOrDigit));

    [GeneratedRegex(
        @"\b([kK]\s*[=:≈]\s*|(k|coverage factor) ?(?=[123]\b))(?<k>[0-9]{1,3}([.,][0-9]{1,9})?)"
        + @"|\b(?<k>[123]([.,][0-9]{1,9})?)[ -]?(σ|(?i:sigma|sd)\b)")]
    private static partial Regex Factor();

    // "uncertainty in mK", "uncertainty_mK" or "estimate, °C".
    [GeneratedRegex(@"(?:(?: in|,)? |_)([mµμ]?(?:K|V|°[CF]|[\u03A9\u2126]|[oO]hms?))$")]
    private static partial Regex LooseUnit();

    // Words in a heading's brackets that are no unit.
    [GeneratedRegex(@"(?<=[(\[][^)\]]{0,20})\b((?<standard>standard|std)|expanded|half[- ]?width)\b\.?", RegexOptions.IgnoreCase)]
    private static partial Regex Remark();

    [GeneratedRegex(@"^(value|valor|wert|magnitude)\s*($|[(\[/])", RegexOptions.IgnoreCase)]
    private static partial Regex Value();

    [GeneratedRegex(@"(\bp\s*=\s*)?\b9[0-9]([.,][0-9]+)?\s*%|(?<=^U_?)9[59]\b")]
    private static partial Regex Probability();

    [GeneratedRegex("^(description|parameter|term|influence( quantity)?|(uncertainty )?contribut(or|ion))$")]
    private static partial Regex OtherQuantity();

    [GeneratedRegex(@"^units? (of )?|[ _]units?$", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex UnitWord();

    [GeneratedRegex(@"(?i:expand)|\b9[0-9]([.,][0-9]+)?\s*%|^U(_?9[59])?\b")]
    private static partial Regex Expanded();

    [GeneratedRegex(@"[(\[][\s,;]*[)\]]")]
    private static partial Regex EmptyBrackets();

    // The brackets of u(xi) or of "Sensitivity (ci)" hold no unit.
    [GeneratedRegex(@"\((x_?[iᵢ]?|c_?[iᵢ]|[vν]_?(i|ᵢ|eff)|ν)\)")]
    private static partial Regex Operand();

    [GeneratedRegex("(uxi|ux|xi|ci|[vν]eff|[vν]i|ν|u|k)$")]
    private static partial Regex TrailingSymbol();

    [GeneratedRegex("^(no|nº|nr|number|row|line|item|id|ui|uiy|ciui|ciuxi|year|page|clause|rank|source|type)$|^$"
        + "|contribu|share|percent|index|variance|beitrag|^(note|comment|remark|serial|date)|^certificate(no|number)?$")]
    private static partial Regex Derived();
}
