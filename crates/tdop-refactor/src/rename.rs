//! Renaming a variable within one file.
//!
//! A rename finds its [`target`], then the places that mean it: its [`uses`] as a variable, and for
//! a parameter the [`keywords`] of calls. It [writes](spelling) the new name there, and reads the
//! result back in search of [`conflicts`].

mod arguments;
mod callees;
mod conflicts;
mod escapes;
mod file;
mod formats;
mod functions;
mod keywords;
mod outside;
mod plan;
mod request;
mod signature;
mod spelling;
mod target;
mod uses;
mod values;
mod warnings;

use tdop::{Diagnostic, TextRange, TextSize};
use tdop_python::{Parse, ast::Name, scopes::Role};

pub(crate) use self::request::{Request, in_project, places};
use self::{callees::Resolver, file::File, plan::Plan, signature::Signature, target::Target};
use crate::{Edited, Error, Result};

/// The result of [`rename`].
#[derive(Debug, Clone)]
#[non_exhaustive]
pub struct Renamed {
    /// The new file.
    pub edited: Edited,
    /// What may still use the old name, at ranges in the old text.
    pub warnings: Vec<Diagnostic>,
}

/// Renames the variable at `offset`, wherever in the file it is meant: in code, in quoted types and
/// type comments, and in `__all__`.
///
/// `import a` becomes `import a as b`. A parameter is also renamed in the overloads of its function,
/// and in the keywords of the calls that surely reach it.
///
/// ```
/// let parse = tdop_python::parse("def f(n): return f'{n}'\nf(n=1)\nn = 2\n");
/// let renamed = tdop_refactor::rename(&parse, 6.into(), "size")?;
/// assert_eq!(renamed.edited.text(), "def f(size): return f'{size}'\nf(size=1)\nn = 2\n");
/// # Ok::<(), tdop_refactor::Error>(())
/// ```
///
/// # Errors
/// [`Error::Refused`] where [`prepare_rename`] refuses, if `new_name` is not an identifier, or if
/// it would capture another name or be captured.
pub fn rename(parse: &Parse, offset: TextSize, new_name: &str) -> Result<Renamed> {
    let scopes = parse.scopes();
    let file = File::new(parse, &scopes);
    let resolver = Resolver::new(&file);
    let target = target::find(&file, &resolver, offset)?;

    check_new_name(&target, new_name)?;
    if target.variable.name() == Name::normalize(new_name) {
        return Ok(Renamed { edited: Edited::unchanged(parse), warnings: Vec::new() });
    }

    let mut plan = make_plan(&file, &resolver, &target, new_name)?;
    let edited = spelling::write(&file, &mut plan)?;
    conflicts::check(&file, edited.parse(), &mut plan)?;

    Ok(Renamed { edited, warnings: plan.into_warnings() })
}

/// The range of the name at `offset`, if it can be renamed.
///
/// # Errors
/// [`Error::Refused`] if there is no name, or it is an attribute, a builtin, a name that the file
/// does not bind or may read before it does, or the package of `import a.b`.
pub fn prepare_rename(parse: &Parse, offset: TextSize) -> Result<TextRange> {
    let scopes = parse.scopes();
    let file = File::new(parse, &scopes);
    Ok(target::find(&file, &Resolver::new(&file), offset)?.range)
}

fn check_new_name(target: &Target<'_>, new_name: &str) -> Result<()> {
    let refuse = |message: String| Err(Error::refused("invalid-name", target.range, message));
    let id = Name::normalize(new_name);

    if !Name::is_valid(new_name) || !Name::is_valid(&id) || id == "__debug__" {
        return refuse(format!("`{}` is not a valid name", new_name.escape_debug()));
    }
    if id == "_" && target.variable.bindings().any(|it| it.role() == Role::Pattern) {
        return refuse("in a pattern, `_` would bind nothing".to_owned());
    }
    Ok(())
}

fn make_plan<'s>(
    file: &File<'s>,
    resolver: &Resolver<'_, 's>,
    target: &Target<'s>,
    new_name: &str,
) -> Result<Plan<'s>> {
    let mut plan = Plan::new(target.variable.name(), new_name);

    match Signature::with_parameter(file, target.variable) {
        Some(signature) => {
            plan.variables.extend(&signature.parameters);
            keywords::add(file, resolver, &signature, &mut plan)?;
            warnings::about_parameter(file, &signature, target.range, &mut plan);
        }
        None => plan.variables.push(target.variable),
    }

    uses::add(file, &mut plan)?;
    outside::warn(file, target.variable, &mut plan);
    warnings::about_variable(file, target.variable, target.range, &mut plan);
    Ok(plan)
}
