//! Formats that are not read, told by their first bytes so that the refusal can say how to export from each.

use std::io::Read;

use flate2::read::GzDecoder;

use super::archive::Archive;
use crate::Error;

/// Every signature lies within this many bytes of the start.
const OPENING: usize = 1000;

struct Format {
    /// Completes "This is".
    name: &'static str,
    /// How to get a file that can be read.
    advice: &'static str,
}

impl From<Format> for Error {
    fn from(format: Format) -> Self {
        Self::OtherFormat {
            format: format.name.into(),
            advice: format.advice.into(),
        }
    }
}

const STATA: Format = Format {
    name: "a Stata data set (.dta)",
    advice: "Open it in Stata and run: export delimited using data.csv",
};
const R_WORKSPACE: Format = Format {
    name: "an R workspace (.RData or .rda)",
    advice: "In R, load() it and, for its table x, run: write.csv(as.data.frame(x), \"data.csv\")",
};
const R_OBJECT: Format = Format {
    name: "an R object (.rds)",
    advice: "In R, run: write.csv(as.data.frame(readRDS(file.choose())), \"data.csv\")",
};
const EVIEWS: Format = Format {
    name: "an EViews workfile",
    advice: "Open it in EViews and run: wfsave(type=text) data.csv",
};
const MATLAB: Format = Format {
    name: "a MATLAB or Octave file (.mat)",
    advice: "Load it and run writetable(x, \"data.csv\") for a table x, or csvwrite(\"data.csv\", x) for a matrix",
};
const PARQUET: Format = Format {
    name: "a Parquet file",
    advice: "In Python, run: pandas.read_parquet(path).to_csv(\"data.csv\")",
};
const FEATHER: Format = Format {
    name: "a Feather (Arrow) file",
    advice: "In Python, run: pandas.read_feather(path).to_csv(\"data.csv\")",
};
const HDF5: Format = Format {
    name: "an HDF5 file",
    advice: "Export CSV from the program that wrote it. If that is pandas, run: \
        pandas.read_hdf(path).to_csv(\"data.csv\")",
};
const PICKLE: Format = Format {
    name: "a Python pickle",
    advice: "Loading one can run code, so only if you trust its source, run: \
        pandas.read_pickle(path).to_csv(\"data.csv\")",
};
const NUMPY: Format = Format {
    name: "a NumPy array (.npy)",
    advice: "In Python, run: numpy.savetxt(\"data.csv\", numpy.load(path), delimiter=\",\")",
};
const SAS: Format = Format {
    name: "a SAS data set",
    advice: "In SAS, export it as CSV with PROC EXPORT. Or in Python, run: pandas.read_sas(path).to_csv(\"data.csv\")",
};
const SPSS: Format = Format {
    name: "an SPSS data set (.sav)",
    advice: "Open it in SPSS, choose File > Save As, and pick the type CSV",
};
const GRETL: Format = Format {
    name: "a gretl data file",
    advice: "Open it in gretl, choose File > Export data, and pick CSV",
};
const SQLITE: Format = Format {
    name: "an SQLite database",
    advice: "Export the table you need as CSV",
};
const XLSB: Format = Format {
    name: "a binary Excel workbook (.xlsb)",
    advice: "Open it in Excel and save it as xlsx or CSV",
};
const OLD_EXCEL: Format = Format {
    name: "a worksheet from Excel 4 or earlier",
    advice: "Open it in Excel or LibreOffice and save it as xlsx or CSV",
};
const NUMBERS: Format = Format {
    name: "an Apple Numbers, Pages or Keynote document",
    advice: "In Numbers, choose File > Export To > CSV",
};
const XML: Format = Format {
    name: "XML without a table of rows and cells",
    advice: "Download or export the data as CSV instead",
};
const COMPRESSED_JSON: Format = Format {
    name: "compressed JSON, as an EViews workfile (.wf2) is",
    advice: "Export the data as CSV. In EViews, run: wfsave(type=text) data.csv",
};
const BZIP2_OR_XZ: Format = Format {
    name: "compressed with bzip2 or xz, as R data files (.rda, .rds) often are",
    advice: "If it is one, load it in R and export it with write.csv(). Otherwise unpack it first",
};
const COMPRESSED: Format = Format {
    name: "a compressed file other than zip",
    advice: "Unpack it first, and use the file inside",
};

/// Refuses a file that is in one of the formats.
pub(super) fn check(bytes: &[u8]) -> Result<(), Error> {
    let format = if bytes.starts_with(b"\x1F\x8B") {
        Some(inside_gzip(bytes))
    } else {
        format_of(bytes)
    };
    format.map_or(Ok(()), |format| Err(format.into()))
}

/// The same for the formats that are zip files.
pub(super) fn check_archive(archive: &Archive<'_>) -> Result<(), Error> {
    if archive.has("xl/workbook.bin") {
        Err(XLSB.into())
    } else if archive.has("data.xml") && archive.has("data.bin") {
        Err(GRETL.into())
    } else if archive.has("Index/Document.iwa") {
        Err(NUMBERS.into())
    } else {
        Ok(())
    }
}

/// The refusal of markup that has no table of data.
pub(super) fn markup_without_table(text: &str) -> Error {
    let opening = text[..text.floor_char_boundary(OPENING)].to_ascii_lowercase();
    let is_page = ["html", "error", "exception"].iter().any(|word| opening.contains(word));
    if opening.contains("<?xml") && !is_page {
        XML.into()
    } else {
        Error::WebPage
    }
}

/// R, gretl and EViews compress their files with gzip.
fn inside_gzip(bytes: &[u8]) -> Format {
    let mut opening = vec![];
    // What comes before any damage is enough to go by.
    _ = GzDecoder::new(bytes).take(OPENING as u64).read_to_end(&mut opening);
    let other = if opening.starts_with(b"{") {
        COMPRESSED_JSON
    } else {
        COMPRESSED
    };
    format_of(&opening).unwrap_or(other)
}

/// A signature in plain letters could be a table's first header, so it counts only with the bytes that follow it.
fn format_of(bytes: &[u8]) -> Option<Format> {
    let opening = &bytes[..bytes.len().min(OPENING)];
    let starts = |signatures: &[&[u8]]| signatures.iter().any(|signature| bytes.starts_with(signature));
    let framed = |signature: &[u8]| bytes.starts_with(signature) && bytes.ends_with(signature);
    let mentions = |text: &[u8]| memchr::memmem::find(opening, text).is_some();
    let is_binary = mentions(b"\0");
    Some(match opening {
        _ if starts(&[b"<stata_dta>"]) => STATA,
        // Before Stata 13: the version, the byte order and the file type.
        [102..=115, 1 | 2, 1, ..] => STATA,
        [
            b'R',
            b'D',
            b'X' | b'A' | b'B',
            b'2' | b'3',
            b'\n',
            b'X' | b'A' | b'B',
            b'\n',
            ..,
        ] => R_WORKSPACE,
        _ if starts(&[b"X\n\0\0\0"]) => R_OBJECT,
        // As text, its fourth line is the oldest version of R that can read it.
        _ if starts(&[b"A\n2\n", b"A\n3\n"]) && (mentions(b"\n131840\n") || mentions(b"\n197888\n")) => R_OBJECT,
        _ if starts(&[b"New MicroTSP Workfile", b"EViews File"]) && is_binary => EVIEWS,
        _ if starts(&[b"MATLAB 5.0 MAT-file", b"MATLAB 7.3 MAT-file", b"Octave-1-"]) => MATLAB,
        // Version 4: a type, the rows, the columns, a flag, and the length of the name that follows.
        [
            0 | 1,
            0,
            0,
            0,
            _,
            _,
            _,
            0,
            _,
            _,
            _,
            0,
            0 | 1,
            0,
            0,
            0,
            2..=64,
            0,
            0,
            0,
            b'A'..=b'z',
            ..,
        ] => MATLAB,
        _ if framed(b"PAR1") || starts(&[b"PAR1\x15"]) => PARQUET,
        _ if framed(b"FEA1") || starts(&[b"ARROW1\0\0"]) => FEATHER,
        _ if starts(&[b"\x89HDF\r\n\x1A\n"]) => HDF5,
        [0x80, 2..=5, ..] if bytes.ends_with(b".") => PICKLE,
        _ if starts(&[b"\x93NUMPY"]) => NUMPY,
        _ if starts(&[b"\0\0\0\0\0\0\0\0\0\0\0\0\xC2\xEA\x81\x60", b"HEADER RECORD*******LIB"]) => SAS,
        _ if starts(&[b"$FL2@(#)", b"$FL3@(#)"]) => SPSS,
        _ if mentions(b"<gretldata") || starts(&[b"gretl-purebin"]) => GRETL,
        _ if starts(&[b"SQLite format 3\0"]) => SQLITE,
        [9, 0 | 2 | 4, 4 | 6, 0, ..] => OLD_EXCEL,
        _ if starts(&[b"\xFD7zXZ\0"]) || (starts(&[b"BZh"]) && mentions(b"1AY&SY")) => BZIP2_OR_XZ,
        _ if starts(&[b"7z\xBC\xAF\x27\x1C", b"Rar!\x1A\x07", b"\x28\xB5\x2F\xFD"]) => COMPRESSED,
        _ => return None,
    })
}
