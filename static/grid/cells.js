// Ties the page's cells to their edits, and shows what the server answers.

export class Cells {
  constructor(edits) {
    this.edits = edits;
    this.inputs = new Map([...document.querySelectorAll("input[data-key]")].map((input) => [input.dataset.key, input]));
    // What each cell holds on the server, and what it held when this user last saved or loaded it.
    this.stored = new Map([...this.inputs].map(([key, input]) => [key, input.defaultValue]));
    this.seen = new Map(this.stored);
    edits.addEventListener("answer", ({ detail }) => this.#take(detail));
    edits.addEventListener("change", () => this.paint());
    for (const input of this.inputs.values()) {
      input.addEventListener("focus", () => {
        this.before = input.value;
        input.select();
      });
      input.addEventListener("input", () => this.#note(input, "typing"));
      input.addEventListener("blur", () => this.commit(input));
    }
  }

  #note(input, state) {
    const key = input.dataset.key;
    this.edits.set(key, { text: input.value.trim(), state }, { seen: [this.seen.get(key)], label: input.ariaLabel });
  }

  commit(input) {
    if (this.edits.all.get(input.dataset.key)?.state === "typing") this.put(input, input.value);
  }

  put(input, text) {
    const key = input.dataset.key;
    input.value = text;
    const edit = this.edits.all.get(key);
    const neverSent = !edit || edit.seen.length === 1;
    if (neverSent && text.trim() === this.stored.get(key) && this.seen.get(key) === this.stored.get(key)) this.edits.drop(key);
    else this.#note(input, "waiting");
    this.edits.send();
  }

  takeBack(input) {
    if (this.edits.all.get(input.dataset.key)?.state === "typing") this.put(input, this.before);
    input.select();
  }

  discard(key) {
    const { theirs } = this.edits.all.get(key);
    if (theirs !== undefined) this.stored.set(key, theirs);
    this.seen.set(key, this.stored.get(key));
    this.edits.drop(key);
    this.edits.send();
  }

  overwrite(key) {
    this.edits.set(key, { seen: [this.edits.all.get(key).theirs], state: "waiting" });
    this.edits.send();
  }

  #take({ saved, cells, totals, results }) {
    for (const key of this.inputs.keys()) {
      if (cells) this.stored.set(key, cells[key] ?? "");
      if (saved[key]?.status !== "saved") continue;
      this.stored.set(key, saved[key].text);
      this.seen.set(key, saved[key].text);
    }
    if (!cells) return;
    for (const cell of document.querySelectorAll("[data-total]")) cell.textContent = totals[cell.dataset.total] ?? "";
    for (const cell of document.querySelectorAll("[data-results]")) cell.innerHTML = results[cell.dataset.results] ?? "";
  }

  // Someone else's figure is shown but does not count as seen, so typing over it asks first.
  get changedByOthers() {
    return [...this.inputs.keys()].filter((key) => !this.edits.all.has(key) && this.stored.get(key) !== this.seen.get(key));
  }

  paint() {
    const theirs = new Set(this.changedByOthers);
    for (const [key, input] of this.inputs) {
      const edit = this.edits.all.get(key);
      const text = edit?.text ?? this.stored.get(key);
      if (edit?.state !== "typing" && input.value !== text) {
        input.value = text;
        if (input === document.activeElement) input.select();
      }
      input.className = edit?.state ?? (theirs.has(key) ? "theirs" : "");
      input.ariaInvalid = ["refused", "conflict"].includes(edit?.state) ? "true" : null;
    }
    // A result says nothing about figures that the server does not have.
    document.body.classList.toggle("results-stale", this.edits.in("waiting", "refused", "conflict").length > 0);
  }
}
