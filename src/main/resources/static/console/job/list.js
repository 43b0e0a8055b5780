/** @import { Job } from "../types.js" */
import { call, cancel, hasEnded, jobPath, read } from "../api.js";
import { button, h, select, setText, table } from "../dom.js";
import { messageOf } from "../faults.js";
import { duration, number, sentenceCase } from "../format.js";
import { KINDS } from "../kinds.js";
import { statusOf } from "./status.js";

const PAGE = 25;
const REFRESH_MILLISECONDS = 3000;
const STATES = ["queued", "running", "succeeded", "failed", "cancelled"];
const WHEN = new Intl.DateTimeFormat(undefined, { dateStyle: "medium", timeStyle: "medium" });

/** One page of the user's jobs at a time, kept current. @param {AbortSignal} signal */
export function jobList(signal) {
  const kind = filter(
    "kind",
    [...KINDS].map(([name, it]) => [name, it.title]),
  );
  const state = filter(
    "state",
    STATES.map((name) => [name, sentenceCase(name)]),
  );
  const jobs = table(["Job", "Status", "Outcome", "Time", "Submitted", "Action"], []);
  const note = h("p", { class: "hint", role: "status" });
  /** Those of the pages turned so far. @type {string[]} */
  let cursors = [];
  let nextCursor = "";
  /** @type {Map<string, ReturnType<typeof jobRow>>} */
  let rows = new Map();
  let latestLoad = 0;
  let timer = 0;
  const newer = button("Newer", () => turn(cursors.slice(0, -1)), { disabled: true });
  const older = button("Older", () => turn([...cursors, nextCursor]), { disabled: true });

  /** @param {string[]} to */
  const turn = (to) => refresh(async () => (cursors = to));

  /** @param {() => Promise<unknown>} [change] */
  async function refresh(change) {
    clearTimeout(timer);
    const load = ++latestLoad;
    try {
      await change?.();
      const filters = {
        limit: String(PAGE),
        kind: kind.value,
        state: state.value,
        cursor: cursors.at(-1) ?? "",
      };
      const query = new URLSearchParams(Object.entries(filters).filter(([, value]) => value));
      const page = await read(`v1/jobs?${query}`, { signal });
      if (load !== latestLoad) return;
      show(page.jobs, page.nextCursor ?? "");
      timer = setTimeout(refresh, REFRESH_MILLISECONDS);
    } catch (error) {
      note.replaceChildren(
        `${messageOf(error)} `,
        button("Try again", () => refresh()),
      );
    }
  }

  /** Rows that stay are not moved, so they keep the focus. @param {Job[]} page @param {string} cursor */
  function show(page, cursor) {
    const before = rows;
    rows = new Map(page.map((job) => [job.id, before.get(job.id) ?? jobRow(job, refresh)]));
    for (const [id, row] of before) if (!rows.has(id)) row.element.remove();
    const body = jobs.tBodies[0];
    [...rows.values()].forEach((row, i) => {
      row.update(page[i]);
      if (body.rows[i] !== row.element) body.insertBefore(row.element, body.rows[i] ?? null);
    });
    nextCursor = cursor;
    newer.disabled = cursors.length === 0;
    older.disabled = !cursor;
    jobs.hidden = page.length === 0;
    setText(
      note,
      page.length ? "" : "No jobs here. Those that you solve, here or through the API, are listed.",
    );
  }

  for (const choice of [kind, state]) choice.addEventListener("change", () => turn([]));
  refresh();
  return h(
    "div",
    { class: "page jobs stack" },
    h("div", { class: "row spread" }, h("h1", {}, "Jobs"), h("div", { class: "row" }, kind, state)),
    jobs,
    note,
    h("div", { class: "row pager" }, newer, older),
  );
}

/** @param {string} name @param {[string, string][]} choices */
function filter(name, choices) {
  const element = select([["", `All ${name}s`], ...choices]);
  element.ariaLabel = sentenceCase(name);
  return element;
}

/** @param {Job} job @param {(change: () => Promise<unknown>) => void} apply */
function jobRow(job, apply) {
  const { id } = job;
  const title = KINDS.get(job.kind)?.title ?? job.kind;
  const [badge, outcome, time] = [h("span", { class: "badge" }), h("td"), h("td")];
  const remove = () => call(jobPath(id), { method: "DELETE" });
  const stop = button("Cancel", () => apply(() => cancel(id)), { class: "quiet" });
  const erase = button(
    "Delete",
    () => confirm(`Delete this ${title} job and its result?`) && apply(remove),
    { class: "quiet" },
  );
  const element = h(
    "tr",
    {},
    h(
      "td",
      {},
      h("a", { href: `#/jobs/${id}`, title }, job.name || title, h("code", {}, id.slice(-6))),
    ),
    h("td", {}, badge),
    outcome,
    time,
    h("td", {}, WHEN.format(new Date(job.createdAt))),
    h("td", {}, stop, erase),
  );
  /** @param {Job} now */
  function update(now) {
    const { label, tone, sentence } = statusOf(now);
    const seconds = now.result?.solveSeconds ?? now.progress?.elapsedSeconds;
    const done = now.state === "running" && now.progress?.fraction;
    element.dataset.tone = tone;
    setText(badge, label);
    setText(outcome, done ? `${sentence} about ${number(100 * done, 2)}% done.` : sentence);
    setText(time, seconds === undefined ? "" : duration(seconds));
    stop.hidden = hasEnded(now);
    erase.hidden = !hasEnded(now);
  }
  return { element, update };
}
