//! The steps from observations to a series.

use crate::cells::vocabulary::{Role, mentions_percent};
use crate::columns::Column;
use crate::columns::choice::{Candidate, Candidates};
use crate::columns::values::Values;
use crate::layout::Table;
use crate::limits::FEWEST_RETURNS;
use crate::rows::Observation;
use crate::time::spacing;
use crate::words::lines;
use crate::{
    Bars, Change, Error, Input, Options, Regressor, Series, Stamp, Unit, doubts, midpoints, regressors, unused,
};

pub(crate) struct Returns<'a> {
    pub table: &'a Table,
    pub columns: &'a [Column<'a>],
    pub candidates: &'a Candidates<'a>,
    pub chosen: &'a Candidate<'a>,
    pub options: &'a Options,
    pub notes: &'a mut Vec<String>,
}

/// What is judged on all the rows, so that it does not change with the date range.
pub(crate) struct Whole {
    pub input: Input,
    looks_like: Input,
    unit: Unit,
    periods_per_year: Option<f64>,
    /// Whether the minus signs of the prices look like marks.
    pub marked_prices: bool,
    pub span: Option<(Stamp, Stamp)>,
}

fn values_of(rows: &[Observation]) -> Vec<f64> {
    rows.iter().map(|row| row.value).collect()
}

impl Returns<'_> {
    pub fn judge(&mut self, rows: &[Observation]) -> Whole {
        let (values, column) = (values_of(rows), self.chosen.column);
        let dates: Vec<Stamp> = rows.iter().filter_map(Observation::date).collect();
        let periods_per_year = spacing::periods_per_year(&dates);
        let marked = column.cells.iter().any(|cell| cell.contains(['%', '％']));
        let looks_like = Input::of(&values, self.chosen.role, marked);
        let input = self.options.input.unwrap_or(looks_like);
        // A workbook stores 1.5% as 0.015, whatever its header says.
        let says_percent = mentions_percent(column.header) && !self.table.typed;
        let unit = match input {
            Input::Prices if self.options.change == Change::Difference => Unit::Plain,
            Input::Returns if !marked => Unit::of(&values, periods_per_year, self.chosen.role, says_percent),
            _ => Unit::Percent,
        };
        if input == Input::Returns && looks_like == input {
            let size = if unit == Unit::Fraction {
                "as fractions (0.01 is 1%)"
            } else {
                "in percent"
            };
            self.notes.push(format!(
                "The values look like returns {size}, and are used as they stand."
            ));
        }
        self.notes.extend(spacing::note(&dates));
        let span = dates.first().copied().zip(dates.last().copied());
        Whole {
            input,
            looks_like,
            unit,
            periods_per_year,
            marked_prices: input == Input::Prices && midpoints::signs_are_marks(&values),
            span,
        }
    }

    pub fn series(&mut self, mut rows: Vec<Observation>, whole: &Whole) -> Result<Series, Error> {
        let (options, column) = (self.options, self.chosen.column);
        let found = |regressor: &Regressor| {
            let column = self.candidates.named(&regressor.column)?.column;
            Ok((
                column.name.as_str(),
                Values::read(self.table, self.columns, column, options).all,
            ))
        };
        let columns = options
            .regressors
            .iter()
            .map(found)
            .collect::<Result<Vec<_>, Error>>()?;
        let mut regressors = regressors::read(&options.regressors, &columns, &mut rows, self.notes)?;
        let change = (whole.input == Input::Prices).then_some(options.change);
        if change.is_some() && options.absolute_prices {
            self.notes.push(midpoints::remove_signs(&mut rows));
        } else if whole.marked_prices && options.change != Change::Difference {
            midpoints::question(&rows).map_or(Ok(()), Err)?;
        }
        let mut returns = change.map_or_else(|| Ok(values_of(&rows)), |change| change.apply(&rows))?;
        let misreading = doubts::misreading(&values_of(&rows), whole.input, whole.looks_like)
            .or_else(|| doubts::logs(column.header, change))
            .map(String::from);
        let gap = doubts::gap(&rows);

        // Changes have no value for the first row, so everything else gives up its own.
        let count = regressors.iter().map(Vec::len).fold(returns.len(), usize::min);
        let first_row = rows.drain(..rows.len() - count).next_back();
        let mut skipped = options.skip_returns.clone();
        skipped.sort_unstable();
        let is_kept = |row: &Observation| skipped.binary_search(&row.line).is_err();
        for values in regressors.iter_mut().chain([&mut returns]) {
            *values = values[values.len() - count..]
                .iter()
                .zip(&rows)
                .filter(|pair| is_kept(pair.1))
                .map(|pair| *pair.0)
                .collect();
        }
        let left_out: Vec<u64> = rows.iter().filter(|row| !is_kept(row)).map(|row| row.line).collect();
        rows.retain(is_kept);
        if !left_out.is_empty() {
            self.notes
                .push(format!("Left out, as asked: the return on {}.", lines(&left_out)));
        }
        skipped.retain(|line| !left_out.contains(line));
        if !skipped.is_empty() {
            self.notes.push(unused::note(
                &format!("Leaving out the return on {}", lines(&skipped)),
                "no return ends there",
            ));
        }
        if returns.len() < FEWEST_RETURNS {
            return Err(Error::TooShort {
                found: returns.len(),
                needed: FEWEST_RETURNS,
            });
        }
        if returns
            .iter()
            .all(|value| (value - returns[0]).abs() <= 1e-10 * value.abs())
        {
            return Err(Error::Constant);
        }
        let jump = doubts::jump(&returns, &rows, change);
        self.notes.extend(
            misreading
                .iter()
                .cloned()
                .chain(gap)
                .chain(jump.iter().map(|jump| jump.note.clone())),
        );
        Ok(Series {
            dates: rows.iter().map(Observation::date).collect(),
            prices: change.map(|_| values_of(&rows)),
            first_price: change.and(first_row).map(|row| (row.value, row.date())),
            bars: if change.is_some() {
                self.bars(&rows)
            } else {
                Bars::default()
            },
            header: Some(column.header.to_string()).filter(|header| !header.is_empty()),
            column: column.name.clone(),
            columns: self.candidates.names(),
            input: whole.input,
            unit: whole.unit,
            periods_per_year: whole.periods_per_year,
            span: whole.span,
            notes: std::mem::take(self.notes),
            returns,
            regressors,
            misreading,
            change,
            jump,
        })
    }

    fn bars(&self, rows: &[Observation]) -> Bars {
        let read = |role: Role| {
            let column = self
                .candidates
                .companion(self.chosen, role)
                .filter(|_| self.chosen.role.is_price())?
                .column;
            let values = Values::read(self.table, self.columns, column, self.options).all;
            let unmarked = |value: f64| {
                if self.options.absolute_prices {
                    value.abs()
                } else {
                    value
                }
            };
            Some(rows.iter().map(|row| values[row.index].map(unmarked)).collect())
        };
        let (open, high, low) = (read(Role::Open), read(Role::High), read(Role::Low));
        let has_range = open.is_some() || high.is_some() || low.is_some();
        let close = [Role::Close, Role::Price]
            .into_iter()
            .filter(|_| has_range)
            .find_map(read);
        Bars {
            open,
            high,
            low,
            close,
            volume: read(Role::Volume),
        }
    }
}
