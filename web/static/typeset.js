// Typesets the mathematics in the text that pisot prints. It uses plain elements, which
// break into lines and need no font. The signs ^ and * stay in the text unseen, so
// that a selection pastes, and a screen reader speaks, the formula as it was.
import { element } from "./dom.js";

const GREEK = new Map([
  ["alpha", "α"],
  ["beta", "β"],
  ["lambda", "λ"],
  ["rho", "ρ"],
  ["theta", "θ"],
  ["pi", "π"],
]);
const FUNCTIONS = new Set(["sqrt", "root", "cos", "sin", "log", "floor", "ceil", "round", "Rf", "Sf", "Jf", "cn"]);
const SIGNS = new Map([
  ["-", "−"],
  ["->", "→"],
  ["<=", "≤"],
  [">=", "≥"],
  ["!=", "≠"],
  ["...", "…"],
]);
const TOKEN =
  /\^(?:-?\d+|[A-Za-z]|\((?:[^()]|\([^()]*\))*\))|\d\.?\d*e-?\d+|\d+(?:\.\d+)?|c(?:\d+|n)\b|[A-Za-z]+|->|[<>!]=|\.\.\.|./gs;

/** @param {string} text */
const unseen = (text) => element("span", { class: "unseen" }, text);

/**
 * @param {string} token
 * @param {string} next the token after it
 * @returns {(Node | string)[]}
 */
function typesetToken(token, next) {
  const [, mantissa, exponent] = /^([\d.]+)e(-?\d+)$/.exec(token) ?? [];
  if (mantissa && exponent) {
    return [`${mantissa}×10`, ...typesetToken(`^${exponent}`, "")];
  }
  if (token.startsWith("^(")) {
    return [unseen("^("), element("sup", {}, ...formula(token.slice(2, -1))), unseen(")")];
  }
  if (token.length > 1 && token.startsWith("^")) {
    return [unseen("^"), element("sup", {}, ...formula(token.slice(1)))];
  }
  if (token === "*") {
    return [/^[A-Za-z(]/.test(next) && !FUNCTIONS.has(next) ? unseen("*") : "·"];
  }
  if (/^c(\d+|n)$/.test(token)) {
    return [element("var", {}, "c"), element("sub", {}, ...formula(token.slice(1)))];
  }
  if (/^([A-Za-z]|[RSJ]f)$/.test(token) || GREEK.has(token)) {
    const upright = token === "Z" || token === "Q";
    return [upright ? element("b", {}, token) : element("var", {}, token === "I" ? "i" : (GREEK.get(token) ?? token))];
  }
  return [SIGNS.get(token) ?? token];
}

/**
 * @param {string} source
 * @returns {(Node | string)[]}
 */
function formula(source) {
  const tokens = source.match(TOKEN) ?? [];
  if (source.includes("->")) {
    // The words of a substitution are strings of letters, and no names.
    return tokens.map((token) => (/^[A-Za-z]/.test(token) ? element("var", {}, token) : (SIGNS.get(token) ?? token)));
  }
  return tokens.flatMap((token, i) => typesetToken(token, tokens[i + 1] ?? ""));
}

/** @param {string} word */
function isMathematics(word) {
  if (word.includes("->")) {
    return true;
  }
  const names = word.match(/[A-Za-z]+/g) ?? [];
  const english = /^\(?([aAI]|root|round|floor|log)[.,:;]?$|'[st]\b|\b[a-z]\.[a-z]\./.test(word);
  return !english && names.every((name) => name.length === 1 || GREEK.has(name) || FUNCTIONS.has(name));
}

/**
 * Typesets words with formulas among them.
 * @param {string} text
 */
export function typeset(text) {
  const made = element("span", { class: "math" });
  // An exponent in brackets may hold spaces.
  for (const word of text.match(/(?:\^\((?:[^()]|\([^()]*\))*\)|\S)+|\s+/g) ?? []) {
    made.append(...(isMathematics(word) ? formula(word) : [word]));
  }
  return made;
}

/** @param {number[][]} rows */
export function matrix(rows) {
  const lines = rows.map((row) => element("tr", {}, ...row.map((entry) => element("td", {}, typeset(String(entry))))));
  return element("table", { class: "matrix" }, element("tbody", {}, ...lines));
}
