//! Rules that keep the meaning of the generated programs, wherever names mean what they say.

use anyhow::{Context, Result};
use tdop_refactor::{Pattern, Rule, Template};

struct Recipe {
    name: &'static str,
    pattern: &'static str,
    template: &'static str,
    import: Option<&'static str>,
}

const fn recipe(name: &'static str, pattern: &'static str, template: &'static str) -> Recipe {
    Recipe { name, pattern, template, import: None }
}

impl Recipe {
    const fn importing(self, statement: &'static str) -> Self {
        Recipe { import: Some(statement), ..self }
    }

    fn build(&self) -> Result<Rule> {
        let pattern = Pattern::new(self.pattern)?.qualified(true);
        let rule = Rule::new(pattern, Template::new(self.template)?)?.remove_unused_imports(true);

        Ok(match self.import {
            Some(statement) => rule.add_import(statement)?,
            None => rule,
        })
    }
}

/// The modules that these name are in `xtask/python/program_library`.
const RECIPES: &[Recipe] = &[
    // Code moves into another scope.
    recipe(
        "loop-to-comprehension",
        "$R = []\nfor $V in $I:\n    $R.append($E)",
        "$R = [$E for $V in $I]",
    ),
    recipe("map-to-generator", "map(lambda $V: $E, $I)", "($E for $V in $I)"),
    recipe("sum-of-generator", "sum([$E for $V in $I])", "sum($E for $V in $I)"),
    recipe("into-lambda", "kit.helpers.same($X)", "(lambda: $X)()"),
    // The template has a variable of its own.
    recipe("into-comprehension", "kit.helpers.same($X)", "[$X for item in [0]][0]"),
    recipe("swap-by-temporary", "$A, $B = $B, $A", "tmp = $A\n$A = $B\n$B = tmp"),
    recipe("named-result", "return $X", "result = $X\nreturn result"),
    // Captures are reordered, repeated or dropped.
    recipe(
        "swap-branches",
        "if $C:\n    $$$A\nelse:\n    $$$B",
        "if not $C:\n    $$$B\nelse:\n    $$$A",
    ),
    recipe("swap-conditional", "$A if $C else $B", "$B if not $C else $A"),
    recipe("swap-comparison", "$A < $B", "$B > $A"),
    recipe("repeat-capture", "kit.helpers.double($X)", "$X + $X"),
    recipe("drop-capture", "kit.helpers.first($A, $B)", "$A"),
    // The template names a builtin or a module.
    recipe("inline-to-builtin", "kit.helpers.size($X)", "len($X)"),
    recipe("other-builtin", "str($X)", "format($X)"),
    recipe("builtin-generic", "typing.List[$T]", "list[$T]"),
    recipe("sibling", "oldlib.twice($X)", "oldlib.times($X, 2)"),
    recipe("move-to-module", "oldlib.scale($X)", "newlib.scale($X)").importing("import newlib"),
    recipe("move-name", "oldlib.clamp($X)", "clamp($X)").importing("from newlib import clamp"),
    recipe("move-after-set-up", "oldplugin.shift($X)", "newplugin.shift($X)")
        .importing("import newplugin"),
    // Strings come and go, or change places.
    recipe("into-f-string", "str($X)", "f\"{$X}\""),
    recipe(
        "prepend-to-function",
        "def $F($$$P):\n    $$$B",
        "def $F($$$P):\n    assert True\n    $$$B",
    ),
    recipe("prepend-to-class", "class $C:\n    $$$B", "class $C:\n    marker = None\n    $$$B"),
    recipe("remove-call", "kit.helpers.noop()", ""),
    recipe("remove-pass", "pass", ""),
];

/// A rule and what reports call it.
pub(super) struct NamedRule {
    pub(super) name: &'static str,
    pub(super) rule: Rule,
}

pub(super) fn all() -> Result<Vec<NamedRule>> {
    let build = |recipe: &Recipe| {
        let rule = recipe.build().with_context(|| format!("in the rule {}", recipe.name))?;
        Ok(NamedRule { name: recipe.name, rule })
    };
    RECIPES.iter().map(build).collect()
}
