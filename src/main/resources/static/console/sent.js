// The API does not give a job's request back, so the browser keeps the latest ones that it sent.
// Storage may be full or switched off; a reopened job then shows only what the API holds.
/** @import { Submission } from "./types.js" */

const STORE = "submissions";
const MOST_KEPT = 30;

/** @template T @param {IDBRequest<T>} request @returns {Promise<T>} */
function outcome(request) {
  return new Promise((resolve, reject) => {
    request.onsuccess = () => resolve(request.result);
    request.onerror = () => reject(request.error);
  });
}

/** @template T @param {(store: IDBObjectStore) => IDBRequest<T>} use */
async function withStore(use) {
  try {
    const opening = indexedDB.open("resolvent");
    opening.onupgradeneeded = () => opening.result.createObjectStore(STORE);
    const database = await outcome(opening);
    const request = use(database.transaction(STORE, "readwrite").objectStore(STORE));
    database.close();
    return await outcome(request);
  } catch {
    return undefined;
  }
}

/** @param {string} id @param {Submission} submission */
export async function remember(id, submission) {
  await withStore((store) => store.put(submission, id));
  // Job ids sort by time.
  const ids = (await withStore((store) => store.getAllKeys())) ?? [];
  await Promise.all(ids.slice(0, -MOST_KEPT).map(forget));
}

/** @param {string} id @returns {Promise<Submission | undefined>} */
export function recall(id) {
  return withStore((store) => store.get(id));
}

/** @param {IDBValidKey} id */
export async function forget(id) {
  await withStore((store) => store.delete(id));
}
