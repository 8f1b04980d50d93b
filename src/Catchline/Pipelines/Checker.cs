namespace Catchline.Pipelines;

/// <summary>Finds everything wrong with a pipeline's keys, references, files and columns, without fitting or writing.</summary>
internal static class Checker
{
    public static (IReadOnlyList<string> Errors, IReadOnlyList<string> Warnings) Check(string path)
    {
        var problems = new Problems();
        var warnings = new List<string>();
        var errors = new List<string>();
        var results = new Dictionary<string, StageResult>();
        problems.Try(() =>
        {
            PipelineFile pipeline = PipelineFile.Load(path, problems);
            foreach (Stage stage in pipeline.Stages)
            {
                try
                {
                    if (!stage.Kind.OnlyReads)
                    {
                        new Upstream(results).Verify(stage.Needs);
                        continue;
                    }
                    StageRun run = StageRun.Execute(stage, pipeline.Seed, new Upstream(results));
                    results[stage.Name] = new StageResult(run.Summarise(), new(run.PassedOn));
                    warnings.AddRange(results[stage.Name].Summary.Warnings.Select(warning => $"[{stage.Name}] {warning}"));
                }
                catch (InputException error)
                {
                    errors.AddRange(StageOutcome.Failure(stage, null, error).Trouble);
                }
            }
        });
        return ([.. problems.All, .. errors], warnings);
    }
}
