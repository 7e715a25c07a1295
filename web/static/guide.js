// What the page suggests: the examples, the first answers about a text, and the jobs that suit it.
import { parse } from "./command.js";

/** Each is a title, its mathematics, and a command line. */
export const EXAMPLES = [
  ["A polynomial", "x^3 - x - 1", "check 'x^3 - x - 1'"],
  ["Lehmer’s number", "x^10 + x^9 - x^7 - ... + x + 1", "check 'x^10 + x^9 - x^7 - x^6 - x^5 - x^4 - x^3 + x + 1'"],
  ["A Pisot generator of a field", "Q(2*cos(2*pi/17))", "find '2*cos(2*pi/17)' --smallest"],
  ["A substitution", "a->ab, b->ac, c->a", "check 'a->ab, b->ac, c->a'"],
  ["A matrix", "[2, 1; 1, 1]", "check '[2, 1; 1, 1]'"],
  ["A sequence", "a(n) = a(n-2) + a(n-3)", "term 'a(n) = a(n-2) + a(n-3); a(0) = 3; a(1) = 0; a(2) = 2' 0..9"],
  ["The digits of a huge term", "F(10^18)", "digits fibonacci 10^18"],
  ["All Pisot numbers in an interval", "[1, 1.6]", "list 1 1.6"],
];

/** What a job's input may be, by its placeholder. Others, as the ends of an interval, take numbers. */
const INPUTS = new Map([
  ["NUMBER", { topic: "Numbers", kinds: ["number", "polynomial", "matrix", "substitution"] }],
  ["POLY", { topic: "Polynomials", kinds: ["number", "polynomial", "matrix", "substitution"] }],
  ["FIELD", { topic: "Fields", kinds: ["field", "number", "polynomial", "matrix", "substitution"] }],
  ["SEQUENCE", { topic: "Sequences", kinds: ["sequence"] }],
  ["LOW", { topic: "Lists", kinds: [] }],
  ["", { topic: "Lists", kinds: [] }],
]);
const GROUPS = new Map([
  ["prove", "Proofs for every term"],
  ["plot", "Pictures"],
  ["ring", "Rings Z[α]"],
  ["slp", "Straight-line programs"],
]);
const TOPICS = ["Numbers", "Polynomials", "Fields", "Sequences", "Proofs for every term", "Pictures", "Lists"];

/**
 * The placeholder that tells how a job's input is read.
 * @param {Job} job
 */
export function inputOf({ name, input }) {
  if (name.startsWith("prove ")) {
    return "SEQUENCE";
  }
  return INPUTS.has(input) ? input : "NUMBER";
}

/**
 * Sorts the jobs under headings.
 * @param {Job[]} jobs
 */
export function topics(jobs) {
  /** @type {Map<string, Job[]>} */
  const sorted = new Map(TOPICS.map((topic) => [topic, []]));
  for (const job of jobs) {
    const [group = "", member] = job.name.split(" ");
    const topic = member ? (GROUPS.get(group) ?? group) : (INPUTS.get(inputOf(job))?.topic ?? "");
    sorted.set(topic, [...(sorted.get(topic) ?? []), job]);
  }
  return [...sorted].filter(([, members]) => members.length > 0);
}

/**
 * @param {Job} job
 * @param {Reading} reading
 */
export function suits(job, { kind, complex }) {
  return complex
    ? job.name.endsWith("roots")
    : (INPUTS.get(inputOf(job))?.kinds.some((taken) => taken === kind) ?? false);
}

/**
 * Whether a job stays when the box gets a new text. Where it does not, the text gets its first job.
 * @param {Job} job
 * @param {string} text
 * @param {Reading | undefined} reading nothing where the text could not be read without a job
 */
export function stays(job, text, reading) {
  const first = job.name === "check" || job.name === "term";
  if (!reading) {
    return !first;
  }
  // A number may be the end of an interval, a constant sequence, or the name of a sequence too.
  const takesNumbers = job.input === "LOW" || (inputOf(job) === "SEQUENCE" && (!first || /^tribonacci$/i.test(text)));
  return reading.kind === "number"
    ? takesNumbers || (suits(job, reading) && inputOf(job) !== "POLY")
    : suits(job, reading);
}

/**
 * Returns those of the arguments that hold for another job too.
 * @param {Record<string, string>} args
 * @param {Job} job
 */
export function carried(args, job) {
  const shared = job.parameters.filter(({ name, setting }) => setting || name === "offset").map(({ name }) => name);
  return Object.fromEntries(Object.entries(args).filter(([name]) => shared.includes(name)));
}

/**
 * Returns a job's command for what the box holds, or its first example where that does not suit it.
 * @param {Job} job
 * @param {Job[]} jobs
 * @param {Command | undefined} current
 * @param {Reading | undefined} reading
 * @returns {Command}
 */
export function startOf(job, jobs, current, reading) {
  const example = job.examples[0] ? parse(job.examples[0], jobs) : { job, input: "", args: {} };
  if (!current || !reading || !suits(job, reading)) {
    return example;
  }
  const args = carried(current.args, job);
  for (const { name } of job.parameters.filter(({ required }) => required)) {
    args[name] = example.args[name] ?? "";
  }
  const minimal = inputOf(job) === "POLY" && reading.kind === "number";
  return { job, input: minimal ? (reading.polynomial ?? "") : current.input, args };
}

/**
 * A job by its name, with its arguments.
 * @typedef {{job: string, input: string, args?: Record<string, string>, heading?: string}} Suggestion
 */

/**
 * The job that answers first about a text.
 * @param {string} input
 * @param {Reading} reading
 * @returns {Suggestion}
 */
export function firstJob(input, { kind, complex, offset }) {
  switch (kind) {
    case "sequence":
      return { job: "term", input, args: { n: `${offset}..${offset + 9}` } };
    case "field":
      return { job: "field", input };
    default:
      return { job: complex ? "roots" : "check", input };
  }
}

/**
 * Whether a command is just the first job about its text, and so no choice of the user.
 * @param {Command} command
 * @param {Reading} reading
 */
export function isFirst({ job, input, args }, reading) {
  const first = firstJob(input, reading);
  return (
    first.job === job.name && job.parameters.every(({ name, setting }) => setting || args[name] === first.args?.[name])
  );
}

/**
 * What follows the answer of the first job. The page passes over any that fail.
 * @param {string} input
 * @param {Reading} reading
 * @param {JsonObject} answer
 * @returns {Suggestion[]}
 */
export function companions(input, { kind, polynomial }, answer) {
  /** @type {Suggestion[]} */
  const found = [];
  if (kind === "sequence") {
    found.push(
      { job: "check", input: `growth(${input})`, heading: "Its rate of growth" },
      { job: "prove zeros", input, heading: "All its zeros" },
      { job: "prove positive", input, heading: "Is every term positive?" },
    );
  }
  if (kind === "polynomial" && answer.reducible) {
    found.push({ job: "roots", input, heading: "The roots of all its factors" });
  }
  if (answer.kind === "pisot" && answer.unit && answer.degree === 3) {
    found.push({ job: "plot tile", input, heading: "Its Rauzy fractal" });
  }
  if (polynomial) {
    const heading = {
      sequence: "The roots of its rule",
      number: "Its conjugates",
      matrix: "Its eigenvalues",
      substitution: "Its eigenvalues",
    };
    found.push({
      job: "plot roots",
      input: polynomial,
      heading: new Map(Object.entries(heading)).get(kind) ?? "The roots",
    });
  }
  return found;
}
