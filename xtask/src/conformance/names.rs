//! Scopes against `symtable`, and renames against the bytecode.

use anyhow::{Result, ensure};
use serde_json::{Map, Value, json};
use tdop_python::scopes::{ScopeKind, Storage};

use super::{File, Run};

const RENAMES: usize = 2000;
const MOST_REFUSED: f64 = 0.03;

pub(super) fn scopes(run: &mut Run, file: &File) -> Result<()> {
    let scopes = file.parse.scopes_for(run.version);
    let all: Vec<_> = scopes.iter().collect();
    let indices: std::collections::HashMap<_, _> =
        all.iter().enumerate().map(|(index, scope)| (*scope, index)).collect();
    let claim = all.iter().map(|scope| {
        let symbols: Map<_, _> = scope.symbols().map(|it| (it.name().to_owned(), format!("{:?}", it.storage()).into())).collect();
        json!({"kind": format!("{:?}", scope.kind()), "parent": scope.parent().map(|it| indices[&it]), "symbols": symbols})
    });
    run.judge(file, json!({"check": "scopes", "scopes": claim.collect::<Value>()}))
}

pub(super) fn renames(run: &mut Run) -> Result<()> {
    let (mut tried, mut refused) = (0, 0);
    for _ in 0..20 * RENAMES {
        let index = run.random.usize(..run.files.len().max(1));
        let Some(path) = run.files.get(index).filter(|_| tried < RENAMES) else { break };
        let file = File::read(path)?;
        let scopes = file.parse.scopes();
        let functions = scopes.iter().filter(|it| {
            matches!(it.kind(), ScopeKind::Function | ScopeKind::Lambda | ScopeKind::Comprehension)
        });
        let locals: Vec<_> = functions
            .flat_map(|it| it.symbols())
            .filter(|it| matches!(it.storage(), Storage::Local | Storage::Cell))
            .collect();
        let Some(place) = run
            .random
            .choice(locals)
            .and_then(|it| it.occurrences().next())
            .filter(|_| file.parse.diagnostics().is_empty())
        else {
            continue;
        };
        // With this ending it sorts where the old name does, so the order of cells stays the same.
        // A name such as `__x__` keeps its last underscores, or a class would mangle it.
        let old_name = &file.source.text()[place.range()];
        let stem = old_name.strip_suffix("__").unwrap_or(old_name);
        let new_name = format!("{stem}000renamed{}", &old_name[stem.len()..]);
        tried += 1;
        match tdop_refactor::rename(&file.parse, place.range().start(), &new_name) {
            Ok(renamed) => run.judge(
                &file,
                json!({"check": "rename", "name": new_name, "text": renamed.edited.text()}),
            )?,
            Err(_) => refused += 1,
        }
    }
    println!("Rename: {refused} of {tried} refused");
    ensure!(f64::from(refused) <= MOST_REFUSED * tried as f64, "too many renames were refused");
    Ok(())
}
