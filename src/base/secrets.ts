const SECRET_PATTERNS: readonly RegExp[] = [
  /-----BEGIN [A-Z ]{0,20}PRIVATE KEY-----[\sA-Za-z0-9+/=:,\\-]{40,}/g,
  /\b(?:gh[pousr]_[A-Za-z0-9][\w.-]{19,}|github_pat_\w{20,}|glpat-[\w-]{20,}|npm_[A-Za-z0-9]{30,})/g,
  /\b(?:AKIA|ASIA)[A-Z0-9]{16}\b|\bAIza[\w-]{35}|\bxox[abprs]-[\w-]{10,}|\bhf_[A-Za-z0-9]{30,}/g,
  /\b(?:sk|rk)[-_](?:live|test|proj|ant)[-_][\w-]{16,}|\bsk-[A-Za-z0-9]{20,}|\bpypi-[\w-]{50,}/g,
  /\beyJ[\w-]{10,2000}\.eyJ[\w-]{10,4000}\.[\w-]{10,}/g,
  /(?<=:\/\/[^\s/:@]{0,64}:)[^\s/@]{1,600}(?=@)/g,
];

const SECRET_NAME = /(secret|token|passw(or)?d|passphrase|api[-_]?key|private[-_]?key|access[-_]?key|credentials?)$/i;
const SECRET_ASSIGNMENT =
  /(?<=(?:secret|token|passw(?:or)?d|api[-_]?key|access[-_]?key)["']? {0,2}[:=] {0,2}["'])(?=[^"'\s]{0,200}\d)[^"'\s$<{]{8,200}(?=["'])/gi;

// Installation tokens last an hour, so a long-lived process only has to remember the recent ones.
const MAX_REMEMBERED = 3000;
const remembered = new Set<string>();

/** Makes `redact` hide this exact value, also as git sends it in a Basic header. */
export function rememberSecret(secret: string): void {
  if (secret.length < 8) return;
  for (const form of [btoa(`x-access-token:${encodeURI(secret)}`), btoa(encodeURI(secret)), secret]) {
    remembered.delete(form);
    remembered.add(form);
  }
  for (const oldest of remembered) {
    if (remembered.size <= MAX_REMEMBERED) break;
    remembered.delete(oldest);
  }
}

/** Hides secrets in text that is bound for a log, a prompt or a doc. */
export function redact(text: string): string {
  let result = text;
  for (const secret of remembered) result = result.replaceAll(secret, "***");
  for (const pattern of [...SECRET_PATTERNS, SECRET_ASSIGNMENT]) result = result.replace(pattern, "***");
  return result;
}

export function holdsSecret(text: string): boolean {
  return redact(text) !== text;
}

/** Whether the value of a setting with this name must stay out of docs. */
export function isSecretName(name: string): boolean {
  return SECRET_NAME.test(name) || /[-_](KEY|PASS|PWD|SALT)$/.test(name);
}
