namespace ThermoBench.Lab.Certificates;

/// <summary>How the job of a draft or an amendment is to differ from the one that was stored.</summary>
/// <param name="Present">Takes the job and the register as they stand now.</param>
/// <param name="Files">New texts for files of the job, by name.</param>
/// <param name="Accept">For each failed check that is accepted, the reason.</param>
internal sealed record Correction(bool Present = false, Dictionary<string, string>? Files =
    null, Dictionary<string, string>? Accept = null);
