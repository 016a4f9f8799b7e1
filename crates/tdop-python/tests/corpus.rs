//! The snapshots in `test_data/python`, and damaged copies of their inputs.

#[test]
fn snapshots() {
    tdop::corpus::Corpus::new("../../test_data/python", "py")
        .inline_tests("src")
        .cover_every_node_kind()
        .run::<tdop_python::SyntaxKind>(|text| tdop_python::parse(text).into());
}

#[test]
fn damaged_copies() {
    let report = tdop::testing::Kit::<tdop_python::Python>::folder("../../test_data/python").run();
    assert!(report.slips.percent() >= 85.0);
}
