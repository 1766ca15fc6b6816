//! Damaged files of every format give an answer or an error. `QUEUEPACK_ROUNDS` makes it go on.

use fastrand::Rng;

use super::*;

const SAMPLES: [&str; 14] = [
    "title,Size (MB),length\n,(MB),\n\"a\"\"\nb\",1.5,3:45\nc,2,PT6M10S\nTotal,3.5,9:55\n",
    "My tape\n1. Dawn (3:45)\nSide B\n2. 5:15 Dusk - 6:10\n3. Noon 3'45\"\n",
    "Dawn: 3 min 45 s\nDusk: 1h30m\n",
    "3min 30 Seconds Late\n1 h 4 min Dawn\n",
    "4.0K\t./a/x\n300M\t./a\n1G\t.\n",
    ".:\ntotal 8\n-rw-r--r-- 1 a a 20 Mar  1 10:15 'a b'\ndrwxr-xr-x 1 a a 9 2024-03-01 10:15  c\n",
    "  PRE a/\n2024-03-01 10:15:02  1.5 MiB a b\nTotal Size: 1\n",
    "```\n| a | n |\n|---|:-:|\n| x \\| y | **3:45** |\n```\n",
    "{\"a\": {\"items\": [{\"n\": 1.5, \"t\": {\"name\": \"\\u00e9\"}}, {\"n\": null}]}}",
    "[\"a\", 1]\n[\"b\", \"3:45\"]\n",
    "#EXTM3U\n#EXTINF:225.5 a=\"b,c\",Dawn\nfile:///a%20b.mp3\n#EXTINF:-1,x\n./b \n",
    "[playlist]\nFile1=a.mp3\nTitle1=a\nLength1=225\nNumberOfEntries=1\n",
    "<playlist><trackList><track><location>file:a%C3</location><duration>9</duration></track></trackList></playlist>",
    "<?xml version='1.0' encoding='utf-8'?><rss><channel><item><title>&#233;<![CDATA[a]]></title>\
     <i:duration>1:02</i:duration><enclosure url='a' length='5'/></item></channel></rss>",
];
const PIECES: &str = "\n¦\r¦ ¦\t¦\"¦'¦,¦:¦|¦-¦/¦.¦\\¦(¦]¦{¦<¦&¦%¦=¦0¦99999999999999999999¦1e999¦é¦３¦：¦\u{3000}¦\u{A0}¦\u{FEFF}¦″¦İ";
const OPTIONS: [&str; 6] = [
    "-c 8:00",
    "-c 1h --skip-missing --skip-totals --format csv",
    "-c 1GB --size-unit MiB --skip-missing --skip-totals",
    "-c 99 --skip-missing --format json",
    "-c 1h --size-unit s --header 2 --value 1",
    "-c 1kB --size 2 --label 1 --skip-missing",
];

fn damage(bytes: &mut Vec<u8>, is_text: bool, rng: &mut Rng) {
    let start = rng.usize(..=bytes.len());
    let span = start..bytes.len().min(start + rng.usize(..12));
    let insert = match rng.u8(..8) {
        _ if !is_text => span.clone().map(|_| rng.choice([0, 1, 0x7F, 0xFF]).unwrap()).collect(),
        0 => return bytes.truncate(start),
        1 => vec![rng.u8(1..)],
        2 => Vec::new(),
        3 => bytes[span.clone()].repeat(3),
        _ => rng.choice(PIECES.split('¦').collect::<Vec<_>>()).unwrap().into(),
    };
    let end = if is_text && rng.bool() { start } else { span.end };
    bytes.splice(start..end, insert);
}

#[test]
fn a_damaged_file_gives_an_answer_or_an_error() {
    let rounds = std::env::var("QUEUEPACK_ROUNDS").map_or(1000, |rounds| rounds.parse().unwrap());
    let (folder, mut answers) = (TempDir::new().unwrap(), 0);
    for seed in 0..rounds {
        let mut rng = Rng::with_seed(seed);
        let (mut bytes, input) = match rng.u8(..10) {
            0 => (
                fs::read(fixture(rng.choice(["set.xls", "set.xlsx", "set.ods"]).unwrap())).unwrap(),
                "book",
            ),
            1 => (audio(rng.choice(["mp3", "flac", "ogg", "m4a", "wav"]).unwrap()), "album"),
            _ => (rng.choice(SAMPLES).unwrap().into(), "text"),
        };
        for _ in 0..rng.usize(1..5) {
            damage(&mut bytes, input == "text", &mut rng);
        }
        put(&folder, if input == "album" { "album/a.mp3" } else { input }, &bytes);
        let command = format!("plan {input} {}", rng.choice(OPTIONS).unwrap());
        let outcome = run_in(folder.path(), &command, "");
        let is_reported = outcome.status == Some(2) && outcome.stderr.contains("error: ");
        assert!(
            (outcome.status == Some(0) || is_reported) && !outcome.stderr.contains("panicked"),
            "seed {seed}: {command} {} {outcome:?}",
            bytes[..bytes.len().min(400)].escape_ascii()
        );
        answers += u64::from(outcome.status == Some(0));
    }
    assert!(answers > rounds / 10, "the damage is too heavy to reach the later stages");
}
