using Catchline.Indices;
using Catchline.Indices.Formulas;
using Catchline.Indices.Gamm;
using Catchline.Pipelines.Keys;
using Catchline.Records;
using Catchline.Reporting;

namespace Catchline.Pipelines.Stages;

internal sealed class CpueStage : StageKind
{
    private static readonly Key<Reference> Data = Shapes.Stage("catch-returns", "table").Required("data", "The trips.");
    private static readonly Key<string> FormulaText = Shapes.Text.Described("a formula, as in R's mgcv").Required("formula", "The model. It must have the term `year`.");
    private static readonly Key<string> Presence = Shapes.Text.Described("a formula").Optional("presence", "A delta model's formula for whether anything was caught; it may start at \"~\". Without it, `formula` less its offsets.");
    private static readonly Key<CpueFamily> Family = Shapes.Choice<CpueFamily>().Default("family", "\"quasipoisson\"", CpueFamily.Quasipoisson, "The distribution of the catch.");
    private static readonly Key<IReadOnlyList<string>> Species = Shapes.OneOrMore(Shapes.Label, "a species, or a list of them").Optional("species", "A trip that landed only others counts as a zero. A list gives an index, and a group, for each.");

    private static readonly Key<IReadOnlyList<(string Name, Place Place, string Value)>> ReferenceValues =
        Shapes.Entries(Shapes.Label, "{ column = value }").Optional("reference", "The trip that `index` is for. Without it, medians and commonest levels.");

    private static readonly Key<IReadOnlyList<(string Name, Place Place, double Value)>> AreaWeights =
        Shapes.Entries(Shapes.NotNegative, "{ area = size }").Optional("area_weights", "Each area's size, for a formula with year:area or s(year, area, bs='re'). Without it, they count equally.");

    public override string Name => "cpue";

    public override string Summary => "A standardised index of abundance, from a generalised additive mixed model.";

    public override IReadOnlyList<Key> Keys => [Data, DataKeys.Keep, FormulaText, Family, Presence, Species, ReferenceValues, AreaWeights];

    public override IReadOnlyList<EstimateInfo> Estimates =>
    [
        new("n", "", "records fitted"), new("zeros", "%", "records with no catch"), new("deviance_explained", "%", "of the catch, or of the positive catch"),
        new("presence_deviance_explained", "%", "of a delta model's presence"), new("edf", "", "effective degrees of freedom"), new("dispersion", "", "the scale parameter"),
        new("power", "", "the Tweedie power"), new("theta", "", "the negative binomial's size"),
    ];

    public override IReadOnlyList<TableInfo> Tables =>
    [
        new("index", "`year,n,nominal,index,se,lower,upper,relative,cv`.", IsPassedOn: true),
        new("terms", "The sequential deviance table: `term,edf,deviance,residual_df,residual_deviance,explained,f,p,sd,part`; `sd` is a random effect's."),
        new("effects", "Partial effects on the link scale: `term,level,x,effect,se,part`."),
        new("random-effects", "`term,level,n,effect,se,part`. It names vessels."),
    ];

    public override string Example => """
        data = "@returns"
        formula = "weight ~ year + area + s(month, bs='cc', k=8) + s(vessel, bs='re')"
        family = "quasipoisson"
        """;

    public override IEnumerable<Need> Check(Settings settings)
    {
        CpueModel model = Model(settings);
        if (settings.Has(Presence) && !model.IsDelta) throw settings.Wrong(Presence, "`presence` is only for the families \"delta-lognormal\" and \"delta-gamma\".");
        string[] predictors = [.. model.Formulas.SelectMany(formula => formula.Predictors).SelectMany(predictor => predictor.Columns).Distinct().Where(column => !Words.Same(column, "year"))];
        foreach ((string name, Place place, _) in (settings.Find(ReferenceValues) ?? []).Where(entry => !predictors.Contains(entry.Name)))
            throw new InputException(place, $"`reference` names {Words.Quote(name)}, which is not among the formula's columns other than year. {Words.Suggest(name, predictors)}");
        if (settings.Has(Species) && !model.Formula.Response.Columns.Any(column => Words.Fold(column) is "weight" or "number"))
            throw settings.Wrong(Species, "`species` adds up each trip's `weight` and `number`, so the formula's response must be one of them. Map it in the reading stage's `columns`.");
        if (settings.Has(Species) && settings.Find(DataKeys.Keep)?.FirstOrDefault(filter => Words.Same(filter.Column, "species")) is { } picked)
            throw new InputException(picked.Place, "`keep` would remove the trips that `species` counts as zeros. Take species out of `keep`.");
        Reference data = settings.Get(Data);
        return [.. DataKeys.Needs(settings, Data), new(data, settings.PlaceOf(Species), settings.Has(Species) ? ["species"] : []), new(data, settings.PlaceOf(FormulaText), [.. model.Columns]),
            new(data, settings.PlaceOf(FormulaText), [.. model.Formulas.SelectMany(formula => formula.NumericColumns)], Numeric: true)];
    }

    public override void Run(StageRun run)
    {
        CpueModel model = Model(run.Settings);
        Table returns = DataKeys.Kept(run, Data).Only([.. model.Columns, "trip", "vessel", "date", "year", "month", "area", "gear", "species"]);
        string?[] species = run.Settings.Find(Species) is { } listed ? [.. listed.DistinctBy(Words.Fold)] : [null];
        Trips? trips = species[0] is not null || (Trips.AreBySpecies(returns) && !model.Columns.Any(column => Words.Same(column, "species"))) ? new Trips(returns) : null;
        if (trips is not null) run.Note($"Rows with the same {trips.Identity} are one trip.");
        if (trips is { Unidentified: > 0 }) run.Warn($"{Words.Count(trips.Unidentified, "row")} cannot be placed in a trip, for want of `trip`, or `vessel` and `date`, and are left out.");
        if (trips is not null && species[0] is null) run.Warn("the returns have several species, so the index is of each trip's whole catch. Set `species` for an index of one.");
        else if (species[0] is not null && !Trips.AreBySpecies(returns)) run.Warn("the returns hold one species only, so no zeros could be filled in. Keep the other species' rows in the reading stage.");

        run.Method = $"`{model.Formula.Text}`, family {Shapes.Name(model.Family)}, by penalised quasi-likelihood with smoothing and variances chosen by REML.";
        var report = new CpueReport(run, species.Length > 1);
        foreach (string? one in species)
        {
            CpueIndex index = CpueIndex.Standardise(trips?.Catches(one) ?? returns, model);
            report.Add(one, index);
            string group = species.Length > 1 ? one! : EstimateRow.All;
            GammFit fit = index.Parts[^1].Fit;
            run.Estimate("n", index.Data.Table.RowCount, group);
            run.Estimate("zeros", model.Formula.Response.NumbersOn(index.Data.Table).Map(value => value == 0 ? 100 : 0).Sum() / index.Data.Table.RowCount, group);
            run.Estimate("deviance_explained", index.Parts[^1].DevianceExplained, group);
            if (index.Parts.Count > 1) run.Estimate("presence_deviance_explained", index.Parts[0].DevianceExplained, group);
            run.Estimate("edf", index.Parts.Sum(part => part.Fit.Edf), group);
            run.Estimate("dispersion", fit.Scale, group);
            if (fit.Family is TweedieFamily tweedie) run.Estimate("power", tweedie.Power, group);
            if (fit.Family is NegativeBinomialFamily counts) run.Estimate("theta", counts.Theta, group);
        }
        report.Finish();
    }

    private static CpueModel Model(Settings settings)
    {
        Formula Parse(Key<string> key, Expression? response)
        {
            try
            {
                return CpueModel.Validate(FormulaParser.Parse(settings.Get(key), response));
            }
            catch (InputException error)
            {
                throw settings.Wrong(key, error.Message);
            }
        }
        Formula formula = Parse(FormulaText, null);
        return new CpueModel(formula, settings.Get(Family))
        {
            Presence = settings.Has(Presence) ? Parse(Presence, formula.Response) with { Response = formula.Response } : null,
            Reference = [.. (settings.Find(ReferenceValues) ?? []).Select(entry => (entry.Name, entry.Value))],
            AreaWeights = [.. (settings.Find(AreaWeights) ?? []).Select(entry => (entry.Name, entry.Value))],
        };
    }
}
