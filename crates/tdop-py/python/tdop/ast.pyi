# Generated from python.ungram by `cargo xtask codegen`. Do not edit.
"""A class for each kind of node.

A field is `None` if its child is optional and not there or, in broken code, missing.
"""

from typing import Any, Literal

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
    @property
    def statements(self) -> list[Stmt]: ...
    @property
    def docstring(self) -> StringExpr | None:
        """Its docstring."""

class Block(Node):
    """The body of a compound statement, indented or on the line of its header. It includes the
    comments that are indented as its statements are.
    """

    __slots__ = ()
    @property
    def statements(self) -> list[Stmt]: ...

class Stmt(Node):
    """Any statement."""

    __slots__ = ()

class ImportAlias(Node):
    """`path as alias` in an import."""

    __slots__ = ()
    @property
    def path(self) -> DottedName | None: ...
    @property
    def as_token(self) -> Token | None: ...
    @property
    def alias(self) -> Name | None: ...
    @property
    def bound_name(self) -> Name | None:
        """The name that it binds."""

class DottedName(Node):
    """`a.b.c` in an import."""

    __slots__ = ()
    @property
    def names(self) -> list[Name]: ...
    @property
    def id(self) -> str:
        """The names, joined by dots."""

class ElifClause(Node):
    """`elif test: body`"""

    __slots__ = ()
    @property
    def elif_token(self) -> Token | None: ...
    @property
    def test(self) -> Expr | None: ...
    @property
    def colon_token(self) -> Token | None: ...
    @property
    def body(self) -> Block | None: ...

class ElseClause(Node):
    """`else: body`"""

    __slots__ = ()
    @property
    def else_token(self) -> Token | None: ...
    @property
    def colon_token(self) -> Token | None: ...
    @property
    def body(self) -> Block | None: ...

class ExceptClause(Node):
    """`except exception as name: body`"""

    __slots__ = ()
    @property
    def except_token(self) -> Token | None: ...
    @property
    def star_token(self) -> Token | None: ...
    @property
    def exception(self) -> Expr | None: ...
    @property
    def as_token(self) -> Token | None: ...
    @property
    def name(self) -> Name | None: ...
    @property
    def colon_token(self) -> Token | None: ...
    @property
    def body(self) -> Block | None: ...

class FinallyClause(Node):
    """`finally: body`"""

    __slots__ = ()
    @property
    def finally_token(self) -> Token | None: ...
    @property
    def colon_token(self) -> Token | None: ...
    @property
    def body(self) -> Block | None: ...

class WithItem(Node):
    """`context as target`"""

    __slots__ = ()
    @property
    def context(self) -> Expr | None: ...
    @property
    def as_token(self) -> Token | None: ...
    @property
    def target(self) -> Expr | None: ...

class CaseBlock(Node):
    """The indented cases of a `match`."""

    __slots__ = ()
    @property
    def cases(self) -> list[CaseClause]: ...

class CaseClause(Node):
    """`case pattern if guard: body`"""

    __slots__ = ()
    @property
    def case_token(self) -> Token | None: ...
    @property
    def pattern(self) -> Pattern | None: ...
    @property
    def if_token(self) -> Token | None: ...
    @property
    def guard(self) -> Expr | None: ...
    @property
    def colon_token(self) -> Token | None: ...
    @property
    def body(self) -> Block | None: ...

class Decorator(Node):
    """`@value`"""

    __slots__ = ()
    @property
    def at_token(self) -> Token | None: ...
    @property
    def value(self) -> Expr | None: ...

class ParamList(Node):
    """The parameters of a function, in parentheses, or of a lambda, without."""

    __slots__ = ()
    @property
    def l_paren_token(self) -> Token | None: ...
    @property
    def params(self) -> list[Param]: ...
    @property
    def r_paren_token(self) -> Token | None: ...

class Param(Node):
    """`*name: annotation = default`, or one of the separators `/` and `*`, which have no name."""

    __slots__ = ()
    @property
    def prefix_token(self) -> Token | None: ...
    @property
    def name(self) -> Name | None: ...
    @property
    def colon_token(self) -> Token | None: ...
    @property
    def annotation(self) -> Expr | None: ...
    @property
    def eq_token(self) -> Token | None: ...
    @property
    def default(self) -> Expr | None: ...

class TypeParamList(Node):
    """`[T, *Ts, **P]`"""

    __slots__ = ()
    @property
    def l_bracket_token(self) -> Token | None: ...
    @property
    def params(self) -> list[TypeParam]: ...
    @property
    def r_bracket_token(self) -> Token | None: ...

class TypeParam(Node):
    """`T: bound = default`"""

    __slots__ = ()
    @property
    def prefix_token(self) -> Token | None: ...
    @property
    def name(self) -> Name | None: ...
    @property
    def colon_token(self) -> Token | None: ...
    @property
    def bound(self) -> Expr | None: ...
    @property
    def eq_token(self) -> Token | None: ...
    @property
    def default(self) -> Expr | None: ...

class FString(Node):
    """One f-string or t-string."""

    __slots__ = ()
    @property
    def start_token(self) -> Token | None: ...
    @property
    def interpolations(self) -> list[Interpolation]: ...
    @property
    def end_token(self) -> Token | None: ...
    @property
    def is_template(self) -> bool:
        """Whether it is a t-string."""

class Interpolation(Node):
    """`{value=!r:spec}` in an f-string or t-string."""

    __slots__ = ()
    @property
    def l_brace_token(self) -> Token | None: ...
    @property
    def value(self) -> Expr | None: ...
    @property
    def eq_token(self) -> Token | None: ...
    @property
    def bang_token(self) -> Token | None: ...
    @property
    def conversion(self) -> Name | None: ...
    @property
    def format_spec(self) -> FormatSpec | None: ...
    @property
    def r_brace_token(self) -> Token | None: ...

class FormatSpec(Node):
    """`:>{width}` in an interpolation."""

    __slots__ = ()
    @property
    def colon_token(self) -> Token | None: ...
    @property
    def interpolations(self) -> list[Interpolation]: ...

class DictItem(Node):
    """An item of a dictionary."""

    __slots__ = ()

class ForClause(Node):
    """`for target in iterable` in a comprehension, with the conditions after it."""

    __slots__ = ()
    @property
    def async_token(self) -> Token | None: ...
    @property
    def for_token(self) -> Token | None: ...
    @property
    def target(self) -> Expr | None: ...
    @property
    def in_token(self) -> Token | None: ...
    @property
    def iterable(self) -> Expr | None: ...
    @property
    def if_clauses(self) -> list[IfClause]: ...

class IfClause(Node):
    """`if test` in a comprehension."""

    __slots__ = ()
    @property
    def if_token(self) -> Token | None: ...
    @property
    def test(self) -> Expr | None: ...

class ArgList(Node):
    """The arguments of a call or a class, with their parentheses."""

    __slots__ = ()
    @property
    def l_paren_token(self) -> Token | None: ...
    @property
    def args(self) -> list[Arg]: ...
    @property
    def r_paren_token(self) -> Token | None: ...

class Arg(Node):
    """An argument. `*a` is an expression."""

    __slots__ = ()

class KeyPattern(Node):
    """`key: pattern`"""

    __slots__ = ()
    @property
    def key(self) -> Expr | None: ...
    @property
    def colon_token(self) -> Token | None: ...
    @property
    def pattern(self) -> Pattern | None: ...

class RestPattern(Node):
    """`**name`"""

    __slots__ = ()
    @property
    def star_star_token(self) -> Token | None: ...
    @property
    def name(self) -> Name | None: ...

class PatternArg(Node):
    """An argument of a class pattern."""

    __slots__ = ()

class ExprStmt(Stmt):
    """An expression on its own: `f(x)`."""

    __slots__ = ()
    @property
    def value(self) -> Expr | None: ...

class AssignStmt(Stmt):
    """`a = b = value`"""

    __slots__ = ()
    @property
    def operands(self) -> list[Expr]: ...
    @property
    def targets(self) -> list[Expr]:
        """What stands before each `=`."""
    @property
    def value(self) -> Expr | None:
        """What stands after the last `=`."""

class AugAssignStmt(Stmt):
    """`target += value`"""

    __slots__ = ()
    @property
    def target(self) -> Expr | None: ...
    @property
    def op_token(self) -> Token | None: ...
    @property
    def value(self) -> Expr | None: ...
    @property
    def op(self) -> str | None:
        """The operator before the `=`."""

class AnnAssignStmt(Stmt):
    """`target: annotation = value`"""

    __slots__ = ()
    @property
    def target(self) -> Expr | None: ...
    @property
    def colon_token(self) -> Token | None: ...
    @property
    def annotation(self) -> Expr | None: ...
    @property
    def eq_token(self) -> Token | None: ...
    @property
    def value(self) -> Expr | None: ...

class TypeAliasStmt(Stmt):
    """`type Name[T] = value`"""

    __slots__ = ()
    @property
    def type_token(self) -> Token | None: ...
    @property
    def name(self) -> Name | None: ...
    @property
    def type_params(self) -> TypeParamList | None: ...
    @property
    def eq_token(self) -> Token | None: ...
    @property
    def value(self) -> Expr | None: ...

class ReturnStmt(Stmt):
    """`return value`"""

    __slots__ = ()
    @property
    def return_token(self) -> Token | None: ...
    @property
    def value(self) -> Expr | None: ...

class DelStmt(Stmt):
    """`del a, b`"""

    __slots__ = ()
    @property
    def del_token(self) -> Token | None: ...
    @property
    def targets(self) -> list[Expr]: ...

class PassStmt(Stmt):
    """`pass`"""

    __slots__ = ()
    @property
    def pass_token(self) -> Token | None: ...

class BreakStmt(Stmt):
    """`break`"""

    __slots__ = ()
    @property
    def break_token(self) -> Token | None: ...

class ContinueStmt(Stmt):
    """`continue`"""

    __slots__ = ()
    @property
    def continue_token(self) -> Token | None: ...

class RaiseStmt(Stmt):
    """`raise exception from cause`"""

    __slots__ = ()
    @property
    def raise_token(self) -> Token | None: ...
    @property
    def exception(self) -> Expr | None: ...
    @property
    def from_token(self) -> Token | None: ...
    @property
    def cause(self) -> Expr | None: ...

class AssertStmt(Stmt):
    """`assert test, message`"""

    __slots__ = ()
    @property
    def assert_token(self) -> Token | None: ...
    @property
    def test(self) -> Expr | None: ...
    @property
    def comma_token(self) -> Token | None: ...
    @property
    def message(self) -> Expr | None: ...

class GlobalStmt(Stmt):
    """`global a, b`"""

    __slots__ = ()
    @property
    def global_token(self) -> Token | None: ...
    @property
    def names(self) -> list[Name]: ...

class NonlocalStmt(Stmt):
    """`nonlocal a, b`"""

    __slots__ = ()
    @property
    def nonlocal_token(self) -> Token | None: ...
    @property
    def names(self) -> list[Name]: ...

class ImportStmt(Stmt):
    """`import a.b as c, d`"""

    __slots__ = ()
    @property
    def lazy_token(self) -> Token | None: ...
    @property
    def import_token(self) -> Token | None: ...
    @property
    def aliases(self) -> list[ImportAlias]: ...

class ImportFromStmt(Stmt):
    """`from ..module import a as b, c`"""

    __slots__ = ()
    @property
    def lazy_token(self) -> Token | None: ...
    @property
    def from_token(self) -> Token | None: ...
    @property
    def dots(self) -> list[Token]: ...
    @property
    def module(self) -> DottedName | None: ...
    @property
    def import_token(self) -> Token | None: ...
    @property
    def star_token(self) -> Token | None: ...
    @property
    def l_paren_token(self) -> Token | None: ...
    @property
    def aliases(self) -> list[ImportAlias]: ...
    @property
    def r_paren_token(self) -> Token | None: ...
    @property
    def level(self) -> int:
        """The number of leading dots."""

class IfStmt(Stmt):
    """`if test: body`, with all its clauses side by side."""

    __slots__ = ()
    @property
    def if_token(self) -> Token | None: ...
    @property
    def test(self) -> Expr | None: ...
    @property
    def colon_token(self) -> Token | None: ...
    @property
    def body(self) -> Block | None: ...
    @property
    def elif_clauses(self) -> list[ElifClause]: ...
    @property
    def else_clause(self) -> ElseClause | None: ...

class WhileStmt(Stmt):
    """`while test: body`"""

    __slots__ = ()
    @property
    def while_token(self) -> Token | None: ...
    @property
    def test(self) -> Expr | None: ...
    @property
    def colon_token(self) -> Token | None: ...
    @property
    def body(self) -> Block | None: ...
    @property
    def else_clause(self) -> ElseClause | None: ...

class ForStmt(Stmt):
    """`for target in iterable: body`"""

    __slots__ = ()
    @property
    def async_token(self) -> Token | None: ...
    @property
    def for_token(self) -> Token | None: ...
    @property
    def target(self) -> Expr | None: ...
    @property
    def in_token(self) -> Token | None: ...
    @property
    def iterable(self) -> Expr | None: ...
    @property
    def colon_token(self) -> Token | None: ...
    @property
    def body(self) -> Block | None: ...
    @property
    def else_clause(self) -> ElseClause | None: ...

class TryStmt(Stmt):
    """`try: body`, with its clauses."""

    __slots__ = ()
    @property
    def try_token(self) -> Token | None: ...
    @property
    def colon_token(self) -> Token | None: ...
    @property
    def body(self) -> Block | None: ...
    @property
    def except_clauses(self) -> list[ExceptClause]: ...
    @property
    def else_clause(self) -> ElseClause | None: ...
    @property
    def finally_clause(self) -> FinallyClause | None: ...

class WithStmt(Stmt):
    """`with a as b, c: body`"""

    __slots__ = ()
    @property
    def async_token(self) -> Token | None: ...
    @property
    def with_token(self) -> Token | None: ...
    @property
    def l_paren_token(self) -> Token | None: ...
    @property
    def items(self) -> list[WithItem]: ...
    @property
    def r_paren_token(self) -> Token | None: ...
    @property
    def colon_token(self) -> Token | None: ...
    @property
    def body(self) -> Block | None: ...

class MatchStmt(Stmt):
    """`match subject:` and its cases."""

    __slots__ = ()
    @property
    def match_token(self) -> Token | None: ...
    @property
    def subject(self) -> Expr | None: ...
    @property
    def colon_token(self) -> Token | None: ...
    @property
    def body(self) -> CaseBlock | None: ...
    @property
    def cases(self) -> list[CaseClause]:
        """The cases."""

class FunctionDef(Stmt):
    """`def name[T](params) -> returns: body`, with its decorators."""

    __slots__ = ()
    @property
    def decorators(self) -> list[Decorator]: ...
    @property
    def async_token(self) -> Token | None: ...
    @property
    def def_token(self) -> Token | None: ...
    @property
    def name(self) -> Name | None: ...
    @property
    def type_params(self) -> TypeParamList | None: ...
    @property
    def param_list(self) -> ParamList | None: ...
    @property
    def arrow_token(self) -> Token | None: ...
    @property
    def returns(self) -> Expr | None: ...
    @property
    def colon_token(self) -> Token | None: ...
    @property
    def body(self) -> Block | None: ...
    @property
    def docstring(self) -> StringExpr | None:
        """Its docstring."""
    @property
    def params(self) -> list[Param]:
        """The parameters, with the separators `/` and `*`."""

class ClassDef(Stmt):
    """`class Name[T](arguments): body`, with its decorators."""

    __slots__ = ()
    @property
    def decorators(self) -> list[Decorator]: ...
    @property
    def class_token(self) -> Token | None: ...
    @property
    def name(self) -> Name | None: ...
    @property
    def type_params(self) -> TypeParamList | None: ...
    @property
    def arg_list(self) -> ArgList | None: ...
    @property
    def colon_token(self) -> Token | None: ...
    @property
    def body(self) -> Block | None: ...
    @property
    def docstring(self) -> StringExpr | None:
        """Its docstring."""
    @property
    def args(self) -> list[Arg]:
        """The bases and the keywords."""

class ErrorStmt(Stmt):
    """Lines that make no statement: a damaged header with its body, a block that should not be
    indented, a clause with nothing to belong to. What could be parsed is among its descendants.
    """

    __slots__ = ()
    @property
    def body(self) -> Block | None: ...

class Expr(Arg):
    """Any expression."""

    __slots__ = ()
    @property
    def context(self) -> Literal["load", "store", "del"]:
        """Whether it is read, assigned to or deleted."""
    @property
    def qualified_name(self) -> str | None:
        """What a dotted name means through imports: `os.path.join`, `builtins.len`."""
    @property
    def unparenthesized(self) -> Expr:
        """The expression inside any grouping parentheses."""

class KeyValue(DictItem):
    """`key: value`"""

    __slots__ = ()
    @property
    def key(self) -> Expr | None: ...
    @property
    def colon_token(self) -> Token | None: ...
    @property
    def value(self) -> Expr | None: ...

class DoubleStarred(DictItem, Arg):
    """`**value`, in a dictionary or a call."""

    __slots__ = ()
    @property
    def star_star_token(self) -> Token | None: ...
    @property
    def value(self) -> Expr | None: ...

class KeywordArg(Arg):
    """`name=value`"""

    __slots__ = ()
    @property
    def name(self) -> Name | None: ...
    @property
    def eq_token(self) -> Token | None: ...
    @property
    def value(self) -> Expr | None: ...

class Pattern(PatternArg):
    """Any pattern."""

    __slots__ = ()

class KeywordPattern(PatternArg):
    """`name=pattern`"""

    __slots__ = ()
    @property
    def name(self) -> Name | None: ...
    @property
    def eq_token(self) -> Token | None: ...
    @property
    def pattern(self) -> Pattern | None: ...

class NameExpr(Expr):
    """A variable."""

    __slots__ = ()
    @property
    def name(self) -> Name | None: ...
    @property
    def bindings(self) -> list[Name]:
        """Where its variable is given a value."""
    @property
    def references(self) -> list[Name]:
        """Where its variable is used."""

class LiteralExpr(Expr):
    """A number, `True`, `False`, `None` or `...`."""

    __slots__ = ()
    @property
    def token(self) -> Token | None: ...
    @property
    def value(self) -> Any:
        """The number, or `True`, `False`, `None` or `...`."""

class StringExpr(Expr):
    """One or more adjacent strings, bytes literals, f-strings or t-strings."""

    __slots__ = ()
    @property
    def f_strings(self) -> list[FString]: ...
    @property
    def kind(self) -> Literal["str", "bytes", "format", "template"]:
        """What it evaluates to."""
    @property
    def literals(self) -> list[Token]:
        """Its pieces that are no f-strings or t-strings."""
    @property
    def value(self) -> str | bytes | None:
        """Its value, unless it is an f-string or a t-string."""

class ParenExpr(Expr):
    """`(value)`"""

    __slots__ = ()
    @property
    def l_paren_token(self) -> Token | None: ...
    @property
    def value(self) -> Expr | None: ...
    @property
    def r_paren_token(self) -> Token | None: ...

class TupleExpr(Expr):
    """`a, b`, with its parentheses if it has any."""

    __slots__ = ()
    @property
    def l_paren_token(self) -> Token | None: ...
    @property
    def elements(self) -> list[Expr]: ...
    @property
    def r_paren_token(self) -> Token | None: ...

class ListExpr(Expr):
    """`[a, b]`"""

    __slots__ = ()
    @property
    def l_bracket_token(self) -> Token | None: ...
    @property
    def elements(self) -> list[Expr]: ...
    @property
    def r_bracket_token(self) -> Token | None: ...

class SetExpr(Expr):
    """`{a, b}`"""

    __slots__ = ()
    @property
    def l_brace_token(self) -> Token | None: ...
    @property
    def elements(self) -> list[Expr]: ...
    @property
    def r_brace_token(self) -> Token | None: ...

class DictExpr(Expr):
    """`{key: value, **rest}`"""

    __slots__ = ()
    @property
    def l_brace_token(self) -> Token | None: ...
    @property
    def items(self) -> list[DictItem]: ...
    @property
    def r_brace_token(self) -> Token | None: ...

class ListCompExpr(Expr):
    """`[element for x in y]`"""

    __slots__ = ()
    @property
    def l_bracket_token(self) -> Token | None: ...
    @property
    def element(self) -> Expr | None: ...
    @property
    def for_clauses(self) -> list[ForClause]: ...
    @property
    def r_bracket_token(self) -> Token | None: ...

class SetCompExpr(Expr):
    """`{element for x in y}`"""

    __slots__ = ()
    @property
    def l_brace_token(self) -> Token | None: ...
    @property
    def element(self) -> Expr | None: ...
    @property
    def for_clauses(self) -> list[ForClause]: ...
    @property
    def r_brace_token(self) -> Token | None: ...

class DictCompExpr(Expr):
    """`{key: value for x in y}`"""

    __slots__ = ()
    @property
    def l_brace_token(self) -> Token | None: ...
    @property
    def item(self) -> DictItem | None: ...
    @property
    def for_clauses(self) -> list[ForClause]: ...
    @property
    def r_brace_token(self) -> Token | None: ...

class GeneratorExpr(Expr):
    """`(element for x in y)`. As the only argument of a call it has no parentheses of its own."""

    __slots__ = ()
    @property
    def l_paren_token(self) -> Token | None: ...
    @property
    def element(self) -> Expr | None: ...
    @property
    def for_clauses(self) -> list[ForClause]: ...
    @property
    def r_paren_token(self) -> Token | None: ...

class AttributeExpr(Expr):
    """`value.name`"""

    __slots__ = ()
    @property
    def value(self) -> Expr | None: ...
    @property
    def dot_token(self) -> Token | None: ...
    @property
    def name(self) -> Name | None: ...

class CallExpr(Expr):
    """`callee(arguments)`"""

    __slots__ = ()
    @property
    def callee(self) -> Expr | None: ...
    @property
    def arg_list(self) -> ArgList | None: ...
    @property
    def args(self) -> list[Arg]:
        """The arguments."""

class SubscriptExpr(Expr):
    """`value[index]`"""

    __slots__ = ()
    @property
    def value(self) -> Expr | None: ...
    @property
    def l_bracket_token(self) -> Token | None: ...
    @property
    def index(self) -> Expr | None: ...
    @property
    def r_bracket_token(self) -> Token | None: ...

class SliceExpr(Expr):
    """`lower:upper:step`"""

    __slots__ = ()
    @property
    def lower(self) -> Expr | None: ...
    @property
    def colon_token(self) -> Token | None: ...
    @property
    def upper(self) -> Expr | None: ...
    @property
    def second_colon_token(self) -> Token | None: ...
    @property
    def step(self) -> Expr | None: ...

class StarredExpr(Expr):
    """`*value`"""

    __slots__ = ()
    @property
    def star_token(self) -> Token | None: ...
    @property
    def value(self) -> Expr | None: ...

class UnaryExpr(Expr):
    """`-operand`, `not operand`"""

    __slots__ = ()
    @property
    def op_token(self) -> Token | None: ...
    @property
    def operand(self) -> Expr | None: ...
    @property
    def op(self) -> str | None:
        """The operator, such as `-`."""

class BinaryExpr(Expr):
    """`left + right`"""

    __slots__ = ()
    @property
    def left(self) -> Expr | None: ...
    @property
    def op_token(self) -> Token | None: ...
    @property
    def right(self) -> Expr | None: ...
    @property
    def op(self) -> str | None:
        """The operator, such as `+`."""

class BoolExpr(Expr):
    """`a and b and c`, flat."""

    __slots__ = ()
    @property
    def operands(self) -> list[Expr]: ...
    @property
    def op(self) -> str | None:
        """`and` or `or`."""

class CompareExpr(Expr):
    """`a < b <= c`, flat."""

    __slots__ = ()
    @property
    def operands(self) -> list[Expr]: ...
    @property
    def left(self) -> Expr | None:
        """The first operand."""
    @property
    def comparisons(self) -> list[tuple[str, Expr | None]]:
        """Each operator, with the operand to its right."""

class IfExpr(Expr):
    """`body if test else orelse`"""

    __slots__ = ()
    @property
    def body(self) -> Expr | None: ...
    @property
    def if_token(self) -> Token | None: ...
    @property
    def test(self) -> Expr | None: ...
    @property
    def else_token(self) -> Token | None: ...
    @property
    def orelse(self) -> Expr | None: ...

class LambdaExpr(Expr):
    """`lambda params: body`"""

    __slots__ = ()
    @property
    def lambda_token(self) -> Token | None: ...
    @property
    def param_list(self) -> ParamList | None: ...
    @property
    def colon_token(self) -> Token | None: ...
    @property
    def body(self) -> Expr | None: ...

class NamedExpr(Expr):
    """`target := value`"""

    __slots__ = ()
    @property
    def target(self) -> Expr | None: ...
    @property
    def colon_eq_token(self) -> Token | None: ...
    @property
    def value(self) -> Expr | None: ...

class AwaitExpr(Expr):
    """`await value`"""

    __slots__ = ()
    @property
    def await_token(self) -> Token | None: ...
    @property
    def value(self) -> Expr | None: ...

class YieldExpr(Expr):
    """`yield value`, `yield from value`"""

    __slots__ = ()
    @property
    def yield_token(self) -> Token | None: ...
    @property
    def from_token(self) -> Token | None: ...
    @property
    def value(self) -> Expr | None: ...

class ValuePattern(Pattern):
    """A literal or a dotted name."""

    __slots__ = ()
    @property
    def value(self) -> Expr | None: ...

class CapturePattern(Pattern):
    """A name to bind."""

    __slots__ = ()
    @property
    def name(self) -> Name | None: ...

class WildcardPattern(Pattern):
    """`_`"""

    __slots__ = ()
    @property
    def underscore_token(self) -> Token | None: ...

class StarPattern(Pattern):
    """`*name`, `*_`"""

    __slots__ = ()
    @property
    def star_token(self) -> Token | None: ...
    @property
    def name(self) -> Name | None: ...
    @property
    def underscore_token(self) -> Token | None: ...

class SequencePattern(Pattern):
    """`[a, b]`, `(a, b)` or `a, b`"""

    __slots__ = ()
    @property
    def open_token(self) -> Token | None: ...
    @property
    def patterns(self) -> list[Pattern]: ...
    @property
    def close_token(self) -> Token | None: ...

class MappingPattern(Pattern):
    """`{key: pattern, **rest}`"""

    __slots__ = ()
    @property
    def l_brace_token(self) -> Token | None: ...
    @property
    def items(self) -> list[KeyPattern]: ...
    @property
    def rest(self) -> RestPattern | None: ...
    @property
    def r_brace_token(self) -> Token | None: ...

class ClassPattern(Pattern):
    """`Class(pattern, name=pattern)`"""

    __slots__ = ()
    @property
    def class_(self) -> Expr | None: ...
    @property
    def l_paren_token(self) -> Token | None: ...
    @property
    def args(self) -> list[PatternArg]: ...
    @property
    def r_paren_token(self) -> Token | None: ...

class AsPattern(Pattern):
    """`pattern as name`"""

    __slots__ = ()
    @property
    def pattern(self) -> Pattern | None: ...
    @property
    def as_token(self) -> Token | None: ...
    @property
    def name(self) -> Name | None: ...

class OrPattern(Pattern):
    """`a | b | c`, flat."""

    __slots__ = ()
    @property
    def patterns(self) -> list[Pattern]: ...

class ParenPattern(Pattern):
    """`(pattern)`"""

    __slots__ = ()
    @property
    def l_paren_token(self) -> Token | None: ...
    @property
    def pattern(self) -> Pattern | None: ...
    @property
    def r_paren_token(self) -> Token | None: ...

class ErrorNode(Node):
    """Code that the parser has skipped."""

    __slots__ = ()
