using Catchline.Indices;
using Catchline.Indices.Formulas;
using Catchline.Numerics;
using Catchline.Records;
using Catchline.Reporting;
using MathNet.Numerics.Distributions;

namespace Catchline.Pipelines.Stages;

/// <summary>The tables and figures of a cpue stage. With several species, each table holds them all, with a `species` column.</summary>
internal sealed class CpueReport(StageRun run, bool several)
{
    private readonly OrderedDictionary<string, (string? Caption, List<Table> Parts)> tables = [];
    private string? species;

    public void Add(string? name, CpueIndex index)
    {
        species = name;
        run.Warn(index.Warnings.Select(warning => several ? $"{name}: {warning}" : warning));
        Index(index);
        foreach (ModelPart part in index.Parts)
        {
            Put("terms", Table.From(part.Terms()).Text("term", row => row.Term).Number("edf", row => row.Edf).Number("deviance", row => row.Deviance).Number("residual_df", row => row.ResidualDf)
                .Number("residual_deviance", row => row.ResidualDeviance).Number("explained", row => row.Explained).Number("f", row => row.F).Number("p", row => row.P)
                .Number("sd", row => part.Fit.Design.Blocks.Where(block => block.Term.Name == row.Term).Select(part.Fit.SpreadOf).FirstOrDefault(double.NaN)).Text("part", _ => part.Name),
                "Deviance as each term is added (`explained` in %); the tests of smooths and random effects are approximate");
            PartialEffects.Add(this, part);
            Residuals(part);
        }
    }

    public void Put(string name, Table table, string? caption = null)
    {
        tables.TryAdd(name, (caption, []));
        tables[name].Parts.Add(species is null ? table : table.With(TextColumn.Of("species", table.Rows.Select(_ => species))));
    }

    public void Draw(Figure figure, ModelPart? part = null)
    {
        string[] labels = [.. new[] { several ? species : null, part?.Name }.OfType<string>().Where(label => label != "catch")];
        run.Figure(figure with { Name = string.Join('-', labels.Prepend(figure.Name)), Caption = labels.Length > 0 ? $"{string.Join(", ", labels)}: {figure.Caption}" : figure.Caption });
    }

    public void Finish()
    {
        foreach ((string name, (string? caption, List<Table> parts)) in tables) run.Table(name, Table.Stack(parts), caption);
    }

    private void Index(CpueIndex index)
    {
        IReadOnlyList<IndexYear> years = index.Years;
        Put("index", Table.From(years).Number("year", row => row.Year).Number("n", row => row.Records).Number("nominal", row => row.Nominal).Number("index", row => row.Index.Value)
            .Number("se", row => row.Index.Se).Number("lower", row => row.Index.Lower).Number("upper", row => row.Index.Upper).Number("relative", row => row.Relative).Number("cv", row => row.Cv), "The index");
        double nominal = years.Average(row => row.Nominal);
        Draw(new Figure("index", "The standardised index with 95% limits, against the nominal catch rate.", Axis.Year, Axis.FromZero("Catch rate (relative to its mean)"),
        [
            new Band(years.Select(row => ((double)row.Year, row.Cv > 0 ? row.RelativeEstimate.Lower : 0, row.Cv > 0 ? Math.Min(row.RelativeEstimate.Upper, 10 * row.Relative) : row.Relative))),
            new Line(years.Select(row => ((double)row.Year, row.Nominal / nominal)), Dashed: true, Marked: true) { Colour = Layer.Grey, Label = "nominal" },
            new Line(years.Select(row => ((double)row.Year, row.Relative)), Marked: true) { Label = "standardised" },
        ]));
        string reference = index.Reference.Describe(index.Model), of = species is null ? "" : $" of {species}";
        if (reference.Length > 0) run.Note($"`index`{of} is the expected {index.Model.Formula.Response.Text} at {reference}{(index.Model.Formula.Terms.Any(term => term is RandomTerm) ? ", for an average level of each random effect" : "")}.");
        if (index.Reference.Averaged.Count > 0) run.Note($"The index{of} is averaged over {Words.List(index.Reference.Averaged)}{(index.Model.AreaWeights.Count > 0 ? ", by `area_weights`" : ", equally")}.");
        IndexYear first = years[0], last = years[^1];
        run.Headline(Topic.Index, $"The index{of} in {last.Year} is {(last.Cv > 0 ? last.RelativeEstimate : last.Relative).Describe()} times its mean since {first.Year}"
            + (first.Relative > 0 ? $", and {Words.Percent(last.Relative / first.Relative)} of its level then; the nominal catch rate is at {Words.Percent(last.Nominal / first.Nominal)}." : "."), run.Figures[^1].Name);
    }

    private void Residuals(ModelPart part)
    {
        (double Eta, double Residual)[] sample = [.. Sequences.Spread(part.Table.RowCount, 1500).Select(row =>
        {
            (double y, double eta) = (part.Response[row], part.Eta[row]);
            return (eta, Math.Sign(y - (part.Fit.Family is Indices.Gamm.LognormalFamily ? eta : part.Fit.Family.Mean(eta, 1))) * Math.Sqrt(part.Fit.Family.UnitDeviance(y, eta) / part.Fit.Scale));
        })];
        double[] sorted = [.. sample.Select(point => point.Residual).Order()];
        Draw(new Figure("residuals", $"Scaled deviance residuals of {sample.Length:N0} records, against the fit.", new Axis("Linear predictor"), new Axis("Residual"), [new Guide(0), new Dots(sample)]), part);
        Draw(new Figure("quantiles", "The same residuals against normal quantiles.", new Axis("Normal quantile"), new Axis("Residual"),
            [Line.Of(x => x, -3.3, 3.3) with { Colour = Layer.Grey }, new Dots(sorted.Select((residual, i) => (Normal.InvCDF(0, 1, (i + 0.5) / sorted.Length), residual)))]), part);
    }
}
