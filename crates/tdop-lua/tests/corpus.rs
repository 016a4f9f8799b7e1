//! The snapshots in `test_data/lua`.

#[test]
fn snapshots() {
    tdop::corpus::Corpus::new("../../test_data/lua", "lua")
        .inline_tests("src")
        .cover_every_node_kind()
        .run(tdop_lua::parse);
}
