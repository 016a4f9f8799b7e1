// The tree pane: an outline of the nodes and tokens that are not folded away.

class TreePane {
  #folded = new Set();
  #shown = [];
  #hoveredRow = -1;
  #currentRow = -1;

  constructor(explorer) {
    this.explorer = explorer;
    this.list = new List("tree", {
      build: (index) => this.#buildRow(this.#shown[index]),
      paint: (row, index) => this.#paintRow(row, index),
    });

    const view = this.list.view;
    view.addEventListener("mousemove", (event) => explorer.hover(this.#elementOf(event), this));
    view.addEventListener("mouseleave", () => explorer.hover(undefined, this));
    view.addEventListener("click", (event) => {
      if (event.target.matches(".fold")) this.#toggle(this.#elementOf(event));
      else explorer.select(this.#elementOf(event), this);
    });
    onKey(view, (key) => this.#move(key));
    byId("whitespace").addEventListener("change", () => {
      this.#layOut();
      if (explorer.selected) this.reveal(explorer.selected);
      explorer.draw();
    });

    this.#layOut();
  }

  reveal(element) {
    this.list.reveal(this.#rowOf(element));
  }

  /** Unfolds the nodes that hide `element`. */
  unfoldTo(element) {
    const foldedBefore = this.#folded.size;
    for (let node = element.parent; node; node = node.parent) this.#folded.delete(node);
    if (this.#folded.size < foldedBefore) this.#layOut();
  }

  draw() {
    const { hovered, selected, token } = this.explorer;
    this.list.active = selected ? this.#rowOf(selected) : -1;
    this.#hoveredRow = hovered ? this.#rowOf(hovered) : -1;
    this.#currentRow = token?.start < token?.end ? this.#rowOf(elementAround(token)) : -1;
    this.list.draw();
  }

  #layOut() {
    const showsWhitespace = byId("whitespace").checked;
    this.#shown = [];
    for (let index = 0; index < elements.length;) {
      const element = elements[index];
      if (showsWhitespace || !isWhitespace(element)) this.#shown.push(element);
      index = this.#folded.has(element) ? element.after : index + 1;
    }
    this.list.reset(this.#shown.length);
  }

  /** The row of `element`, or of the folded node around it. Hidden whitespace has its parent's. */
  #rowOf(element) {
    for (; ; element = element.parent) {
      const row = firstWhere(this.#shown.length, (i) => this.#shown[i].index >= element.index);
      if (this.#shown[row] === element) return row;
    }
  }

  #elementOf(event) {
    return this.#shown[this.list.indexOf(event)];
  }

  #buildRow(element) {
    const row = make("div", element.isNode ? "node" : "leaf");
    row.setAttribute("role", "treeitem");
    row.setAttribute("aria-level", element.depth + 1);
    if (element.isNode) row.setAttribute("aria-expanded", !this.#folded.has(element));

    row.append(
      make("span", element.isNode ? "fold" : "bullet"),
      make("span", element.kind.isError ? "kind error" : "kind", element.kind.name),
    );
    if (!element.isNode || this.#folded.has(element)) {
      row.append(make("span", `excerpt ${look(element)}`, excerpt(element)));
    }
    row.append(make("span", "aside", `${element.startByte}..${element.endByte}`));
    return row;
  }

  #paintRow(row, index) {
    const element = this.#shown[index];
    const { selected, operand } = this.explorer;
    const isInSelection = selected?.index < element.index && element.index < selected?.after;
    row.classList.toggle("hovered", index === this.#hoveredRow);
    row.classList.toggle("current", index === this.#currentRow);
    row.classList.toggle("inside", isInSelection);
    row.classList.toggle("operand", covers(operand, element));
    this.list.indent(row, index, (other) => this.#shown[other].depth);
  }

  #toggle(node) {
    if (!this.#folded.delete(node)) this.#folded.add(node);
    this.#layOut();
    this.explorer.draw();
  }

  #move(key) {
    const element = this.#shown[this.list.active];
    if (element?.isNode && this.#togglesFold(key, element)) {
      this.#toggle(element);
      return true;
    }

    const row = this.list.destination(key === "ArrowRight" ? "ArrowDown" : key);
    const to = key === "ArrowLeft" ? (element?.parent ?? elements[0]) : this.#shown[row];
    if (to) this.explorer.select(to);
    return to !== undefined;
  }

  #togglesFold(key, node) {
    const arrow = this.#folded.has(node) ? "ArrowRight" : "ArrowLeft";
    return [arrow, "Enter", " "].includes(key);
  }
}
