using ThermoBench.Files.Text;
using ThermoBench.Metrology;

namespace ThermoBench.Files.Toml;

/// <summary>
/// A job and the files that it names. It keeps the text of each as it was first read, so that a run can be evaluated
/// later from the files as they stood, with no disk.
/// </summary>
internal sealed class JobFiles
{
    private readonly Dictionary<string, string> _texts;

    private JobFiles(string jobName, string? folder, Dictionary<string, string> texts) => (JobName, Folder, _texts) = (jobName, folder, texts);

    /// <summary>The job's own name in <see cref="Texts"/>.</summary>
    public string JobName { get; }

    /// <summary>The job's folder; null for a snapshot.</summary>
    public string? Folder { get; }

    /// <summary>Every file read so far, by its name relative to the job, with forward slashes.</summary>
    public IReadOnlyDictionary<string, string> Texts => _texts;

    /// <summary>The readings come from a logger or are typed, and from no bench. It is known here because the tables of every file need it.</summary>
    public bool InputsAreOptional { get; set; }

    public static JobFiles OnDisk(string jobPath) => new(Path.GetFileName(jobPath), Path.GetDirectoryName(jobPath) ?? "", []);

    public static JobFiles FromSnapshot(string jobName, IReadOnlyDictionary<string, string> texts) => new(jobName, null, new(texts));

    /// <summary>The name, relative to the job, of a file that <paramref name="namingFile"/> calls <paramref name="name"/>.</summary>
    public static string Resolve(string namingFile, string name)
    {
        name = name.Trim().Replace('\\', '/');

        // By its look and not by this system's rules, so that a snapshot made on Windows resolves alike on Linux.
        if (name is ['/', ..] or [_, ':', ..])
            return name;

        var parts = new List<string>(namingFile.Split('/')[..^1]);
        foreach (string part in name.Split('/').Where(part => part is not ("" or ".")))
        {
            if (part == ".." && parts is [.., not ("" or "..")])
                parts.RemoveAt(parts.Count - 1);
            else
                parts.Add(part);
        }

        return string.Join('/', parts);
    }

    /// <summary>A snapshot in which some files have other texts.</summary>
    public JobFiles With(IReadOnlyDictionary<string, string> changed) =>
        changed.FirstOrDefault(file => !_texts.ContainsKey(file.Key) || file.Value is null).Key is { } unknown
            ? throw new BadInputException(unknown, "give a text for one of the files that were stored with the job.")
            : FromSnapshot(JobName, _texts.ToDictionary(file => file.Key, file => changed.GetValueOrDefault(file.Key, file.Value)));

    public string Read(string name)
    {
        if (_texts.TryGetValue(name, out string? text))
            return text;
        return _texts[name] = Folder is null
            ? throw new BadInputException(name, "this file is not among those that were stored with the job.")
            : TextFile.Read(Path.Combine(Folder, name));
    }
}
