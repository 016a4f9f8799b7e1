//! Reading settings, and finding the file that has them.

use std::fs;

use tdop_settings::{Finder, Problem, Settings};

/// The settings of the folder `a/b` among `files`, and the warnings.
fn among(files: &[(&str, &[u8])]) -> (Result<Settings, Problem>, Vec<Problem>) {
    let root = tempfile::tempdir().unwrap();
    fs::create_dir_all(root.path().join("a/b")).unwrap();
    for (name, bytes) in files {
        fs::write(root.path().join(name), bytes).unwrap();
    }

    let finder = Finder::new();
    (finder.in_folder(&root.path().join("a/b")), finder.take_warnings())
}

fn read(text: &str) -> Result<Settings, Problem> {
    among(&[("pyproject.toml", text.as_bytes())]).0
}

#[test]
fn the_settings_of_the_first_release_still_read() {
    let settings = read(include_str!("../../../test_data/settings/version-1.toml")).unwrap();

    assert_eq!(settings.target().unwrap().to_string(), "3.11");
    assert_eq!(settings.exclude().unwrap().patterns, ["build", "*_pb2.py"]);
    assert_eq!(settings.include().unwrap().patterns, ["*.py", "*.ipynb"]);
    assert_eq!(settings.indent_width(), Some(2));
}

#[test]
fn a_requirement_gives_its_oldest_python() {
    for (requirement, oldest) in [
        (">=3.10", "3.10"),
        (">3.10.2, <4", "3.10"),
        ("~=3.11.4", "3.11"),
        ("==3.12.*", "3.12"),
        (">=3.9, !=3.9.*", "3.10"),
        (">=2.7", "3.8"),
        (">=3.40", "3.15"),
    ] {
        let settings = read(&format!("[project]\nrequires-python = '{requirement}'")).unwrap();
        assert_eq!(settings.target().unwrap().to_string(), oldest, "{requirement}");
    }
}

#[test]
fn a_mistake_is_an_error_with_its_place() {
    for (setting, column, words) in [
        ("python_version = '3.9'", 1, "unknown setting `python_version`"),
        ("python-version = 3.10", 18, "in quotes"),
        ("python-version = '2.7'", 18, "not a Python version"),
        ("indent-width = 0", 16, "from 1 to 16"),
        ("exclude = 'build'", 11, "a list"),
        ("include = ['[a']", 11, "unclosed"),
        ("exclude = [", 12, ""),
    ] {
        let problem = read(&format!("\u{feff}[tool.tdop]\r\n{setting}")).unwrap_err();
        assert_eq!((problem.line, problem.column), (2, column), "{problem}");
        assert!(problem.message.contains(words), "{problem}");
    }
}

#[test]
fn a_mistake_elsewhere_in_the_file_only_warns() {
    for text in [&b"[project"[..], b"[project]\nrequires-python = '^3.9'", b"# caf\xe9"] {
        let (settings, warnings) = among(&[("pyproject.toml", text)]);
        assert_eq!((settings, warnings.len()), (Ok(Settings::default()), 1));
    }
}

#[test]
fn each_part_comes_from_the_nearest_file_in_the_repository() {
    let outer = (
        "pyproject.toml",
        &b"project.requires-python = '>=3.9'\n[tool.tdop]\nindent-width = 2"[..],
    );
    let inner = ("a/pyproject.toml", &b"project.requires-python = '>=3.12'"[..]);

    let settings = among(&[outer, inner]).0.unwrap();
    assert_eq!((settings.indent_width(), settings.target()), (Some(2), "3.12".parse().ok()));
    assert_eq!(among(&[outer, ("a/.git", b"")]).0, Ok(Settings::default()));
}
