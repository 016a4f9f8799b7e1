//! The members that Python's own library has, or looks for.

/// Whether the members of the class with the full name `class` are all known here.
pub(super) fn knows(class: &str) -> bool {
    let Some((module, name)) = class.rsplit_once('.') else { return false };
    match module {
        "builtins" => name != "super",
        "abc" | "collections" | "collections.abc" | "enum" => true,
        "typing" | "typing_extensions" => !name.ends_with("IO"),
        _ => false,
    }
}

/// Whether the class `class`, which is [known](knows), may have a member `name`.
pub(super) fn may_have(class: &str, name: &str) -> bool {
    let last = class.rsplit('.').next().unwrap_or(class);
    let is_exception = ["Error", "Exception", "Warning", "Exit", "Interrupt", "Iteration", "Group"]
        .iter()
        .any(|it| last.ends_with(it));

    match last {
        "object" | "ABC" | "Generic" | "Protocol" => false,
        "type" | "ABCMeta" => is_in(METACLASSES, name),
        _ if class.starts_with("enum.") => {
            is_in(ENUMS, name)
                || name.starts_with('_') && name.ends_with('_')
                || is_in(VALUES, name)
        }
        _ if is_in(PLAIN_EXCEPTIONS, last) => is_in(EVERY_EXCEPTION, name),
        _ if is_exception => is_in(EVERY_EXCEPTION, name) || is_in(SOME_EXCEPTIONS, name),
        _ => is_in(VALUES, name) || is_in(COLLECTIONS, name),
    }
}

/// Whether the library calls a method `name` on objects that need not inherit from anything.
pub(super) fn is_hook(name: &str) -> bool {
    is_in(HOOKS, name)
}

fn is_in(list: &str, name: &str) -> bool {
    list.split_whitespace().any(|it| it == name)
}

const METACLASSES: &str = "mro register";

const ENUMS: &str = "name value";

const PLAIN_EXCEPTIONS: &str = "
    ArithmeticError AssertionError BaseException DeprecationWarning Exception IndexError KeyError
    LookupError NotImplementedError RuntimeError TypeError UserWarning ValueError Warning
";

const EVERY_EXCEPTION: &str = "add_note args with_traceback";

const SOME_EXCEPTIONS: &str = "
    characters_written code derive encoding end end_lineno end_offset errno exceptions
    filename filename2 lineno message msg name name_from obj object offset path print_file_and_line
    reason split start strerror subgroup text value winerror
";

/// Numbers, strings, bytes and descriptors.
const VALUES: &str = "
    as_integer_ratio bit_count bit_length capitalize casefold center conjugate count decode deleter
    denominator encode endswith expandtabs fdel fget find format format_map from_bytes from_number
    fromhex fset getter hex imag index is_integer isalnum isalpha isascii isdecimal isdigit
    isidentifier islower isnumeric isprintable isspace istitle isupper join ljust lower lstrip
    maketrans numerator partition real removeprefix removesuffix replace rfind rindex rjust
    rpartition rsplit rstrip setter split splitlines startswith strip swapcase title to_bytes
    translate upper zfill
";

const COLLECTIONS: &str = "
    _asdict _field_defaults _fields _from_iterable _hash _make _mapping _replace aclose add append
    appendleft asend athrow clear close copy data default_factory difference difference_update
    discard elements extend extendleft fromkeys get insert intersection intersection_update
    isdisjoint issubset issuperset items keys maps maxlen most_common move_to_end new_child parents
    pop popitem popleft remove resize reverse rotate send setdefault sort subtract
    symmetric_difference symmetric_difference_update throw total union update values
";

/// Files, mappings, generators, importers, and what `logging` and `sqlite3` are given.
const HOOKS: &str = "
    aclose close closed create_module exec_module fileno filter finalize find_loader find_module
    find_spec flush get_code get_data get_filename get_resource_reader get_source invalidate_caches
    is_package isatty items keys load_module read read1 readable readinto readline readlines seek
    seekable send step tell throw truncate writable write writelines
";
