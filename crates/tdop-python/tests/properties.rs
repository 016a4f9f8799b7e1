//! Seeded property tests: what holds for any input.

mod support;

use proptest::{collection::vec, prelude::*, sample::select};
use support::{fragment, program, properties, range_of, seeded, slip};

proptest! {
    #![proptest_config(seeded(600))]

    #[test]
    fn token_soup(fragments in vec(fragment(), 0..40)) {
        properties::any_text(&fragments.concat());
    }

    #[test]
    fn programs_with_slips(mut text in program(), slips in vec(slip(), 0..4)) {
        for slip in &slips {
            text.replace_range(range_of(slip, &text), &slip.2);
        }
        properties::any_text(&text);
    }

    #[test]
    fn bytes_in_any_codec(
        codec in select(&["utf-8", "latin-1", "cp1252", "cp932", "euc-jp", "gb18030", "big5", "iso2022_jp"][..]),
        body in vec(any::<u8>(), 0..40),
    ) {
        properties::any_bytes(&[format!("# coding: {codec}\n'").as_bytes(), &body].concat());
    }
}
