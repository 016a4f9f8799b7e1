// The list of diagnostics and their labels.

class ProblemsPane {
  constructor(explorer) {
    this.list = new List("problems", { build: (index) => this.#buildRow(problems[index]) });
    this.list.reset(problems.length);
    this.list.view.style.setProperty("--rows", Math.min(problems.length, 4));
    byId("problems-pane").hidden = problems.length === 0;

    this.list.onChoose((index) => {
      this.list.active = index;
      this.list.reveal(index);
      explorer.select(elementAround(problems[index]));
      explorer.source.reveal(problems[index]);
      this.list.draw();
    });
  }

  #buildRow(problem) {
    const row = option(
      "",
      make("span", `severity ${problem.severity}`, problem.severity),
      make("span", "position", position(problem.start)),
      make("span", "sentence", ...prose(problem.message)),
      make("span", "aside", problem.code ?? ""),
    );
    row.title = visible(problem.message);
    return row;
  }
}
