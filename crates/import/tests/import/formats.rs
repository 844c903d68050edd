//! Other programs' files are named. Each opening is as its format's specification gives it.

use std::io::Write;

use flate2::Compression;
use flate2::write::GzEncoder;
use garchlab_import::{Error, Options, read};
use zip::CompressionMethod::Deflated;

use crate::workbooks::zipped;
use crate::{counted, default, sample};

fn gzipped(bytes: &[u8]) -> Vec<u8> {
    let mut encoder = GzEncoder::new(vec![], Compression::default());
    encoder.write_all(bytes).unwrap();
    encoder.finish().unwrap()
}

#[test]
fn each_format_is_named_with_how_to_export_from_it() {
    let gretl = sample("gretl_xml.gdt");
    let cases: [(&[u8], &str, &str); 27] = [
        (
            b"<stata_dta><header><release>118</release>",
            "Stata",
            "export delimited",
        ),
        (b"\x72\x02\x01\x00\x02\x00", "Stata", "export delimited"),
        (b"RDX3\nX\n\0\0\0\x03", "R workspace", "write.csv"),
        (&gzipped(b"RDX2\nX\n\0\0\0\x02"), "R workspace", "write.csv"),
        (&gzipped(b"X\n\0\0\0\x03\0\x04"), "R object", "readRDS"),
        (b"A\n3\n262658\n197888\n5\nUTF-8\n", "R object", "readRDS"),
        (b"\xFD7zXZ\0\0\x01", "R data", "write.csv"),
        (b"BZh91AY&SY\x01", "R data", "write.csv"),
        (b"New MicroTSP Workfile\0\0", "EViews", "wfsave"),
        (b"EViews File V01\0\0", "EViews", "wfsave"),
        (&gzipped(b"{\"_name\": 1}"), "EViews", "wfsave"),
        (b"MATLAB 5.0 MAT-file, Platform: GLNXA64", "MATLAB", "writetable"),
        (b"MATLAB 7.3 MAT-file, Platform: PCWIN64", "MATLAB", "writetable"),
        (
            b"\0\0\0\0\x40\0\0\0\x01\0\0\0\0\0\0\0\x02\0\0\0r\0",
            "MATLAB",
            "csvwrite",
        ),
        (b"PAR1\x15\x04\x15 PAR1", "Parquet", "read_parquet"),
        (b"ARROW1\0\0\xFF\xFF", "Feather", "read_feather"),
        (b"\x89HDF\r\n\x1A\n\0", "HDF5", "read_hdf"),
        (b"\x80\x04\x95\x05\0K\x01.", "pickle", "only if you trust"),
        (b"\x93NUMPY\x01\0", "NumPy", "savetxt"),
        (
            b"\0\0\0\0\0\0\0\0\0\0\0\0\xC2\xEA\x81\x60\xB3\x14",
            "SAS",
            "PROC EXPORT",
        ),
        (b"$FL2@(#) IBM SPSS STATISTICS", "SPSS", "Save As"),
        (&gretl, "gretl", "Export data"),
        (&gzipped(&gretl), "gretl", "Export data"),
        (
            &zipped(&[("README", b"See the data."), ("a.dta", b"<stata_dta>")], Deflated),
            "Stata",
            "export delimited",
        ),
        (
            &zipped(&[("[Content_Types].xml", b""), ("xl/workbook.bin", b"")], Deflated),
            "xlsb",
            "save it as xlsx",
        ),
        (
            b"<?xml version='1.0'?><Series><Obs value='1.5'/></Series>",
            "XML",
            "CSV",
        ),
        (&gzipped(b"Date,Close\n"), "compressed", "Unpack"),
    ];
    for (bytes, name, step) in cases {
        let error = read(bytes, &Options::default()).unwrap_err();
        assert!(
            matches!(&error, Error::OtherFormat { format, advice } if format.contains(name) && advice.contains(step)),
            "{name}: {error}"
        );
    }
    assert_eq!(
        default("<?xml version='1.0'?><Error><Code>AccessDenied</Code></Error>"),
        Err(Error::WebPage)
    );
}

#[test]
fn a_header_that_resembles_a_signature_is_a_header() {
    for header in ["PAR1", "FEA1", "RDX2", "ARROW1", "BZh", "X", "A", "EViews File"] {
        assert_eq!(
            default(&counted(&format!("{header}\n"), |_, p| p.to_string()))
                .unwrap()
                .column,
            header
        );
    }
}
