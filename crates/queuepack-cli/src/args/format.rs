//! The output's format, from `--format` and the name of `--output`.

use std::path::Path;

use clap::ValueEnum;
use clap::builder::{PossibleValuesParser, TypedValueParser};

use crate::location::extension;
use crate::message::{Result, failure};
use crate::settings::{BIN_MARK, Format};

/// Text under one of these extensions would be a file that its usual program cannot open.
const FOREIGN_EXTENSIONS: &str = "\
    xlsx xlsm xlsb xls ods numbers parquet feather arrow db sqlite sqlite3 pkl npy \
    pdf ps eps doc docx odt rtf ppt pptx odp epub html htm xml yaml yml toml jsonl ndjson \
    png jpg jpeg gif webp bmp tif tiff svgz \
    pls xspf cue wpl asx rss mp3 flac wav ogg opus m4a aac mp4 mkv \
    zip tar tgz gz bz2 xz zst 7z rar iso";

/// A parser for `--format`, whose help offers only these.
pub fn one_of(formats: &[Format]) -> impl TypedValueParser<Value = Format> + use<> {
    PossibleValuesParser::new(formats.iter().filter_map(Format::to_possible_value))
        .try_map(|name| Format::from_str(&name, false))
}

pub fn is_foreign(extension: &str) -> bool {
    FOREIGN_EXTENSIONS.split(' ').any(|foreign| foreign == extension)
}

pub fn names_many_files(output: &Path) -> bool {
    output.to_string_lossy().contains(BIN_MARK)
}

pub fn choose(chosen: Option<Format>, output: Option<&Path>) -> Result<Format> {
    let Some(output) = output else { return Ok(chosen.unwrap_or(Format::Text)) };
    let extension = extension(output);
    let format = match (chosen, extension.as_str()) {
        (None | Some(Format::Csv), "tsv") => Format::Tsv,
        (Some(format), _) => format,
        (None, "json") => Format::Json,
        (None, "csv") => Format::Csv,
        (None, "svg") => Format::Svg,
        (None, "m3u" | "m3u8") => Format::M3u,
        (None, _) if is_foreign(&extension) => {
            return Err(failure!("{}: queuepack writes no .{extension} files", output.display())
                .help(
                    "use .csv for a spreadsheet, .json for a program, .svg for a picture, \
                 .m3u8 for a player, or .txt",
                ));
        }
        (None, _) => Format::Text,
    };
    let has_bin_form = matches!(format, Format::M3u | Format::Names | Format::Csv | Format::Tsv);
    if names_many_files(output) && !has_bin_form {
        return Err(failure!("{BIN_MARK} needs a format that lists one bin's items")
            .help("give --format m3u, names, csv or tsv"));
    }
    Ok(format)
}
