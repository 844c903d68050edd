//! `garchlab backtest`.

use clap::Args;
use garchlab_engine::backtest::{self, Design, Loss, Predictor, Proxy, Race, Scheme, Scoreboard, Target, Tuning};
use garchlab_engine::stats::Test;
use garchlab_engine::{Choice, Note, compare};
use garchlab_import::Series;
use serde_json::{Value, json};

use crate::Stop;
use crate::arguments::choice;
use crate::contest::{Contest, ContestArguments, warning_mark};
use crate::report::dates;
use crate::table::{field, fixed, named_row, number, source, with_notes};

fn count(most: i64) -> impl clap::builder::TypedValueParser<Value = usize> {
    clap::builder::TypedValueParser::map(clap::value_parser!(u32).range(1..=most), |count| count as usize)
}

fn decay(text: &str) -> Result<f64, &'static str> {
    text.parse()
        .ok()
        .filter(|decay| (0.0..=1.0).contains(decay))
        .ok_or("write a number from 0 to 1")
}

#[derive(Args)]
pub struct BacktestArguments {
    #[command(flatten)]
    contest: ContestArguments,
    /// Whether the window keeps its length or grows
    #[arg(long, default_value = "rolling", value_parser = choice::<Scheme>())]
    scheme: Scheme,
    /// Returns in the window
    #[arg(long, value_name = "N", default_value_t = Design::default().window, value_parser = count(1_000_000))]
    window: usize,
    /// Origins from one estimation to the next
    #[arg(long, value_name = "N", default_value_t = Design::default().refit, value_parser = count(1_000_000))]
    refit: usize,
    /// Periods that a forecast covers; with a realised target, months or days
    #[arg(long, value_name = "N", default_value_t = Design::default().horizon, value_parser = count(1000))]
    horizon: usize,
    /// Use only the latest N origins
    #[arg(long, value_name = "N", default_value_t = Design::default().origins, value_parser = count(1_000_000))]
    origins: usize,
    /// The measure of squared returns that is forecast; realised is by month, or by day for intraday data
    #[arg(long, default_value = "squared", value_parser = choice::<Proxy>())]
    target: Proxy,
    /// The m of the moving average and the weighted window
    #[arg(long, value_name = "M", default_value_t = Tuning::default().periods, value_parser = count(1000))]
    periods: usize,
    /// The lambda of the exponential average and the weighted window
    #[arg(long, value_name = "LAMBDA", default_value_t = Tuning::default().decay, value_parser = decay)]
    decay: f64,
    /// Lags in the regression
    #[arg(long, value_name = "N", default_value_t = Tuning::default().lags, value_parser = count(30))]
    regression_lags: usize,
    /// The loss that ranks the contenders and is tested
    #[arg(long, default_value = "qlike", value_parser = choice::<Loss>())]
    loss: Loss,
    /// The model or predictor that each is tested against
    #[arg(long, value_name = "KEY", default_value = "riskmetrics")]
    benchmark: String,
    /// Also give every forecast
    #[arg(long)]
    forecasts: bool,
}

#[derive(Default)]
struct Contender {
    key: String,
    name: String,
    forecasts: Vec<f64>,
    /// The windows tried, and those that failed.
    windows: [usize; 2],
    runaways: usize,
    /// One for each window whose fit has a serious warning.
    warnings: Vec<Note>,
}

impl Contender {
    fn warning_summary(&self) -> Option<String> {
        backtest::warning_summary(&self.warnings, self.windows[0])
    }
}

fn target(series: &Series, proxy: Proxy) -> Result<Target, Stop> {
    let (target, needs) = match proxy {
        Proxy::Range => {
            let bars = series.bars.high.as_ref().zip(series.bars.low.as_ref());
            (
                bars.and_then(|(highs, lows)| Target::range(&series.returns, highs, lows)),
                "a high and a low for each period",
            )
        }
        Proxy::Realised => (
            series
                .calendar_blocks()
                .map(|blocks| Target::realised(&series.returns, &blocks.1)),
            "dates a week or less apart",
        ),
        _ => return Ok(Target::squared(&series.returns)),
    };
    target.ok_or_else(|| {
        Stop::refusal(format!(
            "This target needs {needs}, which the file lacks. Use --target squared."
        ))
    })
}

impl BacktestArguments {
    fn contenders(&self, contest: &Contest, race: &Race) -> Vec<Contender> {
        let mut tuning = Tuning::default();
        (tuning.periods, tuning.decay, tuning.lags) = (self.periods, self.decay, self.regression_lags);
        let models = contest.specs.iter().map(|&spec| {
            let mut own = Contender {
                key: spec.key(),
                name: spec.to_string(),
                ..Contender::default()
            };
            for stretch in race
                .stretches()
                .into_iter()
                .map(|stretch| race.run(spec, contest.options, stretch))
            {
                own.windows = [own.windows[0] + stretch.windows, own.windows[1] + stretch.failed];
                own.runaways += stretch.runaways;
                own.warnings.extend(stretch.warnings);
                own.forecasts.extend(stretch.forecasts);
            }
            own
        });
        let simple = Predictor::ALL.iter().map(|&predictor| Contender {
            key: predictor.key().into(),
            name: predictor.label().into(),
            forecasts: race.predict(predictor, tuning),
            ..Contender::default()
        });
        models.chain(simple).collect()
    }
}

pub fn run(arguments: &BacktestArguments) -> Result<String, Stop> {
    let (contest, mut design) = (arguments.contest.load("garch")?, Design::default());
    (design.scheme, design.window, design.refit) = (arguments.scheme, arguments.window, arguments.refit);
    (design.horizon, design.origins) = (arguments.horizon, arguments.origins);
    let keys: Vec<String> = contest
        .specs
        .iter()
        .map(|spec| spec.key())
        .chain(Predictor::ALL.iter().map(|p| p.key().into()))
        .collect();
    let unknown = || Stop::refusal(format!("The benchmark must be one of: {}.", keys.join(", ")));
    let benchmark = keys
        .iter()
        .position(|key| *key == arguments.benchmark)
        .ok_or_else(unknown)?;
    let race = Race::new(
        contest.sample.clone(),
        target(&contest.series, arguments.target)?,
        design,
    )
    .map_err(Stop::refusal)?;
    let contenders = arguments.contenders(&contest, &race);
    // A model that failed in every window must not keep the others from being judged.
    let finishers = contenders.iter().filter(|own| own.windows[1] < own.windows[0].max(1));
    let board = Scoreboard::new(
        race.outcomes(),
        &Vec::from_iter(finishers.map(|own| &own.forecasts[..])),
        design.horizon,
    );
    let score = |own: &Contender| board.mean(arguments.loss, &own.forecasts).unwrap_or(f64::INFINITY);
    let tested = |own| {
        (
            own,
            board.diebold_mariano(
                arguments.loss,
                &(own as &Contender).forecasts,
                &contenders[benchmark].forecasts,
            ),
        )
    };
    let mut ranked: Vec<_> = contenders.iter().map(tested).collect();
    ranked.sort_by(|a, b| score(a.0).total_cmp(&score(b.0)));
    let outcome = Outcome {
        arguments,
        series: &contest.series,
        race: &race,
        board: &board,
        ranked,
    };
    Ok(if arguments.contest.read.json {
        outcome.json()
    } else {
        outcome.table()
    })
}

struct Outcome<'a> {
    arguments: &'a BacktestArguments,
    series: &'a Series,
    race: &'a Race,
    board: &'a Scoreboard,
    /// Each with its test against the benchmark.
    ranked: Vec<(&'a Contender, Option<Test>)>,
}

impl Outcome<'_> {
    /// The origins judged, and those of them whose target is zero.
    fn counts(&self) -> (usize, usize) {
        let judged = self.board.origins(Loss::Mse).count();
        (judged, judged - self.board.origins(Loss::Mape).count())
    }

    /// The contenders that have a loss, the best first.
    fn scored(&self) -> impl Iterator<Item = &Contender> {
        let all = self.ranked.iter().map(|(own, _)| *own);
        all.filter(|own| self.board.mean(self.arguments.loss, &own.forecasts).is_some())
    }

    fn caution(&self) -> Option<String> {
        compare::caution(self.scored().map(|own| (own.name.clone(), own.warning_summary())))
    }

    /// For each origin, the last return seen and the last one forecast, by date or else by number.
    fn ends(&self) -> Vec<[String; 2]> {
        let dates = dates(self.series);
        let name = |count: usize| {
            dates
                .as_ref()
                .map_or_else(|| count.to_string(), |dates| dates[count - 1].clone())
        };
        self.race.spans().map(|span| [span.start, span.end].map(name)).collect()
    }

    fn json(&self) -> String {
        let (arguments, (judged, zeros)) = (self.arguments, self.counts());
        let contender = |(own, test): &(&Contender, Option<Test>)| {
            json!({
                "key": own.key,
                "name": own.name,
                "losses": Loss::ALL
                    .iter()
                    .map(|&loss| (loss.key(), self.board.mean(loss, &own.forecasts)))
                    .collect::<Value>(),
                "diebold_mariano": test.map(|test| json!({ "statistic": test.statistic, "p_value": test.p_value })),
                "windows": own.windows[0],
                "failed_windows": own.windows[1],
                "runaway_forecasts": own.runaways,
                "warned_windows": own.warnings.len(),
                "warning": own.warning_summary(),
                "forecasts": arguments.forecasts.then_some(&own.forecasts),
            })
        };
        let fields = json!({
            "target": arguments.target.key(),
            "loss": arguments.loss.key(),
            "benchmark": arguments.benchmark,
            "origins": self.race.spans().len(),
            "judged": judged,
            "zero_targets": zeros,
            "contenders": self.ranked.iter().map(contender).collect::<Value>(),
            "spans": arguments.forecasts.then(|| self.ends()),
            "outcomes": arguments.forecasts.then(|| self.race.outcomes()),
            "best_without_warning": self.scored().find(|own| own.warnings.is_empty()).map(|own| &own.key),
            "caution": self.caution(),
            "notes": self.series.notes,
        });
        format!("{fields:#}")
    }

    fn table(&self) -> String {
        let (arguments, (judged, zeros)) = (self.arguments, self.counts());
        let mut lines = source(self.series);
        lines.extend([
            field(
                "Window",
                format!(
                    "{} {}, refitted every {}",
                    arguments.scheme.key(),
                    arguments.window,
                    arguments.refit
                ),
            ),
            field(
                "Target",
                format!(
                    "{}, {} ahead; MAPE leaves out {zeros} zeros",
                    arguments.target.key(),
                    arguments.horizon
                ),
            ),
            field(
                "Origins",
                format!("{}, of which {judged} have every forecast", self.race.spans().len()),
            ),
            field(
                "Diebold-Mariano",
                format!(
                    "{} against {}; negative is better",
                    arguments.loss.label(),
                    arguments.benchmark
                ),
            ),
            String::new(),
            named_row(
                "",
                Loss::ALL
                    .iter()
                    .map(|loss| loss.label())
                    .chain(["DM", "p", "failed fits", "ran away"])
                    .map(String::from),
            ),
        ]);
        lines.extend(self.ranked.iter().map(|(own, test)| {
            let losses = Loss::ALL
                .iter()
                .map(|&loss| number(self.board.mean(loss, &own.forecasts)));
            let test = test.map_or(["-", "-"].map(String::from), |test| {
                [fixed(test.statistic, 2), fixed(test.p_value, 4)]
            });
            let failed = (own.windows[0] > 0).then(|| format!("{} of {}", own.windows[1], own.windows[0]));
            named_row(
                &own.name,
                losses
                    .chain(test)
                    .chain(failed)
                    .chain((own.windows[0] > 0).then(|| own.runaways.to_string())),
            ) + &warning_mark(own.warning_summary())
        }));
        lines.extend(self.caution().map(|caution| format!("\nWarning: {caution}")));
        if arguments.forecasts {
            let keys = self.ranked.iter().map(|(own, _)| own.key.clone());
            lines.extend([
                String::new(),
                named_row("origin", ["outcome".into()].into_iter().chain(keys)),
            ]);
            lines.extend(
                self.ends()
                    .iter()
                    .zip(self.race.outcomes())
                    .enumerate()
                    .map(|(index, (ends, outcome))| {
                        let forecasts = self.ranked.iter().map(|(own, _)| own.forecasts[index]);
                        named_row(&ends[0], [outcome].into_iter().chain(forecasts).map(Some).map(number))
                    }),
            );
        }
        with_notes(lines, self.series.notes.iter().cloned())
    }
}
