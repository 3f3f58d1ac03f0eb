// What outlives a reload, kept in the browser's IndexedDB under the page's address and the served file's name.
import { version } from "../../package.json";
import type { Outcome } from "../../src/jobs/pipeline/types.js";
import { notify } from "./notice.js";
import type { Work } from "./session.js";

export interface Kept {
  readonly work: Omit<Work, "outcome">;
  readonly outcome: Outcome | undefined;
  /** The served file as it was when the work began. */
  readonly served: Uint8Array;
  readonly sweep: { readonly file: string; readonly text: string };
}

export interface Storage {
  get<Key extends keyof Kept>(key: Key): Promise<Kept[Key] | undefined>;
  put<Key extends keyof Kept>(key: Key, value: Kept[Key]): void;
}

const FORMAT = 1;
const STORE = "kept";

const answerTo = <T>(request: IDBRequest<T>): Promise<T> =>
  new Promise((resolve, reject) => {
    request.onsuccess = () => resolve(request.result);
    request.onerror = () => reject(request.error);
  });

const warn = (): void =>
  notify("This browser is not keeping your work. Download the problem before you leave.", "failure");

async function openDatabase(): Promise<IDBDatabase> {
  const request = indexedDB.open("strutwork");
  request.onupgradeneeded = () => request.result.createObjectStore(STORE);
  return answerTo(request);
}

export async function openStorage(servedName = ""): Promise<Storage> {
  const database = await openDatabase().catch(warn);
  const address = (key: string): string[] => [new URL(".", location.href).pathname, servedName, key];
  return {
    async get(key) {
      const record =
        database && (await answerTo(database.transaction(STORE).objectStore(STORE).get(address(key))).catch(warn));
      // Another version's checks may differ, so its designs are not shown as this one's.
      return record?.format === FORMAT && (key !== "outcome" || record.version === version) ? record.value : undefined;
    },
    put(key, value) {
      if (!database) return;
      const transaction = database.transaction(STORE, "readwrite");
      transaction.onabort = warn;
      transaction.objectStore(STORE).put({ format: FORMAT, version, value }, address(key));
      transaction.commit();
    },
  };
}
