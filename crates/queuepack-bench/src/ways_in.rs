//! The section on the ways in and out that are most at risk of being slow, with a million items.

use crate::Result;
use crate::bench::Bench;
use crate::measure::race;
use crate::random::Random;
use crate::report::{heading, row};
use crate::script;
use crate::target::Target;

const ITEMS: usize = 1_000_000;

/// An item's line, from its number and its size.
type Line = fn(usize, u64) -> String;

const CSV: Line = |at, size| format!("tests/test_{}.py::test_{at},{size}.25s\n", at / 50);
const LOG: Line = |at, size| format!("{size}.25s call     tests/test_{}.py::test_{at}\n", at / 50);
const LISTING: Line = |at, size| format!("{size}001\t./{}/{at}.jpg\n", at / 500);
const PLAYLIST: Line = |at, size| format!("#EXTINF:{size},Track {at}\n{}/{at}.mp3\n", at / 500);

pub fn ways_in(bench: &Bench) -> Result<Vec<Target>> {
    let mut random = Random::new();
    let sizes: Vec<u64> = (0..ITEMS).map(|_| random.up_to(999)).collect();
    heading(&["N = 10^6", "`queuepack split`"]);
    let time = |name: &str, start: &str, line: Line, options: &str| -> Result<f64> {
        let lines: String = sizes.iter().enumerate().map(|(at, &size)| line(at, size)).collect();
        bench.set_input(&format!("{start}{lines}"))?;
        let [run] = race([bench.queuepack(&format!("split {options}"))])?;
        row(name, [run.time()]);
        Ok(run.seconds)
    };
    let csv = time("Tests, as CSV", "label,size\n", CSV, "-m 8 --brief")?;
    let log = time(
        "The same as a log, with `--pattern`",
        "",
        LOG,
        r"-m 8 --brief --pattern ^(?<size>\S+)\scall\s+(?<label>.*)",
    )?;
    let listing = time("A listing", "", LISTING, "-c 4GB")?;
    let names = time(
        "The same to names, by folder",
        "",
        LISTING,
        "-c 4GB --together folder --format names",
    )?;
    let playlist = time("An M3U to an M3U", "#EXTM3U\n", PLAYLIST, "-c 80min --format m3u")?;
    println!();
    let show = |figure| format!("{figure:.2}");
    let mut targets = vec![
        Target::at_most("`--pattern`, over CSV", vec![log / csv], 3.0, show),
        Target::at_most(
            "Names or an M3U, over a plain listing",
            vec![names / listing, playlist / listing],
            2.5,
            show,
        ),
    ];
    if let Some(figures) = script::run(bench, "ways_in.py", &["pandas"], &[])? {
        targets.extend([
            figures.at_most("A NumPy array", "A NumPy array, over a list", 0.8)?,
            figures.at_most("A table's column", "A table's column, over a list", 0.8)?,
            figures.at_most("A column of timedelta", "A column of timedelta, over a list", 2.0)?,
        ]);
    }
    Ok(targets)
}
