// The fields of a job's arguments and options.
import { flagOf, fragment, parse } from "./command.js";
import { capitalised, element } from "./dom.js";

/** A result has buttons for the first two, and the others are about files. */
const NO_FIELD = new Set(["format", "certificate", "label", "merge"]);
/** So many options stand in view, and the others under "More". */
const FEW = 3;

/**
 * @param {Parameter} parameter
 * @param {string | undefined} text
 * @param {Record<string, string>} attributes
 */
function control(parameter, text, attributes) {
  if (parameter.switch) {
    const box = element("input", { ...attributes, type: "checkbox" });
    box.checked = text === "true";
    return box;
  }
  if (parameter.choices) {
    const chosen = text?.toLowerCase() ?? parameter.default ?? "";
    const choices = new Set([parameter.default ?? "", ...parameter.choices, chosen]);
    const menu = element(
      "select",
      attributes,
      ...[...choices].map((choice) => element("option", { value: choice }, choice || "not given")),
    );
    menu.value = chosen;
    return menu;
  }
  const plain = {
    ...attributes,
    placeholder: parameter.default ?? "",
    spellcheck: "false",
    autocapitalize: "off",
    autocomplete: "off",
  };
  const line = parameter.document ? element("textarea", { ...plain, rows: "6" }) : element("input", plain);
  line.value = text ?? "";
  return line;
}

/**
 * @param {Parameter} parameter
 * @param {string | undefined} text
 */
function field(parameter, text) {
  const { name, placeholder } = parameter;
  const id = `option-${name}`;
  // The command's defaults for the limits are not those of the page.
  const help =
    name === "memory_limit" ? "refuse work that would need more (default 512MiB)" : parameter.help?.replaceAll("`", "");
  const symbol = /`([A-Z])`/.exec(parameter.help ?? "")?.[1];
  const title =
    placeholder && !parameter.document
      ? capitalised(placeholder.toLowerCase())
      : capitalised(flagOf(parameter).replaceAll("-", " "));
  const label = element("label", { for: id }, title, symbol && " ", symbol && element("var", {}, symbol));
  const input = control(parameter, text, { id, name, ...(help && { "aria-describedby": `${id}-help` }) });
  const note = help ? element("small", { id: `${id}-help` }, help) : undefined;
  const kind = parameter.switch ? "switch" : parameter.document ? "document" : "";
  return element("div", { class: `field ${kind}` }, ...(parameter.switch ? [input, label] : [label, input]), note);
}

/**
 * Returns a job's heading, its fields as the command fills them, and its help.
 * @param {Command} command
 * @param {Job[]} jobs
 */
export function optionsOf({ job, args }, jobs) {
  const offered = job.parameters.filter(({ name }) => !NO_FIELD.has(name));
  const few = job.draws ? [] : offered.filter((p) => !p.placeholder && !p.setting).slice(0, FEW);
  const inView = offered.filter((p) => p.placeholder || few.includes(p) || p.name in args);
  /** @param {Parameter[]} parameters */
  const fields = (parameters) => element("div", { class: "fields" }, ...parameters.map((p) => field(p, args[p.name])));
  const examples = job.examples.map((line) =>
    element("li", {}, element("a", { href: fragment(parse(line, jobs)) }, line)),
  );
  const paragraphs = job.description
    .split("\n\n")
    .map((text) => (/^ {2}/m.test(text) ? element("pre", {}, text) : element("p", {}, text)));
  return [
    element("h2", {}, job.summary),
    fields(inView),
    element(
      "div",
      { class: "extras" },
      element(
        "details",
        {},
        element("summary", {}, "More options"),
        fields(offered.filter((p) => !inView.includes(p))),
      ),
      element(
        "details",
        { class: "help" },
        element("summary", {}, "Help and examples"),
        ...paragraphs,
        element("ul", {}, ...examples),
      ),
    ),
  ];
}

/**
 * Reads the fields of a job, and leaves out those at their defaults.
 * @param {HTMLFormElement} form
 * @param {Job} job
 */
export function argumentsIn(form, job) {
  const data = new FormData(form);
  /** @type {Record<string, string>} */
  const args = {};
  for (const parameter of job.parameters) {
    const text = String(data.get(parameter.name) ?? "").trim();
    if (text !== "" && !(parameter.choices && text === parameter.default)) {
      args[parameter.name] = parameter.switch ? "true" : text;
    }
  }
  return args;
}
