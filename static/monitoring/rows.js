// Adds a blank row to a table of gas streams, monitors or openings.

for (const table of document.querySelectorAll("[data-rows]")) {
  const rows = table.querySelector("tbody");
  table.querySelector("button").addEventListener("click", () => {
    rows.insertAdjacentHTML("beforeend", table.querySelector("template").innerHTML.replaceAll("__prefix__", rows.children.length));
    table.querySelector("[name$=TOTAL_FORMS]").value = rows.children.length;
    rows.lastElementChild.querySelector("select, input").focus();
  });
}
