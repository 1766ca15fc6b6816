//! Any table that a standard CSV writer makes reads back cell for cell.

use csv::{QuoteStyle, ReaderBuilder, Terminator, WriterBuilder};
use fastrand::Rng;

use super::*;

/// A cell never starts as a formula does, since the output guards those.
const PIECES: &str = "a¦Zoë¦夜¦ ¦  ¦\t¦,¦, ¦;¦|¦\"¦\"\"¦'¦\n¦\r\n¦\r¦\n\n¦\\¦7¦2024¦1,5¦3:45¦5 MB¦NA¦#¦[¦{¦<b>¦\
    ```¦total¦x|y\n-|-¦sep=;¦/¦\u{A0}¦TRACK 1¦#EXTM3U";

#[test]
fn a_written_table_reads_back() {
    let pieces: Vec<&str> = PIECES.split('¦').collect();
    let rounds = std::env::var("QUEUEPACK_ROUNDS").map_or(600, |rounds| rounds.parse().unwrap());
    for seed in 0..rounds {
        let mut rng = Rng::with_seed(seed);
        let width = rng.usize(1..5);
        let size = rng.usize(..width);
        let alphabet: Vec<&str> =
            (0..rng.usize(1..7)).map(|_| *rng.choice(&pieces).unwrap()).collect();
        let text = |rng: &mut Rng| {
            (0..rng.usize(..4)).map(|_| *rng.choice(&alphabet).unwrap()).collect::<String>()
        };
        let mut table: Vec<Vec<String>> = Vec::new();
        for row in 0..rng.usize(2..8) {
            let cell = |column| match (row, column == size) {
                (0, true) => "size".to_owned(),
                (0, false) => format!("h{}{column}", text(&mut rng)),
                (_, true) => rng.u32(..99).to_string(),
                (_, false) => text(&mut rng),
            };
            table.push((0..width).map(cell).collect());
        }

        let mut writer = WriterBuilder::new()
            .delimiter(rng.choice(*b",;\t|").unwrap())
            .quote_style(
                rng.choice([QuoteStyle::Necessary, QuoteStyle::Always, QuoteStyle::NonNumeric])
                    .unwrap(),
            )
            .terminator(rng.choice([Terminator::CRLF, Terminator::Any(b'\n')]).unwrap())
            .from_writer(Vec::new());
        for row in &table {
            writer.write_record(row).unwrap();
        }
        let written = String::from_utf8(writer.into_inner().unwrap()).unwrap();

        let plan = run("plan -c 99 --size size --keep-totals --format csv", &written);
        assert_eq!(plan.status, Some(0), "seed {seed}: {written:?} {}", plan.stderr);
        let mut reader =
            ReaderBuilder::new().has_headers(false).from_reader(plan.stdout.as_bytes());
        let mut read: Vec<Vec<String>> = reader.deserialize().map(Result::unwrap).collect();
        for row in &mut read {
            row.truncate(row.len() - ["bin", "reason"].len());
        }
        assert_eq!(read, table, "seed {seed}: {written:?}");
    }
}
