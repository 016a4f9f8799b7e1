//! What `--write` keeps, and what it refuses.

#![cfg(unix)]

mod support;

use std::{
    fs::{self, Permissions},
    os::unix::{
        fs::{MetadataExt, PermissionsExt, chown},
        process::{CommandExt, ExitStatusExt},
    },
    path::Path,
    process::{Command, Stdio},
};

use support::{BINARY, Ran, folder, tdop_in, text_of};
use tempfile::TempDir;

const OWNER: u32 = 4001;
const OTHER: u32 = 4002;
const GROUP: u32 = 4000;

fn set_mode(path: &Path, mode: u32) {
    fs::set_permissions(path, Permissions::from_mode(mode)).unwrap();
}

/// A folder with `a.py`, which `OWNER` and `GROUP` own. `None` if this user cannot give it away.
fn shared(folder_mode: u32, file_mode: u32) -> Option<TempDir> {
    let files = folder(&[("a.py", b"a=1\n")]);
    let path = files.path().join("a.py");
    if chown(&path, Some(OWNER), Some(GROUP)).is_err() {
        eprintln!("skipped: this test needs root");
        return None;
    }

    set_mode(&path, file_mode);
    set_mode(files.path(), folder_mode);
    Some(files)
}

/// Runs `fmt --write` as another member of the group, from a copy of the binary that they can reach.
fn format_as_other(files: &TempDir) -> Ran {
    let home = TempDir::new().unwrap();
    set_mode(home.path(), 0o755);

    // A copy that this process had open for writing could not be run while another test forks.
    let binary = home.path().join("tdop");
    assert!(Command::new("cp").arg(BINARY).arg(&binary).status().unwrap().success());

    let mut command = Command::new(binary);
    command.args(["fmt", "--write", "a.py"]).current_dir(files.path()).uid(OTHER).gid(GROUP);
    support::run(command, b"")
}

fn entries(files: &TempDir) -> usize {
    fs::read_dir(files.path()).unwrap().count()
}

#[test]
fn a_file_that_the_user_may_not_write_is_refused() {
    let Some(files) = shared(0o777, 0o644) else { return };

    let ran = format_as_other(&files);
    assert_eq!((ran.code, text_of(&files, "a.py").as_str()), (2, "a=1\n"));
    assert!(ran.err.contains("cannot write a.py: Permission denied"), "{}", ran.err);
}

#[test]
fn owner_and_group_stay() {
    for folder_mode in [0o777, 0o755] {
        let Some(files) = shared(folder_mode, 0o660) else { return };
        assert_eq!(format_as_other(&files).code, 0);

        let after = files.path().join("a.py").metadata().unwrap();
        assert_eq!([after.uid(), after.gid(), after.mode() & 0o7777], [OWNER, GROUP, 0o660]);
        assert_eq!((text_of(&files, "a.py").as_str(), entries(&files)), ("a = 1\n", 1));
    }
}

#[test]
fn hard_links_stay_one_file() {
    let files = folder(&[("a.py", b"a   =   1\n")]);
    fs::hard_link(files.path().join("a.py"), files.path().join("b.py")).unwrap();

    assert_eq!(tdop_in(files.path(), &["fmt", "--write", "a.py"], b"").code, 0);
    assert_eq!((text_of(&files, "b.py").as_str(), entries(&files)), ("a = 1\n", 2));

    // A file with two names is still rewritten only once.
    assert_eq!(tdop_in(files.path(), &["rewrite", "--write", "1", "1 + 1"], b"").code, 0);
    assert_eq!(text_of(&files, "a.py"), "a = 1 + 1\n");
}

#[test]
fn extended_attributes_stay() {
    let files = folder(&[("a.py", b"a=1\n")]);
    let path = files.path().join("a.py");
    if xattr::set(&path, "user.note", b"kept").is_err() {
        return eprintln!("skipped: this file system has no extended attributes");
    }

    assert_eq!(tdop_in(files.path(), &["fmt", "--write"], b"").code, 0);
    assert_eq!(xattr::get(&path, "user.note").unwrap().unwrap(), b"kept");
}

#[test]
fn a_write_that_fails_halfway_leaves_the_old_bytes_and_says_so() {
    let text = "a=1\n".repeat(100);
    for has_link in [false, true] {
        let files = folder(&[("a.py", text.as_bytes())]);
        if has_link {
            fs::hard_link(files.path().join("a.py"), files.path().join("a.txt")).unwrap();
        }

        // One block holds the old bytes, and not the new.
        let mut command = Command::new("sh");
        command
            .args(["-c", "trap '' XFSZ; ulimit -f 1; exec \"$0\" fmt --write", BINARY])
            .current_dir(files.path());
        let ran = support::run(command, b"");

        assert!(
            ran.err.ends_with("Formatted 0 of 1 file; 1 file could not be written.\n"),
            "{}",
            ran.err
        );
        assert_eq!(
            (text_of(&files, "a.py"), entries(&files)),
            (text.clone(), 1 + usize::from(has_link))
        );
    }
}

#[test]
fn an_interruption_lets_the_file_under_way_finish() {
    let files = folder(&[("b.py", b"b=1\n")]);
    let pipe = files.path().join("a.py");
    assert!(Command::new("mkfifo").arg(&pipe).status().unwrap().success());

    let mut command = Command::new(BINARY);
    command.args(["fmt", "--write", "a.py", "b.py"]).current_dir(files.path());
    let child = command.env("RAYON_NUM_THREADS", "1").stderr(Stdio::piped()).spawn().unwrap();

    // Opening the pipe waits until the command reads it, and closing it lets the command go on.
    let writer = fs::File::create(&pipe).unwrap();
    assert!(
        Command::new("sh")
            .args(["-c", &format!("kill -INT {}", child.id())])
            .status()
            .unwrap()
            .success()
    );
    drop(writer);

    let done = child.wait_with_output().unwrap();
    assert_eq!(done.status.signal(), Some(2));
    assert!(String::from_utf8_lossy(&done.stderr).starts_with("Formatted"));
    assert_eq!(entries(&files), 2);
}

#[test]
fn a_limit_on_file_size_leaves_the_file_whole() {
    let text = "a=1\n".repeat(120);
    let files = folder(&[("a.py", text.as_bytes())]);
    fs::hard_link(files.path().join("a.py"), files.path().join("link")).unwrap();

    let mut command = Command::new("sh");
    command.current_dir(files.path()).args([
        "-c",
        "ulimit -f 1; exec \"$0\" fmt --write a.py",
        BINARY,
    ]);
    let ran = support::run(command, b"");

    assert!(ran.code == 2 && ran.err.contains("cannot write a.py"), "{}", ran.err);
    assert_eq!(text_of(&files, "a.py"), text);
    assert_eq!(fs::read_dir(files.path()).unwrap().count(), 2);
}

#[test]
fn a_link_out_of_the_repository_is_changed_only_when_named() {
    let files = folder(&[("repo/.git/HEAD", b""), ("repo/a.py", b"a=1\n"), ("o.py", b"a=1\n")]);
    let repository = files.path().join("repo");
    std::os::unix::fs::symlink("../o.py", repository.join("o.py")).unwrap();

    let ran = tdop_in(&repository, &["fmt"], b"");
    assert!(ran.out.starts_with("--- a/a.py\n") && !ran.out.contains("o.py"), "{}", ran.out);
    assert!(ran.err.starts_with("warning[outside-link]: o.py"), "{}", ran.err);

    tdop_in(&repository, &["fmt", "--write", "o.py"], b"");
    assert_eq!(text_of(&files, "o.py"), "a = 1\n");
}
