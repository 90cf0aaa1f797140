using System.Collections;
using System.Globalization;
using System.Reflection;
using System.Text;
using System.Text.Json;
using System.Text.Json.Serialization;
using ThermoBench.Metrology;
using ThermoBench.Metrology.Languages;

namespace ThermoBench.Files.Text;

/// <summary>
/// Writes the same text as the serializer does with <see cref="JsonFormat.Options"/>. For one result the serializer must first
/// compile a thousand generic methods, which is a third of the time of <c>evaluate</c>. So plain values, lists and our own
/// records are written here, and anything else is left to the serializer.
/// </summary>
internal sealed class JsonWalk(Utf8JsonWriter writer)
{
    private readonly Dictionary<Type, Member[]?> _members = [];

    public static string TextOf(object document)
    {
        JsonSerializerOptions format = JsonFormat.Options;
        var layout = new JsonWriterOptions { Indented = format.WriteIndented, NewLine = format.NewLine, Encoder = format.Encoder };
        using var bytes = new MemoryStream();
        using (var writer = new Utf8JsonWriter(bytes, layout))
            new JsonWalk(writer).Write(document, typeof(object));
        return Encoding.UTF8.GetString(bytes.ToArray());
    }

    /// <summary>Null unless the type is an array or a read-only list. The serializer writes bytes as one string.</summary>
    private static Type? ItemOf(Type type) =>
        type.IsSZArray && type != typeof(byte[]) ? type.GetElementType()
        : type.IsGenericType && type.GetGenericTypeDefinition() == typeof(IReadOnlyList<>) ? type.GenericTypeArguments[0]
        : null;

    /// <summary>Null unless it is one of our own records, with no mark for the serializer but <c>JsonIgnore</c> on a property.</summary>
    private static Member[]? MembersOf(Type type)
    {
        bool isOurs = type.Namespace?.StartsWith(nameof(ThermoBench), StringComparison.Ordinal) == true;
        if (!isOurs || type.IsEnum || type.IsInterface || type.IsAssignableTo(typeof(IEnumerable)) || type.IsDefined(typeof(JsonAttribute)))
            return null;
        List<Member> members = [];
        foreach (PropertyInfo property in type.GetProperties(BindingFlags.Public | BindingFlags.NonPublic | BindingFlags.Instance))
        {
            object[] marks = property.GetCustomAttributes(typeof(JsonAttribute), inherit: false);
            if (marks is not ([] or [JsonIgnoreAttribute]))
                return null;
            JsonIgnoreCondition ignored = marks is [JsonIgnoreAttribute mark] ? mark.Condition : JsonIgnoreCondition.Never;
            bool isReadable = property.GetMethod is { IsPublic: true } && property.GetIndexParameters() is [];
            if (isReadable && ignored is not (JsonIgnoreCondition.Always or JsonIgnoreCondition.WhenWriting))
                members.Add(new Member(JsonFormat.Options.PropertyNamingPolicy!.ConvertName(property.Name), property, ignored));
        }

        return [.. members];
    }

    private void Write(object? value, Type declared)
    {
        switch (value)
        {
            case null:
                writer.WriteNullValue();
                break;
            case string or Phrase or Place:
                writer.WriteStringValue(value.ToString());
                break;
            case bool flag:
                writer.WriteBooleanValue(flag);
                break;
            case double number:
                writer.WriteNumberValue(number);
                break;
            case int or long:
                writer.WriteNumberValue(Convert.ToInt64(value, CultureInfo.InvariantCulture));
                break;
            case DateOnly day:
                writer.WriteStringValue(day.ToString("O", CultureInfo.InvariantCulture));
                break;
            case Enum when Enum.GetName(value.GetType(), value) is { } name:
                writer.WriteStringValue(JsonFormat.EnumNaming.ConvertName(name));
                break;
            default:
                WriteComposite(value, declared == typeof(object) ? value.GetType() : Nullable.GetUnderlyingType(declared) ?? declared);
                break;
        }
    }

    private void WriteComposite(object value, Type type)
    {
        if (ItemOf(type) is { } itemType)
        {
            writer.WriteStartArray();
            foreach (object? item in (IEnumerable)value)
                Write(item, itemType);
            writer.WriteEndArray();
            return;
        }

        if (!_members.TryGetValue(type, out Member[]? members))
            _members[type] = members = MembersOf(type);
        if (members is null)
        {
            JsonSerializer.Serialize(writer, value, type, JsonFormat.Options);
            return;
        }

        writer.WriteStartObject();
        foreach (Member member in members)
        {
            object? held = member.Property.GetValue(value);
            if (member.LeavesOut(held))
                continue;
            writer.WritePropertyName(member.Name);
            Write(held, member.Property.PropertyType);
        }

        writer.WriteEndObject();
    }

    private sealed record Member(string Name, PropertyInfo Property, JsonIgnoreCondition Ignored)
    {
        public bool LeavesOut(object? value) => Ignored switch
        {
            JsonIgnoreCondition.WhenWritingNull => value is null,
            JsonIgnoreCondition.WhenWritingDefault =>
                value is null || (Property.PropertyType.IsValueType && value.Equals(Activator.CreateInstance(Property.PropertyType))),
            _ => false,
        };
    }
}
