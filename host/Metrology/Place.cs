using System.Text.Json;
using System.Text.Json.Serialization;

namespace ThermoBench.Metrology;

/// <summary>Where the user gave something.</summary>
/// <param name="Source">A file's name, or anything else to look at: <c>readings.csv, row 4</c>, <c>--junction</c>.</param>
/// <param name="Line">Zero for the source as a whole.</param>
/// <param name="Key">The path of a key from the top of the job, through any files that it names: <c>probe.0.thermometer.serial</c>.</param>
[JsonConverter(typeof(AsText))]
internal sealed record Place(string Source, int Line = 0, string Key = "")
{
    public static implicit operator Place(string source) => new(source);

    public static implicit operator string(Place place) => place.ToString();

    /// <summary>The place of a key, or of a row, within this table.</summary>
    public Place Within(string key) => this with { Key = Key.Length == 0 ? key : $"{Key}.{key}" };

    public override string ToString() => Line == 0 ? Source : $"{Source}:{Line}";

    internal sealed class AsText : JsonConverter<Place>
    {
        public override Place Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options) => reader.GetString()!;

        public override void Write(Utf8JsonWriter writer, Place value, JsonSerializerOptions options) =>
            writer.WriteStringValue(value.ToString());
    }
}
