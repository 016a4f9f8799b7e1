"""Usage: python model-config.py [--write] PATH..."""

from __future__ import annotations

import tdop
from tdop import ast

NEW_NAMES = {"orm_mode": "from_attributes"}


def model_config(tree: tdop.Tree) -> tdop.Editor:
    """Turns the inner `class Config` of a pydantic model into `model_config = ConfigDict(...)`."""
    editor = tree.edit()
    imports: set[ast.ImportFromStmt | None] = set()

    for config in filter(is_plain_config, tree.root.descendants(ast.ClassDef)):
        base = base_model(config.parent and config.parent.parent)
        keywords = keywords_of(config)
        if base is None or keywords is None or not all(map(import_of, base.lookup("ConfigDict"))):
            continue

        # It is written in the manner of the base.
        maker = "ConfigDict"
        if isinstance(base, ast.AttributeExpr):
            maker = f"{base.value}.ConfigDict"
        elif not base.lookup("ConfigDict"):
            imports.update(map(import_of, base.lookup(base.text)))
        editor.replace(config, f"model_config = {maker}($$$KEYWORDS)", KEYWORDS=keywords)

    for statement in filter(None, imports):
        editor.append(statement, "ConfigDict")
    return editor


def is_plain_config(node: ast.ClassDef) -> bool:
    return node.name == "Config" and not node.args and not node.decorators


def base_model(node: ast.Node | None) -> ast.Expr | None:
    """The base of `node` that is pydantic's `BaseModel`."""
    for base in node.args if isinstance(node, ast.ClassDef) else []:
        if isinstance(base, ast.Expr) and base.qualified_name == "pydantic.BaseModel":
            return base
    return None


def keywords_of(config: ast.ClassDef) -> list[str] | None:
    """One for each statement, if all are simple assignments that do not use each other."""
    keywords = {}
    for statement in config.body.statements if config.body else []:
        if not isinstance(statement, ast.AssignStmt) or len(statement.targets) != 1:
            return None

        target, value = statement.targets[0], statement.value
        if not isinstance(target, ast.NameExpr) or target.references or value is None:
            return None

        is_bare_tuple = isinstance(value, ast.TupleExpr) and not value.l_paren_token
        keywords[NEW_NAMES.get(target.text, target.text)] = f"({value})" if is_bare_tuple else value
    return [f"{name}={value}" for name, value in keywords.items()]


def import_of(binding: ast.Name) -> ast.ImportFromStmt | None:
    """The import from pydantic that `binding` is in."""
    for statement in binding.ancestors(ast.ImportFromStmt):
        if statement.module and statement.module.id == "pydantic":
            return statement
    return None


if __name__ == "__main__":
    tdop.run(model_config)
