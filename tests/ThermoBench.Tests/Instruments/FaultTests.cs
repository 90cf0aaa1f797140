using ThermoBench.Firmware.Instruments;
using ThermoBench.Tests.Rig;

namespace ThermoBench.Tests.Instruments;

public class FaultTests
{
    [Fact]
    public void Every_fault_has_its_own_name_advice_and_an_entry_in_the_manual()
    {
        Fault[] faults = Enum.GetValues<Fault>();
        Assert.Distinct(faults.Select(Faults.Name));
        string manual = File.ReadAllText(Repository.Path("docs/reference/faults.md"));
        Assert.All(faults.Where(fault => fault != Fault.None), fault =>
        {
            Assert.NotEmpty(Faults.Advice(fault));
            Assert.Contains($"- `{Faults.Name(fault)}`:", manual);
        });
    }
}
