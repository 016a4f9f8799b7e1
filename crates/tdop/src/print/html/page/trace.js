// The trace pane: the steps of the Pratt loop, why it took the current one, and the open calls.

/** The button that each key presses, unless the pane in focus has a use for the key. */
const SHORTCUTS = {
  p: "back",
  n: "forward",
  o: "out",
  s: "seek",
  ArrowLeft: "back",
  ArrowRight: "forward",
};

/** Why the loop took the step at `index`, in a sentence or two. */
function reason(index) {
  const { action, call } = steps[index];
  const token = action.token;
  const operand = consumedBy(call, steps[index]);
  const left = operand ? `\`${excerpt(operand, 32)}\`` : "its operand";
  const right = action.right === null ? "" : ` The minimum after it is ${action.right}.`;

  switch (action.type) {
    case "call":
      return `A call starts at ${token}. It takes operators of left power ${call.minimum} or more.`;
    case "nud":
      return `An expression starts with ${token}.${right}`;
    case "no-nud":
      return `No expression starts with ${token}, so the call returns nothing.`;
    case "led":
      if (index === call.last) {
        return `The rule for ${token} declines, so the call returns ${left}.`;
      }
      return `${token} binds tightly enough, so it takes ${left} as its left operand.${right}`;
    case "weak-led":
      return `${token} binds too weakly, so the call returns ${left}.`;
    case "no-led":
      return `No expression goes on with ${token}, so the call returns ${left}.`;
  }
}

/** The call's minimum, and the current token between its powers. */
function powers({ action, call }) {
  const figure = (className, value, caption) =>
    make("figure", className, make("b", "", value), make("figcaption", "", caption));

  const parts = [figure("minimum", call.minimum, "minimum")];
  if (action.left !== undefined) {
    const holds = action.left >= call.minimum;
    parts.push(make("span", holds ? "sign holds" : "sign fails", holds ? "\u2264" : ">"));
    parts.push(figure("left", action.left, "left power"));
  }
  parts.push(figure("operator", visible(action.token.replace(/^`(.+)`$/s, "$1")), "token"));
  if (Number.isInteger(action.right)) parts.push(figure("right", action.right, "right power"));
  return parts;
}

/** A step's level in the outline: the steps of a call are one deeper than its entry. */
function stepLevel({ action, call }) {
  return 2 * call.depth + (action.type === "call" ? 0 : 1);
}

class TracePane {
  /** The open calls, innermost first. */
  #calls = [];

  constructor(explorer) {
    this.explorer = explorer;
    this.list = new List("steps", {
      build: (index) => option(steps[index].action.type, visible(steps[index].action.line)),
      paint: (row, index) => this.list.indent(row, index, (other) => stepLevel(steps[other])),
    });
    this.list.reset(steps.length);
    this.list.onChoose((index) => this.goTo(index));

    this.stack = new List("stack", { build: (index) => this.#buildCall(this.#calls[index]) });
    this.stack.onChoose((index) => this.#showCall(index));

    this.#connectControls();
    if (steps.length === 0) byId("reason").textContent = "The Pratt loop did not run on this text.";
  }

  get step() {
    return steps[this.list.active];
  }

  goTo(index) {
    if (steps.length === 0) return;
    this.list.active = clamp(index, 0, steps.length - 1);
    this.list.reveal(this.list.active);

    this.#calls = [];
    for (let call = this.step.call; call; call = call.caller) this.#calls.push(call);
    this.stack.active = -1;
    this.stack.reset(this.#calls.length);
    this.stack.scrollTo(0);

    this.#describeStep();
    this.explorer.showStep(this.step);
  }

  draw() {
    this.list.draw();
    this.stack.draw();

    // A button that is really disabled would lose the keyboard's focus.
    const disable = (id, isDisabled) => byId(id).setAttribute("aria-disabled", isDisabled);
    const isAtEnd = this.list.active === steps.length - 1;
    disable("back", this.list.active <= 0);
    disable("forward", isAtEnd);
    disable("out", isAtEnd);
    disable("seek", !this.explorer.selected || steps.length === 0);
  }

  #connectControls() {
    byId("back").addEventListener("click", () => this.goTo(this.list.active - 1));
    byId("forward").addEventListener("click", () => this.goTo(this.list.active + 1));
    byId("out").addEventListener("click", () => this.#stepOut());
    byId("seek").addEventListener("click", () => this.#seekSelection());

    const slider = byId("slider");
    slider.max = Math.max(0, steps.length - 1);
    slider.addEventListener("input", () => this.goTo(slider.valueAsNumber));

    onKey(document, (key) => {
      if (SHORTCUTS[key]) byId(SHORTCUTS[key]).click();
      return key in SHORTCUTS;
    });
  }

  /** Goes to the last step of the current call, or from there to the next step. */
  #stepOut() {
    if (this.step) this.goTo(Math.max(this.step.call.last, this.list.active + 1));
  }

  /** Goes to the first step at or after the selection, or else to the last. */
  #seekSelection() {
    const selected = this.explorer.selected;
    if (!selected) return;
    const index = steps.findIndex((step) => step.token?.start >= selected.start);
    this.goTo(index < 0 ? steps.length - 1 : index);
  }

  #describeStep() {
    const number = (this.list.active + 1).toLocaleString("en");
    byId("slider").value = this.list.active;
    byId("counter").textContent = `${number} of ${steps.length.toLocaleString("en")}`;
    byId("powers").replaceChildren(...powers(this.step));
    byId("reason").replaceChildren(...prose(reason(this.list.active)));
    byId("stack-heading").textContent = counted(this.#calls.length, "open call");
  }

  #buildCall(call) {
    const consumed = consumedBy(call, this.step);
    return option(
      "",
      make("span", "kind", `expr_bp(${call.minimum})`),
      make("span", "excerpt", consumed ? excerpt(consumed) : ""),
    );
  }

  /** Selects what an open call has consumed so far, or else the token at which it starts. */
  #showCall(index) {
    const call = this.#calls[index];
    const range = consumedBy(call, this.step) ?? call.token;
    this.stack.active = index;
    this.stack.reveal(index);
    this.explorer.select(range && elementAround(range));
  }
}
