//! Workbooks and zip files.

use std::io::{Cursor, Write};

use garchlab_import::{Error, Options, Series, Unit, examine, read};
use rust_xlsxwriter::{ExcelDateTime, Format, Workbook, Worksheet};
use zip::write::{SimpleFileOptions, ZipWriter};

use crate::{assert_noted, assert_plain, plain, prices, sample};

/// A sheet of remarks, and then one with `header` over rows that `fill` writes from each row's number, date and price.
pub fn xlsx(header: &[&str], fill: impl Fn(&mut Worksheet, u32, ExcelDateTime, f64)) -> Vec<u8> {
    let mut workbook = Workbook::new();
    workbook
        .add_worksheet()
        .set_name("About")
        .unwrap()
        .write(0, 0, "The prices are on the next sheet.")
        .unwrap();
    let sheet = workbook
        .add_worksheet()
        .set_name("Prices")
        .unwrap()
        .write_row(0, 0, header.iter().copied())
        .unwrap();
    for (row, (month, day, price)) in (1..).zip(prices()) {
        fill(
            sheet,
            row,
            ExcelDateTime::from_ymd(2024, month as u8, day as u8).unwrap(),
            price,
        );
    }
    workbook.save_to_buffer().unwrap()
}

pub fn dated(sheet: &mut Worksheet, row: u32, date: ExcelDateTime, price: f64) {
    sheet
        .write_with_format(row, 0, &date, &Format::new().set_num_format("d/m/yy"))
        .unwrap()
        .write(row, 1, price)
        .unwrap();
}

pub fn zipped(files: &[(&str, &[u8])], method: zip::CompressionMethod) -> Vec<u8> {
    let mut zip = ZipWriter::new(Cursor::new(vec![]));
    for (name, content) in files {
        zip.start_file(*name, SimpleFileOptions::default().compression_method(method))
            .unwrap();
        zip.write_all(content).unwrap();
    }
    zip.finish().unwrap().into_inner()
}

fn default(bytes: &[u8]) -> Result<Series, Error> {
    read(bytes, &Options::default())
}

#[test]
fn the_sheet_with_the_series_is_found_and_another_can_be_chosen() {
    let zip = zipped(
        &[("About", b"Read me."), ("Prices", plain().as_bytes())],
        zip::CompressionMethod::Deflated,
    );
    for bytes in [
        xlsx(&["Date", "Close"], dated),
        sample("two_sheets.xls"),
        sample("two_sheets.ods"),
        zip,
    ] {
        assert_noted(
            &assert_plain(default(&bytes), "a workbook"),
            "2 sheets, and “Prices” is used",
        );
        let on = |sheet: &str| {
            let mut options = Options::default();
            options.sheet = Some(sheet.into());
            examine(&bytes, &options)
        };
        assert_eq!(
            (on("about").series, on("about").preview.sheets),
            (Err(Error::NoNumbers), vec!["About".into(), "Prices".into()])
        );
        assert!(
            on("Other")
                .message()
                .unwrap()
                .ends_with("Choose one of: About, Prices.")
        );
    }
}

#[test]
fn cells_of_the_wrong_type_are_read_by_their_content() {
    let serials = xlsx(&["Date", "Close"], |sheet, row, date, price| {
        _ = sheet.write_row(row, 0, [date.to_excel(), price]).unwrap()
    });
    assert_plain(default(&serials), "serials");
    let text = xlsx(&["Date", "Close"], |sheet, row, date, price| {
        dated(sheet, row, date, price);
        if row % 2 == 0 {
            sheet.write(row, 1, price.to_string().replace('.', ",")).unwrap();
        }
    });
    assert_plain(default(&text), "numbers as text");
    let lines = xlsx(&["Date,Close"], |sheet, row, _, _| {
        _ = sheet.write(row, 0, plain().lines().nth(row as usize)).unwrap()
    });
    assert_plain(default(&lines), "whole lines in the first column");
}

#[test]
fn a_percentage_is_stored_as_a_fraction() {
    let bytes = xlsx(&["Date", "Return %"], |sheet, row, date, _| {
        dated(sheet, row, date, f64::from(row % 5) / 100.0 - 0.02)
    });
    assert_eq!(default(&bytes).unwrap().unit, Unit::Fraction);
}

#[test]
fn times_in_their_own_cells_complete_the_dates() {
    let bytes = xlsx(&["Date", "Close", "Time"], |sheet, row, _, price| {
        dated(sheet, row, ExcelDateTime::from_ymd(2024, 3, 5).unwrap(), price);
        sheet
            .write_with_format(row, 2, f64::from(row) / 144.0, &Format::new().set_num_format("hh:mm"))
            .unwrap();
    });
    assert_eq!(
        default(&bytes).unwrap().dates.unwrap()[54].to_string(),
        "2024-03-05T09:20:00"
    );
}

#[test]
fn a_formula_for_no_value_is_missing_whatever_result_was_saved() {
    // rust_xlsxwriter saves 0 as the result of every formula.
    let written = xlsx(&["Date", "Close"], |sheet, row, date, price| {
        dated(sheet, row, date, price);
        if row == 9 {
            sheet.write_formula(row, 1, "=NA()").unwrap();
        }
    });
    let rows = crate::file("", |m, d, p| {
        let value = if (m, d) == (1, 9) {
            "table:formula='of:=NA()' office:value='0'".into()
        } else {
            format!("office:value='{p}'")
        };
        format!(
            "<table:table-row><table:table-cell office:date-value='2024-{m}-{d}'/><table:table-cell \
             {value}/></table:table-row>"
        )
    });
    let content = format!("<table:table table:name='a'>{rows}</table:table>");
    let expected = crate::default(&plain().replace("01-09,1216.25", "01-09,NA")).unwrap();
    for bytes in [
        written,
        zipped(&[("content.xml", content.as_bytes())], zip::CompressionMethod::Stored),
    ] {
        let series = default(&bytes).unwrap();
        assert_eq!(series.returns, expected.returns);
        assert_noted(&series, "1 row with no value");
    }
}

#[test]
fn an_xls_workbook_opens_though_its_directory_is_invalid() {
    let valid = sample("two_sheets.xls");
    let directory = 512 * (1 + usize::from(valid[48]));
    // An entry of 128 bytes has its left sibling at 68, its child at 76 and its size at 120.
    for (at, value) in [(128 + 68, 1_u32), (128 + 72, 900), (76, u32::MAX), (120, 5)] {
        let mut bytes = valid.clone();
        bytes[directory + at..][..4].copy_from_slice(&value.to_le_bytes());
        assert_plain(default(&bytes), &format!("byte {at}"));
    }
}
