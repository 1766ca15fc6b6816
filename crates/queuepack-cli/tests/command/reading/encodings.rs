use super::*;

#[test]
fn bytes_that_are_not_utf8_are_never_guessed_at() {
    let input = b"title,n\n\xC5\xE4\xF6,3\n";
    plan("-c 9", input).fails(2, "line 2|not UTF-8|--encoding windows-1252");
    assert_eq!(plan("-c 9 --encoding windows-1252", input).labels_read(), "Åäö");
    let unmarked = utf16("a,3\nb,4\n", u16::to_le_bytes);
    plan("-c 9", &unmarked).fails(2, "--encoding utf-16le");
    assert_eq!(plan("-c 9 --encoding utf-16le", &unmarked).sizes_read(), "3 4");
}

#[test]
fn an_encoding_is_named_by_an_option_or_by_the_file() {
    for (name, bytes, label) in [
        ("latin-1", &b"\xE9"[..], "é"),
        ("ISO-8859-15", b"\xA4", "€"),
        ("cp932", b"\x96\xE9", "夜"),
        ("utf-8-sig", b"\xC3\xA9", "é"),
        ("cp932", b"\xEF\xBB\xBF\xC3\xA9", "é"),
    ] {
        let input = [bytes, b",1\nb,2"].concat();
        assert_eq!(plan(&format!("-c 9 --encoding {name}"), input).column("label")[0], label);
    }
    let declared = b"<?xml version='1.0' encoding='ISO-8859-7'?>\
        <rss><channel><item><title>\xE1</title><duration>1</duration></item></channel></rss>";
    assert_eq!(plan("-c 1h", declared).labels_read(), "α");
}
