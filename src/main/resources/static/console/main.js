// Routes: #/, #/<kind>, #/<kind>/<example to run>, #/jobs and #/jobs/<id>.
/** @import { Job } from "./types.js" */
import { catalog, jobPath, read } from "./api.js";
import { button, fill, h } from "./dom.js";
import { messageOf } from "./faults.js";
import { homePage } from "./home.js";
import { jobList } from "./job/list.js";
import { offerKeyButton } from "./key.js";
import { KINDS } from "./kinds.js";
import { recall } from "./sent.js";
import { Workbench } from "./workbench.js";

const main = /** @type {HTMLElement} */ (document.querySelector("main"));
let visit = new AbortController();

/** @param {AbortSignal} signal */
async function pageAtAddress(signal) {
  const [, first = "", second] = location.hash.split("/").map(decodeURIComponent);
  if (!first) return { section: "", page: homePage() };
  if (first === "jobs" && !second) return { section: first, page: jobList(signal) };

  /** @type {Job | undefined} */
  const job = first === "jobs" ? await read(jobPath(second), { signal }) : undefined;
  const name = job?.kind ?? first;
  const kind = KINDS.get(name);
  if (!kind) throw new Error("The console has no such page.");
  const [known, submission] = await Promise.all([
    catalog(),
    job && recall(job.id, signal, !kind.ofTerms),
  ]);
  signal.throwIfAborted();
  const workbench = new Workbench(name, kind, known, signal, Boolean(job));
  if (job && submission) workbench.reopen(job, submission);
  else if (second) workbench.runExample(second);
  return { section: name, page: workbench.element };
}

/** @param {unknown} error */
function failurePage(error) {
  return h(
    "div",
    { class: "page notice stack" },
    h("h1", {}, "This page cannot be shown"),
    h("p", { role: "alert" }, messageOf(error)),
    h(
      "div",
      { class: "row" },
      button("Try again", route),
      h("a", { href: "#/jobs" }, "See your jobs"),
    ),
  );
}

async function route() {
  visit.abort();
  visit = new AbortController();
  const { signal } = visit;
  main.inert = true;
  const { section, page } = await pageAtAddress(signal).catch((error) => ({
    section: "",
    page: failurePage(error),
  }));
  if (signal.aborted) return;
  fill(main, page);
  main.inert = false;
  document.title = section ? `${page.querySelector("h1")?.textContent} · Resolvent` : "Resolvent";
  for (const link of document.querySelectorAll("nav a")) {
    link.setAttribute(
      "aria-current",
      link.getAttribute("href") === `#/${section}` ? "page" : "false",
    );
  }
}

addEventListener("hashchange", async () => {
  await route();
  main.focus({ preventScroll: true });
  scrollTo(0, 0);
});
// A file dropped beside its target would replace the console.
for (const type of ["dragover", "drop"]) {
  addEventListener(type, (event) => {
    if (/** @type {DragEvent} */ (event).dataTransfer?.types.includes("Files"))
      event.preventDefault();
  });
}
offerKeyButton(route);
route();
