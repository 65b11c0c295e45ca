using System.Runtime.InteropServices;
using System.Text;

namespace Lp.Coordinator.Storage;

/// <summary>Writes that survive a crash or a power cut: a file is either whole under its name, or not there.</summary>
internal static class Disk
{
    public const string DraftSuffix = ".draft";

    /// <summary>Writes a draft beside the path, syncs it, renames it and syncs the folder. It never makes the folder.</summary>
    public static void WriteAtomically(string path, Action<FileStream> write)
    {
        var draft = $"{path}.{Guid.NewGuid():N}{DraftSuffix}";
        try
        {
            using (var file = new FileStream(draft, FileMode.CreateNew, FileAccess.ReadWrite, FileShare.None, 1 << 16))
            {
                write(file);
                file.Flush(flushToDisk: true);
            }

            File.Move(draft, path, overwrite: true);
            SyncFolder(Path.GetDirectoryName(path)!);
        }
        catch when (File.Exists(draft))
        {
            File.Delete(draft);
            throw;
        }
    }

    /// <summary>Gives a file a name that nothing has, or else deletes it. On Unix a move alone looks first and then overwrites.</summary>
    public static void MoveUnlessTaken(string source, string path)
    {
        try
        {
            if (OperatingSystem.IsWindows() || Link(Native(source), Native(path)) != 0)
                File.Move(source, path, overwrite: false);
        }
        catch (IOException) when (File.Exists(path))
        {
            // Another process was first.
        }

        File.Delete(source);
    }

    /// <summary>Makes a folder's entries durable. .NET cannot open a folder, and NTFS journals them without being asked.</summary>
    public static void SyncFolder(string path)
    {
        const int NotSupported = 22;
        if (OperatingSystem.IsWindows())
            return;

        var folder = Open(Native(path), 0);
        var error = folder < 0 || Sync(folder) != 0 ? Marshal.GetLastPInvokeError() : 0;
        if (folder >= 0)
            _ = Close(folder);
        if (error is not (0 or NotSupported))
            throw new IOException(Marshal.GetPInvokeErrorMessage(error), error);
    }

    private static byte[] Native(string path) => Encoding.UTF8.GetBytes(path + '\0');

    [DllImport("libc", EntryPoint = "link")]
    private static extern int Link(byte[] source, byte[] path);

    [DllImport("libc", EntryPoint = "open", SetLastError = true)]
    private static extern int Open(byte[] path, int flags);

    [DllImport("libc", EntryPoint = "fsync", SetLastError = true)]
    private static extern int Sync(int descriptor);

    [DllImport("libc", EntryPoint = "close")]
    private static extern int Close(int descriptor);
}
