//! A figure as SVG, and its data as CSV.

use garchlab_charts::{Mark, SUBPIXELS, Scale, Span, Surface, draw_titled};
use garchlab_display::Panel;
use garchlab_display::csv::{cell, inert, table};
use garchlab_import::Stamp;
use plotters::prelude::SVGBackend;

/// plotters writes each font size this much too small.
const SHRINKAGE: f64 = 1.24;

pub fn svg(panel: &Panel, limits: [Span; 2]) -> Result<String, String> {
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
    draw_titled(
        &panel.title,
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

pub fn csv(Panel { title, figure, .. }: &Panel) -> String {
    let dates = if let Scale::Dates(dates) = &figure.scale {
        &dates[..]
    } else {
        &[]
    };
    let across = |x: f64| {
        dates
            .get((x as usize).wrapping_sub(1))
            .or(figure.date_of_period_zero.as_ref().filter(|_| x == 0.0))
            .map_or_else(|| cell(x), |&date| Stamp::from_seconds(date).to_string())
    };
    let mut rows = vec![];
    for (number, layer) in (1..).zip(&figure.layers) {
        let name = if layer.name.is_empty() {
            format!("Layer {number}")
        } else {
            inert(&layer.name)
        };
        let is_logged = figure.is_logarithmic()
            && matches!(
                layer.mark,
                Mark::Curve(_) | Mark::Dots(_) | Mark::Lines(_) | Mark::Trace { .. } | Mark::Level(_)
            );
        let row = |[x, y, to]: [f64; 3]| {
            vec![
                name.clone(),
                across(x),
                cell(if is_logged { 10_f64.powf(y) } else { y }),
                cell(to),
            ]
        };
        rows.extend(points(&layer.mark).into_iter().map(row));
        if let Mark::Landmarks(places) = &layer.mark {
            rows.extend(
                places
                    .iter()
                    .map(|(x, y, name)| vec![inert(name), cell(*x), cell(*y), String::new()]),
            );
        }
    }
    let x = if dates.is_empty() { &figure.x_label } else { "date" };
    let axes = format!(
        "x: {x}. y: {}. y2 is the other end of a band or bar or the height of a surface.",
        figure.y_label
    );
    table(
        &[format!("GARCH Lab. {title}."), axes],
        "series,x,y,y2",
        rows.into_iter(),
    )
}
