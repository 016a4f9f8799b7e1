# Generated from python.ungram by `cargo xtask codegen`. Do not edit.
"""A class for each kind of node.

A field is `None` if its child is optional and not there or, in broken code, missing.
"""

from ._native import Field as _Field
from ._native import Node as Node
from ._tokens import Name as Name
from ._tokens import Token as Token

__all__ = [
    "AnnAssignStmt",
    "Arg",
    "ArgList",
    "AsPattern",
    "AssertStmt",
    "AssignStmt",
    "AttributeExpr",
    "AugAssignStmt",
    "AwaitExpr",
    "BinaryExpr",
    "Block",
    "BoolExpr",
    "BreakStmt",
    "CallExpr",
    "CapturePattern",
    "CaseBlock",
    "CaseClause",
    "ClassDef",
    "ClassPattern",
    "CompareExpr",
    "ContinueStmt",
    "Decorator",
    "DelStmt",
    "DictCompExpr",
    "DictExpr",
    "DictItem",
    "DottedName",
    "DoubleStarred",
    "ElifClause",
    "ElseClause",
    "ErrorNode",
    "ErrorStmt",
    "ExceptClause",
    "Expr",
    "ExprStmt",
    "FString",
    "FinallyClause",
    "ForClause",
    "ForStmt",
    "FormatSpec",
    "FunctionDef",
    "GeneratorExpr",
    "GlobalStmt",
    "IfClause",
    "IfExpr",
    "IfStmt",
    "ImportAlias",
    "ImportFromStmt",
    "ImportStmt",
    "Interpolation",
    "KeyPattern",
    "KeyValue",
    "KeywordArg",
    "KeywordPattern",
    "LambdaExpr",
    "ListCompExpr",
    "ListExpr",
    "LiteralExpr",
    "MappingPattern",
    "MatchStmt",
    "Module",
    "Name",
    "NameExpr",
    "NamedExpr",
    "Node",
    "NonlocalStmt",
    "OrPattern",
    "Param",
    "ParamList",
    "ParenExpr",
    "ParenPattern",
    "PassStmt",
    "Pattern",
    "PatternArg",
    "RaiseStmt",
    "RestPattern",
    "ReturnStmt",
    "SequencePattern",
    "SetCompExpr",
    "SetExpr",
    "SliceExpr",
    "StarPattern",
    "StarredExpr",
    "Stmt",
    "StringExpr",
    "SubscriptExpr",
    "Token",
    "TryStmt",
    "TupleExpr",
    "TypeAliasStmt",
    "TypeParam",
    "TypeParamList",
    "UnaryExpr",
    "ValuePattern",
    "WhileStmt",
    "WildcardPattern",
    "WithItem",
    "WithStmt",
    "YieldExpr",
]


class Module(Node):
    """A whole file."""

    __slots__ = ()
    statements = property(_Field("Module.statements"), doc="")
    docstring = property(_Field("Module.docstring"), doc="Its docstring.")


class Block(Node):
    """The body of a compound statement, indented or on the line of its header. It includes the
    comments that are indented as its statements are.
    """

    __slots__ = ()
    statements = property(_Field("Block.statements"), doc="")


class Stmt(Node):
    """Any statement."""

    __slots__ = ()


class ImportAlias(Node):
    """`path as alias` in an import."""

    __slots__ = ()
    path = property(_Field("ImportAlias.path"), doc="")
    as_token = property(_Field("ImportAlias.as_token"), doc="")
    alias = property(_Field("ImportAlias.alias"), doc="")
    bound_name = property(_Field("ImportAlias.bound_name"), doc="The name that it binds.")


class DottedName(Node):
    """`a.b.c` in an import."""

    __slots__ = ()
    names = property(_Field("DottedName.names"), doc="")
    id = property(_Field("DottedName.id"), doc="The names, joined by dots.")


class ElifClause(Node):
    """`elif test: body`"""

    __slots__ = ()
    elif_token = property(_Field("ElifClause.elif_token"), doc="")
    test = property(_Field("ElifClause.test"), doc="")
    colon_token = property(_Field("ElifClause.colon_token"), doc="")
    body = property(_Field("ElifClause.body"), doc="")


class ElseClause(Node):
    """`else: body`"""

    __slots__ = ()
    else_token = property(_Field("ElseClause.else_token"), doc="")
    colon_token = property(_Field("ElseClause.colon_token"), doc="")
    body = property(_Field("ElseClause.body"), doc="")


class ExceptClause(Node):
    """`except exception as name: body`"""

    __slots__ = ()
    except_token = property(_Field("ExceptClause.except_token"), doc="")
    star_token = property(_Field("ExceptClause.star_token"), doc="")
    exception = property(_Field("ExceptClause.exception"), doc="")
    as_token = property(_Field("ExceptClause.as_token"), doc="")
    name = property(_Field("ExceptClause.name"), doc="")
    colon_token = property(_Field("ExceptClause.colon_token"), doc="")
    body = property(_Field("ExceptClause.body"), doc="")


class FinallyClause(Node):
    """`finally: body`"""

    __slots__ = ()
    finally_token = property(_Field("FinallyClause.finally_token"), doc="")
    colon_token = property(_Field("FinallyClause.colon_token"), doc="")
    body = property(_Field("FinallyClause.body"), doc="")


class WithItem(Node):
    """`context as target`"""

    __slots__ = ()
    context = property(_Field("WithItem.context"), doc="")
    as_token = property(_Field("WithItem.as_token"), doc="")
    target = property(_Field("WithItem.target"), doc="")


class CaseBlock(Node):
    """The indented cases of a `match`."""

    __slots__ = ()
    cases = property(_Field("CaseBlock.cases"), doc="")


class CaseClause(Node):
    """`case pattern if guard: body`"""

    __slots__ = ()
    case_token = property(_Field("CaseClause.case_token"), doc="")
    pattern = property(_Field("CaseClause.pattern"), doc="")
    if_token = property(_Field("CaseClause.if_token"), doc="")
    guard = property(_Field("CaseClause.guard"), doc="")
    colon_token = property(_Field("CaseClause.colon_token"), doc="")
    body = property(_Field("CaseClause.body"), doc="")


class Decorator(Node):
    """`@value`"""

    __slots__ = ()
    at_token = property(_Field("Decorator.at_token"), doc="")
    value = property(_Field("Decorator.value"), doc="")


class ParamList(Node):
    """The parameters of a function, in parentheses, or of a lambda, without."""

    __slots__ = ()
    l_paren_token = property(_Field("ParamList.l_paren_token"), doc="")
    params = property(_Field("ParamList.params"), doc="")
    r_paren_token = property(_Field("ParamList.r_paren_token"), doc="")


class Param(Node):
    """`*name: annotation = default`, or one of the separators `/` and `*`, which have no name."""

    __slots__ = ()
    prefix_token = property(_Field("Param.prefix_token"), doc="")
    name = property(_Field("Param.name"), doc="")
    colon_token = property(_Field("Param.colon_token"), doc="")
    annotation = property(_Field("Param.annotation"), doc="")
    eq_token = property(_Field("Param.eq_token"), doc="")
    default = property(_Field("Param.default"), doc="")


class TypeParamList(Node):
    """`[T, *Ts, **P]`"""

    __slots__ = ()
    l_bracket_token = property(_Field("TypeParamList.l_bracket_token"), doc="")
    params = property(_Field("TypeParamList.params"), doc="")
    r_bracket_token = property(_Field("TypeParamList.r_bracket_token"), doc="")


class TypeParam(Node):
    """`T: bound = default`"""

    __slots__ = ()
    prefix_token = property(_Field("TypeParam.prefix_token"), doc="")
    name = property(_Field("TypeParam.name"), doc="")
    colon_token = property(_Field("TypeParam.colon_token"), doc="")
    bound = property(_Field("TypeParam.bound"), doc="")
    eq_token = property(_Field("TypeParam.eq_token"), doc="")
    default = property(_Field("TypeParam.default"), doc="")


class FString(Node):
    """One f-string or t-string."""

    __slots__ = ()
    start_token = property(_Field("FString.start_token"), doc="")
    interpolations = property(_Field("FString.interpolations"), doc="")
    end_token = property(_Field("FString.end_token"), doc="")
    is_template = property(_Field("FString.is_template"), doc="Whether it is a t-string.")


class Interpolation(Node):
    """`{value=!r:spec}` in an f-string or t-string."""

    __slots__ = ()
    l_brace_token = property(_Field("Interpolation.l_brace_token"), doc="")
    value = property(_Field("Interpolation.value"), doc="")
    eq_token = property(_Field("Interpolation.eq_token"), doc="")
    bang_token = property(_Field("Interpolation.bang_token"), doc="")
    conversion = property(_Field("Interpolation.conversion"), doc="")
    format_spec = property(_Field("Interpolation.format_spec"), doc="")
    r_brace_token = property(_Field("Interpolation.r_brace_token"), doc="")


class FormatSpec(Node):
    """`:>{width}` in an interpolation."""

    __slots__ = ()
    colon_token = property(_Field("FormatSpec.colon_token"), doc="")
    interpolations = property(_Field("FormatSpec.interpolations"), doc="")


class DictItem(Node):
    """An item of a dictionary."""

    __slots__ = ()


class ForClause(Node):
    """`for target in iterable` in a comprehension, with the conditions after it."""

    __slots__ = ()
    async_token = property(_Field("ForClause.async_token"), doc="")
    for_token = property(_Field("ForClause.for_token"), doc="")
    target = property(_Field("ForClause.target"), doc="")
    in_token = property(_Field("ForClause.in_token"), doc="")
    iterable = property(_Field("ForClause.iterable"), doc="")
    if_clauses = property(_Field("ForClause.if_clauses"), doc="")


class IfClause(Node):
    """`if test` in a comprehension."""

    __slots__ = ()
    if_token = property(_Field("IfClause.if_token"), doc="")
    test = property(_Field("IfClause.test"), doc="")


class ArgList(Node):
    """The arguments of a call or a class, with their parentheses."""

    __slots__ = ()
    l_paren_token = property(_Field("ArgList.l_paren_token"), doc="")
    args = property(_Field("ArgList.args"), doc="")
    r_paren_token = property(_Field("ArgList.r_paren_token"), doc="")


class Arg(Node):
    """An argument. `*a` is an expression."""

    __slots__ = ()


class KeyPattern(Node):
    """`key: pattern`"""

    __slots__ = ()
    key = property(_Field("KeyPattern.key"), doc="")
    colon_token = property(_Field("KeyPattern.colon_token"), doc="")
    pattern = property(_Field("KeyPattern.pattern"), doc="")


class RestPattern(Node):
    """`**name`"""

    __slots__ = ()
    star_star_token = property(_Field("RestPattern.star_star_token"), doc="")
    name = property(_Field("RestPattern.name"), doc="")


class PatternArg(Node):
    """An argument of a class pattern."""

    __slots__ = ()


class ExprStmt(Stmt):
    """An expression on its own: `f(x)`."""

    __slots__ = ()
    value = property(_Field("ExprStmt.value"), doc="")


class AssignStmt(Stmt):
    """`a = b = value`"""

    __slots__ = ()
    operands = property(_Field("AssignStmt.operands"), doc="")
    targets = property(_Field("AssignStmt.targets"), doc="What stands before each `=`.")
    value = property(_Field("AssignStmt.value"), doc="What stands after the last `=`.")


class AugAssignStmt(Stmt):
    """`target += value`"""

    __slots__ = ()
    target = property(_Field("AugAssignStmt.target"), doc="")
    op_token = property(_Field("AugAssignStmt.op_token"), doc="")
    value = property(_Field("AugAssignStmt.value"), doc="")
    op = property(_Field("AugAssignStmt.op"), doc="The operator before the `=`.")


class AnnAssignStmt(Stmt):
    """`target: annotation = value`"""

    __slots__ = ()
    target = property(_Field("AnnAssignStmt.target"), doc="")
    colon_token = property(_Field("AnnAssignStmt.colon_token"), doc="")
    annotation = property(_Field("AnnAssignStmt.annotation"), doc="")
    eq_token = property(_Field("AnnAssignStmt.eq_token"), doc="")
    value = property(_Field("AnnAssignStmt.value"), doc="")


class TypeAliasStmt(Stmt):
    """`type Name[T] = value`"""

    __slots__ = ()
    type_token = property(_Field("TypeAliasStmt.type_token"), doc="")
    name = property(_Field("TypeAliasStmt.name"), doc="")
    type_params = property(_Field("TypeAliasStmt.type_params"), doc="")
    eq_token = property(_Field("TypeAliasStmt.eq_token"), doc="")
    value = property(_Field("TypeAliasStmt.value"), doc="")


class ReturnStmt(Stmt):
    """`return value`"""

    __slots__ = ()
    return_token = property(_Field("ReturnStmt.return_token"), doc="")
    value = property(_Field("ReturnStmt.value"), doc="")


class DelStmt(Stmt):
    """`del a, b`"""

    __slots__ = ()
    del_token = property(_Field("DelStmt.del_token"), doc="")
    targets = property(_Field("DelStmt.targets"), doc="")


class PassStmt(Stmt):
    """`pass`"""

    __slots__ = ()
    pass_token = property(_Field("PassStmt.pass_token"), doc="")


class BreakStmt(Stmt):
    """`break`"""

    __slots__ = ()
    break_token = property(_Field("BreakStmt.break_token"), doc="")


class ContinueStmt(Stmt):
    """`continue`"""

    __slots__ = ()
    continue_token = property(_Field("ContinueStmt.continue_token"), doc="")


class RaiseStmt(Stmt):
    """`raise exception from cause`"""

    __slots__ = ()
    raise_token = property(_Field("RaiseStmt.raise_token"), doc="")
    exception = property(_Field("RaiseStmt.exception"), doc="")
    from_token = property(_Field("RaiseStmt.from_token"), doc="")
    cause = property(_Field("RaiseStmt.cause"), doc="")


class AssertStmt(Stmt):
    """`assert test, message`"""

    __slots__ = ()
    assert_token = property(_Field("AssertStmt.assert_token"), doc="")
    test = property(_Field("AssertStmt.test"), doc="")
    comma_token = property(_Field("AssertStmt.comma_token"), doc="")
    message = property(_Field("AssertStmt.message"), doc="")


class GlobalStmt(Stmt):
    """`global a, b`"""

    __slots__ = ()
    global_token = property(_Field("GlobalStmt.global_token"), doc="")
    names = property(_Field("GlobalStmt.names"), doc="")


class NonlocalStmt(Stmt):
    """`nonlocal a, b`"""

    __slots__ = ()
    nonlocal_token = property(_Field("NonlocalStmt.nonlocal_token"), doc="")
    names = property(_Field("NonlocalStmt.names"), doc="")


class ImportStmt(Stmt):
    """`import a.b as c, d`"""

    __slots__ = ()
    lazy_token = property(_Field("ImportStmt.lazy_token"), doc="")
    import_token = property(_Field("ImportStmt.import_token"), doc="")
    aliases = property(_Field("ImportStmt.aliases"), doc="")


class ImportFromStmt(Stmt):
    """`from ..module import a as b, c`"""

    __slots__ = ()
    lazy_token = property(_Field("ImportFromStmt.lazy_token"), doc="")
    from_token = property(_Field("ImportFromStmt.from_token"), doc="")
    dots = property(_Field("ImportFromStmt.dots"), doc="")
    module = property(_Field("ImportFromStmt.module"), doc="")
    import_token = property(_Field("ImportFromStmt.import_token"), doc="")
    star_token = property(_Field("ImportFromStmt.star_token"), doc="")
    l_paren_token = property(_Field("ImportFromStmt.l_paren_token"), doc="")
    aliases = property(_Field("ImportFromStmt.aliases"), doc="")
    r_paren_token = property(_Field("ImportFromStmt.r_paren_token"), doc="")
    level = property(_Field("ImportFromStmt.level"), doc="The number of leading dots.")


class IfStmt(Stmt):
    """`if test: body`, with all its clauses side by side."""

    __slots__ = ()
    if_token = property(_Field("IfStmt.if_token"), doc="")
    test = property(_Field("IfStmt.test"), doc="")
    colon_token = property(_Field("IfStmt.colon_token"), doc="")
    body = property(_Field("IfStmt.body"), doc="")
    elif_clauses = property(_Field("IfStmt.elif_clauses"), doc="")
    else_clause = property(_Field("IfStmt.else_clause"), doc="")


class WhileStmt(Stmt):
    """`while test: body`"""

    __slots__ = ()
    while_token = property(_Field("WhileStmt.while_token"), doc="")
    test = property(_Field("WhileStmt.test"), doc="")
    colon_token = property(_Field("WhileStmt.colon_token"), doc="")
    body = property(_Field("WhileStmt.body"), doc="")
    else_clause = property(_Field("WhileStmt.else_clause"), doc="")


class ForStmt(Stmt):
    """`for target in iterable: body`"""

    __slots__ = ()
    async_token = property(_Field("ForStmt.async_token"), doc="")
    for_token = property(_Field("ForStmt.for_token"), doc="")
    target = property(_Field("ForStmt.target"), doc="")
    in_token = property(_Field("ForStmt.in_token"), doc="")
    iterable = property(_Field("ForStmt.iterable"), doc="")
    colon_token = property(_Field("ForStmt.colon_token"), doc="")
    body = property(_Field("ForStmt.body"), doc="")
    else_clause = property(_Field("ForStmt.else_clause"), doc="")


class TryStmt(Stmt):
    """`try: body`, with its clauses."""

    __slots__ = ()
    try_token = property(_Field("TryStmt.try_token"), doc="")
    colon_token = property(_Field("TryStmt.colon_token"), doc="")
    body = property(_Field("TryStmt.body"), doc="")
    except_clauses = property(_Field("TryStmt.except_clauses"), doc="")
    else_clause = property(_Field("TryStmt.else_clause"), doc="")
    finally_clause = property(_Field("TryStmt.finally_clause"), doc="")


class WithStmt(Stmt):
    """`with a as b, c: body`"""

    __slots__ = ()
    async_token = property(_Field("WithStmt.async_token"), doc="")
    with_token = property(_Field("WithStmt.with_token"), doc="")
    l_paren_token = property(_Field("WithStmt.l_paren_token"), doc="")
    items = property(_Field("WithStmt.items"), doc="")
    r_paren_token = property(_Field("WithStmt.r_paren_token"), doc="")
    colon_token = property(_Field("WithStmt.colon_token"), doc="")
    body = property(_Field("WithStmt.body"), doc="")


class MatchStmt(Stmt):
    """`match subject:` and its cases."""

    __slots__ = ()
    match_token = property(_Field("MatchStmt.match_token"), doc="")
    subject = property(_Field("MatchStmt.subject"), doc="")
    colon_token = property(_Field("MatchStmt.colon_token"), doc="")
    body = property(_Field("MatchStmt.body"), doc="")
    cases = property(_Field("MatchStmt.cases"), doc="The cases.")


class FunctionDef(Stmt):
    """`def name[T](params) -> returns: body`, with its decorators."""

    __slots__ = ()
    decorators = property(_Field("FunctionDef.decorators"), doc="")
    async_token = property(_Field("FunctionDef.async_token"), doc="")
    def_token = property(_Field("FunctionDef.def_token"), doc="")
    name = property(_Field("FunctionDef.name"), doc="")
    type_params = property(_Field("FunctionDef.type_params"), doc="")
    param_list = property(_Field("FunctionDef.param_list"), doc="")
    arrow_token = property(_Field("FunctionDef.arrow_token"), doc="")
    returns = property(_Field("FunctionDef.returns"), doc="")
    colon_token = property(_Field("FunctionDef.colon_token"), doc="")
    body = property(_Field("FunctionDef.body"), doc="")
    docstring = property(_Field("FunctionDef.docstring"), doc="Its docstring.")
    params = property(_Field("FunctionDef.params"), doc="The parameters, with the separators `/` and `*`.")


class ClassDef(Stmt):
    """`class Name[T](arguments): body`, with its decorators."""

    __slots__ = ()
    decorators = property(_Field("ClassDef.decorators"), doc="")
    class_token = property(_Field("ClassDef.class_token"), doc="")
    name = property(_Field("ClassDef.name"), doc="")
    type_params = property(_Field("ClassDef.type_params"), doc="")
    arg_list = property(_Field("ClassDef.arg_list"), doc="")
    colon_token = property(_Field("ClassDef.colon_token"), doc="")
    body = property(_Field("ClassDef.body"), doc="")
    docstring = property(_Field("ClassDef.docstring"), doc="Its docstring.")
    args = property(_Field("ClassDef.args"), doc="The bases and the keywords.")


class ErrorStmt(Stmt):
    """Lines that make no statement: a damaged header with its body, a block that should not be
    indented, a clause with nothing to belong to. What could be parsed is among its descendants.
    """

    __slots__ = ()
    body = property(_Field("ErrorStmt.body"), doc="")


class Expr(Arg):
    """Any expression."""

    __slots__ = ()
    context = property(_Field("Expr.context"), doc="Whether it is read, assigned to or deleted.")
    qualified_name = property(_Field("Expr.qualified_name"), doc="What a dotted name means through imports: `os.path.join`, `builtins.len`.")
    unparenthesized = property(_Field("Expr.unparenthesized"), doc="The expression inside any grouping parentheses.")


class KeyValue(DictItem):
    """`key: value`"""

    __slots__ = ()
    key = property(_Field("KeyValue.key"), doc="")
    colon_token = property(_Field("KeyValue.colon_token"), doc="")
    value = property(_Field("KeyValue.value"), doc="")


class DoubleStarred(DictItem, Arg):
    """`**value`, in a dictionary or a call."""

    __slots__ = ()
    star_star_token = property(_Field("DoubleStarred.star_star_token"), doc="")
    value = property(_Field("DoubleStarred.value"), doc="")


class KeywordArg(Arg):
    """`name=value`"""

    __slots__ = ()
    name = property(_Field("KeywordArg.name"), doc="")
    eq_token = property(_Field("KeywordArg.eq_token"), doc="")
    value = property(_Field("KeywordArg.value"), doc="")


class Pattern(PatternArg):
    """Any pattern."""

    __slots__ = ()


class KeywordPattern(PatternArg):
    """`name=pattern`"""

    __slots__ = ()
    name = property(_Field("KeywordPattern.name"), doc="")
    eq_token = property(_Field("KeywordPattern.eq_token"), doc="")
    pattern = property(_Field("KeywordPattern.pattern"), doc="")


class NameExpr(Expr):
    """A variable."""

    __slots__ = ()
    name = property(_Field("NameExpr.name"), doc="")
    bindings = property(_Field("NameExpr.bindings"), doc="Where its variable is given a value.")
    references = property(_Field("NameExpr.references"), doc="Where its variable is used.")


class LiteralExpr(Expr):
    """A number, `True`, `False`, `None` or `...`."""

    __slots__ = ()
    token = property(_Field("LiteralExpr.token"), doc="")
    value = property(_Field("LiteralExpr.value"), doc="The number, or `True`, `False`, `None` or `...`.")


class StringExpr(Expr):
    """One or more adjacent strings, bytes literals, f-strings or t-strings."""

    __slots__ = ()
    f_strings = property(_Field("StringExpr.f_strings"), doc="")
    kind = property(_Field("StringExpr.kind"), doc="What it evaluates to.")
    literals = property(_Field("StringExpr.literals"), doc="Its pieces that are no f-strings or t-strings.")
    value = property(_Field("StringExpr.value"), doc="Its value, unless it is an f-string or a t-string.")


class ParenExpr(Expr):
    """`(value)`"""

    __slots__ = ()
    l_paren_token = property(_Field("ParenExpr.l_paren_token"), doc="")
    value = property(_Field("ParenExpr.value"), doc="")
    r_paren_token = property(_Field("ParenExpr.r_paren_token"), doc="")


class TupleExpr(Expr):
    """`a, b`, with its parentheses if it has any."""

    __slots__ = ()
    l_paren_token = property(_Field("TupleExpr.l_paren_token"), doc="")
    elements = property(_Field("TupleExpr.elements"), doc="")
    r_paren_token = property(_Field("TupleExpr.r_paren_token"), doc="")


class ListExpr(Expr):
    """`[a, b]`"""

    __slots__ = ()
    l_bracket_token = property(_Field("ListExpr.l_bracket_token"), doc="")
    elements = property(_Field("ListExpr.elements"), doc="")
    r_bracket_token = property(_Field("ListExpr.r_bracket_token"), doc="")


class SetExpr(Expr):
    """`{a, b}`"""

    __slots__ = ()
    l_brace_token = property(_Field("SetExpr.l_brace_token"), doc="")
    elements = property(_Field("SetExpr.elements"), doc="")
    r_brace_token = property(_Field("SetExpr.r_brace_token"), doc="")


class DictExpr(Expr):
    """`{key: value, **rest}`"""

    __slots__ = ()
    l_brace_token = property(_Field("DictExpr.l_brace_token"), doc="")
    items = property(_Field("DictExpr.items"), doc="")
    r_brace_token = property(_Field("DictExpr.r_brace_token"), doc="")


class ListCompExpr(Expr):
    """`[element for x in y]`"""

    __slots__ = ()
    l_bracket_token = property(_Field("ListCompExpr.l_bracket_token"), doc="")
    element = property(_Field("ListCompExpr.element"), doc="")
    for_clauses = property(_Field("ListCompExpr.for_clauses"), doc="")
    r_bracket_token = property(_Field("ListCompExpr.r_bracket_token"), doc="")


class SetCompExpr(Expr):
    """`{element for x in y}`"""

    __slots__ = ()
    l_brace_token = property(_Field("SetCompExpr.l_brace_token"), doc="")
    element = property(_Field("SetCompExpr.element"), doc="")
    for_clauses = property(_Field("SetCompExpr.for_clauses"), doc="")
    r_brace_token = property(_Field("SetCompExpr.r_brace_token"), doc="")


class DictCompExpr(Expr):
    """`{key: value for x in y}`"""

    __slots__ = ()
    l_brace_token = property(_Field("DictCompExpr.l_brace_token"), doc="")
    item = property(_Field("DictCompExpr.item"), doc="")
    for_clauses = property(_Field("DictCompExpr.for_clauses"), doc="")
    r_brace_token = property(_Field("DictCompExpr.r_brace_token"), doc="")


class GeneratorExpr(Expr):
    """`(element for x in y)`. As the only argument of a call it has no parentheses of its own."""

    __slots__ = ()
    l_paren_token = property(_Field("GeneratorExpr.l_paren_token"), doc="")
    element = property(_Field("GeneratorExpr.element"), doc="")
    for_clauses = property(_Field("GeneratorExpr.for_clauses"), doc="")
    r_paren_token = property(_Field("GeneratorExpr.r_paren_token"), doc="")


class AttributeExpr(Expr):
    """`value.name`"""

    __slots__ = ()
    value = property(_Field("AttributeExpr.value"), doc="")
    dot_token = property(_Field("AttributeExpr.dot_token"), doc="")
    name = property(_Field("AttributeExpr.name"), doc="")


class CallExpr(Expr):
    """`callee(arguments)`"""

    __slots__ = ()
    callee = property(_Field("CallExpr.callee"), doc="")
    arg_list = property(_Field("CallExpr.arg_list"), doc="")
    args = property(_Field("CallExpr.args"), doc="The arguments.")


class SubscriptExpr(Expr):
    """`value[index]`"""

    __slots__ = ()
    value = property(_Field("SubscriptExpr.value"), doc="")
    l_bracket_token = property(_Field("SubscriptExpr.l_bracket_token"), doc="")
    index = property(_Field("SubscriptExpr.index"), doc="")
    r_bracket_token = property(_Field("SubscriptExpr.r_bracket_token"), doc="")


class SliceExpr(Expr):
    """`lower:upper:step`"""

    __slots__ = ()
    lower = property(_Field("SliceExpr.lower"), doc="")
    colon_token = property(_Field("SliceExpr.colon_token"), doc="")
    upper = property(_Field("SliceExpr.upper"), doc="")
    second_colon_token = property(_Field("SliceExpr.second_colon_token"), doc="")
    step = property(_Field("SliceExpr.step"), doc="")


class StarredExpr(Expr):
    """`*value`"""

    __slots__ = ()
    star_token = property(_Field("StarredExpr.star_token"), doc="")
    value = property(_Field("StarredExpr.value"), doc="")


class UnaryExpr(Expr):
    """`-operand`, `not operand`"""

    __slots__ = ()
    op_token = property(_Field("UnaryExpr.op_token"), doc="")
    operand = property(_Field("UnaryExpr.operand"), doc="")
    op = property(_Field("UnaryExpr.op"), doc="The operator, such as `-`.")


class BinaryExpr(Expr):
    """`left + right`"""

    __slots__ = ()
    left = property(_Field("BinaryExpr.left"), doc="")
    op_token = property(_Field("BinaryExpr.op_token"), doc="")
    right = property(_Field("BinaryExpr.right"), doc="")
    op = property(_Field("BinaryExpr.op"), doc="The operator, such as `+`.")


class BoolExpr(Expr):
    """`a and b and c`, flat."""

    __slots__ = ()
    operands = property(_Field("BoolExpr.operands"), doc="")
    op = property(_Field("BoolExpr.op"), doc="`and` or `or`.")


class CompareExpr(Expr):
    """`a < b <= c`, flat."""

    __slots__ = ()
    operands = property(_Field("CompareExpr.operands"), doc="")
    left = property(_Field("CompareExpr.left"), doc="The first operand.")
    comparisons = property(_Field("CompareExpr.comparisons"), doc="Each operator, with the operand to its right.")


class IfExpr(Expr):
    """`body if test else orelse`"""

    __slots__ = ()
    body = property(_Field("IfExpr.body"), doc="")
    if_token = property(_Field("IfExpr.if_token"), doc="")
    test = property(_Field("IfExpr.test"), doc="")
    else_token = property(_Field("IfExpr.else_token"), doc="")
    orelse = property(_Field("IfExpr.orelse"), doc="")


class LambdaExpr(Expr):
    """`lambda params: body`"""

    __slots__ = ()
    lambda_token = property(_Field("LambdaExpr.lambda_token"), doc="")
    param_list = property(_Field("LambdaExpr.param_list"), doc="")
    colon_token = property(_Field("LambdaExpr.colon_token"), doc="")
    body = property(_Field("LambdaExpr.body"), doc="")


class NamedExpr(Expr):
    """`target := value`"""

    __slots__ = ()
    target = property(_Field("NamedExpr.target"), doc="")
    colon_eq_token = property(_Field("NamedExpr.colon_eq_token"), doc="")
    value = property(_Field("NamedExpr.value"), doc="")


class AwaitExpr(Expr):
    """`await value`"""

    __slots__ = ()
    await_token = property(_Field("AwaitExpr.await_token"), doc="")
    value = property(_Field("AwaitExpr.value"), doc="")


class YieldExpr(Expr):
    """`yield value`, `yield from value`"""

    __slots__ = ()
    yield_token = property(_Field("YieldExpr.yield_token"), doc="")
    from_token = property(_Field("YieldExpr.from_token"), doc="")
    value = property(_Field("YieldExpr.value"), doc="")


class ValuePattern(Pattern):
    """A literal or a dotted name."""

    __slots__ = ()
    value = property(_Field("ValuePattern.value"), doc="")


class CapturePattern(Pattern):
    """A name to bind."""

    __slots__ = ()
    name = property(_Field("CapturePattern.name"), doc="")


class WildcardPattern(Pattern):
    """`_`"""

    __slots__ = ()
    underscore_token = property(_Field("WildcardPattern.underscore_token"), doc="")


class StarPattern(Pattern):
    """`*name`, `*_`"""

    __slots__ = ()
    star_token = property(_Field("StarPattern.star_token"), doc="")
    name = property(_Field("StarPattern.name"), doc="")
    underscore_token = property(_Field("StarPattern.underscore_token"), doc="")


class SequencePattern(Pattern):
    """`[a, b]`, `(a, b)` or `a, b`"""

    __slots__ = ()
    open_token = property(_Field("SequencePattern.open_token"), doc="")
    patterns = property(_Field("SequencePattern.patterns"), doc="")
    close_token = property(_Field("SequencePattern.close_token"), doc="")


class MappingPattern(Pattern):
    """`{key: pattern, **rest}`"""

    __slots__ = ()
    l_brace_token = property(_Field("MappingPattern.l_brace_token"), doc="")
    items = property(_Field("MappingPattern.items"), doc="")
    rest = property(_Field("MappingPattern.rest"), doc="")
    r_brace_token = property(_Field("MappingPattern.r_brace_token"), doc="")


class ClassPattern(Pattern):
    """`Class(pattern, name=pattern)`"""

    __slots__ = ()
    class_ = property(_Field("ClassPattern.class"), doc="")
    l_paren_token = property(_Field("ClassPattern.l_paren_token"), doc="")
    args = property(_Field("ClassPattern.args"), doc="")
    r_paren_token = property(_Field("ClassPattern.r_paren_token"), doc="")


class AsPattern(Pattern):
    """`pattern as name`"""

    __slots__ = ()
    pattern = property(_Field("AsPattern.pattern"), doc="")
    as_token = property(_Field("AsPattern.as_token"), doc="")
    name = property(_Field("AsPattern.name"), doc="")


class OrPattern(Pattern):
    """`a | b | c`, flat."""

    __slots__ = ()
    patterns = property(_Field("OrPattern.patterns"), doc="")


class ParenPattern(Pattern):
    """`(pattern)`"""

    __slots__ = ()
    l_paren_token = property(_Field("ParenPattern.l_paren_token"), doc="")
    pattern = property(_Field("ParenPattern.pattern"), doc="")
    r_paren_token = property(_Field("ParenPattern.r_paren_token"), doc="")


class ErrorNode(Node):
    """Code that the parser has skipped."""

    __slots__ = ()
