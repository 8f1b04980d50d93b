namespace Catchline.Assessment;

/// <summary>The rules in force in a year. With none, the stock is fished at its current rates.</summary>
internal sealed record Measures
{
    /// <summary>The share of any fully selected fish that a catch limit may take in a season (Pope) or a year (Baranov).</summary>
    public const double MostTaken = 0.9;

    /// <summary>Takes the place of the current fishing mortality.</summary>
    public double? F { get; init; }

    /// <summary>Multiplies every rate.</summary>
    public double? Scale { get; init; }

    /// <summary>The share of each season that each area is open; null for all of it. Effort that is shut out goes nowhere else.</summary>
    public double[][]? Open { get; init; }

    public SizeLimit? SizeLimit { get; init; }

    /// <summary>Tonnes a year. Effort rises or falls to take it, but never past an <see cref="F"/> or <see cref="Scale"/> given with it.</summary>
    public double? CatchLimit { get; init; }

    public bool FixesEffort => F is not null || Scale is not null;

    /// <summary>The share of a species' usual fishing that the closures leave.</summary>
    public double ShareOpen(SpeciesModel species) => new Measures { F = species.Pattern.F, Open = Open }.Rates(species).Sum(season => season.Sum(species.Pattern.Instantaneous)) / species.Pattern.Total;

    /// <summary>A species' rates by season, then gear and area.</summary>
    public double[][] Rates(SpeciesModel species) => [.. (CatchLimit is not null && !FixesEffort ? species.Pattern : species.Pattern.At(F ?? species.F)).Rates
        .Select((rates, season) => rates.Select((rate, i) => rate * (Scale ?? 1) * (Open?[season][i % Open[season].Length] ?? 1)).ToArray())];
}
