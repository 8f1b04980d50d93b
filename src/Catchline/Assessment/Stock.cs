using Catchline.Biology;

namespace Catchline.Assessment;

/// <summary>The biology of one sex, or of both together.</summary>
internal sealed record LifeHistory(GrowthCurve Growth, LengthWeight Weight, Ogive Maturity, MortalityAtAge Mortality);

/// <summary>The dimensions of a population. Numbers are one array of cells: sex by area by age, with age running fastest.</summary>
internal sealed record Structure(int FirstAge, int LastAge, bool PlusGroup = true, int Sexes = 1, int Areas = 1, int Seasons = 1)
{
    public int Ages => LastAge - FirstAge + 1;

    public int Cells => Sexes * Areas * Ages;

    public int AgeOf(int cell) => FirstAge + (cell % Ages);

    public int AreaOf(int cell) => cell / Ages % Areas;

    public int SexOf(int cell) => cell / (Ages * Areas);

    /// <summary>A value for every season and cell.</summary>
    public double[][] Tabulate(Func<int, int, double> value) =>
        [.. Enumerable.Range(0, Seasons).Select(season => Enumerable.Range(0, Cells).Select(cell => value(season, cell)).ToArray())];
}

/// <summary>A population's biology, by season and cell. Weights are in grams.</summary>
/// <param name="Structure">Its dimensions.</param>
/// <param name="Lives">The life history of each sex.</param>
/// <param name="NaturalMortality">M over the season.</param>
/// <param name="SpawningWeight">What one fish at the start of the season adds to the year's spawning biomass.</param>
/// <param name="CatchWeight">The weight in the middle of the season.</param>
/// <param name="RecruitShares">How recruits divide among the cells.</param>
internal sealed record Stock(Structure Structure, IReadOnlyList<LifeHistory> Lives, double[][] NaturalMortality, double[][] SpawningWeight, double[][] CatchWeight, double[] RecruitShares)
{
    /// <summary>A stock that spawns at the start of the year, from <paramref name="firstSpawningAge"/> up, and recruits evenly to every sex and area.</summary>
    public static Stock Of(Structure structure, IReadOnlyList<LifeHistory> lives, int firstSpawningAge = 0)
    {
        double[][] Each(Func<LifeHistory, int, int, double> value) => structure.Tabulate((season, cell) => value(lives[structure.SexOf(cell)], structure.AgeOf(cell), season));
        return new Stock(structure, lives,
            Each((life, age, _) => life.Mortality.At(age) / structure.Seasons),
            Each((life, age, season) => season > 0 || age < firstSpawningAge ? 0 : life.Maturity.AtAge(age, 0, life.Growth) * life.Weight.Weight(life.Growth.Length(age))),
            Each((life, age, season) => life.Weight.Weight(life.Growth.Length(age + ((season + 0.5) / structure.Seasons)))),
            [.. Enumerable.Range(0, structure.Cells).Select(cell => structure.AgeOf(cell) == structure.FirstAge ? 1.0 / (structure.Sexes * structure.Areas) : 0)]);
    }

    /// <summary>A gear's selectivity by season and cell, at the length in the middle of the season.</summary>
    public double[][] Selectivity(Ogive gear) => Structure.Tabulate((season, cell) =>
        gear.AtAge(Structure.AgeOf(cell), (season + 0.5) / Structure.Seasons, Lives[Structure.SexOf(cell)].Growth));
}
