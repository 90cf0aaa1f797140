using System.Text;
using ThermoBench.Files.Readings;
using ThermoBench.Metrology;
using ThermoBench.Metrology.Readings;

namespace ThermoBench.Tests.Readings;

public class EventTests
{
    // The sentences are those of 0.2.0.
    [Theory]
    [InlineData("power-lost|", "The bench lost power. It repeated any readings that were cut short.")]
    [InlineData("halted|silent|-20.5", "The bench halted (silent) at the setpoint -20.5 °C. It settled again before reading on, and repeated any readings that were cut short.")]
    [InlineData("undated", "The bench had no clock and the host could not date its records. The date is the one that the job states.")]
    [InlineData("relay-not-stated|tc1", "Input tc1 was read in both polarities through a relay, although the job states direct readings only. The uncertainty has no term for the emf of that relay.")]
    [InlineData("record-missing|17", "The bench's record of this run is not whole: record 17 is missing.")]
    [InlineData("record-conflict|4", "The bench's record of this run is not whole: the bench has sent two different records under the number 4.")]
    [InlineData("logged-as-temperature|reference 1", "The reference 1 was logged as a temperature. The logger converted its signal, and must hold any coefficients of its own.")]
    [InlineData("display-not-recorded|indication", "The indication was not recorded. The operator states that it was equal to the setpoint during every reading.")]
    [InlineData("not-stable|axial|20 mm|350|5 %25 %7C agreed.", "The readings for 'axial' (20 mm) at 350 °C were taken when the source was not stable by the job's rule. 5 % | agreed.")]
    [InlineData("not-from-below|rising||50|Logged late.", "The record does not show that 'rising' at 50 °C was reached from below. Logged late.")]
    [InlineData("not-from-above|falling|||Logged late.", "The record does not show that 'falling' was reached from above. Logged late.")]
    public void An_old_files_sentence_and_a_new_files_code_give_the_same_event(string code, string sentence)
    {
        ReadingSet old = Read(sentence, "");
        RunEvent happened = Assert.Single(old.Events);
        Assert.Equal((code, sentence), (EventCells.CodeOf(happened), happened.ToString()));
        Assert.Equal([happened], Read("", code).Events);

        using var written = new StringWriter();
        ReadingsFile.Write(old, written);
        Assert.Contains(code, written.ToString());
        Assert.Equal([happened], ReadingsFile.Read("readings.csv", Encoding.UTF8.GetBytes(written.ToString())).Events);
    }

    [Fact]
    public void Words_that_someone_put_beside_a_code_are_kept_with_it() =>
        Assert.Equal([new(RunEvent.PowerLost, "50"), new RunEvent(RunEvent.Remark, "A storm.")], Read("A storm.", "power-lost|50").Events);

    [Theory]
    [InlineData("flooded|3")]
    [InlineData("power-lost|hot")]
    public void A_code_that_is_not_known_needs_its_sentence(string code)
    {
        Assert.Equal([new RunEvent(RunEvent.Remark, "A storm.")], Read("A storm.", code).Events);
        Assert.EndsWith("row 2, column event code", Assert.Throws<BadInputException>(() => Read("", code)).Place);
    }

    private static ReadingSet Read(string sentence, string code) =>
        ReadingsFile.Read("readings.csv", Encoding.UTF8.GetBytes($"test,setpoint (°C),a (°C),event,event code\nx,0,1,\"{sentence}\",{code}\n"));
}
