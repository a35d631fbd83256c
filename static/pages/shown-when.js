// Shows a field only while others have certain values. A hidden field is disabled, so it is not sent.

const form = document.getElementById("record");
const fields = [...form.querySelectorAll("[data-shown-when]")];

function valuesOf(name) {
  const sent = new FormData(form).getAll(name);
  return sent.length ? sent : [""];
}

function fit() {
  // In the page's order, so that a field can depend on one that has just been hidden.
  for (const field of fields) {
    const wanted = Object.entries(JSON.parse(field.dataset.shownWhen));
    field.disabled = !wanted.every(([name, values]) => valuesOf(name).some((value) => values.includes(value)));
    field.closest(".col-sm").hidden = field.disabled;
  }
  for (const group of form.querySelectorAll("[data-hidden-when-empty]")) {
    group.hidden = !group.querySelector("input:enabled");
  }
}

form.addEventListener("change", fit);
// Going back in the browser restores the fields' values after the script has run.
window.addEventListener("pageshow", fit);
fit();
