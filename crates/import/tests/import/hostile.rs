//! No bytes may panic, and a file past a limit is refused with that limit.

use std::io::{Cursor, Read, Write};

use garchlab_import::{Change, Error, MAX_BYTES, Options, Repeats, Separator, examine, read};
use proptest::prelude::*;
use proptest::sample::Index;
use zip::CompressionMethod::Stored;

use crate::workbooks::{dated, xlsx, zipped};
use crate::{default, sample};

const SAMPLES: [&str; 16] = [
    "day_by_month.csv",
    "printed_frame.txt",
    "repeats_outside_range.csv",
    "xls_directory.xls",
    "french_monthly.csv",
    "investing_de.csv",
    "chinese_gbk.csv",
    "excel_unicode_text.txt",
    "metatrader.csv",
    "binance_hourly.csv",
    "textbook_whitespace.txt",
    "several_tickers_long.csv",
    "yfinance_three_row_header.csv",
    "yahoo_pasted.txt",
    "wsj.csv",
    "two_sheets.xls",
];

/// Pieces of what the reader looks for, so that damage reaches past its first checks.
const PIECE: &str =
    "[-+0-9,.;:|\"/ \n\t−é(%)\\[\\]]|[0-9]{1,20}|Jan|Q|T|W|e|PM|Date|Close|Year|Time|NA|<td>|<tr>|年|\0";

fn piece() -> impl Strategy<Value = String> {
    prop::string::string_regex(PIECE).unwrap()
}

fn edits() -> impl Strategy<Value = Vec<(Index, usize, Vec<u8>)>> {
    let text = prop::collection::vec(piece(), 0..4).prop_map(|pieces| pieces.concat().into_bytes());
    prop::collection::vec(
        (
            any::<Index>(),
            0..6_usize,
            prop_oneof![text, prop::collection::vec(any::<u8>(), 0..6)],
        ),
        0..30,
    )
}

fn damaged(mut bytes: Vec<u8>, edits: &[(Index, usize, Vec<u8>)]) -> Vec<u8> {
    // A binary file with another length fails its first check.
    let binary = bytes.starts_with(b"\xD0\xCF");
    for (count, (at, length, new)) in edits.iter().enumerate() {
        let at = at.index(if count % 2 == 0 || binary {
            bytes.len()
        } else {
            bytes.len().min(300)
        });
        let end = (at + if binary { new.len() } else { *length }).min(bytes.len());
        bytes.splice(at..end, new.iter().copied());
    }
    bytes
}

fn options() -> impl Strategy<Value = Options> {
    let separator = prop::option::weighted(0.2, prop::sample::select(Separator::ALL));
    let lines = (
        prop::option::weighted(0.2, 0..300_u64),
        prop::collection::vec(0..50_u64, 0..3),
    );
    (
        separator,
        lines,
        prop::option::weighted(0.2, any::<bool>()),
        prop::sample::select(Change::ALL),
        any::<bool>(),
    )
        .prop_map(|(separator, (start, lines), across, change, year_first)| {
            let mut options = Options::default();
            (options.separator, options.start, options.across, options.change) = (separator, start, across, change);
            (options.year_first, options.skip_lines, options.skip_returns) = (year_first, lines.clone(), lines);
            options.repeats = Repeats::ALL.get(options.skip_lines.len()).copied();
            options
        })
}

fn assert_sound(bytes: &[u8], options: &Options) {
    let examination = examine(bytes, options);
    match &examination.series {
        Ok(series) => {
            assert!(series.returns.len() >= 30 && series.returns.iter().all(|value| value.is_finite()));
            assert!(
                series
                    .dates
                    .as_ref()
                    .is_none_or(|dates| dates.len() == series.returns.len())
            );
        }
        Err(_) => assert!(examination.message().unwrap().ends_with('.')),
    }
}

proptest! {
    #![proptest_config(crate::seeded(400))]

    #[test]
    fn arbitrary_bytes_give_finite_returns_or_a_message(
        opening in prop::sample::select(vec![&b""[..], b"\xFF\xFE", b"PK\x03\x04", b"\xD0\xCF\x11\xE0", b"<table>"]),
        noise in prop::collection::vec(any::<u8>(), 0..600),
        options in options(),
    ) {
        assert_sound(&[opening, &noise].concat(), &options);
    }

    #[test]
    fn so_do_tables_of_arbitrary_cells(
        row in prop::collection::vec(piece(), 1..14),
        rows in prop::collection::vec(prop::collection::vec((any::<Index>(), piece()), 0..3), 0..60),
        options in options(),
    ) {
        let vary = |changes: &Vec<(Index, String)>| {
            let mut pieces = row.clone();
            changes.iter().for_each(|(at, piece)| at.get_mut(&mut pieces).clone_from(piece));
            pieces.concat() + "\n"
        };
        assert_sound(rows.iter().map(vary).collect::<String>().as_bytes(), &options);
    }

    #[test]
    #[ignore = "slow"]
    fn so_do_damaged_files(name in prop::sample::select(&SAMPLES[..]), edits in edits(), options in options()) {
        assert_sound(&damaged(sample(name), &edits), &options);
    }

    #[test]
    fn so_do_workbooks_that_are_damaged_inside(ods in any::<bool>(), part in any::<Index>(), edits in edits()) {
        let bytes = if ods { sample("two_sheets.ods") } else { xlsx(&["Date", "Close"], dated) };
        let mut zip = zip::ZipArchive::new(Cursor::new(bytes)).unwrap();
        let mut files: Vec<(String, Vec<u8>)> = (0..zip.len()).map(|index| {
            let (mut file, mut content) = (zip.by_index(index).unwrap(), vec![]);
            file.read_to_end(&mut content).unwrap();
            (file.name().unwrap().into(), content)
        }).collect();
        files.sort_by_key(|file| usize::MAX - file.1.len());
        let content = &mut files[part.index(8).saturating_sub(3)].1;
        *content = damaged(content.clone(), &edits[..edits.len() / 8]);
        let files: Vec<(&str, &[u8])> = files.iter().map(|file| (&file.0[..], &file.1[..])).collect();
        assert_sound(&zipped(&files, Stored), &Options::default());
    }
}

fn too_many(most: usize, what: &str) -> Option<Error> {
    Some(Error::TooMany {
        most,
        what: what.into(),
    })
}

#[test]
#[ignore = "slow"]
fn a_million_rows_are_read_and_one_more_is_refused() {
    let text = format!("Close\n{}", "10.5\n10.7\n".repeat(500_000));
    assert_eq!(default(&text).unwrap().returns.len(), 999_999);
    assert_eq!(default(&format!("{text}10.6\n")).err(), too_many(1_000_000, "rows"));
    assert_eq!(default(&"1\n".repeat(2_000_000)).err(), too_many(1_000_000, "rows"));
    assert_eq!(default(&"1;".repeat(5001)).err(), too_many(5000, "columns"));
    assert_eq!(
        read(&vec![b'1'; MAX_BYTES + 1], &Options::default()).err(),
        Some(Error::TooLarge)
    );
}

#[test]
fn a_small_workbook_cannot_unpack_into_a_huge_one() {
    let refusal = |bytes: &[u8]| read(bytes, &Options::default()).err();
    let ods = |row: &str| {
        zipped(
            &[(
                "content.xml",
                format!("<table:table table:name='a'>{row}</table:table>").as_bytes(),
            )],
            Stored,
        )
    };
    let repeated = |rows: u32, columns: u32| {
        ods(&format!(
            "<table:table-row table:number-rows-repeated='{rows}'><table:table-cell office:value='1' \
             table:number-columns-repeated='{columns}'/></table:table-row>"
        ))
    };
    assert_eq!(refusal(&repeated(4_000_000_000, 1)), too_many(1_000_000, "rows"));
    assert_eq!(refusal(&repeated(1, 4_000_000_000)), too_many(5000, "columns"));
    assert_eq!(refusal(&repeated(900_000, 4000)), too_many(30_000_000, "cells"));

    // The directory at the end of a zip file gives each file's size 24 bytes into its entry.
    let claiming = |size: u32| {
        let mut bytes = zipped(
            &[("[Content_Types].xml", &[b' '; 5000])],
            zip::CompressionMethod::Deflated,
        );
        let entry = bytes.windows(4).position(|mark| mark == b"PK\x01\x02").unwrap();
        bytes[entry + 24..entry + 28].copy_from_slice(&size.to_le_bytes());
        bytes
    };
    assert_eq!(refusal(&claiming(250_000_001)), Some(Error::TooLargeUnpacked));
    assert_eq!(refusal(&claiming(10)), Some(Error::DamagedWorkbook));
}

/// The sample xlsx workbook, with the first `from` in one of its files replaced.
fn xlsx_with(part: &str, from: &str, to: &str) -> Vec<u8> {
    let mut zip = zip::ZipArchive::new(Cursor::new(xlsx(&["Date", "Close"], dated))).unwrap();
    let count = zip.len();
    let edited = |index: usize| {
        let mut file = zip.by_index(index).unwrap();
        let name: String = file.name().unwrap().into();
        let content = std::io::read_to_string(&mut file).unwrap();
        assert!(name != part || content.contains(from));
        let content = if name == part {
            content.replacen(from, to, 1)
        } else {
            content
        };
        (name, content)
    };
    let files: Vec<(String, String)> = (0..count).map(edited).collect();
    let files: Vec<(&str, &[u8])> = files.iter().map(|file| (&file.0[..], file.1.as_bytes())).collect();
    zipped(&files, Stored)
}

#[test]
fn one_huge_cell_is_refused_in_any_kind_of_file() {
    let refusal = |bytes: &[u8]| read(bytes, &Options::default()).err();
    let huge = "x".repeat(1_500_000);
    let in_pieces = "<r><t>xxxxxxxxxxxxxxxxxxxx</t></r>".repeat(60_000);
    let ods = format!(
        "<table:table \
         table:name='a'><table:table-row><table:table-cell>{huge}</table:table-cell></table:table-row></table:table>"
    );
    let quoted_lines = format!("Date,\"{}\"\n", format!("{}\n", &huge[..90_000]).repeat(15));
    let files = [
        xlsx_with("xl/sharedStrings.xml", "Close", &huge),
        xlsx_with("xl/sharedStrings.xml", "<t>Close</t>", &in_pieces),
        xlsx_with("xl/worksheets/sheet2.xml", "1205", &huge),
        zipped(&[("content.xml", ods.as_bytes())], Stored),
        format!("<table><tr><td>{huge}").into_bytes(),
        quoted_lines.into_bytes(),
    ];
    for (index, bytes) in files.iter().enumerate() {
        assert_eq!(refusal(bytes), too_many(1_000_000, "characters in one cell"), "{index}");
    }
    assert_eq!(
        refusal(&xlsx_with("xl/sharedStrings.xml", "The prices", &huge[..32_767])),
        None
    );
    let many = xlsx_with("xl/sharedStrings.xml", "<si>", &("<si/>".repeat(5_100_000) + "<si>"));
    assert_eq!(refusal(&many), too_many(5_000_000, "different texts"));
}

#[test]
fn one_long_text_cannot_fill_every_cell_of_an_xls_workbook() {
    let record = |kind: u16, data: &[u8]| [&kind.to_le_bytes()[..], &(data.len() as u16).to_le_bytes(), data].concat();
    // A table with a short string and one of 16,000 characters, which runs on into a second record; then its cells.
    let strings = [
        &[0; 8][..],
        &[1, 0, 1, b'a', 0],
        &16_000_u16.to_le_bytes(),
        &[0],
        &[b'x'; 8000],
    ]
    .concat();
    let records = [
        record(0xFC, &strings),
        record(0x3C, &[&[0][..], &[b'x'; 8000]].concat()),
        record(0xFD, &[0, 0, 0, 0, 0, 0, 1, 0, 0, 0]).repeat(16_000),
    ];
    let mut file = cfb::CompoundFile::create(Cursor::new(vec![])).unwrap();
    file.create_stream("Workbook")
        .unwrap()
        .write_all(&records.concat())
        .unwrap();
    assert_eq!(
        read(file.into_inner().get_ref(), &Options::default()).err(),
        Some(Error::TooLargeUnpacked)
    );
}
