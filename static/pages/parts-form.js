// Keeps a blank row at the end of the ingredients or the recipe, and says when the live figures are stale.

const rows = document.getElementById("parts");
const count = document.getElementById("id_parts-TOTAL_FORMS");
const blank = document.getElementById("blank-part").innerHTML;

function keepBlankRow() {
  const last = [...(rows.lastElementChild?.querySelectorAll("input, select") ?? [])];
  if (last.length && last.every((field) => !field.value)) return;
  rows.insertAdjacentHTML("beforeend", blank.replaceAll("__prefix__", rows.children.length));
  count.value = rows.children.length;
}

rows.addEventListener("input", keepBlankRow);
keepBlankRow();

const derived = document.getElementById("derived");
const sayStale = () => {
  derived.textContent = "The figures cannot be worked out just now. Check that you are connected and signed in.";
};
derived.addEventListener("htmx:sendError", sayStale);
derived.addEventListener("htmx:beforeSwap", ({ detail }) => {
  if (detail.isError || !detail.xhr.responseURL.endsWith(derived.getAttribute("hx-post"))) {
    detail.shouldSwap = false;
    sayStale();
  }
});
