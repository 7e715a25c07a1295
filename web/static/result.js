// One result: its answers or its picture, and the ways to take it elsewhere.
import { answers, code, failure } from "./answer.js";
import { fileName, format, fragment, python } from "./command.js";
import { button, copyButton, element, save } from "./dom.js";
import { carried } from "./guide.js";

/**
 * What a result needs of the page.
 * @typedef {object} Host
 * @property {(command: Command) => Promise<Outcome>} run
 * @property {(job: string, input: string, args?: Record<string, string>) => Command | undefined} command nothing for an unknown job
 */

/** @param {JsonObject} picture */
function blobOf({ data, media_type: type }) {
  return new Blob([Uint8Array.from(atob(String(data)), (byte) => byte.charCodeAt(0))], { type: String(type) });
}

/**
 * @param {Command} command
 * @param {JsonObject} picture
 */
function image({ job, input }, picture) {
  const src = URL.createObjectURL(blobOf(picture));
  return element("img", {
    src,
    class: "picture",
    alt: `${job.summary.replace(/^Draw/, "A picture of")}: ${input.slice(0, 200)}`,
  });
}

/**
 * @param {Command} command
 * @param {Record<string, string>} args
 * @returns {Command}
 */
export const having = (command, args) => ({ ...command, args: { ...command.args, ...args } });

/**
 * Returns the command that makes a result for the screen. A picture is drawn small on a phone, which keeps
 * its text legible.
 * @param {Command} command
 */
export function forScreen(command) {
  const { job, args } = command;
  const size = innerWidth < 500 ? { size: "9cm", dpi: "240" } : { dpi: "160" };
  return job.draws ? having(command, { format: "svg", ...(!args.size && !args.dpi && size) }) : command;
}

/**
 * Text with the buttons that copy and save it.
 * @param {string} text
 * @param {string} [name] of its file
 */
function snippet(text, name) {
  const tools = [
    copyButton("Copy", () => text),
    name !== undefined && button("Save", () => save(name, new Blob([text]))),
  ];
  return [code(text), element("div", { class: "tools" }, ...tools)];
}

/**
 * The row of buttons under a result, and the panel that they open.
 * @param {Host} host
 * @param {Command} command
 * @param {Outcome} outcome
 */
function offers(host, command, outcome) {
  const row = element("div", { class: "tools" });
  const panel = element("div", { class: "panel" });
  /**
   * @param {string} label
   * @param {() => HTMLElement[] | Promise<HTMLElement[]>} contents
   */
  const offer = (label, contents) => {
    const toggle = button(label, async () => {
      const opening = toggle.ariaExpanded !== "true";
      for (const other of row.querySelectorAll("[aria-expanded]")) {
        other.ariaExpanded = String(opening && other === toggle);
      }
      panel.replaceChildren();
      const made = opening ? await contents() : [];
      if (toggle.ariaExpanded === "true") {
        panel.replaceChildren(...made);
      }
    });
    toggle.ariaExpanded = "false";
    row.append(toggle);
  };
  /** @param {string} ending */
  const download = async (ending) => {
    const drawn = await host.run(having(command, { format: ending }));
    if (drawn.answers[0]) {
      save(fileName(command, ending), blobOf(drawn.answers[0]));
    } else if (drawn.error) {
      panel.replaceChildren(failure(drawn.error));
    }
  };
  const certificate = async () => {
    const { answers, error } = await host.run(having(command, { certificate: "true" }));
    const script = answers[0]?.certificate;
    if (typeof script !== "string") {
      return error ? [failure(error)] : [];
    }
    const name = fileName(command, "gp");
    return [
      element("p", { class: "aside" }, `PARI/GP proves the answer again from this script: gp -q < ${name}`),
      ...snippet(script, name),
    ];
  };

  const answered = outcome.answers.length > 0;
  const { parameters, draws } = command.job;
  if (answered && draws) {
    const endings = parameters.find(({ name }) => name === "format")?.choices ?? [];
    row.append(...endings.map((ending) => button(`Save ${ending.toUpperCase()}`, () => download(ending))));
  } else if (answered) {
    row.append(copyButton("Copy result", () => outcome.texts.join("")));
  }
  offer("Command", () => snippet(`pisot ${format(command)}`));
  offer("Python", () => snippet(`import pisot\n${python(command)}`));
  if (answered && !draws) {
    offer("JSON", () =>
      snippet(outcome.answers.map((answer) => `${JSON.stringify(answer)}\n`).join(""), fileName(command, "json")),
    );
  }
  if (answered && parameters.some(({ name }) => name === "certificate")) {
    offer("Certificate", certificate);
  }
  return [row, panel];
}

/**
 * Links to the jobs that take this answer as their input, or that mend this error.
 * @param {Host} host
 * @param {Command} command
 * @param {Outcome} outcome
 */
function nextSteps(host, command, { answers: [answer], texts, error }) {
  const { job, input, args } = command;
  /** @type {[string, Command | undefined][]} */
  const steps = [];
  // A real Pisot number is the largest real root of its minimal polynomial.
  if (job.name === "find" && answer && !answer.modulus) {
    const number = String(answer.minimal_polynomial);
    steps.push(
      ["Raise it to a power", host.command("power", number, { n: "100" })],
      ["Check it and draw it", host.command("check", number)],
    );
  }
  /** @type {(name: string, own?: Record<string, string>) => Command | undefined} */
  const onward = (name, own = {}) => {
    const next = host.command(name, input, own);
    return next && having(next, carried(args, next.job));
  };
  if (answer && job.name === "check" && answer.value) {
    steps.push(["Raise it to a power", onward("power", { n: "100" })]);
  }
  if (answer && (job.name === "field" || (job.name === "check" && answer.value))) {
    steps.push(["Find a Pisot generator", onward("find")]);
  }
  if (answer && job.name === "term" && !args.mod) {
    steps.push(["The digits of a far term", onward("digits", { n: "10^18" })]);
  }
  if (job.name === "slp build" && answer) {
    steps.push(["Run it", host.command("slp run", "", { program: texts.join("").trimEnd() })]);
  }
  if (error?.cause === "input" && error.message.includes("coeffs=") && !args.coeffs) {
    steps.push(
      ["The leading coefficient comes first", having(command, { coeffs: "high-first" })],
      ["The constant term comes first", having(command, { coeffs: "low-first" })],
      ["They are terms: guess their rule", host.command("term", `guess(${input})`, { n: "0..19" })],
    );
  }
  const links = steps.map(([label, next]) => next && element("a", { href: fragment(next) }, label));
  return links.length > 0 && element("p", { class: "next" }, ...links);
}

/**
 * @param {Host} host
 * @param {Command} command
 * @param {Outcome} outcome that of a picture holds it as SVG
 * @param {string} [heading]
 */
export function result(host, command, outcome, heading) {
  const [first] = outcome.answers;
  /** @param {string} polynomial */
  const linkTo = (polynomial) => fragment(host.command("check", polynomial) ?? command);
  const shown = command.job.draws ? [first && image(command, first)] : answers(command, outcome, linkTo);
  return element(
    "section",
    { class: "result", "data-job": command.job.name },
    element("h2", { class: heading ? "" : "unseen" }, heading ?? "Result"),
    element(
      "div",
      { class: "answer" },
      ...shown,
      !first && !outcome.error && element("p", { class: "lone" }, "There is none."),
    ),
    ...outcome.remarks.map((remark) => element("p", { class: "aside" }, remark)),
    outcome.error && failure(outcome.error),
    !heading && nextSteps(host, command, outcome),
    ...offers(host, command, outcome),
  );
}
