using Catchline.Reporting;

namespace Catchline.Pipelines.Store;

/// <summary>The folder of one pipeline's results.</summary>
internal sealed class OutputFolder(string root, string pipeline)
{
    public const string Notice = "OUT-OF-DATE.txt";

    public string Location { get; } = Path.Combine(root, pipeline);

    public string ReportPath => Path.Combine(Location, "report.html");

    public string ManifestPath => Path.Combine(Location, "manifest.json");

    /// <summary>Leaves a notice in a folder of earlier results, or with null takes it away.</summary>
    public static void Mark(string folder, string? reason)
    {
        if (!Directory.Exists(folder)) return;
        if (reason is null) File.Delete(Path.Combine(folder, Notice));
        else Replace(Path.Combine(folder, Notice), $"The results in this folder are out of date.\n{reason}\n");
    }

    /// <summary>Replaces a file in one step, unless it already says the same.</summary>
    public static void Replace(string path, string text)
    {
        if (File.Exists(path) && File.ReadAllText(path) == text) return;
        string next = Path.Combine(Path.GetDirectoryName(path)!, $".{Path.GetFileName(path)}.part");
        try
        {
            File.WriteAllText(next, text);
            File.Move(next, path, overwrite: true);
        }
        finally
        {
            File.Delete(next);
        }
    }

    public StageFolder Stage(string name) => new(Location, name);

    /// <summary>Folders that hold the results of a stage, whether or not the pipeline still has it.</summary>
    public IEnumerable<string> StageNames() =>
        Directory.GetDirectories(Location).Where(folder => File.Exists(Path.Combine(folder, StageRecord.FileName))).Select(folder => Path.GetFileName(folder)).Where(name => name[0] != '.');

    public bool Holds(string path) => Path.GetFullPath(path).StartsWith(Path.GetFullPath(Location) + Path.DirectorySeparatorChar, StringComparison.OrdinalIgnoreCase);

    /// <summary>Creates the folder and keeps other runs out of it until the result is disposed.</summary>
    public IDisposable Lock()
    {
        string path = Path.Combine(Location, ".lock");
        try
        {
            Directory.CreateDirectory(Location);
            return new FileStream(path, FileMode.OpenOrCreate, FileAccess.ReadWrite, FileShare.None);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw new InputException(new Place(Location), error is IOException && File.Exists(path)
                ? "another run is writing to this folder. Wait for it to end, or choose another with --out."
                : $"results cannot be written here: {error.Message} Choose another folder with --out.");
        }
    }

    /// <summary>Marks the folder, its report and its manifest, if there are any, as no longer matching the pipeline.</summary>
    public void MarkOutOfDate(string reason)
    {
        if (!File.Exists(ManifestPath)) return;
        Mark(Location, reason);
        Replace(ManifestPath, Manifest.MarkOutOfDate(File.ReadAllText(ManifestPath)));
        if (File.Exists(ReportPath)) Replace(ReportPath, ReportPage.MarkOutOfDate(File.ReadAllText(ReportPath), reason));
    }
}
