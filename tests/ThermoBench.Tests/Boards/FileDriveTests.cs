using ThermoBench.Boards;
using ThermoBench.Tests.Rig;

namespace ThermoBench.Tests.Boards;

public sealed class FileDriveTests : IDisposable
{
    private readonly Scratch _scratch = new();
    private readonly FileDrive _drive;

    public FileDriveTests() => _drive = new FileDrive(_scratch.Folder + Path.DirectorySeparatorChar);

    public void Dispose() => _scratch.Dispose();

    [Fact]
    public void Files_grow_and_go_and_the_list_follows()
    {
        _scratch.Write("bench.cfg", "end");
        Assert.Equal(["bench.cfg"], _drive.List());
        _drive.Append("j1", [1, 2]);
        _drive.Append("j1", [3]);
        _drive.Append("j2", [4]);
        _drive.Delete("j2");
        _drive.Delete("j3");
        Assert.Equal([1, 2, 3], _drive.Read("j1"));
        Assert.Equal(["bench.cfg", "j1"], _drive.List().Order());
        Assert.False(File.Exists(_scratch.Path("j2")));
    }

    [Fact]
    public void A_write_that_is_dropped_without_an_error_throws()
    {
        Needs.Require(OperatingSystem.IsLinux(), "Linux's null device");
        File.CreateSymbolicLink(_scratch.Path("j1"), "/dev/null");
        Assert.Throws<IOException>(() => _drive.Append("j1", new byte[100]));
    }

    [Theory, InlineData("read"), InlineData("append"), InlineData("delete")]
    public void The_folder_is_listed_again_only_after_a_failure(string failure)
    {
        Directory.CreateDirectory(_scratch.Path("folder"));
        Assert.Empty(_drive.List());
        _scratch.Write("j1", "");
        Assert.Empty(_drive.List());

        Assert.NotNull(Record.Exception(failure switch
        {
            "read" => () => _drive.Read("folder"),
            "append" => () => _drive.Append("folder", [1]),
            _ => (Action)(() => _drive.Delete("folder")),
        }));
        Assert.Equal(["j1"], _drive.List());
    }
}
