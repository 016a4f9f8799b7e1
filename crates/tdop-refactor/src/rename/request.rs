//! One file's share of a rename that crosses files.

use tdop::TextRange;
use tdop_python::scopes::{ScopeKind, Symbol};

use super::{
    Renamed, callees::Resolver, conflicts, file::File, keywords, outside, plan::Plan,
    signature::Signature, spelling, uses, warnings,
};
use crate::{Analysis, Result};

/// What the project has found in the file.
#[derive(Default)]
pub(crate) struct Request<'s> {
    /// They are renamed wherever the file means them.
    pub(crate) variables: Vec<Symbol<'s>>,
    /// Attributes, keywords, imported names and words in strings.
    pub(crate) words: Vec<TextRange>,
}

pub(crate) fn in_project<'s>(
    analysis: &'s Analysis,
    old: &'s str,
    new: &str,
    request: &Request<'s>,
) -> Result<Renamed> {
    let file = File::new(analysis.parse(), analysis.scopes());
    let mut plan = Plan::new(old, new);
    fill(&file, request, &mut plan)?;

    let edited = spelling::write(&file, &mut plan)?;
    conflicts::check(&file, edited.parse(), &mut plan)?;

    // What the file alone is unsure of, the project may have settled.
    let settled = std::mem::take(&mut plan.foreign);
    let mut warnings = plan.into_warnings();
    warnings.retain(|it| it.code() != "other-files" && !settled.contains(&it.range()));
    Ok(Renamed { edited, warnings })
}

/// Where the name would be replaced.
pub(crate) fn places<'s>(
    analysis: &'s Analysis,
    old: &'s str,
    request: &Request<'s>,
) -> Vec<TextRange> {
    let mut plan = Plan::new(old, "");

    // What would keep a rename from happening does not make the places found so far wrong.
    let _ = fill(&File::new(analysis.parse(), analysis.scopes()), request, &mut plan);
    plan.places.union(&plan.foreign).copied().collect()
}

fn fill<'s>(file: &File<'s>, request: &Request<'s>, plan: &mut Plan<'s>) -> Result<()> {
    plan.foreign.extend(&request.words);

    let resolver = Resolver::new(file);
    for &variable in &request.variables {
        match Signature::with_parameter(file, variable) {
            Some(signature) => {
                plan.variables.extend(&signature.parameters);
                keywords::add(file, &resolver, &signature, plan)?;
            }
            None => plan.variables.push(variable),
        }
    }
    uses::add(file, plan)?;

    for &variable in request.variables.iter().filter(|it| it.scope().kind() != ScopeKind::Class) {
        let Some(first) = variable.bindings().next() else { continue };
        if let Some(why) = outside::obstacle(file, variable) {
            return Err(crate::Error::refused(
                "cannot-rename",
                first.range(),
                format!("`{}` {why}", plan.old),
            ));
        }

        outside::warn(file, variable, plan);
        warnings::about_variable(file, variable, first.range(), plan);
    }
    Ok(())
}
