//! The snapshots in `test_data/python`.

#[test]
fn snapshots() {
    tdop::corpus::Corpus::new("../../test_data/python", "py")
        .inline_tests("src")
        .cover_every_node_kind()
        .run::<tdop_python::SyntaxKind>(|text| tdop_python::parse(text).into());
}
