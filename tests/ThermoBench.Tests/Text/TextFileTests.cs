using System.Text;
using ThermoBench.App.Text;
using ThermoBench.Metrology;
using ThermoBench.Tests.Rig;

namespace ThermoBench.Tests.Text;

public sealed class TextFileTests : IDisposable
{
    private const string Sample = "drift = \"5 µV at 20 °C – “as found”\"\r\n";
    private readonly Scratch _scratch = new();

    public void Dispose() => _scratch.Dispose();

    [Theory]
    [InlineData(65001, false)]
    [InlineData(65001, true)]
    [InlineData(1200, false)]
    [InlineData(1200, true)]
    [InlineData(1201, false)]
    [InlineData(1201, true)]
    [InlineData(12000, true)]
    [InlineData(1252, false)]
    public void Every_common_encoding_gives_the_same_text(int codePage, bool marked)
    {
        Encoding encoding = CodePagesEncodingProvider.Instance.GetEncoding(codePage) ?? Encoding.GetEncoding(codePage);
        Assert.Equal(Sample, TextFile.Read(Save(encoding.GetBytes((marked ? "\uFEFF" : "") + Sample))));
    }

    [Fact]
    public void One_Windows_character_far_into_the_file_is_found() =>
        Assert.EndsWith("x°", TextFile.Read(Save([.. Enumerable.Repeat((byte)'x', 200_000), 0xB0])));

    [Fact]
    public void What_is_not_a_text_file_is_refused_with_the_cause()
    {
        Assert.Contains("no such file", Refusal(_scratch.Path("absent.toml")));
        Assert.Contains("folder", Refusal(_scratch.Folder));
        Assert.Contains("not a text file", Refusal(Save([0x89, 0x50, 0x4E, 0x47, 13, 10, 26, 10, 0, 0, 0, 13])));
        Assert.Contains("another encoding", Refusal(Save([.. "20 °C"u8, 0xE9])));
        Assert.Contains("16 MB", Refusal(Save(new byte[(16 << 20) + 1])));
    }

    [Theory]
    [InlineData("uncertianty", "uncertainty")]
    [InlineData("SENSITIVTY", "sensitivity")]
    [InlineData("df", "dof")]
    [InlineData("x", null)]
    [InlineData("remarks", null)]
    public void A_slip_gets_a_suggestion_and_another_word_gets_none(string typed, string? meant) =>
        Assert.Equal(meant, Spelling.Nearest(typed, ["uncertainty", "sensitivity", "dof", "k"]));

    private static string Refusal(string path) => Assert.Throws<BadInputException>(() => TextFile.Read(path)).Cause;

    private string Save(byte[] bytes)
    {
        File.WriteAllBytes(_scratch.Path("file"), bytes);
        return _scratch.Path("file");
    }
}
