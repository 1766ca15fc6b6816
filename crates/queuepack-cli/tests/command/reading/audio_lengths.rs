//! Audio files whose headers give no length, or a wrong one.

use fastrand::Rng;

use super::*;

/// A file's length in seconds, or `None` if it is named as missing.
#[track_caller]
fn seconds(name: &str, bytes: &[u8]) -> Option<f64> {
    let folder = TempDir::new().unwrap();
    put(&folder, name, bytes);
    let plan = plan_in(&folder, ". -c 9h --skip-missing");
    let seconds = plan.sizes_read().parse().ok();
    assert_eq!(seconds.is_none(), plan.stderr.contains(name), "{plan:?}");
    seconds
}

fn sample(name: &str) -> Vec<u8> {
    fs::read(fixture(&format!("audio/{name}"))).unwrap()
}

/// Silent frames of 24 ms each, at 32, 64 or 128 kbit/s.
fn mp3(kilobits: usize, frames: usize) -> Vec<u8> {
    let code = 1 + 4 * (kilobits / 32).ilog2() as u8;
    let mut frame = vec![0xFF, 0xFB, code << 4 | 4, 0];
    frame.resize(3 * kilobits, 0);
    frame.repeat(frames)
}

#[test]
fn an_mp3_lasts_as_long_as_its_frames() {
    let tag = [b"ID3\x03\0\0\0\0\x03\x60".to_vec(), mp3(32, 5)].concat();
    let old_tag = [&b"TAG"[..], &[b' '; 125]].concat();
    for (parts, length) in [
        (vec![mp3(64, 1000)], 24.0),
        (vec![mp3(32, 10), mp3(128, 990)], 24.0),
        (vec![mp3(64, 480), mp3(128, 40), mp3(64, 480)], 24.0),
        (vec![tag.clone(), mp3(64, 500), old_tag.clone(), tag, mp3(32, 500), old_tag], 24.0),
        (vec![vec![0; 99], mp3(64, 50), vec![0xFF; 9], mp3(64, 50)], 2.4),
    ] {
        assert_eq!(seconds("a.mp3", &parts.concat()), Some(length));
    }
    let whole = audio("mp3");
    let length = seconds("a.mp3", &whole).unwrap();
    assert_eq!(seconds("a.mp3", &whole.repeat(2)), Some(2.0 * length));
    assert!(seconds("a.mp3", &whole[..whole.len() / 2]).unwrap() < length / 2.0);
}

#[test]
fn raw_aac_lasts_as_long_as_its_frames() {
    // Each lasts 128 ms.
    let frame = |bytes: u8| {
        let mut frame = vec![0xFF, 0xF1, 0x6C, 0x40, bytes >> 3, bytes << 5 | 0x1F, 0xFC];
        frame.resize(bytes.into(), 0);
        frame
    };
    assert_eq!(seconds("a.aac", &[frame(11).repeat(5), frame(250).repeat(5)].concat()), Some(1.28));
}

#[test]
fn an_ogg_file_is_the_sum_of_its_streams() {
    assert_eq!(seconds("a.ogg", &[audio("ogg"), audio("opus")].concat()), Some(9.0));
    // This is large enough to be probed.
    assert_eq!(seconds("a.ogg", &audio("ogg").repeat(60)), Some(240.0));
    assert_eq!(seconds("a.opus", &sample("late.opus")), Some(2.0));
    assert_eq!(seconds("a.ogg", &sample("late.ogg")), None);
}

#[test]
fn an_mp4_has_its_fragments_and_edits() {
    assert_eq!(seconds("a.m4a", &sample("fragmented.m4a")), Some(2.128));
    let mut trimmed = audio("m4a");
    let edits = trimmed.windows(4).position(|kind| kind == b"elst").unwrap();
    trimmed[edits + 12..edits + 16].copy_from_slice(&1500_u32.to_be_bytes());
    assert_eq!(seconds("a.m4a", &trimmed), Some(1.5));
}

#[test]
fn a_video_lasts_until_its_sound_and_its_picture_have_ended() {
    // Its first track has 3 s of picture, and its second 1 s of sound.
    let video = sample("picture.mp4");
    let changed = |name: &[u8], offset: usize| {
        let mut video = video.clone();
        let at = video.windows(4).position(|kind| kind == name).unwrap();
        video[at + offset] = 0;
        seconds("a.mp4", &video)
    };
    assert_eq!(seconds("a.mp4", &video), Some(3.0));
    assert_eq!(changed(b"soun", 0), Some(3.0), "with no sound");
    assert_eq!(changed(b"tkhd", 7), Some(1.128), "with its picture disabled");
}

#[test]
fn a_wav_has_the_sound_that_is_there() {
    let whole = audio("wav");
    let size = whole.windows(4).position(|id| id == b"data").unwrap() + 4;
    let stating = |bytes: u32| [&whole[..size], &bytes.to_le_bytes(), &[0; 8000]].concat();
    for stated in [8000, 9000, u32::MAX] {
        assert_eq!(seconds("a.wav", &stating(stated)), Some(1.0));
    }
    for stated in [0, 100] {
        assert_eq!(seconds("a.wav", &stating(stated)), None);
    }
    let sizes = [0, 4000, 4000].map(u64::to_le_bytes).concat();
    let rf64 = [b"RF64\xFF\xFF\xFF\xFFWAVEds64\x18\0\0\0", &sizes[..], &stating(u32::MAX)[12..]];
    assert_eq!(seconds("a.wav", &rf64.concat()), Some(0.5));
}

#[test]
fn a_cut_or_joined_file_is_named_where_it_cannot_be_measured() {
    for extension in ["flac", "m4a", "aiff", "wv"] {
        let (name, whole) = (format!("a.{extension}"), audio(extension));
        assert!(seconds(&name, &whole).is_some(), "{name}");
        assert_eq!(seconds(&name, &whole[..whole.len() * 2 / 3]), None, "{name}");
        assert_eq!(seconds(&name, &whole.repeat(2)), None, "{name}");
    }
    assert_eq!(seconds("a.wav", &audio("wav").repeat(2)), None);
}

#[test]
fn a_damaged_file_is_measured_or_named() {
    let rounds = std::env::var("QUEUEPACK_ROUNDS").map_or(300, |rounds| rounds.parse().unwrap());
    let folder = TempDir::new().unwrap();
    let mut files = 0;
    for entry in fs::read_dir(fixture("audio")).unwrap().map(Result::unwrap) {
        let whole = fs::read(entry.path()).unwrap();
        for seed in 0..rounds {
            let mut rng = Rng::with_seed(seed);
            let mut bytes = whole.clone();
            for _ in 0..rng.usize(1..4) {
                let start = rng.usize(..bytes.len());
                let byte = rng.choice([0, 1, 0x7F, 0xFF]).unwrap();
                bytes[start..].iter_mut().take(rng.usize(1..9)).for_each(|own| *own = byte);
            }
            put(&folder, format!("{seed}/{}", entry.file_name().display()), bytes);
            files += 1;
        }
    }
    assert_eq!(plan_in(&folder, ". -c 9h --skip-missing").column("size").len(), files);
}

#[test]
fn a_video_lasts_until_its_last_track_ends_and_an_excerpt_goes_by_its_file() {
    let audio = root().join("crates/queuepack-cli/tests/fixtures/audio");
    let seconds = |playlist: &str| {
        let sizes = run_in(&audio, "plan -c 1h --format json", playlist).column("size");
        Vec::from_iter(sizes.iter().map(|size| size.parse::<f64>().unwrap().round()))
    };
    assert_eq!(seconds("#EXTM3U\nlate-sound.mp4\ntwo-sounds.mp4\n"), [5.0, 5.0]);
    assert_eq!(seconds("#EXTM3U\n#EXTINF:1,A\n#EXTVLCOPT:start-time=2\ntwo-sounds.mp4\n"), [3.0]);
}
