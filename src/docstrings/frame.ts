export type * from "../facts/doc-comments/frame.ts";
