using System.Text;
using System.Text.Json;
using System.Text.Json.Nodes;
using ThermoBench.Firmware.Network;
using ThermoBench.Shared.Plans;
using ThermoBench.Shared.Wire;

namespace ThermoBench.Lab.Benches;

/// <summary>
/// Home Assistant's MQTT device discovery: each bench is a device whose sensors read its status. It has no buttons, since an order must
/// quote the token of a status that a person has seen.
/// </summary>
internal sealed class HomeAssistant(BenchHost host)
{
    private const int MostChannels = 2 * Plan.MostChannels;

    private readonly Dictionary<string, (int Connection, string[] Channels)> _announced = [];

    public static MqttMessage Discovery(string bench, IEnumerable<string> channels)
    {
        string id = $"thermobench_{bench}";
        JsonObject components = [];
        Add("state", "sensor", "State", "value_json.state");
        Add("doing", "sensor", "Step", "value_json.doing");
        Add("prompt", "sensor", "Prompt", "value_json.get('prompt', 'None')[:255]");
        Add("message", "sensor", "Fault message", "value_json.get('message', 'None')[:255]");
        Add("fault", "binary_sensor", "Fault", "'ON' if 'fault' in value_json else 'OFF'", "problem");
        Add("left", "sensor", "Time left", "value_json.get('secondsLeft')", "duration", "s");
        Add("setpoint", "sensor", "Setpoint", "value_json.get('setpoint')", "temperature", "°C");

        // A channel's name is a user's text. In hex it is a safe identifier, and as a JSON string it is a safe Jinja string.
        foreach (string channel in channels)
        {
            string key = $"t_{Convert.ToHexStringLower(Encoding.UTF8.GetBytes(channel))}";
            string template = $"value_json.get('temperatures', {{}}).get({JsonSerializer.Serialize(channel)})";
            Add(key, "sensor", channel, template, "temperature", "°C");
        }

        var device = new JsonObject
        {
            ["device"] = new JsonObject { ["identifiers"] = new JsonArray(id), ["name"] = bench, ["model"] = "ThermoBench" },
            ["origin"] = new JsonObject { ["name"] = "ThermoBench" },
            ["state_topic"] = Topics.Of(bench, Topics.Status),
            ["availability_topic"] = Topics.Of(bench, Topics.Online),
            ["components"] = components,
        };
        return new MqttMessage($"homeassistant/device/{id}/config", Encoding.UTF8.GetBytes(device.ToJsonString()), retained: true);

        void Add(string key, string platform, string name, string value, string? deviceClass = null, string? unit = null)
        {
            JsonNode component = components[key] = new JsonObject
            {
                ["platform"] = platform,
                ["unique_id"] = $"{id}_{key}",
                ["name"] = name,
                ["value_template"] = $"{{{{ {value} }}}}",
            };
            if (deviceClass is not null)
                component["device_class"] = deviceClass;
            if (unit is not null)
                (component["unit_of_measurement"], component["state_class"]) = (unit, "measurement");
        }
    }

    /// <summary>Announces a bench when it is first heard, when it has a new channel, and after the broker has been away.</summary>
    public void Hear(BenchClient bench)
    {
        if (bench.Status is not { } status)
            return;
        (int Connection, string[] Channels) before = _announced.GetValueOrDefault(bench.Name, (-1, []));
        string[] channels = [.. before.Channels.Union(status.Temperatures.Keys).Take(MostChannels)];
        if (before.Connection == host.Connection && channels.Length == before.Channels.Length)
            return;
        _announced[bench.Name] = (host.Connection, channels);
        host.Publish(Discovery(bench.Name, channels));
    }
}
