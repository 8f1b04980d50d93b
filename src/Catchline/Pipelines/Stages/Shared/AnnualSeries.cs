using Catchline.Assessment;

namespace Catchline.Pipelines.Stages;

/// <summary>Tonnes in each of a run of years, and the vessels behind each, or NaN.</summary>
internal sealed record AnnualCatch(int FirstYear, double[] Tonnes, double[] Vessels)
{
    public int LastYear => FirstYear + Tonnes.Length - 1;

    public int[] Years => Numerics.Sequences.Through(FirstYear, LastYear);
}

/// <summary>An index, and the years in which reports and exports may not show it.</summary>
internal sealed record AnnualIndex(IndexSeries Series, IReadOnlySet<int> Confidential);
