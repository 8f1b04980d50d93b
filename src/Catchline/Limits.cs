namespace Catchline;

/// <summary>Sizes past which input is refused. docs/records.md lists them, and a test holds it to these.</summary>
internal static class Limits
{
    public const long FileBytes = 2_000_000_000;
    public const long WorkbookUnpackedBytes = 1_000_000_000;
    public const int Rows = 50_000_000;
    public const long Cells = 500_000_000;
    public const int Columns = 2_000;
    public const int CellBytes = 32_767;
    public const int RowBytes = 4_000_000;
    public const int PipelineBytes = 1_000_000;
    public const int Stages = 500;
    public const int Nesting = 16;
    public const int FormulaCharacters = 4_000;
    public const int FormulaTerms = 50;
    public const int FactorLevels = 2_000;
    public const int RandomEffectLevels = 200_000;
    public const int Coefficients = 5_000;
    public const int SmoothingParameters = 100;
    public const long CrossProducts = 200_000_000;
    public const int Groups = 200;
    public const int Species = 500;
    public const int LengthClasses = 2_000;
    public const int Age = 300;
    public const int Parameters = 1_000;
    public const int Operations = 5_000_000;
    public const int Areas = 100;
    public const int Seasons = 366;
    public const int PopulationCells = 50_000;
    public const int ModelCells = 2_000_000;
    public const int Years = 1_000;
    public const int Replicates = 1_000_000;
    public const int ReplicateValues = 20_000_000;
    public const int Members = 200;
    public const int Frames = 100;
    public const int Reruns = 10_000;
    public const int Strategies = 100;
    public const int SweepSteps = 1_000;
}
