//! A figure as SVG, and its data as CSV.

use garchlab_charts::{Mark, SUBPIXELS, Scale, Span, Surface, draw_with_warnings};
use garchlab_display::csv::{Cell, Form, table};
use garchlab_display::{About, Panel};
use garchlab_import::Stamp;
use plotters::prelude::SVGBackend;

/// plotters writes each font size this much too small.
const SHRINKAGE: f64 = 1.24;

pub fn svg(panel: &Panel, warnings: &[String], limits: [Span; 2]) -> Result<String, String> {
    let Surface {
        width,
        height,
        pixel_ratio,
        ..
    } = Surface::PICTURE;
    let ([across, down], mut text) = (
        [width, height].map(|length| (length * pixel_ratio) as u32 * SUBPIXELS),
        String::new(),
    );
    draw_with_warnings(
        &panel.title,
        warnings,
        &panel.figure,
        limits,
        SVGBackend::with_string(&mut text, (across, down)),
    )
    .map_err(|_| "The figure could not be drawn as SVG. Save it as PNG.")?;
    let text = text.replacen(
        &format!(r#"width="{across}" height="{down}""#),
        &format!(r#"width="{width}" height="{height}""#),
        1,
    );
    let restored = |part: &str| {
        let (size, rest) = part.split_once('"')?;
        Some(format!("{:.0}\"{rest}", size.parse::<f64>().ok()? * SHRINKAGE))
    };
    let parts = text
        .split(r#"font-size=""#)
        .map(|part| restored(part).unwrap_or(part.into()));
    // XML allows no control characters, which a file's name could bring.
    Ok(parts
        .collect::<Vec<_>>()
        .join(r#"font-size=""#)
        .replace(|letter: char| letter.is_control() && letter != '\n', " "))
}

/// x, y, and the upper end of whatever has two; NaN where a mark has none.
fn points(mark: &Mark) -> Vec<[f64; 3]> {
    const NO: f64 = f64::NAN;
    let along = |first: f64, values: &mut dyn Iterator<Item = [f64; 2]>| {
        (0..)
            .zip(values)
            .map(|(i, [y, to])| [first + f64::from(i), y, to])
            .collect()
    };
    match mark {
        Mark::Trace { first, values } | Mark::Spikes { first, values } => {
            along(*first, &mut values.iter().map(|&y| [y, NO]))
        }
        Mark::Band {
            first,
            centre,
            half_widths,
        } => along(
            *first,
            &mut half_widths.iter().map(|half| [centre - half, centre + half]),
        ),
        Mark::Stack { first, bases, values } => along(
            *first,
            &mut bases.iter().zip(values).map(|(base, value)| [*base, base + value]),
        ),
        Mark::Ranges { first, ends } => along(*first, &mut ends.iter().copied()),
        Mark::Curve(points) | Mark::Dots(points) | Mark::Cloud(points) => {
            points.iter().map(|&(x, y)| [x, y, NO]).collect()
        }
        Mark::Lines(lines) => lines.iter().flatten().map(|&(x, y)| [x, y, NO]).collect(),
        Mark::Ribbon(places) => places.iter().map(|&(x, [low, high])| [x, low, high]).collect(),
        Mark::Bins { start, width, heights } => (0..)
            .zip(heights)
            .map(|(i, &y)| [start + width * (f64::from(i) + 0.5), y, NO])
            .collect(),
        Mark::Level(y) => vec![[NO, *y, NO]],
        Mark::Stripe(reach) => vec![[NO, -reach, *reach]],
        Mark::Rule(x) => vec![[*x, NO, NO]],
        &Mark::Pin { x, y, .. } | &Mark::Handle { x, y } => vec![[x, y, NO]],
        Mark::Shades { field, .. } => field.knots().collect(),
        _ => vec![],
    }
}

pub fn csv(Panel { title, figure, .. }: &Panel, about: &About, form: Form) -> String {
    let dates: Vec<Stamp> = match &figure.scale {
        Scale::Dates(dates) => dates.iter().map(|&seconds| Stamp::from_seconds(seconds)).collect(),
        _ => vec![],
    };
    let is_intraday = dates.iter().any(|date| *date != date.day());
    let date_at = |x: f64| {
        let before_first = figure.date_of_period_zero.filter(|_| x == 0.0).map(Stamp::from_seconds);
        dates.get((x as usize).wrapping_sub(1)).copied().or(before_first)
    };
    let across = |x: f64| match date_at(x) {
        Some(date) if is_intraday => Cell::Text(date.to_iso_with_time()),
        Some(date) => Cell::Text(date.to_string()),
        None => Cell::Number(x),
    };
    let mut rows = vec![];
    for (number, layer) in (1..).zip(&figure.layers) {
        let name = if layer.name.is_empty() {
            format!("Layer {number}")
        } else {
            layer.name.clone()
        };
        let is_logged = figure.is_logarithmic()
            && matches!(
                layer.mark,
                Mark::Curve(_) | Mark::Dots(_) | Mark::Lines(_) | Mark::Trace { .. } | Mark::Level(_)
            );
        let row = |[x, y, to]: [f64; 3]| {
            let y = if is_logged { 10_f64.powf(y) } else { y };
            vec![Cell::Text(name.clone()), across(x), Cell::Number(y), Cell::Number(to)]
        };
        rows.extend(points(&layer.mark).into_iter().map(row));
        if let Mark::Landmarks(places) = &layer.mark {
            for (x, y, name) in places {
                rows.push(vec![
                    Cell::Text(name.to_string()),
                    Cell::Number(*x),
                    Cell::Number(*y),
                    Cell::EMPTY,
                ]);
            }
        }
    }
    let x = if dates.is_empty() { &figure.x_label } else { "date" };
    let axes = format!(
        "x: {x}. y: {}. y2 is the other end of a band or bar or the height of a surface.",
        figure.y_label
    );
    let mut about = about.clone();
    about.notes.splice(0..0, [format!("{title}."), axes]);
    table(&about, form, &["series", "x", "y", "y2"], rows.into_iter())
}
