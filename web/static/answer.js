// Lays out the answers of a job. Nothing here knows a job's fields: one answer is shown as the
// command prints it, and many as a table of their JSON.
import { button, capitalised, copyButton, element, save } from "./dom.js";
import { typeset } from "./typeset.js";

/** A longer text is folded to its two ends. */
const LONGEST_UNFOLDED = 360;
/** A longer text would hold up the browser, and can only be copied or saved. */
const LONGEST_SHOWN = 100_000;
const ROWS_AT_FIRST = 24;
const ROWS_AT_A_TIME = 500;

/** @typedef {(text: string) => HTMLElement} Setter */

/** @type {Setter} */
export const verbatim = (text) => element("span", { class: "math" }, text);

/** @param {number} n */
const count = (n) => n.toLocaleString("en");

/**
 * Returns the two ends of a long text, cut between terms where it has any.
 * @param {string} text
 */
function ends(text) {
  const head = text.slice(0, LONGEST_UNFOLDED / 3);
  const tail = text.slice(-LONGEST_UNFOLDED / 6);
  return `${head.replace(/(?<=\s)\S{1,60}$/, "").trimEnd()} … ${tail.replace(/^\S{1,40}(?=\s)/, "").trimStart()}`;
}

/**
 * Shows a value, folded if it is long. Its Copy button always takes all of it.
 * @param {string} text
 * @param {Setter} set
 */
export function value(text, set = typeset) {
  if (text.length <= LONGEST_UNFOLDED) {
    return set(text);
  }
  const shown = element("span", {}, set(ends(text)));
  let unfolded = false;
  const unfold = button("Show all", () => {
    unfolded = !unfolded;
    shown.replaceChildren(set(unfolded ? text : ends(text)));
    unfold.textContent = unfolded ? "Fold" : "Show all";
  });
  const digits = /^-?(\d+)$/.exec(text)?.[1];
  const tools = element(
    "span",
    { class: "fold" },
    digits ? `${count(digits.length)} digits` : `${count(text.length)} characters`,
    text.length <= LONGEST_SHOWN ? unfold : button("Save", () => save("value.txt", new Blob([text, "\n"]))),
    copyButton("Copy whole", () => text),
  );
  return element("span", {}, shown, tools);
}

/**
 * Makes a table whose later rows come on request.
 * @template Row
 * @param {Row[]} rows
 * @param {(row: Row) => HTMLElement[]} cells
 * @param {string[]} [headings]
 */
function table(rows, cells, headings) {
  const body = element("tbody");
  const more = button("", () => extend(ROWS_AT_A_TIME));
  /** @param {number} many */
  const extend = (many) => {
    body.append(
      ...rows.slice(body.rows.length, body.rows.length + many).map((row) => element("tr", {}, ...cells(row))),
    );
    more.textContent = `Show more of the ${count(rows.length)} rows`;
    more.hidden = body.rows.length === rows.length;
  };
  extend(rows.length < 2 * ROWS_AT_FIRST ? rows.length : ROWS_AT_FIRST);
  const head =
    headings &&
    element("thead", {}, element("tr", {}, ...headings.map((text) => element("th", { scope: "col" }, text))));
  return element("div", {}, element("table", { class: headings ? "list" : "facts" }, head, body), more);
}

/**
 * Shows lines that the command aligns with runs of spaces as a table, and others as a paragraph.
 * @param {string} block
 * @param {Setter} set
 */
function textBlock(block, set) {
  const rows = block.split("\n").map((line) => line.split(/ {2,}|\t/));
  if (rows.every((row) => row.length === 1)) {
    return element("p", { class: rows.length === 1 ? "lone" : "" }, value(rows.join(" "), set));
  }
  const width = rows.reduce((most, row) => Math.max(most, row.length), 0);
  return table(rows, ([first = "", ...rest]) => {
    if (rest.length === 0) {
      return [element("td", { colspan: String(width) }, value(first, set))];
    }
    const label = first ? element("th", { scope: "row" }, value(first, set)) : element("td");
    return [label, ...rest.map((text) => element("td", {}, value(text, set)))];
  });
}

/**
 * Shows text whose layout matters, as a program or a command line.
 * @param {string} text
 */
export function code(text) {
  const shown = text.length > LONGEST_SHOWN ? `${text.slice(0, LONGEST_SHOWN)} …` : text.trimEnd();
  return element("pre", { tabindex: "0" }, shown);
}

/** @param {Json | undefined} cell */
function cellText(cell) {
  if (typeof cell === "boolean") {
    return cell ? "yes" : "no";
  }
  return typeof cell === "object" ? JSON.stringify(cell) : String(cell ?? "");
}

/**
 * @param {Command} command
 * @param {Outcome} outcome
 * @param {(polynomial: string) => string} linkTo the address of the number that has this minimal polynomial
 * @returns {HTMLElement[]}
 */
export function answers({ job, args }, { answers, texts }, linkTo) {
  // Digits above 9 are letters, and no variables.
  const set = job.name === "expand" || (args.base && job.name !== "log") ? verbatim : typeset;
  const [first] = answers;
  if (!first) {
    return [];
  }
  if (args.certificate === "true" || job.name === "slp build") {
    return [code(texts.join(""))];
  }
  const rows = answers.filter((answer) => !Object.values(answer).some((cell) => typeof cell === "object"));
  if (rows.length === 0 || (answers.length === 1 && job.name !== "list")) {
    return texts.flatMap((text) => text.trimEnd().split("\n\n")).map((block) => textBlock(block, set));
  }
  const keys = [...new Set(rows.flatMap(Object.keys))];
  /** @param {JsonObject} row */
  const cells = (row) =>
    keys.map((key) => {
      const text = cellText(row[key]);
      const linked = key === "minimal_polynomial" && text && text.length <= LONGEST_UNFOLDED;
      return element("td", {}, linked ? element("a", { href: linkTo(text) }, set(text)) : value(text, set));
    });
  return [
    table(
      rows,
      cells,
      keys.map((key) => (key.length > 1 ? capitalised(key.replaceAll("_", " ")) : key)),
    ),
  ];
}

/** @type {Record<string, string>} */
const FAILURES = { input: "Not understood", limit: "Limit reached", undecided: "Undecided", cancelled: "Stopped" };

/**
 * Shows a failure, and the place in the text that it is about.
 * @param {Failure} error
 */
export function failure({ cause, message, text, column }) {
  const made = element("div", { class: `failure ${cause}`, role: "alert" });
  if (text !== undefined && column) {
    const around = 32;
    const characters = [...text];
    const before =
      (column > around + 1 ? "…" : "") + characters.slice(Math.max(0, column - 1 - around), column - 1).join("");
    const after = characters.slice(column, column + around).join("") + (characters.length > column + around ? "…" : "");
    made.append(element("p", { class: "place" }, before, element("mark", {}, characters[column - 1] ?? " "), after));
  }
  const heading = cause === "input" && !column ? "Refused" : (FAILURES[cause] ?? "Failed");
  const reason = column ? message.replace(/column \d+ of "(?:[^"\\]|\\.)*": /, `at character ${column}, `) : message;
  made.prepend(element("p", {}, element("strong", {}, `${heading}: `), reason.replace(/^(undecided: |stopped )/, "")));
  return made;
}
