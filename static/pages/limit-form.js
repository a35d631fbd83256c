// Offers only the units and the fields that fit the quantity. A hidden field is disabled, so it is not sent.

const fits = JSON.parse(document.getElementById("fits").textContent);
const form = document.getElementById("record");
const { quantity, unit, less_than: bound } = form.elements;
const rows = document.getElementById("alternative-rows");
const count = form.elements["alternatives-TOTAL_FORMS"];
const blank = document.getElementById("blank-alternative").innerHTML;

function offerUnits(select, units) {
  const chosen = select.value;
  select.replaceChildren(...units.map((name) => new Option(name, name, false, name === chosen)));
}

function fit() {
  const chosen = fits[quantity.value];
  if (chosen) offerUnits(unit, chosen.units);
  const [within, under] = bound.options;
  within.text = chosen?.atLeast ? "at least" : "at most";
  under.hidden = under.disabled = Boolean(chosen?.atLeast);
  if (under.disabled) within.selected = true;
  for (const [name, shown] of Object.entries((chosen ?? fits.voc).shown)) {
    const field = form.elements[name];
    if (!field) continue;
    field.disabled = !shown;
    field.closest(".col-sm, fieldset").hidden = !shown;
  }
}

function fitRows() {
  if (rows.lastElementChild.querySelector("select").value && rows.children.length < form.elements["alternatives-MAX_NUM_FORMS"].value) {
    rows.insertAdjacentHTML("beforeend", blank.replaceAll("__prefix__", rows.children.length));
    count.value = rows.children.length;
  }
  for (const row of rows.children) {
    const [kind, value, unit, destruction, citation] = row.querySelectorAll("input, select");
    const chosen = fits[kind.value];
    if (chosen) offerUnits(unit, chosen.units);
    value.disabled = unit.disabled = citation.disabled = !chosen;
    destruction.disabled = !chosen?.atLeast;
  }
}

quantity.addEventListener("change", fit);
rows.addEventListener("change", ({ target }) => target.name.endsWith("-quantity") && fitRows());
// Going back in the browser restores the fields' values after the script has run.
window.addEventListener("pageshow", () => {
  fit();
  fitRows();
});
fit();
fitRows();
