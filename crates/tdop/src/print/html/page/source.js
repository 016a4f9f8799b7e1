// The source pane. A row is a line, or a part of one that is too long for the pane. It is cut
// into pieces, each of which lies in one token and has one look.

const SEVERITIES = ["note", "warning", "error"];

/** For each offset, 0 or 1 plus the index in `SEVERITIES` of the worst problem there. */
function severityMap() {
  const map = new Uint8Array(text.length + 1);
  const inOrder = [...problems].sort((a, b) => a.start - b.start);
  SEVERITIES.forEach((severity, rank) => {
    let filledTo = 0;
    for (const problem of inOrder.filter((it) => it.severity === severity)) {
      // Where something is missing, the character after the gap is marked.
      const width = text.codePointAt(problem.start) > 0xffff ? 2 : 1;
      const end = Math.max(problem.end, problem.start + width);
      map.fill(rank + 1, Math.max(problem.start, filledTo), end);
      filledTo = Math.max(filledTo, end);
    }
  });
  return map;
}

/** About how many columns a character takes. Tabs and badges are wide. */
function columnsOf(character) {
  if (character >= " " && character <= "~") return 1;
  if (character.search(INVISIBLE) === 0) return 4;
  if (/\p{M}/u.test(character)) return 0;
  return character < "\u1100" ? 1 : 2;
}

/** Where a row from `start` ends: at `limit` if that fits, or else after a space if one is near. */
function rowEnd(start, limit, columns) {
  let end = start;
  let afterSpace = start;
  for (const character of text.slice(start, limit)) {
    columns -= columnsOf(character);
    if (columns < 0) return afterSpace - start > end - afterSpace ? afterSpace : end;
    end += character.length;
    if (character === " ") afterSpace = end;
  }
  return limit;
}

function wrapLines(columns) {
  const rows = [];
  lines.forEach((line, index) => {
    let start = line.start;
    let number = index + 1;
    let end = rowEnd(start, line.contentEnd, columns);
    while (end < line.contentEnd) {
      rows.push({ start, contentEnd: end, end, number, endsLine: false });
      start = end;
      number = "";
      end = rowEnd(start, line.contentEnd, columns);
    }
    rows.push({ ...line, start, number, endsLine: true });
  });
  return rows;
}

/** A token's class for colouring. Kinds do not say what a literal is, but its first letters do. */
function look(token) {
  if (token.kind.role !== "token") return token.kind.role;
  const head = text.slice(token.start, Math.min(token.end, token.start + 4));
  return /^(\.?\d|\w*["'])/.test(head) ? "literal" : "token";
}

/** Nodes with exactly the text `string`, in which each invisible character shows its number. */
function withBadges(string) {
  const nodes = [];
  let done = 0;
  for (const match of string.matchAll(INVISIBLE)) {
    if (match[0] === "\t") continue;
    const badge = make("span", "badge", make("span", "unseen", match[0]));
    badge.dataset.code = match[0].codePointAt(0).toString(16).toUpperCase().padStart(2, "0");
    nodes.push(string.slice(done, match.index), badge);
    done = match.index + match[0].length;
  }
  return [...nodes, string.slice(done)];
}

class SourcePane {
  #severities = severityMap();
  #pieces = new WeakMap();
  #rows = [];
  #columns = 0;

  constructor(explorer) {
    this.explorer = explorer;
    this.list = new List("source", {
      build: (index) => this.#buildRow(this.#rows[index]),
      paint: (row) => this.#paintRow(row),
    });

    const view = this.list.view;
    view.style.setProperty("--digits", String(lines.length).length);
    view.addEventListener("mousemove", (event) => explorer.hover(this.#tokenOf(event), this));
    view.addEventListener("mouseleave", () => explorer.hover(undefined, this));
    view.addEventListener("click", (event) => explorer.select(this.#tokenOf(event), this));
    onKey(view, (key) => this.#move(key));

    this.#wrap();
    new ResizeObserver(() => this.#wrap()).observe(view);
  }

  reveal(range) {
    this.list.reveal(indexAt(this.#rows, range.start));
  }

  /** Wraps the lines to the pane's width, and keeps the same text at its top. */
  #wrap() {
    const ruler = this.list.view.appendChild(make("span", "ruler", "0".repeat(100)));
    const fitting = Math.floor((100 * this.list.view.offsetWidth) / (ruler.offsetWidth || 1));
    ruler.remove();

    const gutterAndScrollBar = String(lines.length).length + 6;
    const columns = Math.max(20, fitting - gutterAndScrollBar);
    if (columns === this.#columns) return;

    const top = this.#rows[this.list.first];
    this.#columns = columns;
    this.#rows = wrapLines(columns);
    this.list.reset(this.#rows.length);
    if (top) this.list.scrollTo(indexAt(this.#rows, top.start));
    this.list.draw();
  }

  #buildRow(row) {
    const code = make("span", "code");
    for (let start = row.start; start < row.contentEnd;) {
      const end = this.#pieceEnd(start, row.contentEnd);
      code.append(this.#buildPiece({ start, end }, withBadges(text.slice(start, end))));
      start = end;
    }
    if (row.endsLine) code.append(this.#buildLineEnding(row));

    const node = make("div", "", code);
    node.dataset.number = row.number;
    this.#addMessages(node, row);
    return node;
  }

  #pieceEnd(start, limit) {
    const token = tokenAt(start);
    const last = token?.end > start ? Math.min(token.end, limit) : limit;
    let end = start + 1;
    while (end < last && this.#severities[end] === this.#severities[start]) end++;
    return end;
  }

  #buildPiece(range, content) {
    const token = range.start < text.length ? tokenAt(range.start) : undefined;
    const piece = make("span", "piece", ...content);
    if (token) piece.classList.add(look(token));

    const severity = SEVERITIES[this.#severities[range.start] - 1];
    if (severity) piece.classList.add("marked", severity);

    this.#pieces.set(piece, { ...range, token });
    return piece;
  }

  /** One cell, for pointing at the line ending or the end of the text. */
  #buildLineEnding(row) {
    const ending = text.slice(row.contentEnd, row.end);
    const content = ending === "\r" ? withBadges(ending) : [make("span", "unseen", ending)];
    const piece = this.#buildPiece({ start: row.contentEnd, end: row.end }, content);
    piece.classList.add("ending");
    return piece;
  }

  /** Puts the message of the first problem that starts in the row after it. */
  #addMessages(node, row) {
    const end = row === this.#rows.at(-1) ? Infinity : row.end;
    const here = problems.filter((it) => row.start <= it.start && it.start < end);
    if (here.length === 0) return;

    const first = here.find((it) => it.severity !== "note") ?? here[0];
    node.append(make("span", `message ${first.severity}`, ...prose(first.message)));
    node.title = here.map((it) => visible(it.message)).join("\n");
  }

  #paintRow(row) {
    const { hovered, selected, token, operand } = this.explorer;
    for (const node of row.firstChild.children) {
      const piece = this.#pieces.get(node);
      const isAtEmptyToken = token?.start === piece.start && token.end === piece.start;
      node.classList.toggle("hovered", overlaps(hovered, piece));
      node.classList.toggle("selected", overlaps(selected, piece));
      node.classList.toggle("operand", overlaps(operand, piece));
      node.classList.toggle("current", overlaps(token, piece));
      node.classList.toggle("caret", isAtEmptyToken);
    }
  }

  #tokenOf(event) {
    return this.#pieces.get(event.target.closest(".piece"))?.token;
  }

  #move(key) {
    const from = this.explorer.selected ?? tokenAt(this.#rows[this.list.first]?.start ?? 0);
    const to = from && this.#destination(key, from);
    if (!to) return false;

    // The first key only shows where the keys move from.
    const isFirstKey = !this.explorer.selected && key.startsWith("Arrow");
    this.explorer.select(isFirstKey ? from : to);
    return true;
  }

  #destination(key, from) {
    if (key === "ArrowLeft") return this.#neighbour(indexAt(tokens, from.start), -1) ?? from;
    if (key === "ArrowRight") return this.#neighbour(indexAt(tokens, from.end - 1), 1) ?? from;
    if (key === "Enter") return from.parent ?? from;

    // Moving down starts from the last row of a token that has several.
    const offset = key.endsWith("Down") && !from.isNode ? from.end - 1 : from.start;
    const row = this.#rows[this.list.destination(key, indexAt(this.#rows, offset))];
    if (!row) return undefined;

    const column = from.start - this.#rows[indexAt(this.#rows, from.start)].start;
    return tokenAt(clamp(row.start + column, row.start, row.contentEnd - 1));
  }

  /** The next token in `direction` that is not whitespace. */
  #neighbour(index, direction) {
    do index += direction;
    while (tokens[index] && isWhitespace(tokens[index]));
    return tokens[index];
  }
}
