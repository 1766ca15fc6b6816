//! That each option reaches the solver. The library's own tests hold the rules against brute force.

use fastrand::Rng;

use crate::support::*;

const LIST: &str = "size,worth,must\n4,1,x\n4,7.5,\n3,2,no\n5,6,0\n";

#[test]
fn each_rule_changes_the_answer() {
    for (options, answer) in [
        ("-c 11 -m 1", "3"),
        ("-c 11 -m 1 --gap 1", "2"),
        ("-c 11 -m 1 --max-items 1", "1"),
        ("-c 11 -m 1 --value worth", "13.5"),
        ("-c 11 -m 1 --value size", "11"),
        ("-c 11 -m 1 --value worth --keep must", "10.5"),
        ("-c 2 -c 5 -c 8 --value worth", "15.5"),
        ("-c 2 -c 5 -c 8 -m 2 --value worth", "7.5"),
        ("-c 5", "4"),
    ] {
        assert_eq!(run(&format!("--size size {options}"), LIST).output(), answer, "{options}");
    }
}

#[test]
fn fleet_questions() {
    let queue = buses(1, 100, &[10, 90, 1, 5, 5, 50, 99, 2, 10, 50]);
    assert_eq!(run("curve --format csv", &queue).output(), "bins,best\n1,7\n2,8\n3,9\n4,10");
    assert_eq!(run("curve --format json -m 6", &queue).json()["curve"][5]["best"], 10);
    let plan = run("plan --at-least 9 --format json", &queue).json();
    assert_eq!((plan["bins"].as_array().unwrap().len(), &plan["least_bins"]), (3, &3.into()));
    let kept = run("curve -c 5 --keep 2 --format csv", "4,x\n4,x\n1,no");
    assert_eq!(kept.output(), "bins,best\n1,\n2,3");

    let long = run("curve", buses(1, 1, &[1; 5000]));
    assert!(long.output().lines().count() < 30 && long.output().contains("of 5000 rows"));
}

#[test]
fn no_valid_plan_is_status_1() {
    run("-c 3 --size size --keep must", LIST)
        .fails(1, "item 1 (line 2, size 4) must be kept, but is too large");
    run("-c 5 -m 1 --keep 2", "4,x\n4,x\n4,x").fails(1, "need 3 bins");
    run("plan --at-least 4 -m 2", BUSES).fails(1, "no plan carries more than 3 items");
    run("-c 9 -c 8 --size size --value worth --method priced", LIST).fails(2, "only equal bins");
}

#[test]
fn a_bounded_result_says_so_everywhere() {
    let mut rng = Rng::with_seed(1);
    let sizes: String = (0..200).map(|_| format!("{}\n", rng.u64(1 << 36..1 << 40))).collect();
    let options = "-c 10TB -m 3 --value 1 --budget 0";
    let plan = run(&format!("plan --format json {options}"), &sizes).says("bounded").json();
    assert_eq!(plan["status"], "bounded");
    assert!(plan["value"].as_u64() < plan["bound"].as_u64());
    assert_eq!(run(options, &sizes).says("bounded|short").output(), plan["value"].to_string());
    assert_eq!(
        run(&format!("curve --format json {options}"), &sizes).says("bounded").json()["status"],
        "bounded"
    );
    assert!(run(&format!("plan {options}"), &sizes).output().contains("may not be the best"));
}

#[test]
fn a_fill_is_spoken_of_in_the_unit_of_its_sizes() {
    let mut rng = Rng::with_seed(1);
    let sizes: String = (0..200).map(|_| format!("{}B\n", rng.u64(1 << 36..1 << 40))).collect();
    let options = "plan -c 10TB -m 3 --fill --budget 0";
    let plan = run(&format!("{options} --format json"), &sizes).json();
    let gap = plan["bound"].as_u64().unwrap() - plan["value"].as_u64().unwrap();
    assert!(run(options, &sizes).output().contains(&format!("at most {gap} B more could fit")));
    assert!(run("plan -c 10 -m 1 --fill", "3 4 9").output().contains("No plan is fuller."));
}
