// A command as a shell reads it, as the address holds it, and as Python calls it.

/** Flags that mean nothing on a page, and whether each takes a value. */
const IGNORED = new Map([
  ["json", false],
  ["quiet", false],
  ["threads", true],
]);
/** Brings the contents of a file to the argument "-", in bash and zsh. */
const HERE_STRING = "<<<";

/**
 * Splits a line at its spaces, with the quotes and backslashes of a shell. Nothing is expanded.
 * @param {string} line
 */
export function words(line) {
  /** @type {string[]} */
  const found = [];
  let within = false;
  for (const [part, single, double, escaped] of line.matchAll(
    /\s+|\\\n|'([^']*)'|"((?:[^"\\]|\\.)*)"|\\(.)|[^\s'"\\]+|./gs,
  )) {
    if (/^(\s|\\\n)/.test(part)) {
      within = false;
    } else if (part === "'" || part === '"') {
      throw new Error(`the quote ${part} is not closed`);
    } else {
      const text = single ?? double?.replace(/\\([$`"\\])/g, "$1") ?? escaped ?? part;
      found.push((within ? found.pop() : "") + text);
      within = true;
    }
  }
  return found;
}

/** @param {Parameter} parameter */
export const flagOf = (parameter) => parameter.name.replaceAll("_", "-");

/**
 * Reads a command line, with or without "pisot". It throws an Error that says what is wrong.
 * @param {string} line
 * @param {Job[]} jobs
 * @returns {Command}
 */
export function parse(line, jobs) {
  const all = words(line.replace(/^\s*(\$ )?pisot\s/, ""));
  const job = jobs.find(({ name }) => name === all[0] || name === `${all[0]} ${all[1]}`);
  if (!job) {
    throw new Error(`there is no job “${all.slice(0, 2).join(" ")}”`);
  }
  const rest = all.slice(job.name.split(" ").length);
  /** @type {Record<string, string>} */
  const args = {};
  /** @type {string[]} */
  const places = [];
  for (let word = rest.shift(); word !== undefined; word = rest.shift()) {
    if (word === "--") {
      places.push(...rest.splice(0));
    } else if (word === HERE_STRING && places.includes("-")) {
      places[places.indexOf("-")] = rest.shift() ?? "";
    } else if (word.startsWith("--") || (job.draws && /^-o(=|$)/.test(word))) {
      readFlag(job, word.replace(/^-o/, "--output").slice(2), rest, args);
    } else {
      places.push(word);
    }
  }
  const input = job.input ? (places.shift() ?? "") : "";
  for (const { name } of job.parameters.filter((p) => p.placeholder).slice(0, places.length)) {
    args[name] = places.shift() ?? "";
  }
  if (places.length > 0) {
    throw new Error(`unexpected argument “${places[0]}”: put quotes around an expression that has spaces`);
  }
  return { job, input, args };
}

/**
 * @param {Job} job
 * @param {string} word the flag without its dashes, perhaps with "=" and a value
 * @param {string[]} rest the words after it, of which it may take one
 * @param {Record<string, string>} args
 */
function readFlag(job, word, rest, args) {
  const [flag = "", attached] = word.split(/=(.*)/s);
  const parameter = job.parameters.find((p) => !p.placeholder && flagOf(p) === flag);
  const output = job.draws && flag === "output";
  if (!parameter && !output && !IGNORED.has(flag)) {
    throw new Error(
      flag === "file" ? "the page reads no files: paste one input" : `${job.name} has no option --${flag}`,
    );
  }
  const takesValue = parameter ? !parameter.switch : output || IGNORED.get(flag);
  const value = attached ?? (takesValue ? rest.shift() : "true");
  if (value === undefined) {
    throw new Error(`--${flag} needs a value`);
  }
  if (parameter) {
    args[parameter.name] = value;
  }
}

/** @param {string} word */
const quote = (word) => (/^[\w+\-.,/:][\w+\-.,/:^=]*$/.test(word) ? word : `'${word.replaceAll("'", "'\\''")}'`);

/**
 * Returns the parameters that a command gives, with their texts, in the job's order.
 * @param {Command} command
 */
function given({ job, args }) {
  return job.parameters.flatMap((parameter) => {
    const text = args[parameter.name];
    return text === undefined ? [] : [{ parameter, text }];
  });
}

/**
 * The name of a file that holds the result.
 * @param {Command} command
 * @param {string} ending
 */
export const fileName = ({ job }, ending) => `${job.name.replace(/^plot /, "").replaceAll(" ", "-")}.${ending}`;

/**
 * Writes the command line, without "pisot".
 * @param {Command} command
 */
export function format(command) {
  const places = command.job.input ? [command.input] : [];
  const flags = [];
  const contents = [];
  for (const { parameter, text } of given(command)) {
    if (parameter.document) {
      places.push("-");
      contents.push(HERE_STRING, text);
    } else if (parameter.placeholder) {
      places.push(text);
    } else if (parameter.switch) {
      flags.push(`--${flagOf(parameter)}${text === "true" ? "" : `=${text}`}`);
    } else {
      flags.push(`--${flagOf(parameter)}`, text);
    }
  }
  if (command.job.draws) {
    flags.push("-o", fileName(command, command.args.format ?? "svg"));
  }
  const likeFlag = places.some((text) => /^(--|-[oh]$)/.test(text));
  const ordered = likeFlag ? [...flags, "--", ...places] : [...places, ...flags];
  return [command.job.name, ...ordered.map(quote), ...contents.map((word, i) => (i % 2 ? quote(word) : word))].join(
    " ",
  );
}

/** @param {Command} command */
export const fragment = (command) => `#${encodeURIComponent(format(command))}`;

/**
 * Undoes percent-encoding, and leaves a stray % as it is.
 * @param {string} hash
 */
export function lineOf(hash) {
  return hash.replace(/^#/, "").replace(/(%[\da-f]{2})+/gi, (run) => {
    const bytes = Uint8Array.from(run.slice(1).split("%"), (digits) => Number.parseInt(digits, 16));
    return new TextDecoder().decode(bytes);
  });
}

/** @param {string} text */
const literal = (text) => (/^(0|-?[1-9]\d{0,99})$/.test(text) ? text : JSON.stringify(text));

/**
 * Writes the call of the Python package.
 * @param {Command} command
 */
export function python(command) {
  const args = command.job.input ? [JSON.stringify(command.input)] : [];
  for (const { parameter, text } of given(command)) {
    const value = parameter.switch ? (text === "true" ? "True" : "False") : literal(text);
    args.push(parameter.placeholder ? value : `${parameter.name}=${value}`);
  }
  return `pisot.${command.job.name.replace(" ", ".")}(${args.join(", ")})`;
}
