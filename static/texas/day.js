// Keyboard entry of a day's jobs. There is always a blank row at the end.

const form = document.getElementById("jobs");
const rows = form.querySelector("tbody");
const field = (row, name) => row?.querySelector(`[name$="-${name}"]`);
let unsaved = "refused" in form.dataset;

function keepBlankRow() {
  const last = rows.lastElementChild;
  const isBegun = field(last, "product").value || field(last, "quantity").value;
  if (!isBegun || rows.children.length >= form.elements["jobs-MAX_NUM_FORMS"].value) return;
  rows.insertAdjacentHTML("beforeend", form.querySelector("template").innerHTML.replaceAll("__prefix__", rows.children.length));
  form.elements["jobs-TOTAL_FORMS"].value = rows.children.length;
  field(rows.lastElementChild, "line").value = field(last, "line").value;
}

function enter(input) {
  input?.focus();
  input?.select?.();
}

form.addEventListener("input", () => {
  unsaved = true;
  keepBlankRow();
});

form.addEventListener("keydown", (event) => {
  const row = event.target.closest("tbody tr");
  if (event.key === "Enter" && (event.ctrlKey || event.metaKey)) {
    form.requestSubmit(form.querySelector("button"));
  } else if (row && event.key === "Enter") {
    const next = event.shiftKey ? row.previousElementSibling : row.nextElementSibling;
    enter(next && field(next, field(next, "product").value ? "quantity" : "line"));
  } else if (row && event.target.matches("input") && ["ArrowUp", "ArrowDown"].includes(event.key)) {
    const next = event.key === "ArrowUp" ? row.previousElementSibling : row.nextElementSibling;
    enter(field(next, event.target.name.split("-").pop()));
  } else {
    return;
  }
  event.preventDefault();
});

form.addEventListener("submit", () => (unsaved = false));
window.addEventListener("beforeunload", (event) => unsaved && event.preventDefault());

keepBlankRow();
const first = rows.firstElementChild;
if (unsaved) enter(form.querySelector(".is-invalid"));
else if ("empty" in form.dataset) enter(field(first, field(first, "product").value ? "quantity" : "line"));
