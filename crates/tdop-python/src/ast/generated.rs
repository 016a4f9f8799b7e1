// Generated from a grammar file. Do not edit.

tdop::ast_node! {
    /// A whole file.
    pub struct Module: SyntaxKind = MODULE {
        statements: nodes(Stmt, SEMICOLON),
    }
}

tdop::ast_node! {
    /// The body of a compound statement, indented or on the line of its header. It includes the
    /// comments that are indented as its statements are.
    pub struct Block: SyntaxKind = BLOCK {
        statements: nodes(Stmt, SEMICOLON),
    }
}

tdop::ast_enum! {
    /// Any statement.
    #[non_exhaustive]
    pub enum Stmt: SyntaxKind {
        ExprStmt,
        AssignStmt,
        AugAssignStmt,
        AnnAssignStmt,
        TypeAliasStmt,
        ReturnStmt,
        DelStmt,
        PassStmt,
        BreakStmt,
        ContinueStmt,
        RaiseStmt,
        AssertStmt,
        GlobalStmt,
        NonlocalStmt,
        ImportStmt,
        ImportFromStmt,
        IfStmt,
        WhileStmt,
        ForStmt,
        TryStmt,
        WithStmt,
        MatchStmt,
        FunctionDef,
        ClassDef,
        ErrorStmt,
    }
}

tdop::ast_node! {
    /// An expression on its own: `f(x)`.
    pub struct ExprStmt: SyntaxKind = EXPR_STMT {
        value: node(Expr),
    }
}

tdop::ast_node! {
    /// `a = b = value`
    pub struct AssignStmt: SyntaxKind = ASSIGN_STMT {
        operands: nodes(Expr, EQ),
    }
}

tdop::ast_node! {
    /// `target += value`
    pub struct AugAssignStmt: SyntaxKind = AUG_ASSIGN_STMT {
        target: node(Expr),
        op_token: token(PLUS_EQ | MINUS_EQ | STAR_EQ | STAR_STAR_EQ | SLASH_EQ | SLASH_SLASH_EQ | PERCENT_EQ | AT_EQ | AMP_EQ | PIPE_EQ | CARET_EQ | LT_LT_EQ | GT_GT_EQ),
        value: node(Expr),
    }
}

tdop::ast_node! {
    /// `target: annotation = value`
    pub struct AnnAssignStmt: SyntaxKind = ANN_ASSIGN_STMT {
        target: node(Expr),
        colon_token: token(COLON),
        annotation: node(Expr),
        eq_token: token(EQ),
        value: node(Expr),
    }
}

tdop::ast_node! {
    /// `type Name[T] = value`
    pub struct TypeAliasStmt: SyntaxKind = TYPE_ALIAS_STMT {
        type_token: token(TYPE_KW),
        name: token(NAME as Name),
        type_params: node(TypeParamList),
        eq_token: token(EQ),
        value: node(Expr),
    }
}

tdop::ast_node! {
    /// `return value`
    pub struct ReturnStmt: SyntaxKind = RETURN_STMT {
        return_token: token(RETURN_KW),
        value: node(Expr),
    }
}

tdop::ast_node! {
    /// `del a, b`
    pub struct DelStmt: SyntaxKind = DEL_STMT {
        del_token: token(DEL_KW),
        targets: nodes(Expr, COMMA),
    }
}

tdop::ast_node! {
    /// `pass`
    pub struct PassStmt: SyntaxKind = PASS_STMT {
        pass_token: token(PASS_KW),
    }
}

tdop::ast_node! {
    /// `break`
    pub struct BreakStmt: SyntaxKind = BREAK_STMT {
        break_token: token(BREAK_KW),
    }
}

tdop::ast_node! {
    /// `continue`
    pub struct ContinueStmt: SyntaxKind = CONTINUE_STMT {
        continue_token: token(CONTINUE_KW),
    }
}

tdop::ast_node! {
    /// `raise exception from cause`
    pub struct RaiseStmt: SyntaxKind = RAISE_STMT {
        raise_token: token(RAISE_KW),
        exception: node(Expr),
        from_token: token(FROM_KW),
        cause: node(Expr),
    }
}

tdop::ast_node! {
    /// `assert test, message`
    pub struct AssertStmt: SyntaxKind = ASSERT_STMT {
        assert_token: token(ASSERT_KW),
        test: node(Expr),
        comma_token: token(COMMA),
        message: node(Expr),
    }
}

tdop::ast_node! {
    /// `global a, b`
    pub struct GlobalStmt: SyntaxKind = GLOBAL_STMT {
        global_token: token(GLOBAL_KW),
        names: tokens(NAME as Name, COMMA),
    }
}

tdop::ast_node! {
    /// `nonlocal a, b`
    pub struct NonlocalStmt: SyntaxKind = NONLOCAL_STMT {
        nonlocal_token: token(NONLOCAL_KW),
        names: tokens(NAME as Name, COMMA),
    }
}

tdop::ast_node! {
    /// `import a.b as c, d`
    pub struct ImportStmt: SyntaxKind = IMPORT_STMT {
        lazy_token: token(LAZY_KW),
        import_token: token(IMPORT_KW),
        aliases: nodes(ImportAlias, COMMA),
    }
}

tdop::ast_node! {
    /// `from ..module import a as b, c`
    pub struct ImportFromStmt: SyntaxKind = IMPORT_FROM_STMT {
        lazy_token: token(LAZY_KW),
        from_token: token(FROM_KW),
        dots: tokens(DOT | ELLIPSIS),
        module: node(DottedName),
        import_token: token(IMPORT_KW),
        star_token: token(STAR),
        l_paren_token: token(L_PAREN),
        aliases: nodes(ImportAlias, COMMA),
        r_paren_token: token(R_PAREN),
    }
}

tdop::ast_node! {
    /// `path as alias` in an import.
    pub struct ImportAlias: SyntaxKind = IMPORT_ALIAS {
        path: node(DottedName),
        as_token: token(AS_KW),
        alias: token(NAME as Name),
    }
}

tdop::ast_node! {
    /// `a.b.c` in an import.
    pub struct DottedName: SyntaxKind = DOTTED_NAME {
        names: tokens(NAME as Name, DOT),
    }
}

tdop::ast_node! {
    /// `if test: body`, with all its clauses side by side.
    pub struct IfStmt: SyntaxKind = IF_STMT {
        if_token: token(IF_KW),
        test: node(Expr),
        colon_token: token(COLON),
        body: node(Block),
        elif_clauses: nodes(ElifClause),
        else_clause: node(ElseClause),
    }
}

tdop::ast_node! {
    /// `elif test: body`
    pub struct ElifClause: SyntaxKind = ELIF_CLAUSE {
        elif_token: token(ELIF_KW),
        test: node(Expr),
        colon_token: token(COLON),
        body: node(Block),
    }
}

tdop::ast_node! {
    /// `else: body`
    pub struct ElseClause: SyntaxKind = ELSE_CLAUSE {
        else_token: token(ELSE_KW),
        colon_token: token(COLON),
        body: node(Block),
    }
}

tdop::ast_node! {
    /// `while test: body`
    pub struct WhileStmt: SyntaxKind = WHILE_STMT {
        while_token: token(WHILE_KW),
        test: node(Expr),
        colon_token: token(COLON),
        body: node(Block),
        else_clause: node(ElseClause),
    }
}

tdop::ast_node! {
    /// `for target in iterable: body`
    pub struct ForStmt: SyntaxKind = FOR_STMT {
        async_token: token(ASYNC_KW),
        for_token: token(FOR_KW),
        target: node(Expr),
        in_token: token(IN_KW),
        iterable: node(Expr),
        colon_token: token(COLON),
        body: node(Block),
        else_clause: node(ElseClause),
    }
}

tdop::ast_node! {
    /// `try: body`, with its clauses.
    pub struct TryStmt: SyntaxKind = TRY_STMT {
        try_token: token(TRY_KW),
        colon_token: token(COLON),
        body: node(Block),
        except_clauses: nodes(ExceptClause),
        else_clause: node(ElseClause),
        finally_clause: node(FinallyClause),
    }
}

tdop::ast_node! {
    /// `except exception as name: body`
    pub struct ExceptClause: SyntaxKind = EXCEPT_CLAUSE {
        except_token: token(EXCEPT_KW),
        star_token: token(STAR),
        exception: node(Expr),
        as_token: token(AS_KW),
        name: token(NAME as Name),
        colon_token: token(COLON),
        body: node(Block),
    }
}

tdop::ast_node! {
    /// `finally: body`
    pub struct FinallyClause: SyntaxKind = FINALLY_CLAUSE {
        finally_token: token(FINALLY_KW),
        colon_token: token(COLON),
        body: node(Block),
    }
}

tdop::ast_node! {
    /// `with a as b, c: body`
    pub struct WithStmt: SyntaxKind = WITH_STMT {
        async_token: token(ASYNC_KW),
        with_token: token(WITH_KW),
        l_paren_token: token(L_PAREN),
        items: nodes(WithItem, COMMA),
        r_paren_token: token(R_PAREN),
        colon_token: token(COLON),
        body: node(Block),
    }
}

tdop::ast_node! {
    /// `context as target`
    pub struct WithItem: SyntaxKind = WITH_ITEM {
        context: node(Expr),
        as_token: token(AS_KW),
        target: node(Expr),
    }
}

tdop::ast_node! {
    /// `match subject:` and its cases.
    pub struct MatchStmt: SyntaxKind = MATCH_STMT {
        match_token: token(MATCH_KW),
        subject: node(Expr),
        colon_token: token(COLON),
        body: node(CaseBlock),
    }
}

tdop::ast_node! {
    /// The indented cases of a `match`.
    pub struct CaseBlock: SyntaxKind = CASE_BLOCK {
        cases: nodes(CaseClause),
    }
}

tdop::ast_node! {
    /// `case pattern if guard: body`
    pub struct CaseClause: SyntaxKind = CASE_CLAUSE {
        case_token: token(CASE_KW),
        pattern: node(Pattern),
        if_token: token(IF_KW),
        guard: node(Expr),
        colon_token: token(COLON),
        body: node(Block),
    }
}

tdop::ast_node! {
    /// `def name[T](params) -> returns: body`, with its decorators.
    pub struct FunctionDef: SyntaxKind = FUNCTION_DEF {
        decorators: nodes(Decorator),
        async_token: token(ASYNC_KW),
        def_token: token(DEF_KW),
        name: token(NAME as Name),
        type_params: node(TypeParamList),
        param_list: node(ParamList),
        arrow_token: token(ARROW),
        returns: node(Expr),
        colon_token: token(COLON),
        body: node(Block),
    }
}

tdop::ast_node! {
    /// `class Name[T](arguments): body`, with its decorators.
    pub struct ClassDef: SyntaxKind = CLASS_DEF {
        decorators: nodes(Decorator),
        class_token: token(CLASS_KW),
        name: token(NAME as Name),
        type_params: node(TypeParamList),
        arg_list: node(ArgList),
        colon_token: token(COLON),
        body: node(Block),
    }
}

tdop::ast_node! {
    /// `@value`
    pub struct Decorator: SyntaxKind = DECORATOR {
        at_token: token(AT),
        value: node(Expr),
    }
}

tdop::ast_node! {
    /// The parameters of a function, in parentheses, or of a lambda, without.
    pub struct ParamList: SyntaxKind = PARAM_LIST {
        l_paren_token: token(L_PAREN),
        params: nodes(Param, COMMA),
        r_paren_token: token(R_PAREN),
    }
}

tdop::ast_node! {
    /// `*name: annotation = default`, or one of the separators `/` and `*`, which have no name.
    pub struct Param: SyntaxKind = PARAM {
        prefix_token: token(STAR | STAR_STAR | SLASH),
        name: token(NAME as Name),
        colon_token: token(COLON),
        annotation: node(Expr),
        eq_token: token(EQ),
        default: node(Expr),
    }
}

tdop::ast_node! {
    /// `[T, *Ts, **P]`
    pub struct TypeParamList: SyntaxKind = TYPE_PARAM_LIST {
        l_bracket_token: token(L_BRACKET),
        params: nodes(TypeParam, COMMA),
        r_bracket_token: token(R_BRACKET),
    }
}

tdop::ast_node! {
    /// `T: bound = default`
    pub struct TypeParam: SyntaxKind = TYPE_PARAM {
        prefix_token: token(STAR | STAR_STAR),
        name: token(NAME as Name),
        colon_token: token(COLON),
        bound: node(Expr),
        eq_token: token(EQ),
        default: node(Expr),
    }
}

tdop::ast_node! {
    /// Lines that make no statement: a damaged header with its body, a block that should not be
    /// indented, a clause with nothing to belong to. What could be parsed is among its descendants.
    pub struct ErrorStmt: SyntaxKind = ERROR_STMT {
        body: node(Block),
    }
}

tdop::ast_enum! {
    /// Any expression.
    #[non_exhaustive]
    pub enum Expr: SyntaxKind {
        NameExpr,
        LiteralExpr,
        StringExpr,
        ParenExpr,
        TupleExpr,
        ListExpr,
        SetExpr,
        DictExpr,
        ListCompExpr,
        SetCompExpr,
        DictCompExpr,
        GeneratorExpr,
        AttributeExpr,
        CallExpr,
        SubscriptExpr,
        SliceExpr,
        StarredExpr,
        UnaryExpr,
        BinaryExpr,
        BoolExpr,
        CompareExpr,
        IfExpr,
        LambdaExpr,
        NamedExpr,
        AwaitExpr,
        YieldExpr,
    }
}

tdop::ast_node! {
    /// A variable.
    pub struct NameExpr: SyntaxKind = NAME_EXPR {
        name: token(NAME as Name),
    }
}

tdop::ast_node! {
    /// A number, `True`, `False`, `None` or `...`.
    pub struct LiteralExpr: SyntaxKind = LITERAL_EXPR {
        token: token(INT | FLOAT | IMAGINARY | TRUE_KW | FALSE_KW | NONE_KW | ELLIPSIS),
    }
}

tdop::ast_node! {
    /// One or more adjacent strings, bytes literals, f-strings or t-strings.
    pub struct StringExpr: SyntaxKind = STRING_EXPR {
        f_strings: nodes(FString, BYTES | STRING),
    }
}

tdop::ast_node! {
    /// One f-string or t-string.
    pub struct FString: SyntaxKind = F_STRING {
        start_token: token(F_STRING_START | T_STRING_START),
        interpolations: nodes(Interpolation, F_STRING_TEXT),
        end_token: token(F_STRING_END),
    }
}

tdop::ast_node! {
    /// `{value=!r:spec}` in an f-string or t-string.
    pub struct Interpolation: SyntaxKind = INTERPOLATION {
        l_brace_token: token(L_BRACE),
        value: node(Expr),
        eq_token: token(EQ),
        bang_token: token(BANG),
        conversion: token(NAME as Name),
        format_spec: node(FormatSpec),
        r_brace_token: token(R_BRACE),
    }
}

tdop::ast_node! {
    /// `:>{width}` in an interpolation.
    pub struct FormatSpec: SyntaxKind = FORMAT_SPEC {
        colon_token: token(COLON),
        interpolations: nodes(Interpolation, F_STRING_TEXT),
    }
}

tdop::ast_node! {
    /// `(value)`
    pub struct ParenExpr: SyntaxKind = PAREN_EXPR {
        l_paren_token: token(L_PAREN),
        value: node(Expr),
        r_paren_token: token(R_PAREN),
    }
}

tdop::ast_node! {
    /// `a, b`, with its parentheses if it has any.
    pub struct TupleExpr: SyntaxKind = TUPLE_EXPR {
        l_paren_token: token(L_PAREN),
        elements: nodes(Expr, COMMA),
        r_paren_token: token(R_PAREN),
    }
}

tdop::ast_node! {
    /// `[a, b]`
    pub struct ListExpr: SyntaxKind = LIST_EXPR {
        l_bracket_token: token(L_BRACKET),
        elements: nodes(Expr, COMMA),
        r_bracket_token: token(R_BRACKET),
    }
}

tdop::ast_node! {
    /// `{a, b}`
    pub struct SetExpr: SyntaxKind = SET_EXPR {
        l_brace_token: token(L_BRACE),
        elements: nodes(Expr, COMMA),
        r_brace_token: token(R_BRACE),
    }
}

tdop::ast_node! {
    /// `{key: value, **rest}`
    pub struct DictExpr: SyntaxKind = DICT_EXPR {
        l_brace_token: token(L_BRACE),
        items: nodes(DictItem, COMMA),
        r_brace_token: token(R_BRACE),
    }
}

tdop::ast_enum! {
    /// An item of a dictionary.
    #[non_exhaustive]
    pub enum DictItem: SyntaxKind {
        KeyValue,
        DoubleStarred,
    }
}

tdop::ast_node! {
    /// `key: value`
    pub struct KeyValue: SyntaxKind = KEY_VALUE {
        key: node(Expr),
        colon_token: token(COLON),
        value: node(Expr),
    }
}

tdop::ast_node! {
    /// `**value`, in a dictionary or a call.
    pub struct DoubleStarred: SyntaxKind = DOUBLE_STARRED {
        star_star_token: token(STAR_STAR),
        value: node(Expr),
    }
}

tdop::ast_node! {
    /// `[element for x in y]`
    pub struct ListCompExpr: SyntaxKind = LIST_COMP_EXPR {
        l_bracket_token: token(L_BRACKET),
        element: node(Expr),
        for_clauses: nodes(ForClause),
        r_bracket_token: token(R_BRACKET),
    }
}

tdop::ast_node! {
    /// `{element for x in y}`
    pub struct SetCompExpr: SyntaxKind = SET_COMP_EXPR {
        l_brace_token: token(L_BRACE),
        element: node(Expr),
        for_clauses: nodes(ForClause),
        r_brace_token: token(R_BRACE),
    }
}

tdop::ast_node! {
    /// `{key: value for x in y}`
    pub struct DictCompExpr: SyntaxKind = DICT_COMP_EXPR {
        l_brace_token: token(L_BRACE),
        item: node(DictItem),
        for_clauses: nodes(ForClause),
        r_brace_token: token(R_BRACE),
    }
}

tdop::ast_node! {
    /// `(element for x in y)`. As the only argument of a call it has no parentheses of its own.
    pub struct GeneratorExpr: SyntaxKind = GENERATOR_EXPR {
        l_paren_token: token(L_PAREN),
        element: node(Expr),
        for_clauses: nodes(ForClause),
        r_paren_token: token(R_PAREN),
    }
}

tdop::ast_node! {
    /// `for target in iterable` in a comprehension, with the conditions after it.
    pub struct ForClause: SyntaxKind = FOR_CLAUSE {
        async_token: token(ASYNC_KW),
        for_token: token(FOR_KW),
        target: node(Expr),
        in_token: token(IN_KW),
        iterable: node(Expr),
        if_clauses: nodes(IfClause),
    }
}

tdop::ast_node! {
    /// `if test` in a comprehension.
    pub struct IfClause: SyntaxKind = IF_CLAUSE {
        if_token: token(IF_KW),
        test: node(Expr),
    }
}

tdop::ast_node! {
    /// `value.name`
    pub struct AttributeExpr: SyntaxKind = ATTRIBUTE_EXPR {
        value: node(Expr),
        dot_token: token(DOT),
        name: token(NAME as Name),
    }
}

tdop::ast_node! {
    /// `callee(arguments)`
    pub struct CallExpr: SyntaxKind = CALL_EXPR {
        callee: node(Expr),
        arg_list: node(ArgList),
    }
}

tdop::ast_node! {
    /// The arguments of a call or a class, with their parentheses.
    pub struct ArgList: SyntaxKind = ARG_LIST {
        l_paren_token: token(L_PAREN),
        args: nodes(Arg, COMMA),
        r_paren_token: token(R_PAREN),
    }
}

tdop::ast_enum! {
    /// An argument. `*a` is an expression.
    #[non_exhaustive]
    pub enum Arg: SyntaxKind {
        Expr,
        KeywordArg,
        DoubleStarred,
    }
}

tdop::ast_node! {
    /// `name=value`
    pub struct KeywordArg: SyntaxKind = KEYWORD_ARG {
        name: token(NAME as Name),
        eq_token: token(EQ),
        value: node(Expr),
    }
}

tdop::ast_node! {
    /// `value[index]`
    pub struct SubscriptExpr: SyntaxKind = SUBSCRIPT_EXPR {
        value: node(Expr),
        l_bracket_token: token(L_BRACKET),
        index: node(Expr),
        r_bracket_token: token(R_BRACKET),
    }
}

tdop::ast_node! {
    /// `lower:upper:step`
    pub struct SliceExpr: SyntaxKind = SLICE_EXPR {
        lower: node(Expr),
        colon_token: token(COLON),
        upper: node(Expr),
        second_colon_token: token(COLON),
        step: node(Expr),
    }
}

tdop::ast_node! {
    /// `*value`
    pub struct StarredExpr: SyntaxKind = STARRED_EXPR {
        star_token: token(STAR),
        value: node(Expr),
    }
}

tdop::ast_node! {
    /// `-operand`, `not operand`
    pub struct UnaryExpr: SyntaxKind = UNARY_EXPR {
        op_token: token(PLUS | MINUS | TILDE | NOT_KW),
        operand: node(Expr),
    }
}

tdop::ast_node! {
    /// `left + right`
    pub struct BinaryExpr: SyntaxKind = BINARY_EXPR {
        left: node(Expr),
        op_token: token(PLUS | MINUS | STAR | STAR_STAR | SLASH | SLASH_SLASH | PERCENT | AT | AMP | PIPE | CARET | LT_LT | GT_GT),
        right: node(Expr),
    }
}

tdop::ast_node! {
    /// `a and b and c`, flat.
    pub struct BoolExpr: SyntaxKind = BOOL_EXPR {
        operands: nodes(Expr, AND_KW | OR_KW),
    }
}

tdop::ast_node! {
    /// `a < b <= c`, flat.
    pub struct CompareExpr: SyntaxKind = COMPARE_EXPR {
        operands: nodes(Expr, BANG_EQ | LT | LT_EQ | EQ_EQ | GT | GT_EQ | IN_KW | IS_KW | NOT_KW),
    }
}

tdop::ast_node! {
    /// `body if test else orelse`
    pub struct IfExpr: SyntaxKind = IF_EXPR {
        body: node(Expr),
        if_token: token(IF_KW),
        test: node(Expr),
        else_token: token(ELSE_KW),
        orelse: node(Expr),
    }
}

tdop::ast_node! {
    /// `lambda params: body`
    pub struct LambdaExpr: SyntaxKind = LAMBDA_EXPR {
        lambda_token: token(LAMBDA_KW),
        param_list: node(ParamList),
        colon_token: token(COLON),
        body: node(Expr),
    }
}

tdop::ast_node! {
    /// `target := value`
    pub struct NamedExpr: SyntaxKind = NAMED_EXPR {
        target: node(Expr),
        colon_eq_token: token(COLON_EQ),
        value: node(Expr),
    }
}

tdop::ast_node! {
    /// `await value`
    pub struct AwaitExpr: SyntaxKind = AWAIT_EXPR {
        await_token: token(AWAIT_KW),
        value: node(Expr),
    }
}

tdop::ast_node! {
    /// `yield value`, `yield from value`
    pub struct YieldExpr: SyntaxKind = YIELD_EXPR {
        yield_token: token(YIELD_KW),
        from_token: token(FROM_KW),
        value: node(Expr),
    }
}

tdop::ast_enum! {
    /// Any pattern.
    #[non_exhaustive]
    pub enum Pattern: SyntaxKind {
        ValuePattern,
        CapturePattern,
        WildcardPattern,
        StarPattern,
        SequencePattern,
        MappingPattern,
        ClassPattern,
        AsPattern,
        OrPattern,
        ParenPattern,
    }
}

tdop::ast_node! {
    /// A literal or a dotted name.
    pub struct ValuePattern: SyntaxKind = VALUE_PATTERN {
        value: node(Expr),
    }
}

tdop::ast_node! {
    /// A name to bind.
    pub struct CapturePattern: SyntaxKind = CAPTURE_PATTERN {
        name: token(NAME as Name),
    }
}

tdop::ast_node! {
    /// `_`
    pub struct WildcardPattern: SyntaxKind = WILDCARD_PATTERN {
        underscore_token: token(UNDERSCORE),
    }
}

tdop::ast_node! {
    /// `*name`, `*_`
    pub struct StarPattern: SyntaxKind = STAR_PATTERN {
        star_token: token(STAR),
        name: token(NAME as Name),
        underscore_token: token(UNDERSCORE),
    }
}

tdop::ast_node! {
    /// `[a, b]`, `(a, b)` or `a, b`
    pub struct SequencePattern: SyntaxKind = SEQUENCE_PATTERN {
        open_token: token(L_PAREN | L_BRACKET),
        patterns: nodes(Pattern, COMMA),
        close_token: token(R_PAREN | R_BRACKET),
    }
}

tdop::ast_node! {
    /// `{key: pattern, **rest}`
    pub struct MappingPattern: SyntaxKind = MAPPING_PATTERN {
        l_brace_token: token(L_BRACE),
        items: nodes(KeyPattern, COMMA),
        rest: node(RestPattern),
        r_brace_token: token(R_BRACE),
    }
}

tdop::ast_node! {
    /// `key: pattern`
    pub struct KeyPattern: SyntaxKind = KEY_PATTERN {
        key: node(Expr),
        colon_token: token(COLON),
        pattern: node(Pattern),
    }
}

tdop::ast_node! {
    /// `**name`
    pub struct RestPattern: SyntaxKind = REST_PATTERN {
        star_star_token: token(STAR_STAR),
        name: token(NAME as Name),
    }
}

tdop::ast_node! {
    /// `Class(pattern, name=pattern)`
    pub struct ClassPattern: SyntaxKind = CLASS_PATTERN {
        class: node(Expr),
        l_paren_token: token(L_PAREN),
        args: nodes(PatternArg, COMMA),
        r_paren_token: token(R_PAREN),
    }
}

tdop::ast_enum! {
    /// An argument of a class pattern.
    #[non_exhaustive]
    pub enum PatternArg: SyntaxKind {
        Pattern,
        KeywordPattern,
    }
}

tdop::ast_node! {
    /// `name=pattern`
    pub struct KeywordPattern: SyntaxKind = KEYWORD_PATTERN {
        name: token(NAME as Name),
        eq_token: token(EQ),
        pattern: node(Pattern),
    }
}

tdop::ast_node! {
    /// `pattern as name`
    pub struct AsPattern: SyntaxKind = AS_PATTERN {
        pattern: node(Pattern),
        as_token: token(AS_KW),
        name: token(NAME as Name),
    }
}

tdop::ast_node! {
    /// `a | b | c`, flat.
    pub struct OrPattern: SyntaxKind = OR_PATTERN {
        patterns: nodes(Pattern, PIPE),
    }
}

tdop::ast_node! {
    /// `(pattern)`
    pub struct ParenPattern: SyntaxKind = PAREN_PATTERN {
        l_paren_token: token(L_PAREN),
        pattern: node(Pattern),
        r_paren_token: token(R_PAREN),
    }
}

use super::Name;
use crate::SyntaxKind;
