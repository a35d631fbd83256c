// Keeps a blank row at the end of each of a form's tables.

for (const table of document.querySelectorAll("table[data-rows]")) {
  const rows = table.tBodies[0];
  const count = document.getElementById(`id_${table.dataset.rows}-TOTAL_FORMS`);
  const blank = table.querySelector("template").innerHTML;
  const keepBlankRow = () => {
    const last = [...(rows.lastElementChild?.querySelectorAll("input, select") ?? [])];
    if (last.length && last.every((field) => !field.value)) return;
    rows.insertAdjacentHTML("beforeend", blank.replaceAll("__prefix__", rows.children.length));
    count.value = rows.children.length;
  };
  rows.addEventListener("input", keepBlankRow);
  keepBlankRow();
}
