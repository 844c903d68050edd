//! Whole figures, drawn into SVG.

use std::collections::HashSet;

use plotters::prelude::SVGBackend;
use strum::EnumCount;

use crate::{Field, Figure, Frame, Ink, Mark, SUBPIXELS, Scale, Span, Surface, Theme, draw};

fn svg(figure: &Figure, x: Span) -> String {
    let surface = Surface {
        width: 400.0,
        height: 200.0,
        pixel_ratio: 1.0,
        font_size: 12.0,
    };
    let frame = Frame::new(figure, surface, x, figure.y_span(x));
    let mut text = String::new();
    draw(
        figure,
        &frame,
        Theme::Light,
        SVGBackend::with_string(&mut text, (400 * SUBPIXELS, 200 * SUBPIXELS)),
    )
    .unwrap();
    text
}

fn every_mark(scale: Scale, values: &[f64]) -> Figure {
    let points: Vec<_> = (1..).map(f64::from).zip(values.iter().copied()).collect();
    let one = values.first().copied().unwrap_or(f64::NAN);
    let pairs: Vec<[f64; 2]> = values.iter().map(|&value| [-value, value]).collect();
    let field = Field::new(vec![0.0, 1.0, 2.0], vec![0.0, 1.0], |i, j| (i + j) as f64 * one);
    let marks = [
        Mark::Ribbon((1..).map(f64::from).zip(pairs.clone()).collect()),
        Mark::Stack {
            first: 1.0,
            bases: values.into(),
            values: values.into(),
        },
        Mark::Ranges {
            first: 1.0,
            ends: pairs,
        },
        Mark::Cloud(points.clone()),
        Mark::Lines(vec![points.clone(), vec![]]),
        Mark::Shades {
            field: field.into(),
            levels: vec![1.0, one],
        },
        Mark::Landmarks(points.iter().take(5).map(|&(x, y)| (x, y, "a point".into())).collect()),
        Mark::Label {
            x: one,
            y: one,
            reach: one,
        },
        Mark::Handle { x: one, y: one },
        Mark::Trace {
            first: 1.0,
            values: values.into(),
        },
        Mark::Spikes {
            first: 1.0,
            values: values.into(),
        },
        Mark::Band {
            first: 1.0,
            centre: 0.0,
            half_widths: values.into(),
        },
        Mark::Curve(points.clone()),
        Mark::Dots(points),
        Mark::Bins {
            start: 0.5,
            width: 1.0,
            heights: values.into(),
        },
        Mark::Level(one),
        Mark::Stripe(one),
        Mark::Diagonal,
        Mark::Rule(one),
        Mark::Pin {
            x: one,
            y: one,
            below: true,
        },
    ];
    let kinds: HashSet<_> = marks.iter().map(std::mem::discriminant).collect();
    assert_eq!(kinds.len(), Mark::COUNT, "every kind of mark belongs in this list");
    marks
        .into_iter()
        .fold(Figure::new(scale, "day", "Return, %"), |figure, mark| {
            figure.with("name", Ink::Data, mark)
        })
}

#[test]
fn any_numbers_and_any_zoom_draw_labelled_axes() {
    let series: [&[f64]; 6] = [
        &[],
        &[0.0],
        &[3.0; 500],
        &[f64::NAN; 3],
        &[1e308, -1e308, f64::INFINITY],
        &[1e-320, 0.0],
    ];
    for values in series {
        for scale in [
            Scale::Continuous,
            Scale::Count,
            Scale::Dates([0, 86_400, i64::MAX / 2].into()),
        ] {
            let figure = every_mark(scale, values);
            let zooms = [[1.2, 1.3], [-50.0, -40.0], [2.0, 2.0], [0.0, 1e200]].map(|ends| Span::of(ends).unwrap());
            for x in zooms.into_iter().chain([figure.x_span()]) {
                let text = svg(&figure, x);
                assert!(text.contains("Return, %") && !text.contains("NaN") && !text.contains("inf"));
                assert!(
                    figure
                        .readout(x.low())
                        .is_none_or(|readout| !format!("{readout:?}").contains("NaN"))
                );
            }
        }
    }
}

#[test]
fn the_cost_of_a_series_is_bounded_by_the_width() {
    let values = (0..1_000_000).map(|i| f64::from(i).sin()).collect();
    let figure = Figure::new(Scale::Count, "day", "").with("", Ink::Data, Mark::Trace { first: 1.0, values });
    assert!((300..450).contains(&svg(&figure, figure.x_span()).matches("<rect").count()));
}

#[test]
fn the_vertical_axis_and_the_readout_follow_the_data_in_view() {
    let mark = Mark::Trace {
        first: 1.0,
        values: [1.0, 2.0, 100.0].into(),
    };
    let figure = Figure::new(Scale::Dates([0, 86_400, 172_800].into()), "", "").with("Price", Ink::Data, mark);
    assert!(figure.y_span(Span::of([1.0, 2.4]).unwrap()).high() < 3.0);
    let readout = figure.readout(2.3).unwrap();
    assert_eq!(
        (readout.heading.as_str(), readout.rows[0].2.as_str()),
        ("2 Jan 1970", "2.000")
    );
    assert_eq!(figure.readout(9.0), None);
}
