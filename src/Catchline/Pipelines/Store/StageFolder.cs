using System.Text;
using Catchline.Numerics;
using Catchline.Records;
using Catchline.Reporting;

namespace Catchline.Pipelines.Store;

/// <summary>A stage's folder of results, which is replaced whole or not at all.</summary>
internal sealed class StageFolder(string parent, string name)
{
    private const string TablesFile = ".tables";
    private readonly string folder = Path.Combine(parent, name), next = Path.Combine(parent, $".{name}.new"), previous = Path.Combine(parent, $".{name}.old");

    public StageRecord? Record() => StageRecord.Read(folder);

    /// <summary>Our files that have since been edited or deleted.</summary>
    public IEnumerable<string> Altered(StageRecord record) => record.Files.Where(file => WrittenFile.Of(folder, file.Path) != file).Select(file => file.Path);

    public string Svg(string figure) => Path.Combine(folder, "figures", figure + ".svg") is var path && File.Exists(path) ? File.ReadAllText(path) : "";

    public StageResult Open(StageRecord record) => new(record.Summary, new Lazy<IReadOnlyDictionary<string, Table>>(() =>
    {
        using FileStream stream = File.OpenRead(Path.Combine(folder, TablesFile));
        return TableFile.Read(stream);
    }));

    /// <summary>Leaves a notice beside earlier results, or with null takes it away.</summary>
    public void Mark(string? reason) => OutputFolder.Mark(folder, reason);

    /// <summary>Writes the results beside the folder, then swaps them in.</summary>
    public StageRecord Replace(StageRun run, Fingerprint fingerprint)
    {
        StageSummary summary = run.Summarise();
        List<(string Path, Action<Stream> Write)> files =
        [
            .. run.Tables.Select(table => (table.Key + ".csv", (Action<Stream>)(stream => CsvFile.Write(stream, table.Value)))),
            ("estimates.csv", stream => CsvFile.Write(stream, EstimateRow.ToTable(summary.Estimates))),
            (TablesFile, stream => TableFile.Write(stream, run.PassedOn)),
            .. run.Figures.Select(figure => ($"figures/{figure.Name}.svg", (Action<Stream>)(stream => stream.Write(Encoding.UTF8.GetBytes(SvgFigure.Draw(figure)))))),
        ];
        try
        {
            Directory.CreateDirectory(run.Figures.Count > 0 ? Path.Combine(next, "figures") : next);
            Chunks.Each(files.Count, Chunks.Costly, i =>
            {
                using FileStream stream = File.Create(Path.Combine(next, files[i].Path), 1 << 16);
                files[i].Write(stream);
            });
            var record = new StageRecord(fingerprint, summary, [.. files.Select(file => WrittenFile.Of(next, file.Path))]);
            record.Write(next);
            if (Directory.Exists(folder)) Directory.Move(folder, previous);
            Directory.Move(next, folder);
            return record;
        }
        finally
        {
            Settle();
        }
    }

    /// <summary>Finishes or undoes a replacement, wherever it stopped. Files that we did not write move to the new folder.</summary>
    public void Settle()
    {
        if (Directory.Exists(next)) Directory.Delete(next, recursive: true);
        if (!Directory.Exists(previous)) return;
        if (!Directory.Exists(folder))
        {
            Directory.Move(previous, folder);
            return;
        }
        StageRecord? record = StageRecord.Read(previous);
        HashSet<string> ours = [StageRecord.FileName, OutputFolder.Notice, .. (record ?? Record())?.Files.Select(file => file.Path) ?? []];
        KeepOthers("", ours);
        Directory.Delete(previous, recursive: true);
    }

    private void KeepOthers(string within, HashSet<string> ours)
    {
        foreach (FileSystemInfo entry in new DirectoryInfo(Path.Combine(previous, within)).GetFileSystemInfos())
        {
            string path = within + entry.Name, target = Path.Combine(folder, path);
            if (path == "figures" && entry is DirectoryInfo { LinkTarget: null }) KeepOthers("figures/", ours);
            else if (!ours.Contains(path))
            {
                while (Path.Exists(target)) target = Path.Combine(Path.GetDirectoryName(target)!, "earlier-" + Path.GetFileName(target));
                Directory.CreateDirectory(Path.GetDirectoryName(target)!);
                Directory.Move(entry.FullName, target);
            }
        }
    }
}
