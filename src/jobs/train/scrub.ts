import { redact } from "../../base/secrets.ts";

const IMAGE = /!\[[^\]\n]{0,300}\](\([^)\n]{0,1000}\)|\[[^\]\n]{0,100}\])|<img\b[^>]{0,1000}>/gi;
const WEB_ADDRESS = /\bhttps?:\/\/[^\s<>"'`)\]]+/gi;
const IMAGE_ADDRESS =
  /\.(png|jpe?g|gif|svg|webp|avif|ico|bmp)\b|\/\/(img|images?|avatars|[\w-]{1,30}-images|camo|badge\w{0,8})\.|\/(user-attachments|badges?)\b/i;
const PROFILE_ADDRESS =
  /\/\/(www\.)?((github|gitlab)\.com\/(sponsors\/)?[\w-]+\/?\.?$|(twitter|x|linkedin)\.com\/)|\/@\w[\w.]*\/?$/i;
const EMAIL = /(?<![\w.+-])(?:mailto:)?[\w.+-]{1,64}@(?:[\w-]{1,63}\.){1,8}[A-Za-z]{2,}\b(?![:.]\w)/g;
// A name that goes on with a slash, a bracket or a member is a package's scope or a decorator.
const HANDLE = /(?<![\w@/{])@([A-Za-z][\w-]{0,38})(?![\w/(-]|\.\w)/g;
const DOC_TAG =
  /^(param|returns?|throws|type|typedef|template|example|default|deprecated|since|see|link|private|public|internal|property|author|ts-[\w-]+)$/;

/** In code, a name that starts its line is a decorator or an annotation. */
function withoutHandles(line: string, isCode: boolean): string {
  const indent = line.search(/\S/);
  return line.replace(HANDLE, (handle, name: string, at: number) =>
    isCode && (at === indent || DOC_TAG.test(name)) ? handle : "",
  );
}

/** Removes secrets, e-mail addresses, handles and images, none of which a model should learn to repeat. */
export function scrub(text: string, { isCode = false } = {}): string {
  return redact(text)
    .replace(IMAGE, "")
    .replace(WEB_ADDRESS, (address) => (IMAGE_ADDRESS.test(address) || PROFILE_ADDRESS.test(address) ? "" : address))
    .replace(EMAIL, "")
    .split("\n")
    .map((line) => withoutHandles(line, isCode))
    .join("\n");
}
