using ThermoBench.Metrology.Budgets;
using ThermoBench.Metrology.MonteCarlo;
using ThermoBench.Metrology.Uncertainty;

namespace ThermoBench.Files.Budgets;

/// <summary>A budget for people to read. It is working, not a certificate, so it shows u to four digits.</summary>
internal static class BudgetText
{
    // As much as U may lose when it is rounded.
    private const double NotableShortfall = 0.05;

    /// <summary>Says so if an equation is too far from linear for the usual figures.</summary>
    public static string[] Cautions(Evaluation result, double? higherOrder)
    {
        double u = result.StandardUncertainty, allowed = 1 + NotableShortfall;

        // Monte Carlo's interval is compared with the linear model's own, since a t input widens both alike.
        bool wider = result.MonteCarlo is { } trials && (trials.High - trials.Low) / 2 > allowed * result.Exact.HalfWidth;
        bool unseen = higherOrder is null && result.MonteCarlo is null && result.Budget.Any(row => row.StandardUncertainty > 0 && row.Sensitivity == 0);
        return higherOrder > allowed * u ? [$"The model is not linear, and u = {u:G3} is too small. With the terms of higher order it is {higherOrder:G3}. Use the Monte Carlo interval."]
            : wider ? [$"The model is not linear, and u = {u:G3} is too small. Use the Monte Carlo interval."]
            : unseen ? ["An uncertain quantity has no sensitivity at the estimates, so u may be too small. Run Monte Carlo to see."]
            : [];
    }

    public static void Write(Evaluation result, double? higherOrder, string[] cautions, TextWriter output)
    {
        string[] heading = ["Quantity", "Distribution", "Estimate", "u", "Sensitivity", "Contribution", "dof", "Share"];
        WriteColumns([heading, .. result.Budget.Select(row => Cells(row, result.StandardUncertainty))], textColumns: 2, output);
        output.WriteLine();
        foreach (string caution in cautions)
            output.WriteLine($"Caution: {caution}\n");
        WriteColumns([.. Findings(result, higherOrder).Select(line => new[] { line.Name, line.Value })], textColumns: 2, output);

        string[] notes = result.MonteCarlo is { } trials ? [trials.Validation.Describe(), .. result.Notes] : [.. result.Notes];
        if (notes.Length > 0)
            output.WriteLine();
        foreach (string note in notes)
            output.WriteLine(Plain(note));
    }

    private static string[] Cells(BudgetRow row, double u) =>
    [
        Plain(row.Symbol), row.Distribution, Plain($"{row.Estimate:G12} {row.Unit}".TrimEnd()), $"{row.StandardUncertainty:G4}", $"{row.Sensitivity:G6}",
        $"{row.Contribution:G4}", Degrees(row.DegreesOfFreedom), u > 0 ? $"{100 * Math.Pow(row.Contribution / u, 2):F1} %" : "",
    ];

    private static IEnumerable<(string Name, string Value)> Findings(Evaluation result, double? higherOrder)
    {
        double u = result.StandardUncertainty;
        string format = u > 1e-12 ? $"F{Math.Max(0, 3 - (int)Math.Floor(Math.Log10(u)))}" : "G12";
        string Figure(double value) => value.ToString(format, System.Globalization.CultureInfo.InvariantCulture);

        yield return ("Estimate", Figure(result.Estimate));
        yield return ("Standard uncertainty", Figure(u));
        if (higherOrder is { } fuller)
            yield return ("With higher-order terms", Figure(fuller));
        yield return ("Degrees of freedom", Degrees(result.DegreesOfFreedom));
        string shape = result.Coverage.Dominant is { } dominant ? $", β = {dominant.Beta:F4}" : "";
        yield return ("Expanded uncertainty", $"{Figure(result.ExpandedUncertainty)}  (k = {result.Coverage.Factor:F3}, {Coverage.Word(result.Coverage.Method)}{shape})");
        yield return ("Exact 95 % interval", $"{Figure(result.Exact.Low)} to {Figure(result.Exact.High)}  (k = {result.Exact.CoverageFactor:F3})");
        if (result.MonteCarlo is MonteCarloSummary trials)
        {
            if (trials is { Mean: { } mean, StandardUncertainty: { } spread })
                yield return ("Monte Carlo, mean and u", $"{Figure(mean)}, {Figure(spread)}");
            yield return ("Monte Carlo, symmetric", $"{Figure(trials.Low)} to {Figure(trials.High)}  ({trials.Trials} trials, seed {trials.Seed})");
            yield return ("Monte Carlo, shortest", $"{Figure(trials.Shortest.Low)} to {Figure(trials.Shortest.High)}");
            yield return ("GUM interval tested", $"{Figure(trials.Validation.Gum.Low)} to {Figure(trials.Validation.Gum.High)}  (tolerance {trials.Validation.Tolerance:G1})");
        }
    }

    private static string Degrees(double? degreesOfFreedom) => degreesOfFreedom is double nu ? (nu < 1e6 ? $"{nu:0.#}" : $"{nu:G2}") : "∞";

    // A line break or an escape code in a cell must not act on the terminal.
    private static string Plain(string text) => string.Concat(text.Select(character => char.IsControl(character) ? ' ' : character));

    private static void WriteColumns(string[][] rows, int textColumns, TextWriter output)
    {
        int[] widths = [.. rows[0].Select((_, column) => rows.Max(row => row[column].Length))];
        foreach (string[] row in rows)
            output.WriteLine(string.Join("  ", row.Select((cell, column) => column < textColumns ? cell.PadRight(widths[column]) : cell.PadLeft(widths[column]))).TrimEnd());
    }
}
