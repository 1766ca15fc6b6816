use super::*;

#[test]
fn the_shapes_of_a_list() {
    for input in [
        r#"[{"name": "a", "n": 1.234}, {"n": 2e1, "extra": [1, {}], "name": "b\u00e9"}]"#,
        "{\"name\": \"a\", \"n\": 1.234}\r\n\r\n{\"name\": \"bé\", \"n\": \"20\"}\r\n",
        r#"{"count": 2, "tags": ["x"], "page": {"items": [{"name": "a", "n": 1.234}, {"name": "bé", "n": 20}]}}"#,
        r#"[{"track": {"album": {"name": "z"}, "name": "a", "n": 1.234}}, {"track": {"name": "bé", "n": 20}}]"#,
        r#"[["name", "n"], ["a", 1.234], ["bé", 20]]"#,
    ] {
        let plan = plan("-c 99", input);
        assert_eq!((plan.sizes_read(), plan.labels_read()), ("1.234 20".into(), "a|bé".into()));
    }
    assert_eq!(plan("-c 9", "{\"sizes\": [\n1,\n200\n]}").sizes_read(), "1 200");
    assert_eq!(plan("-c 9", r#"{"id": "a", "n": 5, "tags": ["x"]}"#).sizes_read(), "5");
    assert_eq!(plan("-c 9 --skip-missing", "[1, null, 3]").sizes_read(), "1 null 3");
    assert_eq!(plan("-c 1h", "[3:45, 4:00]").sizes_read(), "225 240");
    assert_eq!(plan("-c 9", "[]").says("no items").sizes_read(), "");
}

#[test]
fn digits_and_rows_are_kept() {
    assert_eq!(run("-c 0.3 -m 1", "[0.1, 0.2]").output(), "2");
    assert_eq!(run("-c 0.3 -m 1", "[0.1, 0.200000000000000001]").output(), "1");
    assert_eq!(plan("-c 9999 --decimal comma", r#"[1.234, "1.234"]"#).sizes_read(), "1.234 1234");
    let rows =
        run("plan -c 9 --format csv", r#"[{"n": 1.50, "a": {"b": true}}, {"c": [1], "n": 2}]"#);
    assert_eq!(rows.output(), "n,a.b,c,bin,reason\n1.50,true,,1,\n2,,[1],1,");
}

#[test]
fn faults_name_their_place() {
    let deep = format!("[{{\"n\": {}1{}}}]", "[".repeat(100_000), "]".repeat(100_000));
    let keys: String = (0..10_001).map(|key| format!("{{\"k{key}\": 1}}\n")).collect();
    for (input, message) in [
        ("{\"n\": 1}\n{\"n\": 2,}\n", "line 2|bad JSON"),
        ("[{\"n\": 1},\n{\"n\": 2}", "line 2|bad JSON"),
        ("{\"n\": 1}\n{\"n\": -2}", "line 2, column 1 (\"n\")|negative"),
        ("{\"n\": 1}\n{\"x\": \"a\"}", "line 2|--skip-missing"),
        ("[{\"n\": 1}, 2]", "same shape"),
        ("[{\"n\": 1, \"n\": 2}]", "given twice"),
        ("{\"a\": [1, 2], \"b\": [3, 4]}", "more than one array|\"a\", \"b\""),
        ("{\"a.txt\": \"x\", \"b.txt\": \"y\"}", "no array"),
        ("// today\n{\"n\": 1}", "line 1|bad JSON"),
        (&deep, "limit of 64"),
        (&keys, "limit of 10,000"),
    ] {
        plan("-c 9", input).fails(2, message);
    }
    plan("-c 9 --from json", "a,1").fails(2, "line 1|bad JSON");
}

#[test]
fn a_map_has_names_and_json_lines_may_have_one_record() {
    let map = run("plan -c 9 --format csv", r#"{"z::b": 2.50, "a::c": 1}"#);
    assert_eq!(map.output(), "name,size,bin,reason\nz::b,2.50,1,\na::c,1,1,");
    let folder = TempDir::new().unwrap();
    put(&folder, "one.jsonl", r#"{"n": 7, "items": [3, 4]}"#);
    assert_eq!(plan_in(&folder, "-c 9 one.jsonl").sizes_read(), "7");
}

#[test]
fn a_small_object_costs_little() {
    let fields = |count: usize, value: &str| {
        (0..count).map(|key| format!("\"k{key}\": {value}")).collect::<Vec<_>>().join(",\n")
    };
    // At a cost that grows with the square of the count, this would take many minutes.
    let arrays = format!("{{{}}}", fields(100_000, "[]"));
    assert_eq!(plan("-c 9", arrays).says("no items").sizes_read(), "");
    let nested = format!("{{\"{}\": {{{}}}}}", "k".repeat(300_000), fields(10_001, "1"));
    plan("-c 9", &nested).fails(2, "nested keys|limit");
    plan("-c 9", format!("[{nested}]")).fails(2, "nested keys|limit");
}

#[test]
#[rustfmt::skip]
fn no_part_of_an_object_is_lost_or_mixed_with_another() {
    use super::expectations::Expect::{Error, Offers};
    super::expectations::check(&[
        ("", r#"{"one": [{"minutes": 3}, {"minutes": 4}], "two": [{"minutes": 2}]}"#, Error("more than one array")),
        ("", r#"{"one": [30, 45], "two": [20]}"#, Error("more than one array")),
        ("", r#"{"a": {"talk": 4, "slides": 9}, "b": {"talk": 7, "slides": 5}}"#, Offers("--size 2 = 4 9 7 5")),
    ]);
}
