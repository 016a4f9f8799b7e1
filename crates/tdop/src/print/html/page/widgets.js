// What the panes are made of.

/** Characters that have no glyph, or that would reorder or break the text around them. */
const INVISIBLE = /[\p{Cc}\p{Cf}\p{Zl}\p{Zp}]/gu;

const ELLIPSIS = "\u2026";

function byId(id) {
  return document.getElementById(id);
}

/** A new HTML element. A string among `children` becomes a text node, never markup. */
function make(tag, className, ...children) {
  const node = document.createElement(tag);
  node.className = className;
  node.append(...children);
  return node;
}

/** `string` on one line, with its invisible characters as escapes. */
function visible(string) {
  const escapes = { "\n": "\\n", "\r": "\\r", "\t": "\\t" };
  return string.replace(INVISIBLE, (c) => escapes[c] ?? `\\u{${c.codePointAt(0).toString(16)}}`);
}

/** The text of `range` on one line, without its middle if it is long. */
function excerpt({ start, end }, most = 48) {
  if (end - start <= most) return visible(text.slice(start, end));
  const head = text.slice(start, characterStart(start + most / 2));
  const tail = text.slice(characterStart(end - most / 2), end);
  return visible(head + ELLIPSIS + tail);
}

/** `offset`, or one less if that would split a surrogate pair. */
function characterStart(offset) {
  return text.codePointAt(offset - 1) > 0xffff ? offset - 1 : offset;
}

/** A message, with what it has between backticks set as code. */
function prose(message) {
  const parts = visible(message).split(/`(.+?)`/);
  return parts.map((part, index) => (index % 2 ? make("code", "", part) : part));
}

function counted(count, noun) {
  return `${count.toLocaleString("en")} ${noun}${count === 1 ? "" : "s"}`;
}

/** Calls `handle` with the name of each plain key pressed in `target`. It says if it used it. */
function onKey(target, handle) {
  target.addEventListener("keydown", (event) => {
    if (event.ctrlKey || event.metaKey || event.altKey || event.defaultPrevented) return;
    if (handle(event.key)) event.preventDefault();
  });
}

/** In pixels, as `--row` in `frame.css`. */
const ROW_HEIGHT = 22;

/** Browsers limit an element's height. A longer list scrolls faster than its scroll bar. */
const MAX_HEIGHT = 8_000_000;

/**
 * A scrolling list that has HTML only for the rows in view, so that its length costs nothing.
 *
 * `build(index)` makes a row. `paint(row, index)` updates its highlights and keeps its elements,
 * so that a click or a selection of text survives.
 */
class List {
  #rows = new Map();
  #window = make("div", "window");
  #content = make("div", "content", this.#window);
  #width = 0;
  count = 0;

  /** The rows in view run from `first` up to `end`. */
  first = 0;
  end = 0;

  /** The index of the row that the keys move from, or -1. */
  active = -1;

  constructor(id, { build, paint = () => {} }) {
    this.view = byId(id);
    this.build = build;
    this.paint = paint;
    this.view.append(this.#content);
    this.view.addEventListener("scroll", () => this.draw());
    new ResizeObserver(() => this.draw()).observe(this.view);
  }

  /** Forgets the rows that it has built. */
  reset(count) {
    this.count = count;
    this.#rows.clear();
    this.#window.replaceChildren();
    this.#window.style.top = 0;
    this.#content.style.height = `${Math.min(count * ROW_HEIGHT, MAX_HEIGHT)}px`;
  }

  /** Pixels of rows for each pixel scrolled. */
  get #scale() {
    const height = this.count * ROW_HEIGHT;
    const inView = this.view.clientHeight;
    return height > MAX_HEIGHT ? (height - inView) / (MAX_HEIGHT - inView) : 1;
  }

  get #top() {
    return this.view.scrollTop * this.#scale;
  }

  draw() {
    const top = this.#top;
    this.#width = this.view.clientWidth;
    this.first = Math.min(Math.floor(top / ROW_HEIGHT), this.count);
    this.end = Math.min(Math.ceil((top + this.view.clientHeight) / ROW_HEIGHT), this.count);
    this.#window.style.top = `${this.view.scrollTop - top + this.first * ROW_HEIGHT}px`;

    this.#dropRowsOutOfView();
    this.#addRowsInView();
    for (const [index, row] of this.#rows) this.#paintRow(row, index);

    const active = this.#rows.get(this.active);
    if (active) this.view.setAttribute("aria-activedescendant", active.id);
    else this.view.removeAttribute("aria-activedescendant");
  }

  #dropRowsOutOfView() {
    for (const [index, row] of this.#rows) {
      if (index >= this.first && index < this.end) continue;
      row.remove();
      this.#rows.delete(index);
    }
  }

  #addRowsInView() {
    for (let index = this.end - 1; index >= this.first; index--) {
      if (this.#rows.has(index)) continue;
      const row = this.build(index);
      row.id = `${this.view.id}-${index}`;
      row.dataset.index = index;
      row.classList.add("row");
      this.#window.insertBefore(row, this.#rows.get(index + 1) ?? null);
      this.#rows.set(index, row);
    }
  }

  #paintRow(row, index) {
    if (row.hasAttribute("role")) row.setAttribute("aria-selected", index === this.active);
    this.paint(row, index);
  }

  /** Scrolls a row into view: just so if it is near, and else to the middle. */
  reveal(index) {
    const height = this.view.clientHeight;
    const rowTop = index * ROW_HEIGHT;
    const margin = height >= 5 * ROW_HEIGHT ? ROW_HEIGHT : 0;
    const nearest = clamp(this.#top, rowTop + ROW_HEIGHT + margin - height, rowTop - margin);
    const isNear = Math.abs(nearest - this.#top) < height;
    this.view.scrollTop = (isNear ? nearest : rowTop - (height - ROW_HEIGHT) / 2) / this.#scale;
  }

  /** Puts a row at the top. */
  scrollTo(index) {
    this.view.scrollTop = (index * ROW_HEIGHT) / this.#scale;
  }

  /** The index of the row in which `event` happened, if any. */
  indexOf(event) {
    const row = event.target.closest(".row");
    return row ? Number(row.dataset.index) : undefined;
  }

  /** The row to which `key` moves from the row `from`, if it is a key for moving. */
  destination(key, from = this.active) {
    const page = Math.max(1, this.end - this.first - 2);
    const to = {
      ArrowUp: from - 1,
      ArrowDown: from + 1,
      PageUp: from - page,
      PageDown: from + page,
      Home: 0,
      End: this.count - 1,
    }[key];
    return to === undefined || this.count === 0 ? undefined : clamp(to, 0, this.count - 1);
  }

  /** Calls `choose` with the index of a row that is clicked or reached by a key. */
  onChoose(choose) {
    const chooseIfAny = (index) => {
      if (index !== undefined) choose(index);
      return index !== undefined;
    };
    this.view.addEventListener("click", (event) => chooseIfAny(this.indexOf(event)));
    onKey(this.view, (key) => chooseIfAny(this.destination(key)));
  }

  /**
   * Indents `row` by its depth. Where the rows in view are too deep for the pane, they all move
   * left together.
   */
  indent(row, index, depthOf) {
    let least = Infinity;
    let most = 0;
    for (let other = this.first; other < this.end; other++) {
      least = Math.min(least, depthOf(other));
      most = Math.max(most, depthOf(other));
    }
    const room = this.#levelsThatFit;
    const shift = clamp(most - room, 0, least);
    row.style.setProperty("--level", Math.min(depthOf(index) - shift, room));
  }

  /** Indentation may take all but the width of a usual label. */
  get #levelsThatFit() {
    return Math.max(6, Math.floor((this.#width - 240) / 14));
  }
}

/** A row of a list box. */
function option(className, ...children) {
  const row = make("div", className, ...children);
  row.setAttribute("role", "option");
  return row;
}
