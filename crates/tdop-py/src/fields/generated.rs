// Generated from python.ungram by `cargo xtask codegen`. Do not edit.

use tdop::{AstNode, KindSet};
use tdop_python::{SyntaxKind, ast};

/// The concrete classes come first.
pub(crate) const CLASSES: &[(&str, &KindSet<SyntaxKind>)] = &[
    ("Module", ast::Module::KINDS),
    ("Block", ast::Block::KINDS),
    ("ImportAlias", ast::ImportAlias::KINDS),
    ("DottedName", ast::DottedName::KINDS),
    ("ElifClause", ast::ElifClause::KINDS),
    ("ElseClause", ast::ElseClause::KINDS),
    ("ExceptClause", ast::ExceptClause::KINDS),
    ("FinallyClause", ast::FinallyClause::KINDS),
    ("WithItem", ast::WithItem::KINDS),
    ("CaseBlock", ast::CaseBlock::KINDS),
    ("CaseClause", ast::CaseClause::KINDS),
    ("Decorator", ast::Decorator::KINDS),
    ("ParamList", ast::ParamList::KINDS),
    ("Param", ast::Param::KINDS),
    ("TypeParamList", ast::TypeParamList::KINDS),
    ("TypeParam", ast::TypeParam::KINDS),
    ("FString", ast::FString::KINDS),
    ("Interpolation", ast::Interpolation::KINDS),
    ("FormatSpec", ast::FormatSpec::KINDS),
    ("ForClause", ast::ForClause::KINDS),
    ("IfClause", ast::IfClause::KINDS),
    ("ArgList", ast::ArgList::KINDS),
    ("KeyPattern", ast::KeyPattern::KINDS),
    ("RestPattern", ast::RestPattern::KINDS),
    ("ExprStmt", ast::ExprStmt::KINDS),
    ("AssignStmt", ast::AssignStmt::KINDS),
    ("AugAssignStmt", ast::AugAssignStmt::KINDS),
    ("AnnAssignStmt", ast::AnnAssignStmt::KINDS),
    ("TypeAliasStmt", ast::TypeAliasStmt::KINDS),
    ("ReturnStmt", ast::ReturnStmt::KINDS),
    ("DelStmt", ast::DelStmt::KINDS),
    ("PassStmt", ast::PassStmt::KINDS),
    ("BreakStmt", ast::BreakStmt::KINDS),
    ("ContinueStmt", ast::ContinueStmt::KINDS),
    ("RaiseStmt", ast::RaiseStmt::KINDS),
    ("AssertStmt", ast::AssertStmt::KINDS),
    ("GlobalStmt", ast::GlobalStmt::KINDS),
    ("NonlocalStmt", ast::NonlocalStmt::KINDS),
    ("ImportStmt", ast::ImportStmt::KINDS),
    ("ImportFromStmt", ast::ImportFromStmt::KINDS),
    ("IfStmt", ast::IfStmt::KINDS),
    ("WhileStmt", ast::WhileStmt::KINDS),
    ("ForStmt", ast::ForStmt::KINDS),
    ("TryStmt", ast::TryStmt::KINDS),
    ("WithStmt", ast::WithStmt::KINDS),
    ("MatchStmt", ast::MatchStmt::KINDS),
    ("FunctionDef", ast::FunctionDef::KINDS),
    ("ClassDef", ast::ClassDef::KINDS),
    ("ErrorStmt", ast::ErrorStmt::KINDS),
    ("KeyValue", ast::KeyValue::KINDS),
    ("DoubleStarred", ast::DoubleStarred::KINDS),
    ("KeywordArg", ast::KeywordArg::KINDS),
    ("KeywordPattern", ast::KeywordPattern::KINDS),
    ("NameExpr", ast::NameExpr::KINDS),
    ("LiteralExpr", ast::LiteralExpr::KINDS),
    ("StringExpr", ast::StringExpr::KINDS),
    ("ParenExpr", ast::ParenExpr::KINDS),
    ("TupleExpr", ast::TupleExpr::KINDS),
    ("ListExpr", ast::ListExpr::KINDS),
    ("SetExpr", ast::SetExpr::KINDS),
    ("DictExpr", ast::DictExpr::KINDS),
    ("ListCompExpr", ast::ListCompExpr::KINDS),
    ("SetCompExpr", ast::SetCompExpr::KINDS),
    ("DictCompExpr", ast::DictCompExpr::KINDS),
    ("GeneratorExpr", ast::GeneratorExpr::KINDS),
    ("AttributeExpr", ast::AttributeExpr::KINDS),
    ("CallExpr", ast::CallExpr::KINDS),
    ("SubscriptExpr", ast::SubscriptExpr::KINDS),
    ("SliceExpr", ast::SliceExpr::KINDS),
    ("StarredExpr", ast::StarredExpr::KINDS),
    ("UnaryExpr", ast::UnaryExpr::KINDS),
    ("BinaryExpr", ast::BinaryExpr::KINDS),
    ("BoolExpr", ast::BoolExpr::KINDS),
    ("CompareExpr", ast::CompareExpr::KINDS),
    ("IfExpr", ast::IfExpr::KINDS),
    ("LambdaExpr", ast::LambdaExpr::KINDS),
    ("NamedExpr", ast::NamedExpr::KINDS),
    ("AwaitExpr", ast::AwaitExpr::KINDS),
    ("YieldExpr", ast::YieldExpr::KINDS),
    ("ValuePattern", ast::ValuePattern::KINDS),
    ("CapturePattern", ast::CapturePattern::KINDS),
    ("WildcardPattern", ast::WildcardPattern::KINDS),
    ("StarPattern", ast::StarPattern::KINDS),
    ("SequencePattern", ast::SequencePattern::KINDS),
    ("MappingPattern", ast::MappingPattern::KINDS),
    ("ClassPattern", ast::ClassPattern::KINDS),
    ("AsPattern", ast::AsPattern::KINDS),
    ("OrPattern", ast::OrPattern::KINDS),
    ("ParenPattern", ast::ParenPattern::KINDS),
    ("Stmt", ast::Stmt::KINDS),
    ("DictItem", ast::DictItem::KINDS),
    ("Arg", ast::Arg::KINDS),
    ("PatternArg", ast::PatternArg::KINDS),
    ("Expr", ast::Expr::KINDS),
    ("Pattern", ast::Pattern::KINDS),
];

super::fields! {
    Module { statements: nodes, docstring: node, }
    Block { statements: nodes, }
    Stmt { }
    ImportAlias { path: node, as_token: token, alias: name, bound_name: name, }
    DottedName { names: names, id: text, }
    ElifClause { elif_token: token, test: node, colon_token: token, body: node, }
    ElseClause { else_token: token, colon_token: token, body: node, }
    ExceptClause { except_token: token, star_token: token, exception: node, as_token: token, name: name, colon_token: token, body: node, }
    FinallyClause { finally_token: token, colon_token: token, body: node, }
    WithItem { context: node, as_token: token, target: node, }
    CaseBlock { cases: nodes, }
    CaseClause { case_token: token, pattern: node, if_token: token, guard: node, colon_token: token, body: node, }
    Decorator { at_token: token, value: node, }
    ParamList { l_paren_token: token, params: nodes, r_paren_token: token, }
    Param { prefix_token: token, name: name, colon_token: token, annotation: node, eq_token: token, default: node, }
    TypeParamList { l_bracket_token: token, params: nodes, r_bracket_token: token, }
    TypeParam { prefix_token: token, name: name, colon_token: token, bound: node, eq_token: token, default: node, }
    FString { start_token: token, interpolations: nodes, end_token: token, is_template: plain, }
    Interpolation { l_brace_token: token, value: node, eq_token: token, bang_token: token, conversion: name, format_spec: node, r_brace_token: token, }
    FormatSpec { colon_token: token, interpolations: nodes, }
    DictItem { }
    ForClause { async_token: token, for_token: token, target: node, in_token: token, iterable: node, if_clauses: nodes, }
    IfClause { if_token: token, test: node, }
    ArgList { l_paren_token: token, args: nodes, r_paren_token: token, }
    Arg { }
    KeyPattern { key: node, colon_token: token, pattern: node, }
    RestPattern { star_star_token: token, name: name, }
    PatternArg { }
    ExprStmt { value: node, }
    AssignStmt { operands: nodes, targets: nodes, value: node, }
    AugAssignStmt { target: node, op_token: token, value: node, op: operator, }
    AnnAssignStmt { target: node, colon_token: token, annotation: node, eq_token: token, value: node, }
    TypeAliasStmt { type_token: token, name: name, type_params: node, eq_token: token, value: node, }
    ReturnStmt { return_token: token, value: node, }
    DelStmt { del_token: token, targets: nodes, }
    PassStmt { pass_token: token, }
    BreakStmt { break_token: token, }
    ContinueStmt { continue_token: token, }
    RaiseStmt { raise_token: token, exception: node, from_token: token, cause: node, }
    AssertStmt { assert_token: token, test: node, comma_token: token, message: node, }
    GlobalStmt { global_token: token, names: names, }
    NonlocalStmt { nonlocal_token: token, names: names, }
    ImportStmt { lazy_token: token, import_token: token, aliases: nodes, }
    ImportFromStmt { lazy_token: token, from_token: token, dots: tokens, module: node, import_token: token, star_token: token, l_paren_token: token, aliases: nodes, r_paren_token: token, level: plain, }
    IfStmt { if_token: token, test: node, colon_token: token, body: node, elif_clauses: nodes, else_clause: node, }
    WhileStmt { while_token: token, test: node, colon_token: token, body: node, else_clause: node, }
    ForStmt { async_token: token, for_token: token, target: node, in_token: token, iterable: node, colon_token: token, body: node, else_clause: node, }
    TryStmt { try_token: token, colon_token: token, body: node, except_clauses: nodes, else_clause: node, finally_clause: node, }
    WithStmt { async_token: token, with_token: token, l_paren_token: token, items: nodes, r_paren_token: token, colon_token: token, body: node, }
    MatchStmt { match_token: token, subject: node, colon_token: token, body: node, cases: nodes, }
    FunctionDef { decorators: nodes, async_token: token, def_token: token, name: name, type_params: node, param_list: node, arrow_token: token, returns: node, colon_token: token, body: node, docstring: node, params: nodes, }
    ClassDef { decorators: nodes, class_token: token, name: name, type_params: node, arg_list: node, colon_token: token, body: node, docstring: node, args: nodes, }
    ErrorStmt { body: node, }
    Expr { context: variant, unparenthesized: certain_node, }
    KeyValue { key: node, colon_token: token, value: node, }
    DoubleStarred { star_star_token: token, value: node, }
    KeywordArg { name: name, eq_token: token, value: node, }
    Pattern { }
    KeywordPattern { name: name, eq_token: token, pattern: node, }
    NameExpr { name: name, }
    LiteralExpr { token: token, value: literal, }
    StringExpr { f_strings: nodes, kind: variant, literals: tokens, value: string_value, }
    ParenExpr { l_paren_token: token, value: node, r_paren_token: token, }
    TupleExpr { l_paren_token: token, elements: nodes, r_paren_token: token, }
    ListExpr { l_bracket_token: token, elements: nodes, r_bracket_token: token, }
    SetExpr { l_brace_token: token, elements: nodes, r_brace_token: token, }
    DictExpr { l_brace_token: token, items: nodes, r_brace_token: token, }
    ListCompExpr { l_bracket_token: token, element: node, for_clauses: nodes, r_bracket_token: token, }
    SetCompExpr { l_brace_token: token, element: node, for_clauses: nodes, r_brace_token: token, }
    DictCompExpr { l_brace_token: token, item: node, for_clauses: nodes, r_brace_token: token, }
    GeneratorExpr { l_paren_token: token, element: node, for_clauses: nodes, r_paren_token: token, }
    AttributeExpr { value: node, dot_token: token, name: name, }
    CallExpr { callee: node, arg_list: node, args: nodes, }
    SubscriptExpr { value: node, l_bracket_token: token, index: node, r_bracket_token: token, }
    SliceExpr { lower: node, colon_token: token, upper: node, second_colon_token: token, step: node, }
    StarredExpr { star_token: token, value: node, }
    UnaryExpr { op_token: token, operand: node, op: operator, }
    BinaryExpr { left: node, op_token: token, right: node, op: operator, }
    BoolExpr { operands: nodes, op: operator, }
    CompareExpr { operands: nodes, left: node, comparisons: comparisons, }
    IfExpr { body: node, if_token: token, test: node, else_token: token, orelse: node, }
    LambdaExpr { lambda_token: token, param_list: node, colon_token: token, body: node, }
    NamedExpr { target: node, colon_eq_token: token, value: node, }
    AwaitExpr { await_token: token, value: node, }
    YieldExpr { yield_token: token, from_token: token, value: node, }
    ValuePattern { value: node, }
    CapturePattern { name: name, }
    WildcardPattern { underscore_token: token, }
    StarPattern { star_token: token, name: name, underscore_token: token, }
    SequencePattern { open_token: token, patterns: nodes, close_token: token, }
    MappingPattern { l_brace_token: token, items: nodes, rest: node, r_brace_token: token, }
    ClassPattern { class: node, l_paren_token: token, args: nodes, r_paren_token: token, }
    AsPattern { pattern: node, as_token: token, name: name, }
    OrPattern { patterns: nodes, }
    ParenPattern { l_paren_token: token, pattern: node, r_paren_token: token, }
}
