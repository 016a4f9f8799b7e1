// The text, tree, problems and trace, read from the JSON that `data.rs` writes.
// `start` and `end` index the JavaScript string, in UTF-16 units.

const data = JSON.parse(document.getElementById("data").textContent);
const text = data.text;

/** The first index below `count` for which `holds` is true, or `count`. It must stay true after. */
function firstWhere(count, holds) {
  let low = 0;
  let high = count;
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (holds(middle)) high = middle;
    else low = middle + 1;
  }
  return low;
}

/** The index of the last of the sorted `ranges` that starts at or before `offset`. */
function indexAt(ranges, offset) {
  return Math.max(0, firstWhere(ranges.length, (i) => ranges[i].start > offset) - 1);
}

function clamp(value, least, most) {
  return Math.max(least, Math.min(value, most));
}

/** A function from a UTF-8 offset to an index of `text`. */
function offsetConverter() {
  const indices = new Uint32Array(new TextEncoder().encode(text).length + 1);
  let byte = 0;
  let index = 0;
  for (const character of text) {
    const code = character.codePointAt(0);
    const size = code < 0x80 ? 1 : code < 0x800 ? 2 : code < 0x10000 ? 3 : 4;
    byte += size;
    indices.fill(index, byte - size, byte);
    index += character.length;
  }
  indices[byte] = index;
  return (offset) => indices[Math.min(offset, byte)];
}

const fromBytes = offsetConverter();

/** Each line, with where its content ends and where its line ending does. */
function readLines() {
  const lines = [];
  let start = 0;
  for (const ending of text.matchAll(/\r\n|\r|\n|$/g)) {
    const end = ending.index + ending[0].length;
    lines.push({ start, contentEnd: ending.index, end });
    start = end;
  }
  return lines;
}

/** The nodes and tokens in preorder. A node's descendants run up to the index `after`. */
function readElements() {
  const elements = [];
  const open = [];
  let byte = 0;
  for (let i = 0; i < data.elements.length; i += 3) {
    const [kindIndex, depth, length] = data.elements.slice(i, i + 3);
    while (open.length > depth) open.pop().after = elements.length;

    const kind = data.kinds[kindIndex];
    const element = {
      index: elements.length,
      after: data.elements.length / 3,
      parent: open.at(-1),
      kind,
      isNode: kind.role === "node",
      depth,
      startByte: byte,
      endByte: byte + length,
      start: fromBytes(byte),
      end: fromBytes(byte + length),
    };
    elements.push(element);
    open.push(element);
    if (!element.isNode) byte += length;
  }
  return elements;
}

/** The diagnostics, each followed by its labels as problems of the severity "note". */
function readProblems() {
  const located = (it) => ({ ...it, start: fromBytes(it.start), end: fromBytes(it.end) });
  return data.diagnostics.flatMap((diagnostic) => [
    located(diagnostic),
    ...diagnostic.labels.map((label) => located({ ...label, severity: "note" })),
  ]);
}

/** The lines of the printed trace. Each knows its call of `expr_bp`, and each call its caller. */
function readSteps() {
  const steps = [];
  let call;
  for (let i = 0; i < data.steps.length; i += 4) {
    const [actionIndex, start, end, parsedTo] = data.steps.slice(i, i + 4);
    const action = data.actions[actionIndex];
    if (action.type === "return") {
      call = call?.caller;
      continue;
    }

    const token = start < 0 ? undefined : { start: fromBytes(start), end: fromBytes(end) };
    if (action.type === "call") {
      const depth = call ? call.depth + 1 : 0;
      call = { caller: call, depth, minimum: action.minimum, token, first: steps.length };
    }
    call.last = steps.length;
    steps.push({ action, call, token, parsedTo: token && fromBytes(parsedTo) });
  }
  return steps;
}

const lines = readLines();
const elements = readElements();
const tokens = elements.filter((element) => !element.isNode);
const problems = readProblems();
const steps = readSteps();

function tokenAt(offset) {
  return tokens[indexAt(tokens, offset)];
}

function isWhitespace(element) {
  return element.kind.role === "trivia" && !/\S/.test(text.slice(element.start, element.end));
}

function covers(outer, inner) {
  return outer !== undefined && outer.start <= inner.start && inner.end <= outer.end;
}

function overlaps(range, other) {
  return range !== undefined && range.start < other.end && other.start < range.end;
}

/** The smallest element that covers `range`. */
function elementAround(range) {
  let element = tokenAt(range.start) ?? elements[0];
  while (element.parent && !covers(element, range)) element = element.parent;
  return element;
}

/** `line:column`, counted from 1 and in characters. */
function position(offset) {
  const line = indexAt(lines, offset);
  const before = text.slice(lines[line].start, offset);
  const surrogatePairs = before.match(/[\udc00-\udfff]/g)?.length ?? 0;
  return `${line + 1}:${before.length - surrogatePairs + 1}`;
}

/** The range that `call` has consumed by `step`, if any. */
function consumedBy(call, step) {
  if (!call.token || !step.token || step.parsedTo <= call.token.start) return undefined;
  return { start: call.token.start, end: step.parsedTo };
}
