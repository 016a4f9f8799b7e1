//! The kinds of Python's tokens and nodes.

tdop::kinds! {
    /// The kind of a token or node. `python.ungram` shows what each node holds.
    ///
    /// The names are stable; the numbers behind them are not.
    #[non_exhaustive]
    pub enum SyntaxKind {
        trivia {
            /// Blanks within a line, and backslashes that continue it.
            WHITESPACE,
            /// A line end, any blank lines after it, and the indentation of the next line.
            NEWLINE,
            /// From `#` to the end of the line.
            COMMENT,
            /// The byte-order mark at the start of a file.
            BOM,
            /// A line such as `<<<<<<< HEAD`. It is an error.
            CONFLICT_MARKER,
        }
        tokens {
            /// Ends a logical line. Only the parser sees it.
            LINE_END,
            /// Opens a block. Only the parser sees it.
            INDENT,
            /// Closes a block. Only the parser sees it.
            DEDENT,

            NAME, INT, FLOAT, IMAGINARY,
            /// A string literal with its prefix and quotes.
            STRING,
            /// A bytes literal with its prefix and quotes.
            BYTES,
            /// The prefix and opening quotes of an f-string.
            F_STRING_START,
            /// The prefix and opening quotes of a t-string.
            T_STRING_START,
            /// Literal text in an f-string, a t-string or a format spec.
            F_STRING_TEXT,
            /// The closing quotes of an f-string or a t-string.
            F_STRING_END,

            L_PAREN = "(", R_PAREN = ")", L_BRACKET = "[", R_BRACKET = "]",
            L_BRACE = "{", R_BRACE = "}",
            COMMA = ",", COLON = ":", SEMICOLON = ";", DOT = ".", ELLIPSIS = "...", ARROW = "->",
            EQ = "=", COLON_EQ = ":=", BANG = "!",
            PLUS = "+", MINUS = "-", STAR = "*", STAR_STAR = "**", SLASH = "/", SLASH_SLASH = "//",
            PERCENT = "%", AT = "@", AMP = "&", PIPE = "|", CARET = "^", TILDE = "~",
            LT_LT = "<<", GT_GT = ">>",
            LT = "<", GT = ">", LT_EQ = "<=", GT_EQ = ">=", EQ_EQ = "==", BANG_EQ = "!=",
            PLUS_EQ = "+=", MINUS_EQ = "-=", STAR_EQ = "*=", STAR_STAR_EQ = "**=", SLASH_EQ = "/=",
            SLASH_SLASH_EQ = "//=", PERCENT_EQ = "%=", AT_EQ = "@=", AMP_EQ = "&=", PIPE_EQ = "|=",
            CARET_EQ = "^=", LT_LT_EQ = "<<=", GT_GT_EQ = ">>=",

            FALSE_KW = "False", NONE_KW = "None", TRUE_KW = "True", AND_KW = "and", AS_KW = "as",
            ASSERT_KW = "assert", ASYNC_KW = "async", AWAIT_KW = "await", BREAK_KW = "break",
            CLASS_KW = "class", CONTINUE_KW = "continue", DEF_KW = "def", DEL_KW = "del",
            ELIF_KW = "elif", ELSE_KW = "else", EXCEPT_KW = "except", FINALLY_KW = "finally",
            FOR_KW = "for", FROM_KW = "from", GLOBAL_KW = "global", IF_KW = "if",
            IMPORT_KW = "import", IN_KW = "in", IS_KW = "is", LAMBDA_KW = "lambda",
            NONLOCAL_KW = "nonlocal", NOT_KW = "not", OR_KW = "or", PASS_KW = "pass",
            RAISE_KW = "raise", RETURN_KW = "return", TRY_KW = "try", WHILE_KW = "while",
            WITH_KW = "with", YIELD_KW = "yield",

            // Soft keywords are `NAME`s wherever they are not keywords.
            MATCH_KW = "match", CASE_KW = "case", TYPE_KW = "type", LAZY_KW = "lazy",
            UNDERSCORE = "_",
        }
        nodes {
            MODULE, BLOCK, CASE_BLOCK,

            EXPR_STMT, ASSIGN_STMT, AUG_ASSIGN_STMT, ANN_ASSIGN_STMT, TYPE_ALIAS_STMT,
            RETURN_STMT, DEL_STMT, PASS_STMT, BREAK_STMT, CONTINUE_STMT, RAISE_STMT, ASSERT_STMT,
            GLOBAL_STMT, NONLOCAL_STMT, IMPORT_STMT, IMPORT_FROM_STMT,
            IF_STMT, WHILE_STMT, FOR_STMT, TRY_STMT, WITH_STMT, MATCH_STMT, FUNCTION_DEF, CLASS_DEF,
            ERROR_STMT,

            ELIF_CLAUSE, ELSE_CLAUSE, EXCEPT_CLAUSE, FINALLY_CLAUSE, CASE_CLAUSE, WITH_ITEM,
            DECORATOR, PARAM_LIST, PARAM, TYPE_PARAM_LIST, TYPE_PARAM, IMPORT_ALIAS, DOTTED_NAME,

            NAME_EXPR, LITERAL_EXPR, STRING_EXPR, PAREN_EXPR, TUPLE_EXPR, LIST_EXPR, SET_EXPR,
            DICT_EXPR, LIST_COMP_EXPR, SET_COMP_EXPR, DICT_COMP_EXPR, GENERATOR_EXPR,
            ATTRIBUTE_EXPR, CALL_EXPR, SUBSCRIPT_EXPR, SLICE_EXPR, STARRED_EXPR, UNARY_EXPR,
            BINARY_EXPR, BOOL_EXPR, COMPARE_EXPR, IF_EXPR, LAMBDA_EXPR, NAMED_EXPR, AWAIT_EXPR,
            YIELD_EXPR,

            ARG_LIST, KEYWORD_ARG, DOUBLE_STARRED, KEY_VALUE, FOR_CLAUSE, IF_CLAUSE,
            F_STRING, INTERPOLATION, FORMAT_SPEC,

            VALUE_PATTERN, CAPTURE_PATTERN, WILDCARD_PATTERN, STAR_PATTERN, SEQUENCE_PATTERN,
            MAPPING_PATTERN, CLASS_PATTERN, AS_PATTERN, OR_PATTERN, PAREN_PATTERN,
            KEY_PATTERN, REST_PATTERN, KEYWORD_PATTERN,
        }
    }
}

impl SyntaxKind {
    /// Whether this is a keyword, soft or not.
    pub fn is_keyword(self) -> bool {
        (Self::FALSE_KW..=Self::UNDERSCORE).contains(&self)
    }
}
