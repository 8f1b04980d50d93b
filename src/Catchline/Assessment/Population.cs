namespace Catchline.Assessment;

/// <summary>One season's totals, in grams times the unit of the numbers.</summary>
/// <param name="Spawning">Its part of the year's spawning biomass.</param>
/// <param name="Catch">The weight caught.</param>
/// <param name="Exploitable">Selected biomass in mid-season, after half of the catch.</param>
internal readonly record struct SeasonTotals(double Spawning, double Catch, double Exploitable);

/// <summary>The population core: numbers by sex, area and age, moved through seasons and years.</summary>
internal sealed class Population(Stock stock, Fishing fishing, double[] numbers)
{
    private readonly Structure structure = stock.Structure;

    public IReadOnlyList<double> Numbers => numbers;

    /// <summary>One recruit a year, fished for ever at a rate for each (season, area).</summary>
    public static Population PerRecruit(Stock stock, Fishing fishing, Func<int, int, double> rate)
    {
        // A year in the life of one fish in every cell gives each cell's survival.
        var year = new Population(stock, fishing, [.. Enumerable.Repeat(1.0, stock.Structure.Cells)]);
        year.RunYear(rate);
        IReadOnlyList<double> survival = year.Numbers;
        double[] numbers = [.. stock.RecruitShares];
        for (int cell = 0; cell < numbers.Length; cell++)
        {
            int age = stock.Structure.AgeOf(cell);
            if (age > stock.Structure.FirstAge) numbers[cell] = numbers[cell - 1] * survival[cell - 1];
            if (age == stock.Structure.LastAge && stock.Structure.PlusGroup) numbers[cell] /= 1 - survival[cell];
        }
        return new Population(stock, fishing, numbers);
    }

    public Population Times(double factor) => new(stock, fishing, Array.ConvertAll(numbers, number => number * factor));

    public double SpawningBiomass(int season = 0) => Numerics.Matrix.Dot(numbers, stock.SpawningWeight[season]);

    /// <summary>Selected biomass in an area in mid-season, before any catch: Pope's harvest rate is the catch over this.</summary>
    public double Vulnerable(int season = 0, int area = 0)
    {
        double biomass = 0;
        for (int cell = 0; cell < numbers.Length; cell++)
        {
            if (structure.AreaOf(cell) != area) continue;
            biomass += numbers[cell] * Math.Exp(-stock.NaturalMortality[season][cell] / 2) * fishing.Selectivity[season][cell] * stock.CatchWeight[season][cell];
        }
        return biomass;
    }

    /// <summary>Takes every season's catch and natural deaths, at a rate for each (season, area).</summary>
    public SeasonTotals RunYear(Func<int, int, double> rate)
    {
        double spawning = 0, caught = 0, exploitable = 0;
        for (int season = 0; season < structure.Seasons; season++)
        {
            spawning += SpawningBiomass(season);
            for (int cell = 0; cell < numbers.Length; cell++)
            {
                double selected = fishing.Selectivity[season][cell], biomass = numbers[cell] * stock.CatchWeight[season][cell];
                Fate fate = Fate.Of(fishing.Equation, stock.NaturalMortality[season][cell], rate(season, structure.AreaOf(cell)) * selected);
                caught += biomass * fate.Caught;
                exploitable += biomass * selected * fate.AtMidSeason / structure.Seasons;
                numbers[cell] *= fate.Survives;
            }
        }
        return new SeasonTotals(spawning, caught, exploitable);
    }

    /// <summary>Every fish grows a year older, which leaves the first age empty.</summary>
    public void Age()
    {
        for (int first = 0; first < numbers.Length; first += structure.Ages)
        {
            Span<double> ages = numbers.AsSpan(first, structure.Ages);
            double oldest = structure.PlusGroup ? ages[^1] : 0;
            ages[..^1].CopyTo(ages[1..]);
            ages[0] = 0;
            ages[^1] += oldest;
        }
    }

    public void Recruit(double recruits) => Numerics.Matrix.AddScaled(numbers, recruits, stock.RecruitShares);
}
