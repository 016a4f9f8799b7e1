//! The program that `docs/tutorial.md` builds.

include!("program.in");

#[test]
fn the_tutorial_holds() {
    main();
}
