//! `-o` ends as the shell's `>` would, and whole or not at all.

use std::fs::{self, Permissions};
use std::os::unix::fs::{MetadataExt, PermissionsExt, chown, symlink};
use std::os::unix::process::{CommandExt, ExitStatusExt};
use std::process::Command;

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

    fn has_draft(&self) -> bool {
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
        assert!(!self.has_draft(), "{script}");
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
fn a_signal_leaves_the_old_file_and_no_draft() {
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
            while !folder.has_draft() {
                assert_eq!(child.try_wait().unwrap(), None, "no draft was seen");
            }
            kill_process(Pid::from_child(&child), signal).unwrap();
            let ended_by = child.wait().unwrap().signal();
            assert_eq!(ended_by, (!is_ignored).then_some(signal.as_raw()));
            assert_eq!(folder.metadata("out").len() == "old text".len() as u64, !is_ignored);
            assert!(!folder.has_draft());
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
    assert_eq!(folder.read("out"), "old text");
}
