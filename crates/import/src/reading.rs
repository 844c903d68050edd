//! The steps from a table to its observations. Each leaves its guess in the preview, so a refusal shows how far it got.

use crate::cells::date::Order;
use crate::cells::{excerpt, has_digit};
use crate::columns::choice::{Candidate, Candidates};
use crate::columns::values::Values;
use crate::columns::{self, Column, Content};
use crate::layout::Table;
use crate::repeats::Conflicts;
use crate::returns::Returns;
use crate::rows::{Ledger, Observation};
use crate::stacked::Stack;
use crate::time::{Dates, Resolved};
use crate::{DateOrder, Error, Fate, Input, Options, Preview, Series, unused};

/// More series than a menu can hold are named by typing.
const GROUPS_OFFERED: usize = 10_000;

pub(crate) struct Reading<'a> {
    table: &'a Table,
    columns: &'a [Column<'a>],
    options: &'a Options,
    preview: &'a mut Preview,
    ledger: Ledger,
    /// The columns that the series, its dates and its name come from.
    used: Vec<usize>,
    notes: Vec<String>,
}

impl<'a> Reading<'a> {
    pub fn new(table: &'a Table, columns: &'a [Column<'a>], options: &'a Options, preview: &'a mut Preview) -> Self {
        (preview.encoding, preview.separator) = (table.encoding.map(String::from), table.separator);
        (preview.across, preview.start) = (table.across, table.start());
        let mut skipped = options.skip_lines.clone();
        skipped.sort_unstable();
        let fates = table.rows().map(|row| {
            if skipped.binary_search(&row.line).is_ok() {
                Fate::Skipped
            } else {
                Fate::Used
            }
        });
        let ledger = Ledger {
            fates: fates.collect(),
            ..Ledger::default()
        };
        Self {
            table,
            columns,
            options,
            preview,
            ledger,
            used: vec![],
            notes: table.notes.clone(),
        }
    }

    pub fn series(&mut self) -> Result<Series, Error> {
        let (table, columns, options) = (self.table, self.columns, self.options);
        let all_dates = self.date_columns();
        let timing: Vec<usize> = all_dates.iter().flat_map(Dates::columns).collect();
        let numbers = columns
            .iter()
            .filter(|column| column.content == Content::Numbers && !timing.contains(&column.index));
        let first_dates: Vec<usize> = all_dates
            .iter()
            .min_by_key(|dates| !dates.is_plain())
            .into_iter()
            .flat_map(Dates::columns)
            .collect();
        let candidates = Candidates::of(table, numbers, &first_dates);
        self.preview.columns = candidates.names();
        let chosen = self.choose(&candidates)?;
        let dates = self.read_dates(all_dates, chosen.column)?;
        self.choose_group()?;
        let (mut rows, conflicts) = self.observe(chosen.column, dates)?;

        let mut returns = Returns {
            table,
            columns,
            candidates: &candidates,
            chosen,
            options,
            notes: &mut self.notes,
        };
        let whole = returns.judge(&rows);
        (self.preview.input, self.preview.span) = (Some(whole.input), whole.span);
        self.preview.marked_prices = whole.marked_prices;
        if options.from.zip(options.to).is_some_and(|(from, to)| from > to) {
            return Err(Error::ReversedRange);
        } else if dates.is_none() && options.from.or(options.to).is_some() {
            return Err(Error::NoDates);
        }
        let mut mixed_units = None;
        if let Some(conflicts) = conflicts {
            self.preview.repeated_dates = conflicts.count();
            conflicts.check(options)?;
            if let Some(keep) = options.repeats.filter(|_| whole.input == Input::Prices) {
                returns.notes.extend(conflicts.chain(&mut rows, options.change, keep));
            } else if options.repeats.is_some() {
                mixed_units = conflicts.mixed_units();
            }
        }
        for (fate, moment) in self.ledger.fates.iter_mut().zip(&self.ledger.moments) {
            if *fate == Fate::Used && moment.is_some_and(|moment| !options.includes(moment.stamp)) {
                *fate = Fate::OutOfRange;
            }
        }
        rows.retain(|row| self.ledger.fates[row.index] == Fate::Used);
        let mut series = returns.series(rows, &whole)?;
        series
            .notes
            .extend(unused::notes(options, table, &self.ledger, self.preview));
        if let Some(warning) = mixed_units.or_else(|| self.warning(chosen.column, dates.is_some())) {
            series.notes.push(warning.clone());
            series.misreading = Some(warning);
        }
        Ok(series)
    }

    /// Says so if much of the file could not be read, since a note among others is easily missed.
    fn warning(&self, series: &Column<'_>, dated: bool) -> Option<String> {
        let rows = |fates: &[Fate]| self.ledger.fates.iter().filter(|fate| fates.contains(fate)).count();
        let unreadable = rows(&[Fate::Unreadable, Fate::Ragged]) + self.undated_inside();
        if 8 * unreadable > rows(&[Fate::Used, Fate::OutOfRange]) {
            return Some(format!(
                "As many as {unreadable} rows of “{}” could not be read, so the series may be badly distorted.",
                series.name
            ));
        }
        let looks_dated = |column: &&Column<'_>| {
            let worded =
                matches!(column.content, Content::Text | Content::Clocks | Content::Dates) && column.distinct() > 10;
            worded
                && (column.role.is_when() || column.index == 0)
                && column.cells.iter().take(10).all(|cell| has_digit(cell))
        };
        let unread = self
            .columns
            .iter()
            .find(looks_dated)
            .filter(|_| !dated && self.options.dates.is_none() && !self.options.newest_first)?;
        Some(format!(
            "Cells such as “{}” in “{}” could not be read as dates. Check that the rows do run from oldest to newest, \
             and set the periods per year.",
            excerpt(unread.cells[0]),
            unread.name
        ))
    }

    /// How many rows lack a date between two that have one. Yearly figures above or below do not count.
    fn undated_inside(&self) -> usize {
        let fates = &self.ledger.fates;
        let ends = fates
            .iter()
            .position(|&fate| fate == Fate::Used)
            .zip(fates.iter().rposition(|&fate| fate == Fate::Used));
        ends.map_or(0, |(first, last)| {
            fates[first..last].iter().filter(|&&fate| fate == Fate::Undated).count()
        })
    }

    pub fn show(self, flagged: &[u64]) {
        let names: Vec<&str> = self.columns.iter().map(|column| column.name.as_str()).collect();
        self.preview.show(self.table, &self.ledger, &names, &self.used, flagged);
    }

    /// Every column that reads as dates, unless it is wanted as the series or is all there is.
    fn date_columns(&mut self) -> Vec<Dates<'a>> {
        let (table, columns) = (self.table, self.columns);
        let index = |name: &Option<String>| columns::named(columns.iter(), name.as_deref()?).map(|column| column.index);
        let (series, asked) = (index(&self.options.column), index(&self.options.dates));
        let others = columns
            .iter()
            .filter(|column| Some(column.index) != series || column.content != Content::Numbers);
        let mut all: Vec<Dates<'a>> = others
            .filter_map(|column| Dates::of(table, columns, column, Some(column.index) == asked))
            .collect();
        if columns
            .iter()
            .filter(|column| column.content == Content::Numbers)
            .count()
            == 1
            && asked.is_none()
        {
            all.retain(|dates| dates.column.content == Content::Dates);
        }
        let able = columns
            .iter()
            .take(100)
            .filter(|column| Dates::of(table, columns, column, true).is_some());
        self.preview.date_columns = able.map(|column| column.name.clone()).collect();
        all
    }

    fn choose<'b>(&mut self, candidates: &'b Candidates<'a>) -> Result<&'b Candidate<'a>, Error> {
        let (likeliest, note) = candidates.likeliest().ok_or(Error::NoNumbers)?;
        let chosen = self
            .options
            .column
            .as_deref()
            .map_or(Ok(likeliest), |asked| candidates.named(asked))?;
        self.notes.extend(note.filter(|_| self.options.column.is_none()));
        self.preview.column = Some(chosen.column.name.clone());
        self.used.push(chosen.column.index);
        Ok(chosen)
    }

    /// Gives each row its date, and returns the column that they come from.
    fn read_dates(&mut self, all: Vec<Dates<'a>>, series: &Column<'_>) -> Result<Option<usize>, Error> {
        let dates = match self.options.dates.as_deref() {
            None => Dates::beside(all, series, self.columns),
            Some(Options::NO_DATES) => None,
            Some(asked) => {
                let index = columns::named(self.columns.iter(), asked).map(|column| column.index);
                let missing = || Error::NoSuchDates {
                    asked: asked.into(),
                    found: self.preview.date_columns.clone(),
                };
                Some(
                    all.into_iter()
                        .find(|dates| Some(dates.column.index) == index)
                        .ok_or_else(missing)?,
                )
            }
        };
        let Some(dates) = dates else { return Ok(None) };
        let written = dates
            .read_all(self.table)
            .into_iter()
            .zip(&self.ledger.fates)
            .map(|(date, &fate)| date.filter(|_| fate == Fate::Used));
        let Some(resolved) = Resolved::of(written.collect(), self.options) else {
            return Ok(None);
        };
        self.used.extend(dates.columns());
        self.preview.dates = Some(dates.column.name.clone());
        if let Some((row, readings)) = resolved.doubt {
            self.preview.readings = readings.to_vec();
            return Err(Error::AmbiguousDates {
                example: excerpt(self.table.row(row).cell(dates.column.index)),
            });
        }
        self.preview.year_first = resolved.order == Some(Order::Year);
        self.preview.date_order = resolved.order.map(|order| {
            if order == Order::Month {
                DateOrder::MonthFirst
            } else {
                DateOrder::DayFirst
            }
        });
        self.notes.extend(dates.note().into_iter().chain(resolved.notes));
        self.ledger.moments = resolved.moments;
        Ok(Some(dates.column.index))
    }

    fn choose_group(&mut self) -> Result<(), Error> {
        let labels: Vec<&Column<'_>> = self
            .columns
            .iter()
            .filter(|column| !self.used.contains(&column.index))
            .collect();
        let asked = self.options.group.as_deref();
        let Some(mut stack) = Stack::find(self.table, &labels, &self.ledger.moments) else {
            let unknown = asked.filter(|&asked| asked != Options::ALL_GROUPS);
            return unknown.map_or(Ok(()), |asked| {
                Err(Error::NoSuchGroup {
                    asked: asked.into(),
                    found: vec![],
                })
            });
        };
        self.used.extend(&stack.keys);
        let names = std::mem::take(&mut stack.names);
        let whole = (!stack.overlap).then(|| Options::ALL_GROUPS.to_string());
        self.preview.groups = names.iter().take(GROUPS_OFFERED).cloned().chain(whole).collect();
        let column = stack
            .keys
            .iter()
            .map(|&key| self.columns[key].name.as_str())
            .collect::<Vec<_>>()
            .join(" / ");
        let name = match asked {
            None => return Err(Error::Stacked { column, names }),
            Some(Options::ALL_GROUPS) => return Ok(()),
            Some(asked) => {
                let found = names
                    .iter()
                    .find(|name| *name == asked)
                    .or_else(|| names.iter().find(|name| name.eq_ignore_ascii_case(asked)));
                found.ok_or_else(|| Error::NoSuchGroup {
                    asked: asked.into(),
                    found: names.clone(),
                })?
            }
        };
        for (row, fate) in self.table.rows().zip(&mut self.ledger.fates) {
            if stack.name(row) != *name {
                *fate = Fate::OtherGroup;
            }
        }
        self.notes.push(format!(
            "Of the {} series named in “{column}”, only {} is read.",
            names.len(),
            excerpt(name)
        ));
        Ok(())
    }

    /// The rows with a value, oldest first and one to a date; and if there are dates, the rows that repeat one.
    fn observe(
        &mut self,
        column: &Column<'_>,
        dates: Option<usize>,
    ) -> Result<(Vec<Observation>, Option<Conflicts>), Error> {
        let values = Values::read(self.table, self.columns, column, self.options);
        (self.preview.decimal, self.preview.missing) = (Some(values.decimal), values.codes);
        self.notes.extend(values.notes);
        self.ledger.values = values.all;
        let mut rows = self.ledger.observe(
            self.table,
            self.columns,
            (column.index, dates),
            values.decimal,
            self.options,
        )?;
        let mut order = vec![];
        let mut conflicts = None;
        if dates.is_some() {
            conflicts = Some(self.ledger.sort(&mut rows, self.options.repeats, &mut order));
        } else if self.options.newest_first {
            rows.reverse();
            order.push("There are no dates, and the rows are taken to run from newest to oldest, as asked.".into());
        } else {
            order.push("There are no dates, so the rows are taken to run from oldest to newest.".into());
        }
        self.notes
            .extend(self.ledger.notes(self.table, column.index).into_iter().chain(order));
        Ok((rows, conflicts))
    }
}
