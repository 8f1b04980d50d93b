using Catchline.Numerics;

namespace Catchline.Assessment;

/// <summary>How fishing is spread over the year and the sea.</summary>
/// <param name="Equation">Whether the rates are harvest rates or instantaneous.</param>
/// <param name="Rates">By season, then gear and area.</param>
/// <param name="F">The fishing mortality a year that these rates stand for.</param>
internal sealed record FishingPattern(CatchEquation Equation, double[][] Rates, double F)
{
    /// <summary>The same rate everywhere, all year.</summary>
    public static FishingPattern Even(CatchEquation equation, Structure structure, double f) =>
        new(equation, Reals.Each(structure.Seasons, _ => Reals.Each(structure.Areas, _ => equation == CatchEquation.Pope ? 1 - Math.Exp(-f / structure.Seasons) : f / structure.Seasons)), f);

    /// <summary>Given rates. They stand for the F of a fish that is always in the most heavily fished area.</summary>
    public static FishingPattern Of(CatchEquation equation, double[][] rates) => new(equation, rates, rates.Sum(season => Instantaneous(equation, season.Max())));

    /// <summary>A season's rate as an instantaneous one. A harvest rate of 1 counts as just short of it.</summary>
    public static double Instantaneous(CatchEquation equation, double rate) => equation == CatchEquation.Pope ? -Math.Log(Math.Max(1e-12, 1 - rate)) : rate;

    /// <summary>The sum of every instantaneous rate.</summary>
    public double Total => Rates.Sum(season => season.Sum(Instantaneous));

    public double Instantaneous(double rate) => Instantaneous(Equation, rate);

    /// <summary>The same pattern at another F: every instantaneous rate changes in proportion.</summary>
    public FishingPattern At(double f) => f == F ? this
        : new(Equation, Rates.MapEach(rate => Instantaneous(rate) * f / F is var scaled && Equation == CatchEquation.Pope ? 1 - Math.Exp(-scaled) : scaled), f);

    public Real[][] ToReals() => Rates.MapEach(rate => (Real)rate);

    /// <summary>
    /// The rates under which each season and area has its share of the catch (Boyd 2017, eq. 2.45): rate = share x total rate x
    /// (mid-year vulnerable biomass) / (its own). The biomasses depend on the rates, so this is iterated.
    /// </summary>
    /// <param name="equilibrium">The stock.</param>
    /// <param name="shares">By season and area; they sum to 1.</param>
    /// <param name="f">Z less M.</param>
    /// <param name="vulnerable">The weight by which each season's cells count.</param>
    /// <returns>Rates above 1, or infinite ones, where an area has too few fish for its share.</returns>
    public static FishingPattern FromShares(Equilibrium<Real> equilibrium, double[][] shares, double f, Real[][] vulnerable)
    {
        CatchEquation equation = equilibrium.Fishing.Equation;
        double total = equation == CatchEquation.Pope ? 1 - Math.Exp(-f) : f, most = equation == CatchEquation.Pope ? 1 : 20;
        double[][] rates = shares.MapEach(_ => 0.0);
        for (int iteration = 0; iteration < 5000; iteration++)
        {
            double[][] biomass = Vulnerable(equilibrium, rates.MapEach(rate => (Real)rate), vulnerable);
            double middle = biomass[biomass.Length / 2].Sum(), change = 0;
            double[][] wanted = Reals.Each(shares.Length, season => Reals.Each(shares[season].Length, area => shares[season][area] > 0 ? shares[season][area] * total * middle / biomass[season][area] : 0));
            rates = Reals.Each(shares.Length, season => Reals.Each(shares[season].Length, area =>
            {
                double now = rates[season][area], next = wanted[season][area] < most ? wanted[season][area] : most;
                change = Math.Max(change, Math.Abs(next - now));
                return (now + next) / 2;
            }));
            if (change < 1e-12) return new FishingPattern(equation, wanted, f);
        }
        throw new FitException("the harvest rates that give `catch_shares` did not settle. Check the shares against `movement`, or give the rates themselves.");
    }

    /// <summary>Biomass per recruit by season and area, in mid-season before any catch.</summary>
    public static double[][] Vulnerable(Equilibrium<Real> equilibrium, Real[][] rates, Real[][] weights)
    {
        (Stock<Real> stock, int size) = (equilibrium.Stock, equilibrium.Stock.Structure.CellsPerArea);
        return [.. equilibrium.BySeason(rates).Select((numbers, season) => new Population<Real>(stock, numbers, 0).Unfished(season, new Real[numbers.Length]))
            .Select((numbers, season) => Reals.Each(stock.Structure.Areas, area => Real.Dot(numbers.AsSpan(area * size, size), weights[season].AsSpan(area * size, size)).Value))];
    }
}
