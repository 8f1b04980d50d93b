using Catchline.Pipelines.Keys;

namespace Catchline.Pipelines;

/// <summary>A row that a kind of stage may write to estimates.csv.</summary>
internal sealed record EstimateInfo(string Name, string Unit, string Meaning);

/// <summary>A table that a kind of stage may write. One that later stages read is also kept in the cache.</summary>
internal sealed record TableInfo(string Name, string Contents, bool IsPassedOn = false);

/// <summary>Columns that a stage needs of another's records; `check` looks for them without fitting.</summary>
internal sealed record Need(Reference Data, Place Place, IReadOnlyList<string> Columns, bool Numeric = false);

/// <summary>One kind of stage: its keys and outputs, and a call into the science.</summary>
internal abstract class StageKind
{
    public abstract string Name { get; }

    public abstract string Summary { get; }

    public abstract IReadOnlyList<Key> Keys { get; }

    public abstract IReadOnlyList<EstimateInfo> Estimates { get; }

    public virtual IReadOnlyList<TableInfo> Tables => [];

    /// <summary>The lines of an example stage that follow `kind`.</summary>
    public abstract string Example { get; }

    /// <summary>Whether it fits nothing, so that `check` may run it to find the columns.</summary>
    public virtual bool OnlyReads => false;

    /// <summary>Throws if keys contradict each other, and lists the columns needed.</summary>
    public virtual IEnumerable<Need> Check(Settings settings) => [];

    public abstract void Run(StageRun run);
}
