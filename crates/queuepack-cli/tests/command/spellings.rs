//! Properties of the readers: many spellings give one result, and no bytes give a panic.

use encoding_rs::{Encoding, WINDOWS_1251, WINDOWS_1252};
use fastrand::Rng;

use crate::support::*;

const LANGUAGES: [(&Encoding, [&str; 2], [&str; 5]); 2] = [
    (WINDOWS_1252, ["Größe", "Title"], ["Café crème", "a, b", "say \"hi\"", "two\nlines", "x; y"]),
    (
        WINDOWS_1251,
        ["Вес", "Название"],
        ["Песня", "раз, два", "Ёлка \"зимой\"", "две\nстроки", "да; нет"],
    ),
];

/// A number, in one of the ways that sheets show them.
fn spelt(hundredths: u64, mark: char, grouper: &str) -> String {
    let (thousands, rest, cents) =
        (hundredths / 100_000, hundredths / 100 % 1000, hundredths % 100);
    let whole =
        if thousands > 0 { format!("{thousands}{grouper}{rest:03}") } else { rest.to_string() };
    format!("{whole}{mark}{cents:02}")
}

#[test]
fn one_table_in_many_spellings() {
    let mut rng = Rng::with_seed(1);
    for _ in 0..200 {
        let (code_page, headings, words) = rng.choice(LANGUAGES).unwrap();
        let rows: Vec<(u64, &str)> = (0..rng.usize(2..9))
            .map(|_| (rng.u64(..400_000), rng.choice(words).unwrap()))
            .collect();

        let (delimiter, line_end) =
            (rng.choice([",", ";", "\t"]).unwrap(), rng.choice(["\n", "\r\n", "\r"]).unwrap());
        let (mark, grouper) = rng
            .choice([('.', ""), ('.', ","), (',', ""), (',', "."), (',', "\u{A0}"), ('.', "'")])
            .unwrap();
        let (quote_all, pad, size_first) = (rng.bool(), rng.choice(["", " "]).unwrap(), rng.bool());
        let cell = |text: &str| match quote_all
            || text.contains(delimiter)
            || text.contains(['"', '\n'])
        {
            true => format!("{pad}\"{}\"{pad}", text.replace('"', "\"\"")),
            false => format!("{pad}{text}{pad}"),
        };
        let line = |size: &str, label: &str| {
            if size_first { [size, label] } else { [label, size] }.map(cell).join(delimiter)
        };

        let mut lines: Vec<String> = Vec::new();
        lines.extend(rng.bool().then(|| format!("sep={delimiter}")));
        lines.extend(
            rng.bool().then(|| format!("Report of 2024{}", rng.choice(["", delimiter]).unwrap())),
        );
        lines.push(line(&headings[0].to_uppercase(), headings[1]));
        for &(size, label) in &rows {
            lines.extend(
                (rng.u8(..5) == 0).then(|| rng.choice(["", delimiter]).unwrap().to_owned()),
            );
            lines.push(line(&spelt(size, mark, grouper), label));
        }
        let text = lines.join("\n").replace('\n', line_end) + rng.choice(["", line_end]).unwrap();
        let form = rng.u8(..5);
        let encoding = if form == 3 { code_page } else { encoding_rs::UTF_8 }.name();
        let bytes = match form {
            0 => format!("\u{FEFF}{text}").into_bytes(),
            1 => utf16(&format!("\u{FEFF}{text}"), u16::to_le_bytes),
            2 => utf16(&format!("\u{FEFF}{text}"), u16::to_be_bytes),
            3 => code_page.encode(&text).0.into_owned(),
            _ => text.clone().into_bytes(),
        };

        let clean = rows.iter().map(|&(size, label)| {
            format!("{},\"{}\"\n", spelt(size, '.', ""), label.replace('"', "\"\""))
        });
        let clean = headings.join(",") + "\n" + &clean.collect::<String>();
        let options = format!(
            "plan -c 5000 -m 2 --format json --size {} --label {}",
            headings[0], headings[1]
        );
        let (plan, expected) =
            (run(&format!("{options} --encoding {encoding}"), bytes), run(&options, clean));
        assert_eq!(plan.stdout, expected.stdout, "{text:?} {}", plan.stderr);
        assert_eq!(plan.column("label"), rows.iter().map(|row| row.1).collect::<Vec<_>>());
    }
}

#[test]
fn arbitrary_bytes_give_an_answer_or_an_error() {
    let pieces = "0|1|25|999999999999999999|1e400|1e-400|,|,|;|\t| | |\n|\n|\r|\"|\"\"|.|:|-|e|MB|s|NA|size|x|sep=|\
        é|界|\u{A0}|\u{FEFF}|\x1A|\x1B|\0|{|}|[|]|\"bins\":|\"items\":|\"position\":";
    let pieces: Vec<&str> = pieces.split('|').collect();
    let commands = [
        "",
        "plan --from usaco",
        "--from uva",
        "check examples/buses.txt -",
        "plan -c 30",
        "plan -c 30 -m 1 --format csv",
        "plan -c 1:00 --size-unit s --skip-missing --format svg",
        "curve -c 1GB --size 1 --value 2 --skip-missing",
        "plan -c 30 --size size --keep 2 --format json",
        "explain -c 30 --decimal comma",
    ];
    let (mut rng, mut answers) = (Rng::with_seed(2), 0);
    for _ in 0..700 {
        let alphabet: Vec<&str> = (0..rng.usize(2..12))
            .map(|_| pieces[rng.usize(..pieces.len())])
            .chain(["1", "\n"])
            .collect();
        let mut bytes: Vec<u8> =
            (0..rng.usize(..30)).flat_map(|_| rng.choice(&alphabet).unwrap().bytes()).collect();
        for _ in 0..rng.choice([0, 0, 0, 1, 20]).unwrap() {
            bytes.insert(rng.usize(..=bytes.len()), rng.u8(..));
        }
        let command = rng.choice(commands).unwrap();
        let outcome = run(command, &bytes);
        let is_reported =
            matches!(outcome.status, Some(1 | 2)) && outcome.stderr.contains("error: ");
        assert!(
            outcome.status == Some(0) || is_reported,
            "{command} {:?} {outcome:?}",
            bytes.escape_ascii().to_string()
        );
        assert!(!outcome.stderr.contains('\x1B'));
        answers += usize::from(outcome.status == Some(0));
    }
    assert!(answers > 35, "the writers were hardly reached");
}
