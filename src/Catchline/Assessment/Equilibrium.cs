using Catchline.Numerics;

namespace Catchline.Assessment;

/// <summary>Beverton-Holt recruitment, in terms of the unfished state.</summary>
internal sealed record BevertonHolt(double Steepness)
{
    /// <summary>R / R0 at a spawning biomass of <paramref name="depletion"/> times the unfished.</summary>
    public double Recruits(double depletion) => Steepness == 1 ? 1 : 4 * Steepness * depletion / (1 - Steepness + (((5 * Steepness) - 1) * depletion));

    /// <summary>R / R0 at equilibrium, where spawner biomass per recruit is <paramref name="spr"/> times the unfished.</summary>
    public double EquilibriumRecruits(double spr) => spr > 0 ? Math.Max(0, ((4 * Steepness * spr) - 1 + Steepness) / (((5 * Steepness) - 1) * spr)) : 0;
}

/// <summary>A stock's long-term state at one rate of fishing.</summary>
/// <param name="Spr">Spawner biomass per recruit, as a share of the unfished.</param>
/// <param name="Ypr">Yield per recruit, g.</param>
/// <param name="Recruitment">Recruits as a share of the unfished.</param>
internal readonly record struct EquilibriumState(double Spr, double Ypr, double Recruitment)
{
    public double Depletion => Spr * Recruitment;

    /// <summary>Yield for each recruit of the unfished stock, g.</summary>
    public double Yield => Ypr * Recruitment;
}

/// <summary>Equilibria and reference points. One that does not exist is NaN.</summary>
internal sealed class Equilibrium
{
    private const double Step = 1e-6;
    private readonly Stock stock;
    private readonly Fishing fishing;
    private readonly BevertonHolt? recruitment;

    public Equilibrium(Stock stock, Fishing fishing, BevertonHolt? recruitment = null)
    {
        (this.stock, this.fishing, this.recruitment) = (stock, fishing, recruitment);
        UnfishedSpawning = Year(0).Spawning;
        double largest = stock.CatchWeight.Max(season => season.Max());
        if (!(UnfishedSpawning > 1e-9 * largest))
            throw new InputException("no fish matures within `ages` on this growth curve. Check the units of `maturity` and `growth` (mm, unless `length_unit` says otherwise).");
        if (!(fishing.Selectivity.Max(season => season.Max()) > 1e-4))
            throw new InputException("the gear selects no fish within `ages` on this growth curve. Check the units of `selectivity` and `growth` (mm, unless `length_unit` says otherwise).");
    }

    /// <summary>Unfished spawner biomass per recruit, g.</summary>
    public double UnfishedSpawning { get; }

    /// <summary>The highest rate at which reference points are sought.</summary>
    public double HighestRate => fishing.Equation == CatchEquation.Pope ? Fate.LargestHarvestRate : 20;

    public EquilibriumState At(double rate)
    {
        SeasonTotals totals = Year(rate);
        double spr = totals.Spawning / UnfishedSpawning;
        return new EquilibriumState(spr, totals.Catch, recruitment?.EquilibriumRecruits(spr) ?? 1);
    }

    public double RateAtSpr(double spr) => Optimiser.Root(rate => At(rate).Spr - spr, 0, HighestRate);

    public double Fmax() => Peak(rate => At(rate).Ypr);

    /// <summary>Where the slope of yield per recruit is a tenth of that at the origin.</summary>
    public double F01()
    {
        double origin = Slope(rate => At(rate).Ypr, 0);
        double Excess(double f) => (Slope(rate => At(rate).Ypr, f) / origin) - 0.1;
        double[] rates = Rates();
        return Array.FindIndex(rates, rate => Excess(rate) < 0) is > 0 and var past ? Optimiser.Root(Excess, rates[past - 1], rates[past]) : double.NaN;
    }

    public double RateAtMsy() => Peak(rate => At(rate).Yield);

    private SeasonTotals Year(double rate)
    {
        double each = rate / stock.Structure.Seasons;
        return Population.PerRecruit(stock, fishing, (_, _) => each).RunYear((_, _) => each);
    }

    private static double Slope(Func<double, double> curve, double rate) => (curve(rate + Step) - curve(rate - Step)) / (2 * Step);

    private double[] Rates() => [0, .. Sequences.Between(Math.Log(1e-3), Math.Log(HighestRate - Step), 50).Select(Math.Exp)];

    /// <summary>The rate of a curve's highest point. A curve that levels off, or rises again to the end, has none.</summary>
    private double Peak(Func<double, double> curve)
    {
        double[] rates = Rates(), values = Array.ConvertAll(rates, rate => curve(rate));
        int best = Array.IndexOf(values, values.Max());
        bool risingAtEnd = Slope(curve, rates[^1]) > -1e-7 * values[best];
        return best == 0 || (risingAtEnd && values[^1] >= (1 - 1e-9) * values[best]) ? double.NaN
            : Optimiser.Root(rate => rate > 0 && curve(rate) <= 0 ? -1 : Slope(curve, rate) / values[best], rates[best - 1], rates[Math.Min(best + 1, rates.Length - 1)]);
    }
}
