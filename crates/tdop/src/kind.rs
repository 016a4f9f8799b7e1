//! The kinds of a language's tokens and nodes.

/// The kinds of one language's tokens and nodes. Declare them with [`kinds!`](crate::kinds).
///
/// The same type is the language's [`rowan::Language`].
pub trait Kind: rowan::Language<Kind = Self> + Send + Sync + 'static {
    /// What the parser sees after the last token. Never in a tree.
    const EOF: Self;
    /// A token that the lexer could not read, or a node of tokens that the parser skipped.
    const ERROR: Self;
    /// Every kind, in the order of declaration.
    const ALL: &'static [Self];

    /// Whether the parser skips tokens of this kind, as it does spaces and comments.
    fn is_trivia(self) -> bool;

    /// Whether this is a kind of node. [`ERROR`](Self::ERROR) is a kind of token too.
    fn is_node(self) -> bool;

    /// How a keyword or a punctuation mark is spelled.
    fn text(self) -> Option<&'static str>;

    /// The keyword or punctuation mark that is spelled `text`.
    fn from_text(text: &str) -> Option<Self> {
        Self::ALL.iter().copied().find(|kind| kind.text() == Some(text))
    }

    /// The kind as a message names it: `` `+` `` or `line end`.
    fn describe(self) -> String {
        match self.text() {
            Some(text) => format!("`{text}`"),
            None if self == Self::EOF => "the end of the input".to_owned(),
            None => format!("{self:?}").to_lowercase().replace('_', " "),
        }
    }
}

/// Declares a language's kinds: an enum that implements [`Kind`] and [`rowan::Language`].
///
/// `EOF` and `ERROR` are added. A token with a fixed spelling gives it, for messages.
///
/// ```
/// tdop::kinds! {
///     /// The kinds of a language of sums.
///     pub enum Sum {
///         trivia { SPACE }
///         tokens { NUMBER, PLUS = "+" }
///         nodes { ROOT, LITERAL, ADD }
///     }
/// }
/// use tdop::Kind;
/// assert!(Sum::SPACE.is_trivia());
/// assert_eq!(Sum::PLUS.describe(), "`+`");
/// ```
#[macro_export]
macro_rules! kinds {
    (
        $(#[$meta:meta])*
        $vis:vis enum $name:ident {
            trivia { $($(#[$trivia_meta:meta])* $trivia:ident $(= $trivia_text:literal)?),* $(,)? }
            tokens { $($(#[$token_meta:meta])* $token:ident $(= $text:literal)?),* $(,)? }
            nodes { $($(#[$node_meta:meta])* $node:ident),* $(,)? }
        }
    ) => {
        $(#[$meta])*
        #[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
        #[allow(non_camel_case_types, clippy::upper_case_acronyms, clippy::enum_variant_names)]
        #[repr(u16)]
        $vis enum $name {
            $(#[doc = "Trivia."] $(#[$trivia_meta])* $trivia,)*
            /// What the parser sees after the last token. Never in a tree.
            EOF,
            $(#[doc = ::core::concat!("A token" $(, ": `", $text, "`")?, ".")] $(#[$token_meta])* $token,)*
            /// A token that the lexer could not read, or a node of tokens that the parser skipped.
            ERROR,
            $(#[doc = "A node."] $(#[$node_meta])* $node,)*
        }

        impl $crate::rowan::Language for $name {
            type Kind = Self;

            #[inline]
            fn kind_from_raw(raw: $crate::rowan::SyntaxKind) -> Self {
                let all = <Self as $crate::Kind>::ALL;
                all.get(::core::primitive::usize::from(raw.0)).copied().unwrap_or(Self::ERROR)
            }

            #[inline]
            fn kind_to_raw(kind: Self) -> $crate::rowan::SyntaxKind {
                $crate::rowan::SyntaxKind(kind as ::core::primitive::u16)
            }
        }

        impl $crate::Kind for $name {
            const EOF: Self = $name::EOF;
            const ERROR: Self = $name::ERROR;
            const ALL: &'static [Self] = &[
                $($name::$trivia,)* $name::EOF, $($name::$token,)* $name::ERROR, $($name::$node,)*
            ];

            #[inline]
            fn is_trivia(self) -> ::core::primitive::bool {
                (self as ::core::primitive::u16) < ($name::EOF as ::core::primitive::u16)
            }

            #[inline]
            fn is_node(self) -> ::core::primitive::bool {
                (self as ::core::primitive::u16) >= ($name::ERROR as ::core::primitive::u16)
            }

            fn text(self) -> ::core::option::Option<&'static ::core::primitive::str> {
                match self {
                    $($($name::$trivia => ::core::option::Option::Some($trivia_text),)?)*
                    $($($name::$token => ::core::option::Option::Some($text),)?)*
                    _ => ::core::option::Option::None,
                }
            }
        }
    };
}
