using ThermoBench.Metrology.Languages;

namespace ThermoBench.Metrology.Results;

/// <summary>Collects what the certificate must say was not done as the guide asks, and where the evidence is thin.</summary>
/// <param name="accepted">The job's [accept] table: for each check that it overrides, the reason.</param>
internal sealed class Departures(IReadOnlyDictionary<string, string> accepted)
{
    private readonly List<Phrase> _sentences = [];
    private readonly List<Phrase> _cautions = [];

    public IReadOnlyList<Phrase> Sentences => _sentences;

    public IReadOnlyList<Phrase> Cautions => _cautions;

    public void Add(Phrase sentence)
    {
        if (!_sentences.Contains(sentence))
            _sentences.Add(sentence);
    }

    /// <summary>For a doubt that U cannot cover, because nobody knows its size.</summary>
    public void Caution(Phrase sentence)
    {
        if (!_cautions.Contains(sentence))
            _cautions.Add(sentence);
    }

    /// <summary>A failed check stops the job, unless the job accepts it with a reason; it then goes on the certificate.</summary>
    /// <param name="cause">A clause that ends in a full stop.</param>
    public void Fail(string check, Place place, Phrase cause)
    {
        if (!accepted.TryGetValue(check, out string? reason))
        {
            string remedy = $"To go on and have the certificate say so, write {check} = \"the reason\" under [accept].";
            throw new BadInputException(new Problem(place, cause) { CauseInFile = $"{cause} {remedy}", Check = check });
        }

        Add(Phrase.Of($"{cause} Accepted: {reason}").AsSentence());
    }
}
