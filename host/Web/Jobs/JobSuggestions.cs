using System.Text.RegularExpressions;
using ThermoBench.Files.Instruments;
using ThermoBench.Files.Toml;
using ThermoBench.Lab;
using ThermoBench.Lab.Benches;
using ThermoBench.Lab.Register;
using ThermoBench.Metrology;
using ThermoBench.Metrology.Instruments;
using ThermoBench.Procedures.Jobs;
using ThermoBench.Shared.Curves;
using ThermoBench.Shared.Plans;
using ThermoBench.Web.Forms;

namespace ThermoBench.Web.Jobs;

/// <summary>Fills a job's required fields: with the equipment that was last used, or with the only one there is.</summary>
/// <param name="inputs">Of the chosen bench; empty if it has not listed them.</param>
internal sealed partial class JobSuggestions(Laboratory lab, IProcedure procedure, string name, IReadOnlyList<InputReport> inputs)
{
    private readonly Lazy<FormValues> _last = new(() =>
    {
        var values = new FormValues(lab.Register);
        values.Take(procedure.Keys, TomlDocument.Parse(lab.Jobs.Latest(name)?.Toml ?? "", "job")[""]!.AsObject());
        return values;
    });

    private FormValues Last => _last.Value;

    public string? For(KeyField field, FormValues values) => field switch
    {
        { IsInput: true } => Input(field, values),
        { Entries.HasOwner: true } => FormRule.NewEntry,
        { Entries: { } kind } when kind == EntryKind.Customer => Customer(values),
        { Entries.Name: ReadoutKeys.Entries } => ReadoutFor(field, values),
        { Entries: { } kind } => Equipment(field, kind, values),

        // Such as a junction's variation. The room is a fact of the day, and an entry has its own facts.
        { Table: { Entries: null, Parent: not null } } when IsOfEquipment(field) => Last[field.Path],
        _ => null,
    };

    [GeneratedRegex(@"\.[0-9]+(?=\.|$)")]
    private static partial Regex RowNumber();

    private static Signal? SignalAt(FormValues values, string path) => JobRules.SignalOf(new Filling(values, path));

    // A readout's figures tell what it measures.
    private static bool CanRead(Entry entry, Signal signal)
    {
        try
        {
            Readout readout = Entries.Load(entry.EntryKind, entry.Toml, ReadoutFile.Read);
            return new[] { readout.Resolution, readout.Offset, readout.Calibration }
                .All(figure => figure?.Signal is null or Signal.Celsius || figure?.Signal == signal);
        }
        catch (BadInputException)
        {
            return false;
        }
    }

    private bool IsOfEquipment(KeyField field) => procedure.Keys.Keys.First(key => FormValues.IsWithin(field.Path, key.Name)) is var top
        && top.Name != JobKeys.Ambient.Name
        && (JobRules.For(procedure).FirstOrDefault(rule => rule.IsFor(top) && rule.Step is not null)?.Step
            ?? JobSteps.HomeOf(top)) == JobStep.Equipment;

    private string? Customer(FormValues values) =>
        values.NamedEntries().FirstOrDefault(entry => entry.Owner is not null)?.Owner is { } owner ? lab.Register.Get(owner).File
        : lab.Register.All(EntryKind.Customer) is [] ? FormRule.NewEntry
        : null;

    private string? Equipment(KeyField field, EntryKind kind, FormValues values)
    {
        FormRule[] rules = [.. JobRules.For(procedure).Where(rule => rule.Suits is not null && rule.IsFor(field.Key))];
        bool Suits(string file)
        {
            values[field.Path] = file;
            bool suits = rules.All(rule => rule.Suits!(field.Table));
            values[field.Path] = null;
            return suits;
        }

        string[] free = [.. lab.Register.All(kind).Select(entry => entry.File).Where(file => !values.Has(file) && Suits(file))];
        return free.Contains(Last[field.Path]) ? Last[field.Path] : free switch
        {
            [] => FormRule.NewEntry,
            [string only] => only,
            _ => null,
        };
    }

    private string? ReadoutFor(KeyField field, FormValues values)
    {
        (string table, string firstRow) = (field.Table.Path, RowNumber().Replace(field.Table.Path, ".0"));
        Signal? signal = SignalAt(values, table);
        IReadOnlyList<Entry> registered = lab.Register.All(field.Entries!);
        string? Alike(FormValues job, string path) => SignalAt(job, path) == signal && job[$"{path}.{field.Key.Name}"] is { } text
            && (registered.Any(entry => entry.File == text) || field.Words.Any(word => word.Value == text)) ? text : null;

        // A bench refuses a plan that names another kind of readout than its input has, so a wrong guess of a chip cannot pass unseen.
        string? chip = !values.OnBench ? null : signal == Signal.Ohms ? FrontEnds.Max31865 : signal == Signal.Millivolts
            ? FrontEnds.Ads1115
            : null;
        chip = inputs is [] || inputs.Any(input => input.Readout == chip) ? chip : null;
        Entry[] fitting = [.. registered.Where(entry => signal is null || CanRead(entry, signal.Value))];
        return Alike(values, firstRow) ?? Alike(Last, table) ?? Alike(Last, firstRow) ?? fitting switch
        {
            [] => chip ?? FormRule.NewEntry,
            [Entry only] when signal is not null => only.File,
            _ => null,
        };
    }

    private string? Input(KeyField field, FormValues values)
    {
        Signal? signal = procedure.FormRules.FirstOrDefault(rule => rule.Signal is not null && rule.IsFor(field.Key))?.Signal
            ?? SignalAt(values, field.Table.Path);
        string prefix = field.Table.Path.StartsWith("reference", StringComparison.Ordinal) ? "ref"
            : signal == Signal.Ohms ? "prt"
            : signal == Signal.Millivolts ? "tc"
            : signal == Signal.Contact ? "switch"
            : "in";
        string[] names = inputs is []
            ? [.. Enumerable.Range(1, Plan.MostChannels).Select(number => $"{prefix}{number}")]
            : [.. from input in inputs
                  where signal is null || input.Unit == SignalTable.Of(signal.Value).Word
                  orderby input.Name.StartsWith("ref", StringComparison.Ordinal) != (prefix == "ref")
                  select input.Name];
        if (Last[field.Path] is { } used && SignalAt(Last, field.Table.Path) == signal
            && (used == PlanChannel.ManualInput || (!values.Has(used) && (inputs is [] || names.Contains(used)))))
        {
            return used;
        }

        return signal == Signal.Celsius ? PlanChannel.ManualInput : names.FirstOrDefault(input => !values.Has(input));
    }
}
