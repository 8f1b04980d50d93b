using Catchline.Numerics;

namespace Catchline.Assessment;

/// <summary>One species of an operating model, at the start of the first year to be run. Biomass is in tonnes.</summary>
/// <param name="Name">Its name; empty if it is the only one.</param>
/// <param name="Start">Its numbers.</param>
/// <param name="Fishing">Its gears, under a size limit or none.</param>
/// <param name="Pattern">How it is fished.</param>
/// <param name="F">Its current fishing mortality.</param>
/// <param name="Recruitment">The stock-recruit curve.</param>
/// <param name="B0">Unfished spawning biomass.</param>
/// <param name="R0">Unfished recruits, in millions.</param>
internal sealed record SpeciesModel(string Name, Population<Real> Start, Func<SizeLimit?, Fishing<Real>> Fishing, FishingPattern Pattern, double F, Recruitment<Real> Recruitment, double B0, double R0)
{
    /// <summary>In the year before.</summary>
    public double Depletion { get; init; }

    /// <summary>Bmsy over b0, or NaN.</summary>
    public double DepletionAtMsy { get; init; } = double.NaN;

    /// <summary>The SD of the log of recruitment about its curve.</summary>
    public double Sigma { get; init; }

    public double Autocorrelation { get; init; }
}

/// <summary>What a projection takes as the truth.</summary>
/// <param name="Species">They share one fishery.</param>
/// <param name="Catch">Tonnes in the year before the first, or NaN.</param>
internal sealed record OperatingModel(IReadOnlyList<SpeciesModel> Species, double Catch);
