using Catchline.Assessment;
using Catchline.Biology;
using Catchline.Numerics;
using Catchline.Pipelines.Keys;
using Catchline.Pipelines.Uncertainty;
using Catchline.Records;
using Catchline.Reporting;

namespace Catchline.Pipelines.Stages;

internal sealed class PerRecruitStage : StageKind
{
    private static readonly Key<Linked<double>> F = Shapes.OrEstimate(Shapes.NumberThat("a rate a year from 0 to 20", value => value is >= 0 and <= 20)).Optional("f", "Current fishing mortality on fully selected fish."),
        Steepness = StockKeys.Steepness.Optional("steepness", "Of Beverton-Holt recruitment; with it, depletion and Fmsy are given too.");

    private static readonly Key<IReadOnlyList<double>> Factors = Shapes.OneOrMore(Shapes.NumberThat("a factor from 0.1 to 10", value => value is >= 0.1 and <= 10), "a list of factors from 0.1 to 10")
        .Default("m_factors", "[0.8, 0.9, 1, 1.1, 1.2]", [0.8, 0.9, 1, 1.1, 1.2], "Multiples of M for the sensitivity table.");

    public override string Name => "per-recruit";

    public override string Summary => "Spawner biomass and yield per recruit, with reference points.";

    public override IReadOnlyList<Key> Keys => [.. StockKeys.All, F, Steepness, Factors, Draws.Number];

    public override IReadOnlyList<EstimateInfo> Estimates =>
    [
        new("f", "per year", "current fishing mortality"), new("spr", "", "spawner biomass per recruit, as a share of unfished"), new("ypr", "g", "yield per recruit"),
        new("f01", "per year", "F where the yield curve's slope is a tenth of that at zero"), new("fmax", "per year", "F of the largest yield per recruit"),
        new("f40", "per year", "F that leaves 40% of spawner biomass per recruit"), new("f25", "per year", "F that leaves 25%"),
        new("depletion", "", "equilibrium spawning biomass, as a share of unfished"), new("recruitment", "", "equilibrium recruitment, as a share of unfished"), new("fmsy", "per year", "F of the largest equilibrium yield"),
    ];

    public override IReadOnlyList<TableInfo> Tables =>
    [
        new("curve", "`f,spr,ypr,depletion,recruitment`."), new("isopleth", "`f`, then `l50`, `a50` or `mesh` (the set's mean), then `spr,ypr`."),
        new("sensitivity", "`m_factor,f,spr,ypr,f01,fmax,f40,f25`. If `f` is a catch curve's, Z is held and F moves with M."), new("at-age", "`age,length,weight,maturity,selectivity,m`."), Draws.Ranking,
    ];

    public override string Example => """
        growth = "@growth[F]"
        length_weight = { a = 9e-6, b = 3.05 }
        maturity = "@maturity"
        selectivity = { l50 = 180, delta = 12 }
        mortality = "@m"
        ages = [0, 11]
        f = "@catch-curve.f"
        """;

    public override IEnumerable<Need> Check(Settings settings)
    {
        StockKeys.Check(settings);
        return [];
    }

    public override void Run(StageRun run)
    {
        StockKeys.WarnOfUnits(run);
        (Structure structure, LifeHistory life, Ogive gear) = StockKeys.Read(run.Settings, run.Upstream);
        bool recruits = run.Settings.Has(Steepness);
        Equilibrium Model(LifeHistory biology, Ogive selection, Upstream? inputs = null)
        {
            var stock = Stock.Of(structure, [biology]);
            return new Equilibrium(stock, new Fishing(CatchEquation.Baranov, stock.Selectivity(selection)), recruits ? new BevertonHolt(run.Settings.Get(Steepness)(inputs ?? run.Upstream)) : null);
        }
        OrderedDictionary<string, double> Results(Upstream inputs)
        {
            (_, LifeHistory biology, Ogive selection) = StockKeys.Read(run.Settings, inputs);
            Equilibrium drawn = Model(biology, selection, inputs);
            var results = new OrderedDictionary<string, double>();
            if (run.Settings.Find(F)?.Invoke(inputs) is { } rate && drawn.At(rate) is var now)
            {
                (results["f"], results["spr"], results["ypr"]) = (rate, now.Spr, now.Ypr);
                if (recruits) (results["depletion"], results["recruitment"]) = (now.Depletion, now.Recruitment);
            }
            foreach ((string name, double point) in ReferencePoints(drawn)) results[name] = point;
            if (recruits) results["fmsy"] = drawn.RateAtMsy();
            return results;
        }
        (Equilibrium model, double? f, OrderedDictionary<string, double> best) = (Model(life, gear), run.Find(F), Results(run.Upstream));
        Draws<OrderedDictionary<string, double>>? draws = Draws.Of(run, (inputs, _) => Results(inputs));
        Estimate Of(string name) => draws?.Around(best[name], results => results[name]) ?? best[name];
        run.Method = $"One recruit followed from age {structure.FirstAge} to {structure.LastAge}{(structure.PlusGroup ? " and over" : "")}, with the Baranov catch equation. "
            + $"Fish spawn at the start of the year and are caught at their mid-year size. {(draws is null ? "The inputs are taken as known, so there are no limits." : Draws.Describe(run, draws.Count))}";
        foreach ((string name, double value) in best)
        {
            run.Estimate(name, Of(name));
            if (double.IsNaN(value))
                run.Warn($"`{name}` does not exist, and is left empty: up to F = {model.HighestRate} {(name is "f40" or "f25" ? "spawner biomass does not fall that far" : name == "f01" ? "the yield curve does not flatten enough" : "the yield curve has no maximum")}.");
        }
        if (f is { } current && best["spr"] is var spr)
        {
            if (recruits && best["recruitment"] == 0) run.Warn($"at F = {Words.Round(current)} and this steepness the stock cannot replace itself, so its equilibrium is zero.");
            run.Headline(Topic.Status, $"At F = {Words.Round(current)} a year, spawner biomass per recruit is {Of("spr").Describe(Words.Percent)} of unfished: "
                + (spr < 0.25 ? "below the 25% limit." : spr < 0.4 ? "between the 25% limit and the 40% target." : "above the 40% target.")
                + (draws is null ? "" : $" It is below the limit in {100 * draws.Share(results => results["spr"] < 0.25):0}% of the draws."), "spawner-biomass");
        }

        double highest = LengthClasses.RoundWidth(0.13 * Math.Max(f ?? 0, new[] { best["f01"], best["f25"] }.Where(point => point < 5).DefaultIfEmpty(1).Max())) * 10;
        Curves(run, model, f, highest, recruits);
        Isopleth(run, life.Growth, structure, gear, selection => Model(life, selection), f, highest);
        Sensitivity(run, factor => Model(life with { Mortality = life.Mortality.Times(factor) }, gear), f);
        draws?.Report(run, [.. ((string[])["spr", "f40"]).Where(best.ContainsKey).Select(name => (name, (Func<OrderedDictionary<string, double>, double>)(results => results[name])))]);
        run.Table("at-age", Table.From(Sequences.Through(structure.FirstAge, structure.LastAge)).Number("age", age => age).Number("length", age => life.Growth.Length(age))
            .Number("weight", age => life.Weight.Weight(life.Growth.Length(age))).Number("maturity", age => life.Maturity.AtAge(age, 0, life.Growth))
            .Number("selectivity", age => gear.AtAge(age, 0.5, life.Growth)).Number("m", life.Mortality.At), "The inputs at age, in mm and g");
    }

    private static (string Name, double F)[] ReferencePoints(Equilibrium model) => [("f01", model.F01()), ("fmax", model.Fmax()), ("f40", model.RateAtSpr(0.4)), ("f25", model.RateAtSpr(0.25))];

    private static Axis Mortality(double highest) => new("Fishing mortality F (per year)", 0, highest);

    private static void Curves(StageRun run, Equilibrium model, double? f, double highest, bool recruits)
    {
        (double F, EquilibriumState State)[] curve = [.. Sequences.Between(0, highest, 101).Select(rate => (Units.Tidy(rate), model.At(rate)))];
        run.Table("curve", Table.From(curve).Number("f", row => row.F).Number("spr", row => row.State.Spr).Number("ypr", row => row.State.Ypr)
            .Number("depletion", row => recruits ? row.State.Depletion : double.NaN).Number("recruitment", row => recruits ? row.State.Recruitment : double.NaN));
        Layer[] Draw(Func<EquilibriumState, double> y) =>
            [new Line(curve.Select(row => (row.F, y(row.State)))), .. f is { } now ? [new Dots([(now, y(model.At(now)))]) { Colour = 1, Label = "current" }] : Array.Empty<Layer>()];
        run.Figure(new Figure("spawner-biomass", "Spawner biomass per recruit against F.", Mortality(highest), new Axis("Spawner biomass per recruit (% of unfished)", 0, 100),
            [new Guide(40) { Label = "target" }, new Guide(25) { Label = "limit" }, .. Draw(state => 100 * state.Spr)]));
        run.Figure(new Figure("yield", "Yield per recruit against F.", Mortality(highest), Axis.FromZero("Yield per recruit (g)"),
            [new Guide(model.F01(), Vertical: true) { Label = "F0.1" }, new Guide(model.Fmax(), Vertical: true) { Label = "Fmax" }, .. Draw(state => state.Ypr)]));
    }

    private static void Isopleth(StageRun run, GrowthCurve growth, Structure structure, Ogive gear, Func<Ogive, Equilibrium> model, double? f, double highest)
    {
        double oldest = growth.Length(structure.LastAge);
        (string column, string title, double from, double to) = gear switch
        {
            MeshSet set => ("mesh", "Mean mesh size (mm)", 0.6 * gear.Position, Math.Max(1.05 * gear.Position, Math.Min(1.5 * gear.Position, oldest / set.Curve.Mode(1)))),
            { IsByAge: true } => ("a50", "Age at 50% selection (years)", Math.Min(structure.FirstAge, gear.Position), Math.Max(gear.Position, Math.Min(structure.LastAge, (2.5 * gear.Position) + 2))),
            _ => ("l50", "Length at 50% selection (mm)", Math.Min(0.2 * oldest, gear.Position), Math.Max(0.9 * oldest, gear.Position)),
        };
        double[] rates = [.. Sequences.Between(0, highest, 41).Select(Units.Tidy)], sizes = Sequences.Between(from, to, 31);
        Equilibrium?[] models = [.. sizes.Select(size => Enumerable.Range(structure.FirstAge, structure.Ages).Any(age => gear.MovedTo(size).AtAge(age, 0.5, growth) > 1e-3) ? model(gear.MovedTo(size)) : null)];
        EquilibriumState[][] states = [.. rates.Select(rate => models.Select(one => one?.At(rate) ?? new EquilibriumState(1, 0, 1)).ToArray())];
        run.Table("isopleth", Table.From(rates.SelectMany((rate, i) => sizes.Select((size, j) => (rate, size, state: states[i][j]))))
            .Number("f", cell => cell.rate).Number(column, cell => cell.size).Number("spr", cell => cell.state.Spr).Number("ypr", cell => cell.state.Ypr));
        void Draw(string name, string caption, Func<EquilibriumState, double> value, double[] levels) => run.Figure(new Figure(name, caption, Mortality(highest), new Axis(title, from, to),
            [new Contours(rates, sizes, [.. states.Select(row => row.Select(value).ToArray())], levels), .. f is { } now ? [new Dots([(now, gear.Position)]) { Colour = 1, Label = "current" }] : Array.Empty<Layer>()]));
        double step = LengthClasses.RoundWidth(100 * states.Max(row => row.Max(state => state.Ypr)) / 12) / 100;
        Draw("isopleth-spawner-biomass", "Isopleth of spawner biomass per recruit (% of unfished).", state => 100 * state.Spr, [5, 10, 15, 25, 40, 60, 80]);
        Draw("isopleth-yield", "Isopleth of yield per recruit (g).", state => state.Ypr, [.. Sequences.Through(1, 12).Select(i => i * step)]);
    }

    private static void Sensitivity(StageRun run, Func<double, Equilibrium> model, double? f)
    {
        // A catch curve measures Z, so a higher M leaves less of it to fishing.
        double curveM = run.ReferenceAt(F) is { Kind: "catch-curve", Estimate: "f" } curve ? run.Upstream.Value(curve, "m") : 0;
        var rows = run.Get(Factors).Select(factor => (Factor: factor, Model: model(factor), F: f + (curveM * (1 - factor)) is >= 0 and var rate ? rate : double.NaN))
            .Select(row => (row.Factor, row.F, State: row.Model.At(row.F), Points: ReferencePoints(row.Model))).ToArray();
        TableBuilder<int> table = Table.From(Enumerable.Range(0, rows.Length)).Number("m_factor", i => rows[i].Factor).Number("f", i => rows[i].F).Number("spr", i => rows[i].State.Spr).Number("ypr", i => rows[i].State.Ypr);
        run.Table("sensitivity", rows[0].Points.Index().Aggregate(table, (built, point) => built.Number(point.Item.Name, i => rows[i].Points[point.Index].F)),
            $"Sensitivity to natural mortality{(curveM > 0 ? ", with the catch curve's Z held" : "")}");
    }
}
