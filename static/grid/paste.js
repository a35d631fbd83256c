// Places a block copied from a spreadsheet: by its dates and headings if it has them, or else from the cell in focus.

import { columnOf, rowOf } from "./keys.js";

const MONTHS = ["jan", "feb", "mar", "apr", "may", "jun", "jul", "aug", "sep", "oct", "nov", "dec"];
const UNIT_WORDS = { gallons: "gal", quarts: "qt", pints: "pt", liters: "l", pounds: "lb", lbs: "lb", kilograms: "kg" };
const isNumber = (text) => /^[-+]?[\d.,]*\d[\d.,]*$/.test(text);
const isTotal = (text) => /^(grand |monthly )?(total|sum)s?:?$/i.test(text);
const words = (text) => text.toLowerCase().match(/[\p{L}\d]+/gu) ?? [];
const plain = (text) => words(text).join(" ");

export class PasteError extends Error {}

function plainDate(text) {
  return words(text)
    .filter((word) => !/^(mon|tue|wed|thu|fri|sat|sun)/.test(word))
    .map((word) => (/^\d+$/.test(word) ? Number(word) : word.slice(0, 3)))
    .join(" ");
}

// The ways that Excel writes a day or a month in the US.
function spellings(period) {
  const [year, month, day] = period.split("-").map(Number);
  const name = MONTHS[month - 1];
  const withYears = (...parts) => [year, year % 100].map((each) => [...parts, each].join(" "));
  if (!day) return [`${year} ${month}`, `${year} ${month} 1`, ...withYears(name), `${month} ${year}`, ...withYears(month, 1)];
  const undated = [`${month} ${day}`, `${day} ${name}`, `${name} ${day}`];
  return [`${year} ${month} ${day}`, ...undated, ...undated.flatMap((each) => withYears(each))];
}

function isNamed(heading, text) {
  const { period, title, subtitle, name } = heading?.dataset ?? {};
  if (period) return isNumber(text) ? false : spellings(period).includes(plainDate(text));
  if (!title || !plain(text)) return false;
  const names = [title, name, `${title} ${name}`];
  // Recovered solvent has its density after its unit.
  const withUnit = names.flatMap((each) => [`${each} ${subtitle}`, `${each} ${subtitle.split(" at ")[0]}`]);
  return [...(subtitle.endsWith("recovered") ? [] : names), ...withUnit].map(plain).includes(plain(text));
}

const rowHeading = (input) => input.closest("tr").cells[0];

function columnHeading(input) {
  return input.closest("table").tHead.rows[1]?.cells[input.closest("td").cellIndex - 1];
}

// A product that runs on several lines goes to the line in focus.
function columnNamed(text, focused) {
  const found = rowOf(focused).filter((input) => isNamed(columnHeading(input), text));
  const near = found.filter((input) => columnHeading(input).dataset.source === columnHeading(focused).dataset.source);
  const [input, another] = near.length ? near : found;
  if (another) throw new PasteError(`“${text}” fits more than one column. Paste from a cell of its line, with its unit in the heading.`);
  return input;
}

// A list of monthly totals has one column, whose heading need only agree with the row's unit.
function fitsList(heading, input) {
  const unit = rowHeading(input).dataset.subtitle?.split(/[ ,]/)[0].toLowerCase();
  const said = words(heading).filter((word) => !/^(amount|quantity|qty|usage|used)$/.test(word));
  return Boolean(unit) && said.every((word) => (UNIT_WORDS[word] ?? word) === unit);
}

function rowNamed(text, focused, isDayNumber) {
  const found = columnOf(focused).filter((input) => {
    const heading = rowHeading(input);
    return isNamed(heading, text) || (isDayNumber && Number(heading.dataset.period?.slice(8)) === Number(text || NaN));
  });
  if (found.length > 1) throw new PasteError(`“${text}” fits more than one row. Put its unit after it.`);
  return found[0];
}

// Returns a map from each cell to its text, or throws if any figure has no place.
export function place(clipboard, focused) {
  let rows = clipboard.replace(/\r?\n$/, "").split(/\r?\n/).map((row) => row.split("\t").map((text) => text.trim()));
  const startsWithLabel = /^(date|day|month|product|code)$/i.test(rows[0][0]);
  // Codes may be all digits, so those count as headings or labels only if every one of them is known.
  const allKnown = (texts, find) => texts.some(Boolean) && texts.every((text) => !text || find(text, focused));
  const hasHeadings =
    startsWithLabel ||
    rows[0].some((text) => !isNumber(text) && columnNamed(text, focused)) ||
    (rows.length > 1 && allKnown(rows[0], columnNamed));
  const headings = hasHeadings ? rows.shift() : null;
  rows = rows.filter(([first]) => !isTotal(first));
  const looksLikeLabel = (text) => text && !isNumber(text) && (/\d[-/ ]\w|\w[-/ ]\d/.test(text) || rowNamed(text, focused));
  const labels = rows.filter((row) => row.length > 1).map(([first]) => first);
  const hasLabels = startsWithLabel || labels.some(looksLikeLabel) || allKnown(labels, rowNamed);

  const [column, across] = [columnOf(focused), rowOf(focused)];
  const placed = new Map();
  rows.forEach((row, down) => {
    const start = hasLabels ? rowNamed(row[0], focused, startsWithLabel) : column[column.indexOf(focused) + down];
    row.slice(hasLabels ? 1 : 0).forEach((text, right) => {
      const heading = headings?.[right + (hasLabels ? 1 : 0)] ?? "";
      if (isTotal(heading)) return;
      const isByName = headings && !(start && fitsList(heading, start));
      const top = isByName ? columnNamed(heading, focused) : across[across.indexOf(focused) + right];
      const input = start && top && rowOf(start)[across.indexOf(top)];
      if (input && !input.disabled && !input.readOnly && !placed.has(input)) placed.set(input, text);
      else if (!text || text === input?.value) return;
      else if (!start) throw new PasteError(hasLabels ? `“${row[0]}” is not a row of this grid.` : "The block has more rows than fit below this cell.");
      else if (!top) throw new PasteError(headings ? `“${heading}” is not a column of this grid. Add it, or copy without the headings.` : "The block has more columns than fit beside this cell.");
      else if (placed.has(input)) throw new PasteError(`The block has two rows or columns for ${input.ariaLabel}. Add them up first.`);
      else throw new PasteError(`${input.ariaLabel} cannot take a figure.`);
    });
  });
  return placed;
}
