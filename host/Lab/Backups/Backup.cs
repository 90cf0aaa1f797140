using System.IO.Compression;
using System.Text;
using System.Text.Json;
using Microsoft.Data.Sqlite;
using ThermoBench.Lab.Runs;
using ThermoBench.Lab.Store;
using ThermoBench.Metrology;

namespace ThermoBench.Lab.Backups;

/// <summary>A whole store in one ZIP file: the database, the host's TLS keys and the runs' files. A host may be serving meanwhile.</summary>
internal static class Backup
{
    public const string ReplacedFolder = "replaced";

    /// <summary>The action of a restore's entry in the audit trail.</summary>
    public const string Restored = "restored a backup";

    private const int Format = 1;
    private const string Label = "thermobench-backup";

    private static readonly string[] Folders = ["tls", "runs"];

    /// <summary>The file appears whole or not at all, and only its owner can read it.</summary>
    public static void Write(string store, string path)
    {
        string database = Path.Combine(StoreFolder.Existing(store), Database.FileName);
        if (Path.Exists(path))
            throw new BadInputException(path, "this exists already, and a backup never writes over anything. Give the new file another name.");
        string beside = Path.GetDirectoryName(Path.GetFullPath(path))!;
        using Draft draft = Draft.In(store, DatabaseFiles(store).Sum(file => new FileInfo(file).Length))
            ?? new Draft(Directory.CreateDirectory(beside).FullName);
        try
        {
            using SqliteConnection source = OpenToRead(database);
            Copy(source, draft.Database);
            RequireSound(draft.Database);
        }
        catch (SqliteException problem) when (problem.SqliteErrorCode == SQLitePCL.raw.SQLITE_FULL)
        {
            throw new IOException($"No backup was made. The disk of {Path.GetDirectoryName(draft.Folder)} has no room for a copy of the database.");
        }
        catch (SqliteException problem) when (IsDamage(problem))
        {
            throw new BadInputException(database, "this database is damaged, so no backup was made. Restore the last one.");
        }

        Pack(store, [draft.Database], path);
    }

    /// <summary>Changes nothing until the backup has been checked and the present store has been kept.</summary>
    /// <param name="note">Writes into the restored database, before any host can see it.</param>
    /// <returns>The backup of the store that was replaced; null if there was none.</returns>
    public static string? Restore(string path, string store, DateTimeOffset now, Action<Database>? note = null)
    {
        if (!File.Exists(path))
            throw new BadInputException(path, "there is no such file.");
        using var draft = new Draft(store);
        Unpack(path, draft);
        string database = Path.Combine(store, Database.FileName);
        string? kept = File.Exists(database) || FilesOf(store).Any() ? Keep(store, now) : null;
        using (var restored = new Database(draft.Folder))
        {
            if (File.Exists(database))
                CarryOver(store, restored);
            note?.Invoke(restored);
        }

        try
        {
            // Into the same file if at all possible, since a host that has it open would go on writing to one that was deleted.
            CopyDatabase(draft.Database, database);
        }
        catch (SqliteException problem) when (IsDamage(problem) || problem.SqliteErrorCode == SQLitePCL.raw.SQLITE_READONLY)
        {
            Array.ForEach(DatabaseFiles(store), File.Delete);
            CopyDatabase(draft.Database, database);
        }

        // What the backup lacks would stand beside a database that does not know it. A host's keys stay until others come.
        foreach (string name in FilesOf(store).Where(name => name.StartsWith("runs/", StringComparison.Ordinal)).ToList())
            File.Delete(Path.Combine(store, name));
        foreach (string name in FilesOf(draft.Folder))
        {
            string target = Path.Combine(store, name);
            Directory.CreateDirectory(Path.GetDirectoryName(target)!);
            PrivateFile.Write(target, File.ReadAllBytes(Path.Combine(draft.Folder, name)));
        }

        return kept;
    }

    /// <summary>SQLite's online backup: it reads one committed state, and other connections see the whole copy or none of it.</summary>
    public static void CopyDatabase(string from, string to)
    {
        using SqliteConnection source = DatabaseFile.Open(from);
        Copy(source, to);
    }

    /// <summary>A connection that may write tidies SQLite's files away when it closes, so that is tried first.</summary>
    private static SqliteConnection OpenToRead(string database)
    {
        SqliteConnection? connection = null;
        try
        {
            using SqliteCommand read = (connection = DatabaseFile.Open(database)).CreateCommand();
            read.CommandText = "PRAGMA schema_version";
            read.ExecuteScalar();
            return connection;
        }
        catch (SqliteException problem)
        {
            connection?.Dispose();
            if (StoreException.IsCause(problem))
                return DatabaseFile.OpenReadOnly(database);
            throw;
        }
    }

    /// <summary>What has left the host is not undone by a restore: the numbers of certificates, and the jobs that benches hold.</summary>
    private static void CarryOver(string store, Database restored)
    {
        try
        {
            using var replaced = Database.ForReading(store);
            SpentNumbers.CarryOver(replaced, restored);
            new StoredJobs(restored).KeepPlansOf(replaced);
        }
        catch (Exception problem) when (problem is BadInputException or SqliteException or JsonException or FormatException)
        {
            // A store that cannot be read must not stand in the way of its own restore.
        }
    }

    private static void Copy(SqliteConnection source, string to)
    {
        using SqliteConnection destination = DatabaseFile.Open(to);
        for (long end = Environment.TickCount64 + 30_000; ; Thread.Sleep(20))
        {
            try
            {
                source.BackupDatabase(destination);
                return;
            }
            catch (SqliteException problem) when (problem.SqliteErrorCode == SQLitePCL.raw.SQLITE_BUSY && Environment.TickCount64 < end)
            {
                // A host is in the middle of a commit.
            }
        }
    }

    private static string Keep(string store, DateTimeOffset now)
    {
        string folder = Directory.CreateDirectory(Path.Combine(store, ReplacedFolder)).FullName;
        string kept = Enumerable.Range(1, int.MaxValue).Select(count => Path.Combine(folder, $"{now:yyyy-MM-dd}-{count}.zip"))
            .First(name => !Path.Exists(name));
        try
        {
            Write(store, kept);
        }
        catch (BadInputException)
        {
            // SQLite cannot copy it, so it is kept byte for byte, for whoever can salvage it.
            Pack(store, DatabaseFiles(store), kept);
        }

        return kept;
    }

    private static void Pack(string store, string[] databaseFiles, string path)
    {
        Directory.CreateDirectory(Path.GetDirectoryName(Path.GetFullPath(path))!);
        PrivateFile.Write(path, file =>
        {
            using var zip = new ZipArchive(file, ZipArchiveMode.Create, leaveOpen: true);
            using (Stream label = zip.CreateEntry(Label).Open())
                label.Write(Encoding.ASCII.GetBytes($"{Format}\n"));
            foreach (string database in databaseFiles)
                zip.CreateEntryFromFile(database, Path.GetFileName(database));
            foreach (string name in FilesOf(store))
                zip.CreateEntryFromFile(Path.Combine(store, name), name);
        });
    }

    private static void Unpack(string path, Draft draft)
    {
        try
        {
            using ZipArchive zip = ZipFile.OpenRead(path);
            using var label =
                new StreamReader((zip.GetEntry(Label) is { Length: < 10 } entry ? entry : throw new InvalidDataException()).Open());
            if (!int.TryParse(label.ReadToEnd(), out int format) || format < 1)
                throw new InvalidDataException();
            if (format > Format)
                throw new BadInputException(path, $"this backup has format {format}, and this release reads up to {Format}. Install a newer ThermoBench.");
            if (zip.GetEntry(Database.FileName) is not { Length: > 0 }
                || zip.Entries.Any(file => file.FullName.Split('/', '\\').Contains("..") || Path.IsPathRooted(file.FullName)))
            {
                throw new InvalidDataException();
            }

            zip.ExtractToDirectory(draft.Folder);

            // .NET does not check what it extracts, and SQLite has no checksums of its own.
            if (zip.Entries.Any(file => file.Name.Length > 0 && CrcOf(Path.Combine(draft.Folder, file.FullName)) != file.Crc32))
                throw new InvalidDataException();
            RequireSound(draft.Database);
        }
        catch (Exception problem) when (problem is InvalidDataException || (problem is SqliteException failure && IsDamage(failure)))
        {
            throw new BadInputException(path, "this is not a backup of ThermoBench, or it is damaged. Nothing has been changed.");
        }

        try
        {
            // Brings an older one up to date, for a host that is running.
            new Database(draft.Folder).Dispose();
        }
        catch (BadInputException refusal)
        {
            throw new BadInputException(path, refusal.Cause);
        }
    }

    private static uint CrcOf(string path)
    {
        using FileStream file = File.OpenRead(path);
        (uint crc, byte[] buffer) = (0, new byte[1 << 16]);
        for (int count; (count = file.Read(buffer)) > 0;)
            crc = Shared.Wire.Checksum.Crc32(crc, buffer, 0, count);
        return crc;
    }

    private static void RequireSound(string database)
    {
        using SqliteConnection connection = DatabaseFile.Open(database);
        using SqliteCommand check = connection.CreateCommand();
        check.CommandText = "PRAGMA integrity_check(1)";
        if (check.ExecuteScalar() is not "ok")
            throw new SqliteException("The database is damaged.", SQLitePCL.raw.SQLITE_CORRUPT);
    }

    private static bool IsDamage(SqliteException problem) =>
        problem.SqliteErrorCode is SQLitePCL.raw.SQLITE_NOTADB or SQLitePCL.raw.SQLITE_CORRUPT;

    private static string[] DatabaseFiles(string store) => Directory.GetFiles(store, Database.FileName + "*");

    private static IEnumerable<string> FilesOf(string store) =>
        from folder in Folders
        where Directory.Exists(Path.Combine(store, folder))
        from file in Directory.GetFiles(Path.Combine(store, folder), "*", SearchOption.AllDirectories)
        where !file.EndsWith(".tmp", StringComparison.Ordinal)
        select Path.GetRelativePath(store, file).Replace('\\', '/');

    /// <summary>Room to work in. It is inside the store if it can be, since that is private, and never in a small temporary folder.</summary>
    private sealed class Draft : IDisposable
    {
        public Draft(string store)
        {
            Folder = Path.Combine(store, $"{Guid.NewGuid():N}.tmp");
            StoreFolder.Create(store);
            StoreFolder.Create(Folder);
        }

        public string Folder { get; }

        public string Database => Path.Combine(Folder, Store.Database.FileName);

        /// <summary>Null if the store's disk is read-only, or would be left nearly full.</summary>
        public static Draft? In(string store, long bytes)
        {
            try
            {
                return StoreFolder.FreeMegabytes(store) - (bytes >> 20) < StoreFolder.FewMegabytes ? null : new Draft(store);
            }
            catch (Exception problem) when (problem is IOException or UnauthorizedAccessException)
            {
                return null;
            }
        }

        public void Dispose() => Directory.Delete(Folder, recursive: true);
    }
}
