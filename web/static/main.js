// The page. The address holds a command line, and all that is shown follows from it.
import { failure, value } from "./answer.js";
import { fragment, lineOf, parse } from "./command.js";
import { announce, byId, capitalised, element } from "./dom.js";
import { Engine } from "./engine.js";
import { carried, companions, EXAMPLES, firstJob, inputOf, isFirst, startOf, stays, suits, topics } from "./guide.js";
import { argumentsIn, optionsOf } from "./options.js";
import { forScreen, having, result } from "./result.js";
import { matrix, typeset } from "./typeset.js";

/** A proof that the user did not ask for may take only so long. */
const COMPANION_TIMEOUT = "8s";

const form = byId("question", HTMLFormElement);
const box = byId("box", HTMLTextAreaElement);
const boxLabel = byId("box-label", HTMLLabelElement);
const readAs = byId("reading", HTMLElement);
const options = byId("options", HTMLElement);
const results = byId("results", HTMLElement);
const navigation = byId("jobs", HTMLElement);
const ANY_INPUT = boxLabel.textContent;

/**
 * What the page shows. Work that finds another in its place has been overtaken, and ends.
 * @type {{command?: Command, reading?: Reading | undefined}}
 */
let view = {};
/** @type {Job[]} */
let jobs = [];
const engine = new Engine(showProgress);

/** @type {import("./result.js").Host} */
const host = {
  run: (command) => engine.run(command),
  command(name, input, args = {}) {
    const job = jobs.find((known) => known.name === name);
    return job && { job, input, args };
  },
};

/** @param {Progress | undefined} progress */
function showProgress(progress) {
  const activity = byId("activity", HTMLElement);
  if (!progress && activity.contains(document.activeElement)) {
    byId("run", HTMLElement).focus();
  }
  activity.hidden = !progress;
  if (progress) {
    const { stage, done, total, best } = progress;
    const bar = byId("progress", HTMLProgressElement);
    if (total) {
      bar.value = done / total;
    } else {
      bar.removeAttribute("value");
    }
    const share = done ? `: ${done.toLocaleString("en")}${total ? ` of ${total.toLocaleString("en")}` : ""}` : "";
    byId("stage", HTMLElement).textContent = capitalised(stage) + share + (best ? `; best so far ${best}` : "");
  }
}

/** @param {Reading} reading */
function showReading({ lines }) {
  const rows = lines.flatMap((line, i) => [
    element("dt", {}, i === 0 ? `Read as ${line.label}` : line.label),
    element("dd", {}, line.matrix ? matrix(line.matrix) : value(line.text)),
  ]);
  readAs.replaceChildren(element("dl", {}, ...rows));
}

/** Makes each job a link to its answer about what the box holds. */
function showJobs() {
  const { command, reading } = view;
  for (const link of navigation.querySelectorAll("a")) {
    const job = jobs.find(({ name }) => name === link.dataset.job);
    if (job) {
      const current = job === command?.job;
      const fits = current || !reading || suits(job, reading);
      link.href = fragment(current ? command : startOf(job, jobs, command, reading));
      link.title = job.summary + (fits ? "" : " (opens an example)");
      link.ariaCurrent = String(current);
      link.classList.toggle("other", !fits);
    }
  }
}

function fitBox() {
  box.style.height = "auto";
  box.style.height = `${box.scrollHeight + box.offsetHeight - box.clientHeight}px`;
}

/**
 * Stops all work, and empties what it has shown.
 * @param {typeof view} next
 */
function begin(next) {
  engine.stop();
  view = next;
  for (const picture of results.querySelectorAll("img")) {
    URL.revokeObjectURL(picture.src);
  }
  results.replaceChildren();
  results.ariaBusy = "true";
  readAs.replaceChildren();
  for (const faulty of form.querySelectorAll("[aria-invalid]")) {
    faulty.ariaInvalid = null;
  }
  byId("welcome", HTMLElement).hidden = true;
  announce("");
  return view;
}

/** @param {Command | undefined} command */
function showForm(command) {
  const focused = options.contains(document.activeElement) ? document.activeElement?.id : undefined;
  box.value = command?.input ?? "";
  box.hidden = command?.job.input === "";
  boxLabel.hidden = box.hidden;
  boxLabel.textContent = command?.job.input === "LOW" ? "The lower end of the interval" : ANY_INPUT;
  fitBox();
  options.replaceChildren(...(command ? optionsOf(command, jobs) : []));
  if (focused) {
    document.getElementById(focused)?.focus();
  }
  document.title = command ? `${command.job.name} ${command.input.slice(0, 60)} · pisot` : "pisot";
  showJobs();
}

/**
 * Selects the place of an error in the field that holds its text.
 * @param {Failure} error
 */
function pointAt({ text, column }) {
  const fields = [box, ...options.querySelectorAll("input")];
  const field = text === undefined ? undefined : fields.find(({ value }) => value.trim() === text.trim());
  if (field && text !== undefined && column) {
    const characters = [...text];
    const start = field.value.indexOf(text) + characters.slice(0, column - 1).join("").length;
    field.ariaInvalid = "true";
    field.focus();
    field.setSelectionRange(start, start + (characters[column - 1]?.length ?? 0));
  }
}

/**
 * Shows how the input of a command is read, its result, and after the first job its companions.
 * @param {Command} command
 * @param {Outcome<Reading>} [known] the reading of a new text, whose failure then stands for the result
 */
async function answer(command, known) {
  const mine = begin({ command });
  showForm(command);
  const { job, input, args } = command;
  const missing = (job.input && !input) || job.parameters.some(({ name, required }) => required && !args[name]);
  const read = known ?? (input ? await engine.read(input, inputOf(job), args) : undefined);
  const reading = read?.answers[0];
  if (view !== mine) {
    return;
  }
  if (reading) {
    mine.reading = reading;
    showReading(reading);
    showJobs();
  }
  if (missing) {
    results.append(element("p", { class: "aside" }, "Fill in the empty field, and press Run."));
    results.ariaBusy = "false";
    return;
  }
  const error = known || read?.error?.cause === "cancelled" ? read?.error : undefined;
  const outcome = error ? { answers: [], texts: [], remarks: [], error } : await engine.run(forScreen(command));
  if (view !== mine) {
    return;
  }
  results.append(result(host, command, outcome));
  if (outcome.error) {
    pointAt(outcome.error);
  } else if (reading && outcome.answers[0] && firstJob(input, reading).job === job.name) {
    await accompany(command, companions(input, reading, outcome.answers[0]));
  }
  if (view === mine) {
    results.ariaBusy = "false";
    announce(outcome.error ? "" : "The result is ready.");
  }
}

/**
 * @param {Command} first
 * @param {import("./guide.js").Suggestion[]} suggestions
 */
async function accompany({ args }, suggestions) {
  const mine = view;
  for (const { job, input, heading } of suggestions) {
    const command = host.command(job, input);
    if (!command) {
      continue;
    }
    command.args = carried(args, command.job);
    const outcome = await engine.run(
      having(forScreen(command), command.job.draws ? {} : { timeout: COMPANION_TIMEOUT }),
    );
    if (view !== mine || outcome.error?.cause === "cancelled") {
      return;
    }
    if (outcome.answers.length > 0) {
      results.append(result(host, command, outcome, heading));
    }
  }
}

/** @param {Failure} error */
function refuse(error) {
  results.replaceChildren(failure(error));
  results.ariaBusy = "false";
  pointAt(error);
}

/**
 * @param {Command} command
 * @param {Outcome<Reading>} [reading]
 */
function go(command, reading) {
  if (location.hash !== new URL(fragment(command), location.href).hash) {
    history.pushState(null, "", fragment(command));
  }
  return answer(command, reading);
}

/**
 * Reads a command line, and shows why where it cannot.
 * @param {string} line
 */
function commandIn(line) {
  try {
    return parse(line, jobs);
  } catch (cause) {
    begin({});
    options.replaceChildren();
    showJobs();
    refuse({ cause: "input", message: cause instanceof Error ? cause.message : String(cause) });
    return undefined;
  }
}

function followAddress() {
  const line = lineOf(location.hash);
  if (line.trim() === "") {
    begin({});
    showForm(undefined);
    results.ariaBusy = "false";
    byId("welcome", HTMLElement).hidden = false;
    return;
  }
  const command = commandIn(line);
  if (command) {
    answer(command);
  }
  if (form.getBoundingClientRect().top < 0) {
    form.scrollIntoView();
  }
}

/** Answers what the form holds. A new text keeps the job that the user chose, if it suits that job. */
async function submit() {
  const text = box.value.trim();
  const { command, reading } = view;
  if (/^(\$ )?pisot\s/.test(text)) {
    const typed = commandIn(text);
    return typed && go(typed);
  }
  const edited = command && { job: command.job, input: text, args: argumentsIn(form, command.job) };
  if (edited && (text === command.input || text === "")) {
    return go(edited);
  }
  if (text === "") {
    return box.focus();
  }
  const mine = begin({ ...view });
  const args = edited?.args ?? {};
  const read = await engine.read(text, "", args);
  const [found] = read.answers;
  if (view !== mine) {
    return;
  }
  const chosen = edited && !(reading && isFirst({ ...edited, input: command.input }, reading));
  if (chosen && stays(edited.job, text, found)) {
    return go(edited, read.error?.cause === "cancelled" ? read : undefined);
  }
  const first = found ? firstJob(text, found) : { job: "check", input: text };
  const next = host.command(first.job, text, first.args);
  return next && go(having(next, carried(args, next.job)), read);
}

async function start() {
  /** @type {Job[]} */
  const listed = await (await fetch("jobs.json")).json();
  jobs = listed;
  for (const [topic, members] of topics(jobs)) {
    const links = members.map(({ name }) =>
      element("li", {}, element("a", { "data-job": name, "aria-label": name }, name.replace(/.* /, ""))),
    );
    navigation.append(element("div", {}, element("h2", {}, topic), element("ul", {}, ...links)));
  }
  for (const [title = "", mathematics = "", line = ""] of EXAMPLES) {
    byId("examples", HTMLElement).append(
      element("li", {}, element("a", { href: fragment(parse(line, jobs)) }, title, typeset(mathematics))),
    );
  }
  addEventListener("hashchange", followAddress);
  // What was typed while this loaded must stay.
  if (location.hash) {
    followAddress();
  } else {
    showJobs();
  }
}

const started = start().catch((cause) =>
  refuse({ cause: "other", message: `the list of jobs could not be loaded (${cause})` }),
);

form.addEventListener("submit", (event) => {
  event.preventDefault();
  started.then(submit);
});
box.addEventListener("keydown", (event) => {
  if (event.key === "Enter" && !event.shiftKey && !event.isComposing) {
    event.preventDefault();
    form.requestSubmit();
  }
});
box.addEventListener("input", fitBox);
box.addEventListener("paste", () => {
  if (box.selectionEnd - box.selectionStart === box.value.length) {
    setTimeout(() => form.requestSubmit());
  }
});
options.addEventListener("change", ({ target }) => {
  if (target instanceof HTMLSelectElement || (target instanceof HTMLInputElement && target.type === "checkbox")) {
    form.requestSubmit();
  }
});
byId("stop", HTMLButtonElement).addEventListener("click", () => engine.stop());
addEventListener("keydown", ({ key }) => key === "Escape" && engine.stop());
if (!location.hash) {
  box.focus();
}
