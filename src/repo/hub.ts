/** Whether DOCVOUCH_OFFLINE forbids downloads. */
export function isOffline(): boolean {
  return !/^(0|false|)$/i.test(process.env.DOCVOUCH_OFFLINE?.trim() ?? "");
}

/** The model hub, or its mirror, without a final slash. */
export function hubUrl(): string {
  return (process.env.HF_ENDPOINT || "https://huggingface.co").replace(/\/$/, "");
}
