//! The snapshots in `test_data/calc`.

#[test]
fn snapshots() {
    tdop::corpus::Corpus::new("../../test_data/calc", "calc")
        .inline_tests("src")
        .cover_every_node_kind()
        .run(tdop_calc::parse);
}
