using System.Reflection;
using ThermoBench.Firmware.Instruments;
using ThermoBench.Shared.Configuration;

namespace ThermoBench.Tests.Boards;

/// <summary>
/// A board has no reflection, so its list of serial drivers is written here. Each driver names its rows of the table of instruments
/// in a constant, <c>Drives</c>, with a space between each two.
/// </summary>
public class DriversTests
{
    private static readonly (string Name, Type Driver)[] Declared =
    [
        .. from driver in typeof(Drivers).Assembly.GetTypes()
           from name in (driver.GetField("Drives")?.GetRawConstantValue() as string)?.Split(' ') ?? []
           select (name, driver),
    ];

    [Fact]
    public void Each_serial_instrument_has_one_driver_and_each_driver_a_row() => Assert.Equal(
        InstrumentTable.Rows().Where(row => row.Baud > 0).Select(row => row.Name).Order(), Declared.Select(entry => entry.Name).Order());

    [Fact]
    public void The_list_of_drivers_is_in_step_with_the_drivers() => Generated.AssertCurrent("firmware/Core/Instruments/Drivers.cs", $$"""
        // DriversTests writes this file from each driver's constant Drives. Edit it only to take out a deleted driver.
        using ThermoBench.Firmware.Hardware;
        using ThermoBench.Shared.Curves;

        namespace ThermoBench.Firmware.Instruments
        {
            /// <summary>Makes a serial driver by its instrument's name; null for an unknown one.</summary>
            internal static class Drivers
            {
                public static IHeatSource? Source(string name, ISerialLine line, IClock clock, int address) => name switch
                {
        {{Arms<IHeatSource>(nameof(Drivers.Source))}}
                    _ => null,
                };

                public static IInput? Readout(string name, ISerialLine line, IClock clock, Signal signal, int channel) => name switch
                {
        {{Arms<IInput>(nameof(Drivers.Readout))}}
                    _ => null,
                };
            }
        }

        """);

    private static string Arms<TDriver>(string method)
    {
        ParameterInfo[] offered = typeof(Drivers).GetMethod(method).GetParameters();
        return string.Join('\n',
            from entry in Declared.OrderBy(entry => entry.Name, StringComparer.Ordinal)
            where entry.Driver.IsAssignableTo(typeof(TDriver))
            let type = entry.Driver.FullName.Replace($"{typeof(Drivers).Namespace}.", "")
            select $"            \"{entry.Name}\" => new {type}({Arguments(entry.Driver, offered)}),");
    }

    // No two parameters of one list have the same type, so a driver's constructor takes those that it needs, in any order.
    private static string Arguments(Type driver, ParameterInfo[] offered) => string.Join(", ",
        from wanted in driver.GetConstructors().Single().GetParameters()
        select offered.SingleOrDefault(given => given.ParameterType == wanted.ParameterType)?.Name
            ?? throw new InvalidOperationException($"A board has nothing to give for '{wanted.Name}' of {driver.Name}."));
}
