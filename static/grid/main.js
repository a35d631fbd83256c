import { Cells } from "./cells.js";
import { Edits } from "./edits.js";
import { handleKey } from "./keys.js";
import { PasteError, place } from "./paste.js";
import { showStatus } from "./status.js";

const { url, storage, signIn } = document.getElementById("saving").dataset;
const note = document.getElementById("note");
const undo = document.getElementById("undo");
const edits = new Edits(url, storage);
const cells = new Cells(edits);

function say(text, isError = false) {
  note.textContent = text;
  note.className = isError ? "text-danger fw-semibold" : "";
  undo.hidden = true;
}

function paste(event) {
  const text = event.clipboardData.getData("text/plain");
  if (!/[\t\n]/.test(text)) return;
  event.preventDefault();
  try {
    const placed = place(text, event.target);
    const changed = [...placed].filter(([input, text]) => input.value !== text);
    const before = changed.map(([input]) => [input, input.value]);
    for (const [input, text] of changed) cells.put(input, text);
    const replaced = before.filter(([, text]) => text).length;
    say(`Cells changed by the paste: ${changed.length}${replaced ? `, of which ${replaced} had a figure` : ""}.`);
    undo.hidden = !changed.length;
    undo.onclick = () => {
      for (const [input, text] of before) cells.put(input, text);
      say("The paste is undone.");
    };
  } catch (error) {
    if (!(error instanceof PasteError)) throw error;
    say(`Nothing was pasted. ${error.message}`, true);
  }
}

for (const input of cells.inputs.values()) {
  input.addEventListener("keydown", (event) => handleKey(event, cells));
  input.addEventListener("paste", paste);
  input.addEventListener("input", () => say(""));
}

// The next page should count what was just typed.
function afterSaving(event, proceed) {
  if (!edits.in("waiting").length || edits.failure) return;
  event.preventDefault();
  edits.send().then(proceed);
}
document.addEventListener("click", (event) => {
  const link = event.target.closest("a[href]:not([target])");
  if (link && !event.ctrlKey && !event.metaKey) afterSaving(event, () => location.assign(link.href));
});
document.addEventListener("submit", (event) => afterSaving(event, () => event.target.requestSubmit(event.submitter)));
addEventListener("beforeunload", (event) => edits.in("typing", "waiting").length && event.preventDefault());
addEventListener("online", () => edits.send());
addEventListener("focus", () => edits.send());

edits.addEventListener("change", () => showStatus(edits, cells, signIn));
edits.restore();
edits.send();

// Starts after the last row that has a figure, so that a stray key overwrites nothing.
const first = [...(document.querySelector(".grid")?.querySelectorAll("tr:not(.whole-month) input[data-key]") ?? [])];
const lastFilled = first.findLast((input) => input.value)?.closest("tr").rowIndex ?? -1;
first.find((input) => input.closest("tr").rowIndex > lastFilled && !input.disabled && !input.readOnly)?.focus();
