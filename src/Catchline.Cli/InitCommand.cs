using Catchline.Pipelines;

namespace Catchline.Cli;

/// <summary>`catchline init`: writes a project, and never over a file that exists.</summary>
internal static class InitCommand
{
    public static int Run(string folder, Terminal terminal)
    {
        (string Path, string Text)[] files = [.. ExampleProject.Files().Select(file => (Path.GetRelativePath(".", Path.Combine(folder, file.Path)), file.Text))];
        if (files.FirstOrDefault(file => Path.Exists(file.Path)).Path is { } taken)
            throw new InputException(new Place(taken), "this file exists already, and nothing was written. Name another folder, as in `catchline init my-fishery`.");
        foreach ((string path, string text) in files)
        {
            Directory.CreateDirectory(Path.GetDirectoryName(path)!);
            File.WriteAllText(path, text);
            terminal.Say($"Wrote {path}");
        }
        terminal.Say($"Next: catchline run {(files[0].Path.Contains(' ', StringComparison.Ordinal) ? $"\"{files[0].Path}\"" : files[0].Path)}");
        return 0;
    }
}
