namespace ThermoBench.Metrology;

/// <summary>Where the user gave something.</summary>
/// <param name="Source">A file's name, or anything else to look at: <c>readings.csv, row 4</c>, <c>--junction</c>.</param>
/// <param name="Line">Zero for the source as a whole.</param>
/// <param name="Key">The path of a key from the top of the job, through any files that it names: <c>probe.0.thermometer.serial</c>.</param>
internal sealed record Place(string Source, int Line = 0, string Key = "")
{
    public static implicit operator Place(string source) => new(source);

    public static implicit operator string(Place place) => place.ToString();

    /// <summary>The place of a key, or of a row, within this table.</summary>
    public Place Within(string key) => this with { Key = Key.Length == 0 ? key : $"{Key}.{key}" };

    public override string ToString() => Line == 0 ? Source : $"{Source}:{Line}";
}
