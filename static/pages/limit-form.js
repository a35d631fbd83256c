// Offers only the units and the fields that fit the limit's quantity.

const unitsOf = JSON.parse(document.getElementById("units").textContent);
const { quantity, unit, period, cas } = document.getElementById("record").elements;

function fit() {
  const units = unitsOf[quantity.value];
  if (units) {
    const chosen = unit.value;
    unit.replaceChildren(...units.map((name) => new Option(name, name, false, name === chosen)));
  }
  cas.closest(".col-sm").hidden = quantity.value !== "chemical" && !cas.value;
}

quantity.addEventListener("change", () => {
  fit();
  // A content is judged as a daily average.
  if (unit.value.includes("/")) period.value = "day";
});
fit();
