import { gunzipSync, gzipSync } from "node:zlib";
import { Redis } from "ioredis";
import { version } from "../../../package.json";
import { InputError } from "../../problem/errors.js";

/** A queue to each version, so that no study mixes the results of two. */
export const QUEUE_NAME = `strutwork-${version}`;

export const packed = (data: unknown): string => gzipSync(JSON.stringify(data)).toString("base64");
export const unpacked = <T>(text: string): T => JSON.parse(gunzipSync(Buffer.from(text, "base64")).toString());

export interface RedisLink {
  readonly connection: Redis;
  /** Host and port, without credentials. */
  readonly address: string;
  /** Reports a failure of the connection, at most one a minute. Redis is tried again until it answers. */
  readonly onError: (error: Error) => void;
  /** What to tell the user of a command that the server refused. */
  readonly explained: (error: Error) => InputError;
}

/** The server answered, and said no: it is full, read-only or cannot save, or the user lacks a permission. */
export const isRefusal = (error: unknown): error is Error => error instanceof Error && error.name === "ReplyError";
export const isFull = (error: unknown): boolean => isRefusal(error) && /\bOOM\b/.test(error.message);

const refusal = (message: string, remedy: string): InputError =>
  new InputError([{ field: "--queue", message, remedy }]);

function parseAddress(text: string): { url: URL; username: string; password: string } {
  try {
    const url = new URL(text);
    if (/^rediss?:$/.test(url.protocol) && url.hostname && /^(\/\d*)?$/.test(url.pathname + url.search + url.hash)) {
      return { url, username: decodeURIComponent(url.username), password: decodeURIComponent(url.password) };
    }
  } catch {
    // Refused below, and without quoting the text, which may hold a password.
  }
  throw refusal(
    "this is not a Redis address",
    "Write redis://[USER:PASSWORD@]HOST[:PORT][/DATABASE], or rediss:// for TLS. Percent-encode / ? # and % in a password.",
  );
}

/** Fails at once where the server cannot be reached or refuses the credentials. */
export async function connectRedis(text: string, warn: (message: string) => void): Promise<RedisLink> {
  const { url, username, ...given } = parseAddress(text);
  const password = given.password || process.env.STRUTWORK_QUEUE_PASSWORD || undefined;
  const connection = new Redis({
    host: url.hostname.replace(/^\[|\]$/g, ""),
    port: Number(url.port || 6379),
    db: Number(url.pathname.slice(1)),
    tls: url.protocol === "rediss:" ? {} : undefined,
    username: username || undefined,
    password,
    lazyConnect: true,
    maxRetriesPerRequest: null,
  });
  // A server may quote the command that it refuses.
  function causeOf(error: Error & { code?: string }): string {
    if (isFull(error)) return "its memory is full";
    return (password ? error.message.replaceAll(password, "***") : error.message) || (error.code ?? error.name);
  }
  function explained(error: Error): InputError {
    const cure = isFull(error) ? "Raise its maxmemory or free some memory" : "Mend that on the server";
    const remedy = `${cure}, then run the same command again. Finished points are kept.`;
    return refusal(`cannot use Redis at ${url.host}: ${causeOf(error)}`, remedy);
  }
  await firstContact(connection).catch((error: Error) => {
    connection.disconnect();
    const remedy = "Check that the server runs, and its address and password.";
    throw refusal(`cannot use Redis at ${url.host}: ${causeOf(error)}`, remedy);
  });
  let quietUntil = 0;
  const onError = (error: Error): void => {
    if (Date.now() < quietUntil) return;
    quietUntil = Date.now() + 60_000;
    warn(`Redis at ${url.host}: ${causeOf(error)}; trying again`);
  };
  connection.on("error", onError);
  return { connection, address: url.host, onError, explained };
}

function firstContact(connection: Redis): Promise<unknown> {
  return new Promise((resolve, reject) => {
    connection.on("error", reject);
    setTimeout(() => reject(new Error("no answer in 15 s")), 15_000).unref();
    connection
      .connect()
      .then(() => connection.ping())
      .then(resolve, reject);
  });
}
