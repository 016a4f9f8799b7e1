//! The snapshots in `test_data/lua`, and damaged copies of their inputs.

#[test]
fn snapshots() {
    tdop::corpus::Corpus::new("../../test_data/lua", "lua")
        .inline_tests("src")
        .cover_every_node_kind()
        .run(tdop_lua::parse);
}

#[test]
fn damaged_copies() {
    let report = tdop::testing::Kit::<tdop_lua::Lua>::folder("../../test_data/lua").run();
    assert!(report.slips.percent() >= 93.0 && report.lost_keywords.percent() >= 80.0);
}
