//! `-o` ends as the shell's `>` would, and whole or not at all.

use std::fs::{self, Permissions};
use std::io::Write;
use std::os::fd::OwnedFd;
use std::os::unix::fs::{MetadataExt, PermissionsExt, chown, symlink};
use std::os::unix::net::UnixStream;
use std::os::unix::process::{CommandExt, ExitStatusExt};
use std::process::{Command, Stdio};
use std::thread;
use std::time::Duration;

use rustix::process::{Pid, Signal, geteuid, kill_process};

use crate::support::*;

const NOBODY: u32 = 65534;
/// Writes some 40 MB, which leaves time for a signal.
const LONG_CURVE: &str = "curve queue -m 700000 --format json -o out";

impl Folder {
    /// With the input `queue`, whose answer is 3, and an `out` that holds `old text`.
    fn prepared() -> Self {
        let folder = Self::new();
        folder.write("queue", BUSES);
        folder.write("out", "old text");
        folder
    }

    fn metadata(&self, name: &str) -> fs::Metadata {
        fs::symlink_metadata(self.path(name)).unwrap()
    }

    fn set_mode(&self, name: &str, mode: u32) {
        fs::set_permissions(self.path(name), Permissions::from_mode(mode)).unwrap();
    }

    fn has_temporary_file(&self) -> bool {
        let mut entries = fs::read_dir(self.path("")).unwrap();
        entries.any(|entry| entry.unwrap().file_name().to_string_lossy().starts_with('.'))
    }

    /// In the script, `$0` is the command.
    fn shell(&self, script: &str) -> Command {
        let mut shell = Command::new("sh");
        shell.current_dir(self.path("")).args(["-c", script, QUEUEPACK]);
        shell
    }

    fn run(&self, script: &str) -> Outcome {
        let outcome = feed(&mut self.shell(script), "");
        assert!(!self.has_temporary_file(), "{script}");
        outcome
    }

    /// Permissions do not bind root, and another user may not reach the build's folder.
    fn run_unprivileged(&self, folder_mode: u32, arguments: &str) -> Outcome {
        self.run("[ -e copy ] || cp \"$0\" copy; chmod a+rx copy queue").output();
        self.set_mode("", folder_mode);
        let mut shell = self.shell(&format!("./copy {arguments}"));
        if geteuid().is_root() {
            shell.uid(NOBODY).gid(NOBODY);
        }
        let outcome = feed(&mut shell, "");
        self.set_mode("", 0o700);
        outcome
    }
}

#[test]
fn a_write_that_fails_halfway_changes_nothing() {
    let folder = Folder::prepared();
    let limited = |name| format!("ulimit -f 1; \"$0\" curve queue -m 9000 --format csv -o {name}");
    folder.run(&limited("new")).fails(2, "cannot write new");
    folder.run(&limited("out")).fails(2, "cannot write out");
    assert_eq!((folder.read("out").as_str(), folder.path("new").exists()), ("old text", false));

    // This one has to be written in place.
    fs::hard_link(folder.path("out"), folder.path("twin")).unwrap();
    folder.run(&limited("out")).fails(2, "cannot write out");
    assert_eq!(folder.read("twin"), "old text");
}

#[test]
fn links_stay_links() {
    let folder = Folder::prepared();
    fs::hard_link(folder.path("out"), folder.path("twin")).unwrap();
    fs::create_dir(folder.path("sub")).unwrap();
    for (link, target) in [("first", "sub/second"), ("sub/second", "end"), ("loop", "loop")] {
        symlink(target, folder.path(link)).unwrap();
    }
    folder.run("\"$0\" queue -o out && \"$0\" queue -o first").output();
    assert_eq!([folder.read("twin"), folder.read("sub/end")], ["3\n", "3\n"]);
    folder.run("\"$0\" queue -m 1 -o first").output();
    assert_eq!(folder.read("sub/end"), "2\n");
    folder.run("\"$0\" queue -o loop").fails(2, "cannot write loop");
    assert!(["first", "sub/second", "loop"].iter().all(|name| folder.metadata(name).is_symlink()));
}

#[test]
fn a_replaced_file_keeps_its_owner_mode_and_attributes() {
    let folder = Folder::prepared();
    if geteuid().is_root() {
        chown(folder.path("out"), Some(NOBODY), Some(NOBODY)).unwrap();
    }
    folder.set_mode("out", 0o640);
    let before = folder.metadata("out");
    folder.run("\"$0\" queue -o out; umask 027; \"$0\" queue -o new").output();
    let after = folder.metadata("out");
    assert_ne!(after.ino(), before.ino(), "it was written in place, for no reason");
    assert_eq!((after.uid(), after.gid()), (before.uid(), before.gid()));
    assert_eq!([after.mode(), folder.metadata("new").mode()], [before.mode(); 2]);

    // Not every file system has them.
    if xattr::set(folder.path("out"), "user.note", b"mine").is_ok() {
        folder.run("\"$0\" queue -o out").output();
        assert_eq!(xattr::get(folder.path("out"), "user.note").unwrap().unwrap(), b"mine");
    }
}

#[test]
fn the_files_permission_decides_and_not_the_folders() {
    let folder = Folder::prepared();
    folder.set_mode("out", if geteuid().is_root() { 0o644 } else { 0o444 });
    folder.run_unprivileged(0o777, "queue -o out").fails(2, "cannot write out: Permission denied");
    assert_eq!(folder.read("out"), "old text");

    folder.set_mode("out", 0o666);
    folder.run_unprivileged(0o555, "queue -o out").output();
    assert_eq!(folder.read("out"), "3\n");
    folder.run_unprivileged(0o555, "queue -o new").fails(2, "cannot write new");

    let owner = folder.metadata("out").uid();
    folder.set_mode("out", 0o4777);
    folder.run_unprivileged(0o777, "queue -o out").output();
    assert_eq!((folder.metadata("out").uid(), folder.metadata("out").mode()), (owner, 0o100_777));
}

#[test]
#[cfg(target_os = "linux")]
fn a_file_that_the_caller_holds_open_is_added_to() {
    for descriptor in [1, 2, 3] {
        let folder = Folder::prepared();
        symlink(format!("/proc/self/fd/{descriptor}"), folder.path("link")).unwrap();
        folder.run(&format!("\"$0\" queue -o link {descriptor}>>out")).output();
        assert_eq!(folder.read("out"), "old text3\n");

        let unlinked = format!("exec 4<out; rm out; \"$0\" queue -o link >&{descriptor}");
        let script = format!("exec 5>&1 {descriptor}>>out; {unlinked}; cat <&4 >&5");
        assert_eq!(folder.run(&script).output(), "old text3\n3");
        assert!(folder.metadata("link").is_symlink());
    }
}

#[test]
fn a_named_pipe_is_written_to() {
    let outcome =
        Folder::prepared().run("mkfifo pipe; \"$0\" queue -o pipe & cat pipe; test -p pipe");
    assert_eq!(outcome.output(), "3");
}

#[test]
fn a_signal_leaves_the_old_file_and_no_other() {
    for signal in [Signal::INT, Signal::TERM, Signal::HUP] {
        for setup in ["", "trap '' INT TERM HUP;"] {
            let folder = Folder::prepared();
            // The tests may themselves be run with a signal ignored.
            let probe = folder.run(&format!("{setup} kill -{} $$", signal.as_raw()));
            let is_ignored = probe.status == Some(0);
            if is_ignored && !cfg!(target_os = "linux") {
                continue;
            }
            let script = format!("{setup} exec \"$0\" {LONG_CURVE}");
            let mut child = folder.shell(&script).spawn().unwrap();
            while !folder.has_temporary_file() {
                assert_eq!(child.try_wait().unwrap(), None, "no temporary file was seen");
            }
            kill_process(Pid::from_child(&child), signal).unwrap();
            let ended_by = child.wait().unwrap().signal();
            assert_eq!(ended_by, (!is_ignored).then_some(signal.as_raw()));
            assert_eq!(folder.metadata("out").len() == "old text".len() as u64, !is_ignored);
            assert!(!folder.has_temporary_file());
        }
    }
}

#[test]
#[cfg(target_os = "linux")]
fn running_out_of_memory_is_status_2() {
    let folder = Folder::prepared();
    folder.write("list", "6\n".repeat(2_000_000));
    for megabytes in [40, 60, 80, 120] {
        let script = format!("ulimit -v {megabytes}000; \"$0\" plan list -c 9 -o out");
        folder.run(&script).fails(2, "memory");
    }
    folder.write("queue", format!("9 9 9000000 {}", "6 ".repeat(9_000_000)));
    folder.run("ulimit -v 80000; \"$0\" queue -o out").fails(2, "out of memory for 9000000 items");
    assert_eq!(folder.read("out"), "old text");
}

#[test]
#[cfg(target_os = "linux")]
fn a_line_of_commas_is_refused_before_it_is_cut_up() {
    let folder = Folder::new();
    for first in ["", "1"] {
        folder.write("list", first.to_owned() + &",".repeat(8_000_000));
        folder.run("ulimit -v 150000; \"$0\" plan list -c 9").fails(2, "limit of 10^6");
    }
}

#[test]
fn a_signal_ends_a_wait_for_the_text_to_cut() {
    let folder = Folder::prepared();
    let mut shell = folder.shell("exec \"$0\" chunk -c 9 --format jsonl -o out");
    let mut child = shell.stdin(Stdio::piped()).spawn().unwrap();
    // This is more than a pipe holds, so the command is reading by the time that it is written.
    child.stdin.as_mut().unwrap().write_all(&[b'a'; 1 << 21]).unwrap();
    kill_process(Pid::from_child(&child), Signal::TERM).unwrap();
    let mut pauses = (0..200).map(|_| thread::sleep(Duration::from_millis(100)));
    while child.try_wait().unwrap().is_none() && pauses.next().is_some() {}
    child.kill().unwrap();
    assert_eq!(child.wait().unwrap().signal(), Some(Signal::TERM.as_raw()));
    assert!(folder.read("out") == "old text" && !folder.has_temporary_file());
}

#[test]
fn a_signal_after_the_save_ends_the_command() {
    let folder = Folder::prepared();
    folder.write("list", "n,name\n5,a\n6,b\n");
    // The note on what is skipped comes after the save, and waits on this full socket.
    let (_reader, mut stderr) = UnixStream::pair().unwrap();
    stderr.set_nonblocking(true).unwrap();
    while stderr.write(b"x").is_ok() {}
    stderr.set_nonblocking(false).unwrap();
    let mut shell = folder.shell("exec \"$0\" plan list -c 9 -m 1 --size n --format names -o out");
    let mut child = shell.stderr(OwnedFd::from(stderr)).spawn().unwrap();
    let mut pauses = (0..200).map(|_| thread::sleep(Duration::from_millis(100)));
    while folder.read("out") == "old text" && pauses.next().is_some() {}
    pauses.next();
    kill_process(Pid::from_child(&child), Signal::TERM).unwrap();
    while child.try_wait().unwrap().is_none() && pauses.next().is_some() {}
    child.kill().unwrap();
    assert_eq!(child.wait().unwrap().signal(), Some(Signal::TERM.as_raw()));
    assert_eq!(folder.read("out"), "a\n");
}

#[test]
fn no_name_of_an_item_lets_it_be_written_over() {
    let folder = Folder::new();
    folder.write("my data", "precious");
    folder
        .run("mkdir d; ln -s '../my data' d/soft; ln 'my data' hard-1; ln -s d/soft far")
        .output();
    let uri = format!("file://{}", folder.path("my%20data").display());
    folder.write("uri.m3u", format!("#EXTM3U\n{uri}\n"));
    folder.write("escaped.m3u", "#EXTM3U\nmy%20data\n");
    folder.write("windows.m3u", "#EXTM3U\nd\\soft\n");
    folder.write("label.csv", "bytes,name\n8,my data\n");
    folder.write("other.csv", "title,bytes,kept as\nOne,8, my data\n");
    folder.write("d/beside.csv", "bytes,path\n8,soft\n");
    for input in [
        "\"$0\" plan d",
        "\"$0\" plan uri.m3u",
        "\"$0\" plan escaped.m3u",
        "\"$0\" plan windows.m3u",
        "\"$0\" plan label.csv",
        "\"$0\" plan other.csv",
        "\"$0\" plan d/beside.csv",
        "wc -c 'my data' | \"$0\" plan",
        "du ./hard-1 | \"$0\" plan",
        "ls -l 'my data' | \"$0\" plan",
        "echo far | \"$0\" plan",
    ] {
        for output in
            ["'my data'", "d/soft --format names", "far --format json", "hard-{bin} --format csv"]
        {
            folder.run(&format!("{input} -c 1MB -o {output}")).fails(2, "one of the items");
        }
        folder.run(&format!("{input} -c 1MB -o out && {input} -c 1MB -o out")).output();
    }
    assert_eq!(folder.read("my data"), "precious");
}

#[test]
fn two_bins_never_go_to_one_file() {
    for links in [
        "ln -s y-2.csv y-1.csv",
        "ln -s ./y-1.csv y-2.csv",
        "ln -s . here; ln -s new y-1.csv; ln -s here/new y-2.csv",
        "ln -s /dev/fd/3 y-1.csv; exec 3>y-2.csv",
    ] {
        let outcome =
            Folder::new().run(&format!("{links}; echo 5 5 | \"$0\" plan -c 5 -o y-{{bin}}.csv"));
        outcome.fails(2, "y-2.csv: it is also y-1.csv");
    }
}
