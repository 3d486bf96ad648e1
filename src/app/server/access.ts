import { createHash, createHmac, timingSafeEqual } from "node:crypto";
import type { IncomingMessage } from "node:http";

const COOKIE = "docvouch";

export function sameSecret(given: string | null | undefined, expected: string): boolean {
  const digest = (text: string): Buffer => createHash("sha256").update(text).digest();
  return timingSafeEqual(digest(given ?? ""), digest(expected));
}

/** The status token, as a bearer header for programs and as a cookie for a browser that has signed in. */
export class Access {
  /** Goes in each form, since a browser also sends the cookie for a page on a sibling host. */
  readonly formKey: string;
  readonly #token: string;
  readonly #session: string;

  constructor(token: string) {
    const derive = (purpose: string): string => createHmac("sha256", token).update(purpose).digest("hex");
    this.#token = token;
    this.#session = derive("session");
    this.formKey = derive("form");
  }

  admits({ headers }: IncomingMessage): boolean {
    const bearer = /^Bearer (.*)/i.exec(headers.authorization ?? "")?.[1];
    const cookie = new RegExp(`(?:^|; )${COOKIE}=(\\w+)`).exec(headers.cookie ?? "")?.[1];
    return sameSecret(bearer, this.#token) || sameSecret(cookie, this.#session);
  }

  /** The cookie to set, if `token` is right. */
  signIn(token: string | undefined, { headers }: IncomingMessage): string | undefined {
    if (!sameSecret(token, this.#token)) return undefined;
    const secure = headers.origin?.startsWith("https:") ? "; Secure" : "";
    return `${COOKIE}=${this.#session}; HttpOnly; SameSite=Lax${secure}`;
  }
}
