//! A project in one string.

use tdop_refactor::Project;

/// Files, each after a line `# path`. `§` marks the cursor.
pub(crate) struct Case {
    pub(crate) project: Project,
    pub(crate) path: String,
    pub(crate) offset: u32,
    pub(crate) files: Vec<(String, String)>,
}

pub(crate) fn case(text: &str) -> Case {
    let mut case =
        Case { project: Project::new(), path: String::new(), offset: 0, files: Vec::new() };
    for file in format!("\n{}", text.trim_start()).split("\n# ").skip(1) {
        let (path, text) = file.split_once('\n').unwrap_or((file, ""));
        if let Some(offset) = text.find('§') {
            case.path = path.to_owned();
            case.offset = offset as u32;
        }
        case.project.insert(path, text.replace('§', ""));
        case.files.push((path.to_owned(), text.replace('§', "")));
    }
    case
}
