using ThermoBench.Files.Instruments;
using ThermoBench.Files.Toml;
using ThermoBench.Procedures.Jobs;
using ThermoBench.Web.Forms;

namespace ThermoBench.Web.Jobs;

/// <summary>
/// Shares a job's form out among its three steps. A table that names a customer's instrument belongs to the first, and one that names the
/// laboratory's equipment to the last. So a procedure needs a rule only for a key that belongs elsewhere.
/// </summary>
internal sealed class JobSteps
{
    private readonly Dictionary<JobStep, IReadOnlyList<FormPart>> _parts;

    /// <param name="parts">Those at the top of the job.</param>
    public JobSteps(IReadOnlyList<FormPart> parts)
    {
        // What every job has, such as the room, comes after what the procedure needs. So does what is left over from another step.
        static int Rank(FormPart part, JobStep step) =>
            part.Key.Name == JobKeys.Certificate.Name ? 3
            : JobKeys.Every.Keys.Any(key => key.Name == part.Key.Name) ? 2
            : (part.Step ?? HomeOf(part.Key)) == step ? 0
            : 1;
        _parts = Enum.GetValues<JobStep>().ToDictionary(step => step, IReadOnlyList<FormPart> (step) =>
            [.. parts.OrderBy(part => Rank(part, step)).Select(part => Share(part, step, HomeOf(part.Key))).OfType<FormPart>()]);
    }

    public IReadOnlyList<FormPart> this[JobStep step] => _parts[step];

    /// <summary>Of a key at the top of a job.</summary>
    public static JobStep HomeOf(Key key)
    {
        IEnumerable<Key> within = key.Kind.Entries is null ? key.Kind.Table?.Keys.Where(inner => !inner.IsAdvanced) ?? [] : [key];
        EntryKind[] kinds = [.. within.Select(inner => inner.Kind.Entries).OfType<string>()
            .Where(kind => kind != ReadoutKeys.Entries).Select(EntryKind.Named)];
        return kinds.Any(kind => kind.HasOwner || kind == EntryKind.Customer) ? JobStep.Instruments
            : kinds.Length > 0 || key.Name == JobKeys.AcceptName ? JobStep.Equipment
            : JobStep.Points;
    }

    /// <param name="part">Null for the job as a whole, which is judged in the last step.</param>
    public bool Has(JobStep step, FormPart? part) => part is null
        ? step == JobStep.Equipment
        : _parts[step].SelectMany(top => top.Tree).Any(own => own.Path == part.Path && own.GetType() == part.GetType());

    /// <summary>The first step that shows it.</summary>
    public JobStep Of(FormPart? part) => Enum.GetValues<JobStep>().FirstOrDefault(step => Has(step, part), JobStep.Equipment);

    /// <summary>What a step shows of a part; null if nothing.</summary>
    private static FormPart? Share(FormPart part, JobStep step, JobStep inherited)
    {
        bool isWiring = part is KeyField { IsInput: true } || part.Key.Kind.Entries == ReadoutKeys.Entries;
        JobStep own = part.Step ?? (isWiring && inherited == JobStep.Instruments ? JobStep.Equipment : inherited);
        FormPart shared = part with { Parts = [.. part.Parts.Select(inner => Share(inner, step, own)).OfType<FormPart>()] };
        return own == step ? shared
            : !shared.Tree.Any(inner => inner is KeyField { Need: >= Need.Usual } or KeyField { Value.Length: > 0 })
                || part is KeyField ? null
            : shared switch
            {
                KeyRows rows => rows with { CanGrow = false },
                KeyGroup group => group with { CanBeRemoved = false, IsTicked = null },
                _ => null,
            };
    }
}
