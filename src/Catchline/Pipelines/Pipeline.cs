namespace Catchline.Pipelines;

/// <summary>Runs pipeline files from C#.</summary>
public static class Pipeline
{
    /// <summary>Does what <c>catchline run</c> does for one file. Bad input and failed fits are reported in the result, not thrown.</summary>
    /// <param name="path">The pipeline's TOML file.</param>
    /// <param name="output">The folder in which the pipeline's own folder of results is made.</param>
    public static async Task<PipelineResult> RunAsync(string path, string output = "processed")
    {
        RunOutcome outcome = await Runner.RunAsync(path, new RunOptions(output)).ConfigureAwait(false);
        return new PipelineResult(outcome);
    }
}

/// <summary>How a run ended.</summary>
public sealed class PipelineResult
{
    internal PipelineResult(RunOutcome outcome) =>
        (ExitCode, Errors, Warnings, ReportPath) = (outcome.ExitCode, [.. outcome.Errors], [.. outcome.Warnings], outcome.ReportPath);

    /// <summary>0 if every stage is current, 1 if a stage failed, 2 if the pipeline or an input file is wrong.</summary>
    public int ExitCode { get; }

    /// <summary>What went wrong, each with its file and line.</summary>
    public IReadOnlyList<string> Errors { get; }

    /// <summary>The warnings of the stages that are current.</summary>
    public IReadOnlyList<string> Warnings { get; }

    /// <summary>The report, or null if the pipeline could not start.</summary>
    public string? ReportPath { get; }
}
