//! Which files a command takes, and with which settings.

mod support;

use std::path::Path;

use support::{folder, tdop_in, text_of};

const UNFORMATTED: &[u8] = b"a=1\n";

/// The files that `fmt --check` lists, which are all that it takes.
fn taken(folder: &Path, args: &[&str]) -> String {
    let ran = tdop_in(folder, &[&["fmt", "--check"], args].concat(), b"");
    ran.out.split_whitespace().collect::<Vec<_>>().join(" ").replace('\\', "/")
}

#[test]
fn ignore_files_stop_at_the_root_of_the_repository() {
    let home = folder(&[
        (".gitignore", b"*"),
        (".ignore", b"*"),
        ("repo/.git/info/exclude", b"local.py"),
        ("repo/.gitignore", b"gen_*.py\n/build"),
        ("repo/build/a.py", UNFORMATTED),
        ("repo/local.py", UNFORMATTED),
        ("repo/src/.gitignore", b"!gen_kept.py"),
        ("repo/src/a.py", UNFORMATTED),
        ("repo/src/gen_a.py", UNFORMATTED),
        ("repo/src/gen_kept.py", UNFORMATTED),
    ]);

    assert_eq!(taken(&home.path().join("repo"), &[]), "src/a.py src/gen_kept.py");
    assert_eq!(taken(&home.path().join("repo/src"), &[]), "a.py gen_kept.py");
    assert_eq!(taken(&home.path().join("repo"), &["build"]), "build/a.py");
}

#[test]
fn finding_no_file_is_a_warning() {
    let ran = tdop_in(folder(&[("notes.txt", b"")]).path(), &["check"], b"");
    assert_eq!(ran.code, 0);
    assert!(ran.err.starts_with("warning[no-files]"), "{}", ran.err);
}

#[test]
fn installed_code_is_passed_over_unless_it_is_named() {
    let files = folder(&[
        ("a.py", UNFORMATTED),
        ("conda/conda-meta/history", b""),
        ("conda/a.py", UNFORMATTED),
        ("env/pyvenv.cfg", b""),
        ("env/bin/a.py", UNFORMATTED),
        ("lib/site-packages/a.py", UNFORMATTED),
        ("node_modules/a.py", UNFORMATTED),
        ("venv/a.py", UNFORMATTED),
    ]);

    assert_eq!(taken(files.path(), &[]), "a.py venv/a.py");
    assert_eq!(taken(files.path(), &["env", "node_modules"]), "env/bin/a.py node_modules/a.py");
}

#[test]
fn patterns_choose_among_the_files_of_a_folder() {
    let names = ["a.py", "bin/tool", "src/a.py", "src/a_pb2.py", "src/gen/a.py", "src/notes.txt"];
    let files = folder(&names.map(|name| (name, UNFORMATTED)));
    let with = |args: &[&str]| taken(files.path(), args);

    assert_eq!(with(&["--exclude", "gen", "--exclude", "*_pb2.py"]), "a.py src/a.py");
    assert_eq!(with(&["--exclude", "./a.py", "--exclude", "src/gen/"]), "src/a.py src/a_pb2.py");
    assert_eq!(with(&["--include", "bin/tool", "--include", "src/gen"]), "bin/tool src/gen/a.py");
    assert_eq!(with(&["--include", "src/**", "--exclude", "gen"]), "src/a.py src/a_pb2.py");
    assert_eq!(with(&["--exclude", "*.py", "a.py"]), "a.py");
    assert_eq!(tdop_in(files.path(), &["check", "--exclude", "[a"], b"").code, 2);
}

#[test]
fn each_file_has_the_settings_of_its_own_project() {
    let block: &[u8] = b"if a:\n\tb\n";
    let files = folder(&[
        ("pyproject.toml", b"[tool.tdop]\nindent-width = 2\nexclude = ['/src/old']"),
        ("src/a.py", block),
        ("src/old/a.py", block),
        ("sub/pyproject.toml", b"[tool.tdop]\nindent-width = 3"),
        ("sub/a.py", block),
    ]);

    assert_eq!(taken(&files.path().join("src"), &[]), "a.py");
    assert_eq!(taken(files.path(), &["--isolated", "src"]), "src/a.py src/old/a.py");
    assert_eq!(taken(files.path(), &["--exclude", "sub"]), "src/a.py src/old/a.py");

    let from_stdin = |args: &[&str]| tdop_in(files.path(), &[&["fmt"], args].concat(), block).out;
    assert_eq!(from_stdin(&["--stdin-filename", "sub/new.py"]), "if a:\n   b\n");
    assert_eq!(from_stdin(&["--indent-width", "1", "-"]), "if a:\n b\n");

    tdop_in(files.path(), &["fmt", "--write"], b"");
    assert_eq!(
        [text_of(&files, "src/a.py"), text_of(&files, "sub/a.py")],
        ["if a:\n  b\n", "if a:\n   b\n"]
    );
}

#[test]
fn requires_python_warns_in_check_and_binds_edits() {
    let files = folder(&[
        ("pyproject.toml", b"[project]\nrequires-python = '>=3.9'"),
        ("a.py", b"type A = f('\\n')\n"),
    ]);
    let run = |args: &[&str]| tdop_in(files.path(), args, b"");

    let checked = run(&["check", "--format", "concise"]);
    assert!(checked.code == 0 && checked.out.contains("warning[newer-syntax]"), "{}", checked.out);
    assert_eq!(run(&["check", "--python-version", "3.11"]).code, 1);
    assert_eq!(run(&["check", "--python-version", "3.12"]).out, "");

    assert_eq!(run(&["rewrite", "f($X)", "f'{$X}'"]).code, 1);
    assert_eq!(run(&["rewrite", "--isolated", "f($X)", "f'{$X}'"]).code, 0);
}

#[test]
fn a_bad_setting_stops_the_run_before_it_writes() {
    let files = folder(&[
        ("a.py", UNFORMATTED),
        ("z/pyproject.toml", b"[tool.tdop]\n\nindent = 2"),
        ("z/a.py", UNFORMATTED),
    ]);

    let ran = tdop_in(files.path(), &["fmt", "--write"], b"");
    assert!(
        ran.code == 2 && ran.err.contains("pyproject.toml:3:1: unknown setting `indent`"),
        "{}",
        ran.err
    );
    assert_eq!(text_of(&files, "a.py"), "a=1\n");
}

#[test]
fn a_large_file_is_refused_by_name_and_the_others_go_on() {
    let files = folder(&[("a.py", b""), ("b.py", b"b = (\n")]);
    std::fs::File::create(files.path().join("a.py")).unwrap().set_len(257 << 20).unwrap();

    let ran = tdop_in(files.path(), &["check"], b"");
    assert!(ran.code == 2 && ran.out.contains("b.py"));
    assert!(ran.err.contains("a.py: it is larger than 256 MiB"), "{}", ran.err);

    let limited =
        |size| tdop_in(files.path(), &["check", "--max-file-size", size, "-"], b"a = 1\n").code;
    assert_eq!([limited("5"), limited("1K")], [2, 0]);
}

#[test]
fn a_linked_worktree_has_the_excludes_of_its_repository() {
    let files = folder(&[
        ("main/.git/info/exclude", b"local.py"),
        ("main/.git/worktrees/w/commondir", b"../..\n"),
        ("w/.git", b"gitdir: ../main/.git/worktrees/w\n"),
        ("w/a.py", UNFORMATTED),
        ("w/local.py", UNFORMATTED),
    ]);
    assert_eq!(taken(&files.path().join("w"), &[]), "a.py");
}

#[test]
fn exclude_takes_absolute_paths_and_commas_and_can_be_forced() {
    let files = folder(&[("a.py", UNFORMATTED), ("b.py", UNFORMATTED), ("gen/c.py", UNFORMATTED)]);
    let absolute = files.path().canonicalize().unwrap().join("gen");

    assert_eq!(taken(files.path(), &["--exclude", absolute.to_str().unwrap()]), "a.py b.py");
    assert_eq!(taken(files.path(), &["--exclude", "gen,b.py"]), "a.py");
    assert_eq!(taken(files.path(), &["--exclude", "{a,b}.py"]), "gen/c.py");

    let named = ["--exclude", "gen", "a.py", "gen/c.py"];
    assert_eq!(taken(files.path(), &named), "a.py gen/c.py");
    assert_eq!(taken(files.path(), &[&named[..], &["--force-exclude"]].concat()), "a.py");
}
