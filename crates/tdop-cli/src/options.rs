//! The options that every command takes.

use std::sync::OnceLock;

static CURRENT: OnceLock<Options> = OnceLock::new();

#[derive(clap::Args, Clone, Copy)]
#[command(next_help_heading = "General options")]
pub(crate) struct Options {
    /// Print no summary, notes or progress
    #[arg(short, long, global = true)]
    pub(crate) quiet: bool,
    /// When to colour the output
    #[arg(
        long,
        global = true,
        value_enum,
        value_name = "WHEN",
        default_value = "auto",
        overrides_with = "color"
    )]
    pub(crate) color: Color,
    /// Refuse a file that is larger than this, such as 500K, 64M or 1G
    #[arg(long, global = true, value_name = "SIZE", default_value = "256M", value_parser = size)]
    pub(crate) max_file_size: u64,
}

#[derive(Clone, Copy, clap::ValueEnum)]
pub(crate) enum Color {
    /// On a terminal, unless NO_COLOR is set
    Auto,
    Always,
    Never,
}

impl Options {
    /// Makes them those of this process.
    pub(crate) fn install(self) {
        CURRENT.get_or_init(|| self);
    }

    pub(crate) fn current() -> Options {
        let defaults = Options { quiet: false, color: Color::Auto, max_file_size: 256 << 20 };
        CURRENT.get().copied().unwrap_or(defaults)
    }
}

/// A number of bytes, with an optional unit of 1024 bytes or a power of that.
fn size(text: &str) -> Result<u64, &'static str> {
    const EXPECTED: &str = "expected a whole number of bytes, or of K, M or G, such as 512M";

    let digits = text.trim_end_matches(|c: char| !c.is_ascii_digit());
    let unit = text[digits.len()..].trim().to_uppercase();
    let shift = match unit.trim_end_matches('B').trim_end_matches('I') {
        "" => 0,
        "K" => 10,
        "M" => 20,
        "G" => 30,
        _ => return Err(EXPECTED),
    };
    digits.parse::<u64>().ok().and_then(|it| it.checked_mul(1 << shift)).ok_or(EXPECTED)
}
