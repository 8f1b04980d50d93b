using System.Runtime.CompilerServices;
using Catchline.Numerics;

namespace Catchline.Assessment;

/// <summary>An operating model under one set of measures, ready to run years.</summary>
internal sealed class Regime
{
    private readonly OperatingModel model;
    private readonly Measures measures;
    private readonly Noise[] luck;
    private readonly Fishing<Lanes>[] fishing;
    private readonly Recruitment<Lanes>[] recruitment;
    private readonly Lanes[][][] rates;
    private readonly Lanes[] usualF;
    private readonly double most;

    /// <param name="model">The truth.</param>
    /// <param name="measures">The rules.</param>
    /// <param name="luck">Each species' recruitment deviations.</param>
    public Regime(OperatingModel model, Measures measures, Noise[] luck)
    {
        (this.model, this.measures, this.luck) = (model, measures, luck);
        fishing = [.. model.Species.Select(species => species.Fishing(measures.SizeLimit).Map(Lanes.Of))];
        recruitment = [.. model.Species.Select(species => species.Recruitment.Map(Lanes.Of))];
        // A drawn model may be fished harder than the best one, whose rates were checked.
        double peak = model.Species.Max(species => Peak(species, measures.Rates(species))), cut = fishing[0].Equation == CatchEquation.Pope && peak > 1 ? 1 / peak : 1;
        rates = [.. model.Species.Select(species => measures.Rates(species).MapEach(rate => (Lanes)(rate * cut)))];
        most = measures.FixesEffort || peak == 0 ? 1 : (fishing[0].Equation == CatchEquation.Pope ? Measures.MostTaken : -Math.Log(1 - Measures.MostTaken)) / (peak * cut);
        usualF = Reals.Each(rates.Length, species => FishingMortality(species, rates[species]));
    }

    /// <summary>The largest harvest rate of any season and area or, for instantaneous rates, the year's F.</summary>
    private static double Peak(SpeciesModel species, double[][] rates) => species.Pattern.Equation == CatchEquation.Pope ? rates.Max(season => season.Max()) : rates.Sum(season => season.Max());

    public YearOutcome NewOutcome() => new([.. model.Species.Select((species, s) => new YearTotals<Lanes>(species.Start.Stock.Structure, fishing[s].Gears.Length))]);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void RunYear(World world, int year, YearOutcome outcome)
    {
        var recruits = new Func<Lanes, Lanes>[rates.Length];
        for (int s = 0; s < recruits.Length; s++)
        {
            (SpeciesModel species, Recruitment<Lanes> curve) = (model.Species[s], recruitment[s]);
            world.Deviations[s] = luck[s].After(world.Deviations[s], species.Autocorrelation, world.Batch.Index, year);
            Lanes scale = species.R0 * Lanes.Exp((species.Sigma * world.Deviations[s]) - (species.Sigma * species.Sigma / 2));
            recruits[s] = spawning => scale * curve.Recruits(spawning / species.B0);
        }
        Lanes[][][] now = measures.CatchLimit is { } limit ? Times(LevelFor(limit, world, recruits, outcome)) : rates;
        for (int s = 0; s < recruits.Length; s++)
        {
            world.Populations[s].RunYear(fishing[s], now[s], recruits[s], outcome.Totals[s]);
            outcome.F[s] = now == rates ? usualF[s] : FishingMortality(s, now[s]);
        }
        outcome.Supplied = measures is { CatchLimit: { } wanted, FixesEffort: false } ? Lanes.IfBelow(outcome.Catch, wanted * (1 - 1e-6), 0, 1) : 1;
    }

    private Lanes[][][] Times(Lanes level) => rates.Map(species => species.MapEach(rate => rate * level));

    /// <summary>The multiple of the rates that takes a catch, by secants on trial years. Catch is concave in it, so they close in from one side.</summary>
    private Lanes LevelFor(double limit, World world, Func<Lanes, Lanes>[] recruits, YearOutcome outcome)
    {
        (Lanes before, Lanes caughtBefore, Lanes level) = (0, 0, 1e-3 * most);
        for (int iteration = 0; iteration < 60 && Lanes.AnyBelow(1e-11 * level, Lanes.Abs(level - before)); iteration++)
        {
            Lanes[][][] trial = Times(level);
            for (int s = 0; s < trial.Length; s++) world.Populations[s].Copy().RunSeasons(fishing[s], trial[s], recruits[s], outcome.Totals[s]);
            Lanes caught = outcome.Catch, moved = level - before, slope = Lanes.IfBelow(1e-11 * level, Lanes.Abs(moved), (caught - caughtBefore) / moved, 0);
            (before, caughtBefore, level) = (level, caught, Reals.Max<Lanes>(0, Reals.Min(level + Reals.Share(limit - caught, slope), most)));
        }
        return level;
    }

    /// <summary>The pattern's F, in proportion to the sum of the instantaneous rates.</summary>
    private Lanes FishingMortality(int species, Lanes[][] actual)
    {
        FishingPattern pattern = model.Species[species].Pattern;
        Lanes sum = 0;
        foreach (Lanes rate in actual.SelectMany(season => season)) sum += pattern.Equation == CatchEquation.Pope ? -Lanes.Log(Reals.Max(1e-12, 1 - rate)) : rate;
        return sum * (pattern.F / pattern.Total);
    }
}

/// <summary>What a batch's year came to, by species.</summary>
internal sealed class YearOutcome(YearTotals<Lanes>[] totals)
{
    public YearTotals<Lanes>[] Totals => totals;

    public Lanes[] F { get; } = new Lanes[totals.Length];

    /// <summary>0 where the stock could not supply the catch limit, and else 1.</summary>
    public Lanes Supplied { get; set; }

    public Lanes Catch
    {
        get
        {
            Lanes sum = 0;
            foreach (YearTotals<Lanes> species in totals) sum += species.TotalCatch;
            return sum;
        }
    }
}
