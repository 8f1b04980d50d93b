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

    public double Fmax() => FirstFall(rate => At(rate).Ypr, 0);

    /// <summary>Where the slope of yield per recruit is a tenth of that at the origin.</summary>
    public double F01() => FirstFall(rate => At(rate).Ypr, 0.1);

    public double RateAtMsy() => FirstFall(rate => At(rate).Yield, 0);

    private SeasonTotals Year(double rate)
    {
        double each = rate / stock.Structure.Seasons;
        return Population.PerRecruit(stock, fishing, (_, _) => each).RunYear((_, _) => each);
    }

    /// <summary>The lowest rate at which a curve's slope falls below a share of its slope at the origin.</summary>
    private double FirstFall(Func<double, double> curve, double share)
    {
        const double Step = 1e-6;
        double Slope(double rate) => (curve(rate + Step) - curve(rate - Step)) / (2 * Step);
        double origin = Slope(0), last = 0;
        foreach (double rate in Sequences.Between(Math.Log(1e-4), Math.Log(HighestRate - Step), 150).Select(Math.Exp))
        {
            // A curve that only levels off has no maximum, though rounding may tilt its slope either way.
            if (Slope(rate) < (share - 1e-7) * origin || curve(rate) <= 0)
                return Optimiser.Root(x => curve(x) <= 0 && x > 0 ? -1 : (Slope(x) / origin) - share, last, rate);
            if (Slope(rate) > share * origin) last = rate;
        }
        return double.NaN;
    }
}
