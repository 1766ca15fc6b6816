use encoding_rs::*;

use super::*;

#[test]
fn code_pages_are_detected() {
    for (encoding, labels) in [
        (SHIFT_JIS, "夜に駆ける|さくらの歌|ソーラン節"),
        (EUC_JP, "夜に駆ける|さくらの歌|ソーラン節"),
        (GBK, "月亮代表我的心|茉莉花|晴天"),
        (BIG5, "月亮代表我的心|望春風|雨夜花"),
        (EUC_KR, "아리랑|봄날의 노래|사랑해"),
        (WINDOWS_1250, "Příliš žluťoučký kůň|Úpěl ďábelské ódy"),
        (WINDOWS_1251, "Катюша|Подмосковные вечера"),
        (KOI8_R, "Катюша|Подмосковные вечера"),
        (WINDOWS_1253, "Το τραγούδι της θάλασσας|Καλημέρα"),
        (WINDOWS_1252, "Café|Größe"),
    ] {
        let rows: String = labels.split('|').map(|label| format!("{label},3:45\n")).collect();
        let plan = plan("-c 1h", encoding.encode(&format!("title,length\n{rows}")).0);
        assert_eq!(plan.says("--encoding").labels_read(), labels, "{}", encoding.name());
    }
}

#[test]
fn a_stray_byte_spoils_only_itself() {
    let input = ["夜,1\nCafé,2\nna".as_bytes(), b"\xEF", b"ve,3"].concat();
    assert_eq!(plan("-c 9", &input).says("1 stray byte|line 3").labels_read(), "夜|Café|naïve");
    plan("-c 9 --encoding utf-8", &input).fails(2, "line 3|not UTF-8");
    // The only stray comes after the end-of-file mark, and is cut off with it.
    plan("-c 9", b"\x1A\xA0\xC2\xA0").says("no items").output();
}

#[test]
fn encodings_go_by_their_usual_names() {
    for (name, bytes, label) in [
        ("latin-1", &b"\xE9"[..], "é"),
        ("ISO_8859_15", b"\xA4", "€"),
        ("cp932", b"\x96\xE9", "夜"),
        ("cp936", b"\xD2\xB9", "夜"),
        ("cp949", b"\xB9\xE3", "밤"),
        ("mac_roman", b"\x8E", "é"),
        ("utf-8-sig", b"\xC3\xA9", "é"),
    ] {
        let input = [bytes, b",1\nb,2"].concat();
        assert_eq!(plan(&format!("-c 9 --encoding {name}"), input).column("label")[0], label);
    }
    let declared = b"<?xml version='1.0' encoding='ISO-8859-7'?>\
        <rss><channel><item><title>\xE1</title><duration>1</duration></item></channel></rss>";
    assert_eq!(plan("-c 1h", declared).labels_read(), "α");
}
