// The types that the modules of the page share.

/** An entry of jobs.json, which catalogue.go writes. */
interface Job {
  name: string;
  summary: string;
  description: string;
  examples: string[];
  /** The placeholder of the first argument, or nothing where the job has none. */
  input: string;
  draws: boolean;
  parameters: Parameter[];
}

interface Parameter {
  name: string;
  placeholder?: string;
  required?: boolean;
  switch?: boolean;
  document?: boolean;
  setting?: boolean;
  default?: string;
  choices?: string[];
  help?: string;
}

/** What a command line says. A switch that is on has the text "true". */
interface Command {
  job: Job;
  input: string;
  args: Record<string, string>;
}

type Json = string | number | boolean | null | Json[] | JsonObject;
interface JsonObject {
  [key: string]: Json | undefined;
}

interface Failure {
  cause: string;
  message: string;
  text?: string;
  column?: number;
}

interface Progress {
  stage: string;
  done: number;
  total?: number;
  best?: string;
}

/** One line from the engine, as in docs/serve.md. */
interface Reply<Answer> {
  answer?: Answer;
  text?: string;
  remark?: string;
  progress?: Progress;
  error?: Failure;
  done?: boolean;
}

/** All replies to one request. Work that is cut short may have answers and an error. */
interface Outcome<Answer = JsonObject> {
  answers: Answer[];
  texts: string[];
  remarks: string[];
  error?: Failure | undefined;
}

/** How a text was read; see package reading. */
interface Reading {
  kind: "number" | "polynomial" | "field" | "matrix" | "substitution" | "sequence";
  complex?: boolean;
  lines: { label: string; text: string; matrix?: number[][] }[];
  /** The polynomial whose roots make its picture. */
  polynomial?: string;
  /** The index of a sequence's first term. */
  offset: number;
}

type Task = { serve: string } | { read: string; as: string; order: string };
type ToWorker = { module: WebAssembly.Module } | Task;
type FromWorker = { lines: string } | { crash: string };
