// What the panes share, and the start of the page.

/** How many of an element's ancestors the footer names. */
const PATH_LENGTH = 6;

class Explorer {
  /** The element under the pointer. */
  hovered;
  /** The element chosen by a click or a key. */
  selected;
  /** The range of the current token at the trace's step. */
  token;
  /** The range that the step's call has consumed. */
  operand;

  constructor() {
    this.source = new SourcePane(this);
    this.tree = new TreePane(this);
    this.problems = new ProblemsPane(this);
    this.trace = new TracePane(this);

    onKey(document, (key) => {
      if (key === "Escape") this.select(undefined);
      return false;
    });
  }

  /** The other pane follows the pointer, unless a selection holds it in place. */
  hover(element, origin) {
    if (element === this.hovered) return;
    this.hovered = element;
    if (element && !this.selected) this.#reveal(element, origin);
    this.draw();
  }

  select(element, origin) {
    this.selected = element;
    this.hovered = undefined;
    if (element) {
      this.tree.unfoldTo(element);
      this.#reveal(element, origin);
    }
    this.draw();
  }

  showStep(step) {
    this.token = step.token;
    this.operand = consumedBy(step.call, step);
    if (step.token) {
      this.source.reveal(step.token);
      this.tree.reveal(elementAround(step.token));
    }
    this.draw();
  }

  draw() {
    this.source.list.draw();
    this.tree.draw();
    this.trace.draw();
    describe(this.hovered ?? this.selected);
  }

  /** The pane `origin` stays still, since the pointer is in it. */
  #reveal(element, origin) {
    for (const pane of [this.source, this.tree]) {
      if (pane !== origin) pane.reveal(element);
    }
  }
}

/** Says in the footer where `element` is. */
function describe(element) {
  const names = [];
  for (let it = element; it && names.length < PATH_LENGTH; it = it.parent) {
    names.unshift(it.kind.name);
  }
  if (element?.depth >= PATH_LENGTH) names.unshift(ELLIPSIS);

  byId("path").textContent = names.join(" \u203a ");
  byId("place").textContent = element
    ? `${element.kind.name} at ${position(element.start)}, depth ${element.depth}`
    : "";
}

function fillHeader() {
  const counts = [
    counted(elements.length - tokens.length, "node"),
    counted(tokens.length, "token"),
  ];
  for (const severity of ["error", "warning"]) {
    const count = problems.filter((it) => it.severity === severity).length;
    if (count > 0) counts.push(counted(count, severity));
  }

  byId("title").textContent = visible(data.title);
  byId("language").textContent = data.language;
  byId("summary").textContent = counts.join(" \u00b7 ");
}

fillHeader();
const explorer = new Explorer();
explorer.trace.goTo(0);
explorer.source.list.scrollTo(0);
explorer.tree.list.scrollTo(0);
explorer.draw();
