//! The snapshots in `test_data/calc`, and damaged copies of their inputs.

#[test]
fn snapshots() {
    tdop::corpus::Corpus::new("../../test_data/calc", "calc")
        .inline_tests("src")
        .cover_every_node_kind()
        .run(tdop_calc::parse);
}

#[test]
fn damaged_copies() {
    let report = tdop::testing::Kit::<tdop_calc::Calc>::folder("../../test_data/calc").run();
    assert!(report.slips.percent() >= 90.0);
}
