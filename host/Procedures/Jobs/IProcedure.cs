using ThermoBench.Files.Toml;

namespace ThermoBench.Procedures.Jobs;

/// <summary>A family of calibrations. Every implementation in this assembly is offered.</summary>
internal interface IProcedure
{
    /// <summary>The values of a job's <c>procedure</c> that it reads.</summary>
    IReadOnlyList<string> Names { get; }

    /// <summary>All the keys at the top of its jobs.</summary>
    KeyTable Keys { get; }

    /// <summary>What the pages offer to start a job from.</summary>
    IReadOnlyList<JobTemplate> Templates => [];

    /// <summary>The kinds of equipment that only this procedure uses, for the register.</summary>
    IReadOnlyList<EntryKind> EntryKinds => [];

    /// <summary>What its forms should know beyond the keys' declarations. They come before <see cref="JobRules"/>.</summary>
    IReadOnlyList<FormRule> FormRules => [];

    /// <summary>The page of docs/guide that works through typing in its readings.</summary>
    string GuidePage => "first-calibration";

    Job Read(string name, TomlSection job);
}
