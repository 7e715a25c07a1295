// All tests share one build and one browser.
import "./jobs.js";
import "./use.js";
