// Moves between cells as a spreadsheet does.

const usable = (input) => input && !input.disabled;

export function columnOf(input) {
  const index = input.closest("td").cellIndex;
  return [...input.closest("tbody").rows].map((row) => row.cells[index]?.querySelector("input")).filter(Boolean);
}

export const rowOf = (input) => [...input.closest("tr").querySelectorAll("input[data-key]")];

// Every cell of the page, column after column, so that Enter alone goes through them all.
function downwards() {
  const tables = [...document.querySelectorAll(".grid")].map((table) => table.querySelector("input[data-key]"));
  return tables.filter(Boolean).flatMap((first) => rowOf(first).flatMap(columnOf));
}

function neighbor(inputs, input, step) {
  const open = inputs.filter(usable);
  return open[open.indexOf(input) + step];
}

function destination({ key, shiftKey, target: input }) {
  const { selectionStart: start, selectionEnd: end, value } = input;
  if (key === "Enter") {
    const isLastDay = !shiftKey && !neighbor(columnOf(input), input, 1);
    const next = neighbor(downwards(), input, shiftKey ? -1 : 1);
    // After a column's last day comes the next column's first, not its monthly total.
    return isLastDay && next?.closest(".whole-month") ? (neighbor(columnOf(next), next, 1) ?? next) : (next ?? input);
  }
  if (shiftKey) return null;
  if (key === "ArrowDown") return neighbor(columnOf(input), input, 1) ?? input;
  if (key === "ArrowUp") return neighbor(columnOf(input), input, -1) ?? input;
  if (key === "ArrowLeft" && start === 0) return neighbor(rowOf(input), input, -1);
  if (key === "ArrowRight" && end === value.length) return neighbor(rowOf(input), input, 1);
  return null;
}

export function handleKey(event, cells) {
  const input = event.target;
  const next = destination(event);
  if (next) {
    cells.commit(input);
    next.focus();
    next.select();
  } else if (event.key === "Escape") cells.takeBack(input);
  else if (event.key === "F2") input.setSelectionRange(input.value.length, input.value.length);
  else if (event.key === "d" && (event.ctrlKey || event.metaKey)) {
    const above = neighbor(columnOf(input), input, -1);
    if (above && !above.closest(".whole-month") && !input.readOnly) cells.put(input, above.value);
  } else return;
  event.preventDefault();
}
